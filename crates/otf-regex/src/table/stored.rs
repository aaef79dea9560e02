//! The form in which `serde` stores a table. No number in it decides how much memory is taken.

use otf_core::{Groups, StateId};
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::{ByteTable, Lookahead, Unit};
use crate::PatternId;

/// Its lookahead has a type of its own, so that no input can nest them until the stack overflows.
#[derive(Serialize, Deserialize)]
#[serde(rename = "ByteTable", deny_unknown_fields)]
struct Stored {
    classes: Vec<u8>,
    moves: Vec<Vec<StateId>>,
    patterns: Vec<Vec<u32>>,
    skipped: Vec<u32>,
    lookahead: Option<StoredLookahead>,
}

/// It repeats three fields, since `serde(flatten)` works only in formats that describe themselves.
#[derive(Serialize, Deserialize)]
#[serde(rename = "Lookahead", deny_unknown_fields)]
struct StoredLookahead {
    unit: Unit,
    classes: Vec<u8>,
    moves: Vec<Vec<StateId>>,
    patterns: Vec<Vec<u32>>,
}

impl Stored {
    fn new(table: &ByteTable) -> Self {
        let numbers = |ids: &[PatternId]| ids.iter().map(|id| id.index() as u32).collect();
        let states = StateId::first(table.state_count());
        Self {
            classes: table.classes.to_vec(),
            moves: table.moves.chunks(table.class_count).map(Vec::from).collect(),
            patterns: states.map(|state| numbers(table.patterns_at(state))).collect(),
            skipped: numbers(&table.skipped),
            lookahead: table.lookahead().map(|ahead| {
                let Self { classes, moves, patterns, .. } = Self::new(&ahead.table);
                StoredLookahead { unit: ahead.unit, classes, moves, patterns }
            }),
        }
    }

    fn into_table(self) -> Result<ByteTable, String> {
        let classes = <[u8; 256]>::try_from(self.classes)
            .map_err(|_| "`classes` needs one entry for each of the 256 bytes")?;
        let class_count = usize::from(classes.into_iter().fold(0, u8::max)) + 1;
        check_moves(&self.moves, class_count)?;
        if self.patterns.len() != self.moves.len() {
            return Err("`patterns` needs one list for each state".into());
        }
        if !self.patterns[ByteTable::DEAD.index()].is_empty() {
            return Err("state 0 is dead, so it can have no pattern".into());
        }
        let mut patterns = Groups::default();
        for (state, list) in self.patterns.iter().enumerate() {
            patterns
                .push(ids(list).map_err(|fault| format!("the patterns of state {state} {fault}"))?);
        }
        let skipped = ids(&self.skipped).map_err(|fault| format!("the skipped rules {fault}"))?;
        let lookahead = self.lookahead.map(|ahead| ahead.into_lookahead().map(Box::new));
        Ok(ByteTable {
            classes,
            class_count,
            moves: self.moves.concat(),
            patterns,
            skipped: skipped.collect(),
            lookahead: lookahead.transpose().map_err(|fault| format!("in `lookahead`, {fault}"))?,
        })
    }
}

impl StoredLookahead {
    fn into_lookahead(self) -> Result<Lookahead, String> {
        let Self { unit, classes, moves, patterns } = self;
        let stored = Stored { classes, moves, patterns, skipped: Vec::new(), lookahead: None };
        let table = stored.into_table()?;
        if table.is_match("") {
            return Err("state 1 has read nothing after a match, so it can have no pattern".into());
        }
        Ok(Lookahead { table, unit })
    }
}

fn check_moves(rows: &[Vec<StateId>], class_count: usize) -> Result<(), String> {
    if rows.len() <= ByteTable::START.index() {
        return Err("`moves` needs rows for the dead state 0 and the start state 1".into());
    }
    for (state, row) in rows.iter().enumerate() {
        if row.len() != class_count {
            return Err(format!("state {state} needs a move for each of {class_count} classes"));
        }
        if let Some(target) = row.iter().map(|own| own.index()).find(|&own| own >= rows.len()) {
            return Err(format!(
                "a move of state {state} has target {target}, which does not exist"
            ));
        }
    }
    if rows[ByteTable::DEAD.index()].iter().any(|&target| target != ByteTable::DEAD) {
        return Err("state 0 is dead, so all its moves must lead to itself".into());
    }
    Ok(())
}

fn ids(numbers: &[u32]) -> Result<impl Iterator<Item = PatternId>, &'static str> {
    if !numbers.is_sorted_by(|a, b| a < b) {
        return Err("are not in increasing order");
    }
    if numbers.last() == Some(&u32::MAX) {
        return Err("include 4294967295, which is too large for an id");
    }
    Ok(numbers.iter().map(|&number| PatternId::new(number as usize)))
}

impl Serialize for ByteTable {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Stored::new(self).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for ByteTable {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Stored::deserialize(deserializer)?.into_table().map_err(D::Error::custom)
    }
}
