//! OpenFst's symbol tables.

use std::collections::BTreeMap;
use std::io::Read;
use std::sync::Arc;

use hashbrown::HashSet;
use otf_core::{Checkpoint, FastHash};

use crate::draft::LETTER_BYTES;
use crate::error::refuse;
use crate::invisible::BYTE_ORDER_MARK;
use crate::lines::{Line, Lines, trim, trim_number, words};
use crate::sink::Sink;
use crate::spelling::OPENFST_EPSILON;
use crate::syntax::quote;
use crate::{ReadError, WriteError, load};

/// The names and numbers of OpenFst's labels. Number 0 is epsilon. Cloning is cheap.
#[derive(Clone, Debug, Default)]
pub struct Symbols(Arc<Table>);

#[derive(Debug, Default)]
struct Table {
    by_number: BTreeMap<usize, Box<str>>,
    names: HashSet<Box<str>, FastHash>,
}

impl Symbols {
    /// Reads lines of a name and a number, in any encoding that [`read`](crate::read()) takes.
    ///
    /// # Errors
    /// If a line is not a name and a number, if a name or a number has two meanings, if `input`
    /// fails or is not such text, or at a limit of the checkpoint's budget.
    pub fn read(mut input: impl Read, checkpoint: &mut Checkpoint) -> Result<Self, ReadError> {
        let loaded = load::load(&mut input, None, checkpoint)?;
        let (mut lines, mut table, mut lease) =
            (Lines::new(&loaded.text), Table::default(), checkpoint.reserve(0)?);
        while let Some(line) = lines.next(checkpoint)? {
            let Some((name, number)) = entry(line) else {
                refuse!(line.number, "expected a symbol and its number");
            };
            let earlier = table.by_number.insert(number as usize, name.into());
            if earlier.as_deref() != Some(name)
                && (earlier.is_some() || !table.names.insert(name.into()))
            {
                refuse!(line.number, "the symbol {} or its number comes twice", quote(name));
            }
            checkpoint.hold(&mut lease, table.names.len() * LETTER_BYTES)?;
        }
        Ok(Self(Arc::new(table)))
    }

    pub(crate) fn name(&self, number: usize) -> Option<&str> {
        self.0.by_number.get(&number).map(|name| &**name)
    }

    pub(crate) fn has(&self, name: &str) -> bool {
        self.0.names.contains(name)
    }

    pub(crate) fn names(&self) -> impl Iterator<Item = &str> {
        self.0.by_number.values().map(|name| &**name)
    }

    /// Writes the table, with new numbers for the labels that it lacks.
    pub(crate) fn write<'l>(
        &'l self,
        labels: impl Iterator<Item = &'l str>,
        sink: &mut Sink<'_>,
    ) -> Result<(), WriteError> {
        let epsilon = (self.name(0).is_none() && !self.has(OPENFST_EPSILON[0]))
            .then_some((0, OPENFST_EPSILON[0]));
        let known = self.0.by_number.iter().map(|(&number, name)| (number, &**name));
        let next = self.0.by_number.last_key_value().map_or(1, |(number, _)| number + 1);
        let new = (next..).zip(labels.filter(|label| !self.has(label)));
        let mut entries = epsilon.into_iter().chain(known).chain(new);
        entries.try_for_each(|(number, name)| sink.text(name).text("\t").number(number).end())
    }
}

/// A symbol and its number. Before a tab, as tools write it, a name keeps its blanks beyond ASCII.
fn entry(line: Line<'_>) -> Option<(&str, u32)> {
    let before_tab = || {
        let (name, number) = line.padded.split_once('\t')?;
        let name = trim_number(name.trim_start_matches(BYTE_ORDER_MARK).trim_ascii());
        (!name.is_empty() && !name.contains(' ')).then_some((name, trim(number).parse().ok()?))
    };
    before_tab().or_else(|| {
        let mut fields = words(line.text);
        let entry = (fields.next()?, fields.next()?.parse().ok()?);
        fields.next().is_none().then_some(entry)
    })
}
