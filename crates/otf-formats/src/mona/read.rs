//! Reading, with every number checked.

use std::str::FromStr;

use otf_core::Checkpoint;

use super::HEADING;
use crate::bits::{self, BitOrder, Diagram, MonaHeader, MonaVariable, Node, Table, variable_order};
use crate::draft::Raw;
use crate::error::{invalid, refuse};
use crate::lines::{Lines, words};
use crate::reading::Reading;
use crate::syntax::quote;
use crate::{Notation, ReadError, limits};

/// The words of the text. Like MONA, it takes a line break for a blank.
struct Words<'t, 'c> {
    lines: Lines<'t>,
    /// Of the present line, last first.
    rest: Vec<&'t str>,
    line: usize,
    checkpoint: &'c mut Checkpoint,
}

impl<'t> Words<'t, '_> {
    fn next(&mut self) -> Result<Option<&'t str>, ReadError> {
        while self.rest.is_empty() {
            let Some(line) = self.lines.next(self.checkpoint)? else { return Ok(None) };
            self.line = line.number;
            self.rest.extend(words(line.text).rev());
        }
        Ok(self.rest.pop())
    }

    fn word(&mut self, what: &str) -> Result<&'t str, ReadError> {
        self.next()?
            .ok_or_else(|| invalid(self.line, format!("the file ends where {what} should be")))
    }

    fn expect(&mut self, key: &str) -> Result<(), ReadError> {
        for expected in key.split(' ') {
            let found = self.word(&format!("`{key}`"))?;
            if found != expected {
                refuse!(self.line, "expected `{key}`, not {}", quote(found));
            }
        }
        Ok(())
    }

    fn number<T: FromStr>(
        &mut self,
        what: &str,
        is_valid: impl Fn(&T) -> bool,
    ) -> Result<T, ReadError> {
        let word = self.word(what)?;
        word.parse()
            .ok()
            .filter(is_valid)
            .ok_or_else(|| invalid(self.line, format!("expected {what}, not {}", quote(word))))
    }

    fn list<T>(
        &mut self,
        key: &str,
        count: usize,
        mut item: impl FnMut(&mut Self) -> Result<T, ReadError>,
    ) -> Result<Vec<T>, ReadError> {
        self.expect(key)?;
        (0..count).map(|_| item(self)).collect()
    }
}

/// A line of `bdd:`.
#[derive(Clone, Copy)]
enum Entry {
    Leaf(usize),
    Branch { level: usize, children: [usize; 2], line: usize },
}

pub(crate) fn read(
    text: &str,
    reading: &Reading<'_>,
    notation: &mut Notation,
    checkpoint: &mut Checkpoint,
) -> Result<Raw, ReadError> {
    let _lease = checkpoint.reserve(8 * text.len())?;
    let mut words = Words { lines: Lines::new(text), rest: Vec::new(), line: 1, checkpoint };
    words.expect(HEADING)?;
    words.expect("number of variables:")?;
    let width = words.number(&format!("at most {} variables", limits::VARIABLES), |&own| {
        own <= limits::VARIABLES
    })?;
    let names = words.list("variables:", width, |words| words.word("a variable"))?;
    let names_line = words.line;
    let kinds = words.list("orders:", width, |words| {
        words.number("an order from 0 to 2", |&own: &u8| own <= 2)
    })?;
    words.expect("states:")?;
    let states =
        words.number("a number of states from 1 on", |own| (1..limits::NAMES).contains(own))?;
    words.expect("initial:")?;
    let initial = words.number("a state", |&own| own < states)?;
    words.expect("bdd nodes:")?;
    let nodes = words.number("a number of nodes", |&own| own < limits::NAMES)?;
    let statuses = words.list("final:", states, |words| {
        words.number("-1, 0 or 1", |own: &i8| (-1..=1).contains(own))
    })?;
    let statuses_line = words.line;
    let node = |words: &mut Words<'_, '_>| {
        words.number("the number of a node", |&own: &usize| own < nodes)
    };
    let behaviour = words.list("behaviour:", states, node)?;
    let entries = words.list("bdd:", nodes, |words| {
        let level = words.number("-1 or the number of a variable", |own: &isize| {
            (-1..width as isize).contains(own)
        })?;
        let Ok(level) = usize::try_from(level) else {
            let state = words.number("a state", |&own| own < states)?;
            return words.number("a number", |_: &i64| true).map(|_| Entry::Leaf(state));
        };
        Ok(Entry::Branch { level, children: [node(words)?, node(words)?], line: words.line })
    })?;
    words.expect("end")?;
    if let Some(more) = words.next()? {
        refuse!(words.line, "{} follows the `end`", quote(more));
    }

    let mut order = order(&names, &kinds, names_line, reading)?;
    let (diagram, copies) = diagram(&entries, checkpoint)?;
    let roots = Vec::from_iter(behaviour.into_iter().map(|node| copies[node]));
    let mut table = Table {
        diagram,
        roots,
        accepting: statuses.iter().map(|&own| own == 1).collect(),
        initial,
    };
    let start = table.roots[initial];
    if start.is_leaf() && !reading.is_literal() {
        table.initial = start.index();
    } else {
        order.mona.has_first_letter = true;
        reading.note_unless_literal(names_line, "a word begins with the letter that MONA reads before its string, since that makes a difference here".into());
    }
    let is_entered =
        entries.iter().any(|entry| matches!(entry, Entry::Leaf(state) if *state == initial));
    let nfa = table.spell(
        (table.initial != initial && !is_entered).then_some(initial),
        &order,
        checkpoint,
    )?;
    if statuses.iter().enumerate().any(|(state, &status)| status == 0 && state != initial) {
        reading.note(statuses_line, "the states with 0, for \"don't care\", are taken to reject");
    }
    let (letters, nfa) = bits::as_asked(nfa, order, reading.options.bits, checkpoint)
        .map_err(|own| own.at(names_line))?;
    notation.meaning = letters.into();
    Ok(Raw::computed(nfa))
}

/// A variable that Mata would refuse gets a name that it takes.
fn order(
    names: &[&str],
    kinds: &[u8],
    line: usize,
    reading: &Reading<'_>,
) -> Result<BitOrder, ReadError> {
    let ours = |name: &&str| {
        let spell = |own: char| {
            if bits::is_in_variable(own) { own.into() } else { format!("_{:x}", u32::from(own)) }
        };
        String::from_iter(
            (!name.starts_with('a'))
                .then(|| "a".to_owned())
                .into_iter()
                .chain(name.chars().map(spell)),
        )
    };
    let by_level = Vec::from_iter(names.iter().map(ours));
    let mut variables = by_level.clone();
    variables.sort_by(|a, b| variable_order(a).cmp(&variable_order(b)));
    if let Some(pair) = variables.windows(2).find(|pair| pair[0] == pair[1]) {
        refuse!(
            line,
            "two variables would both be {}, since ours begin with `a`; rename one",
            quote(&pair[0])
        );
    }
    if let Some((own, given)) = by_level.iter().zip(names).find(|(own, given)| own != *given) {
        reading.note(
            line,
            format!(
                "variables begin with `a` in guards and words, so {} is {} there",
                quote(given),
                quote(own)
            ),
        );
    }
    let ranks = by_level.iter().map(|name| bits::rank_among(&variables, name)).collect();
    let described = by_level
        .into_iter()
        .zip(names)
        .zip(kinds)
        .map(|((name, &given), &kind)| MonaVariable { name, name_in_file: given.into(), kind });
    let mut order = BitOrder::new(variables, ranks);
    order.mona = MonaHeader { variables: described.collect(), has_first_letter: false };
    Ok(order)
}

/// The diagram, and the node of each entry.
fn diagram(
    entries: &[Entry],
    checkpoint: &mut Checkpoint,
) -> Result<(Diagram, Vec<Node>), ReadError> {
    let level_of =
        |at: usize| if let Entry::Branch { level, .. } = entries[at] { level } else { usize::MAX };
    let (mut diagram, mut copies) = (Diagram::new(checkpoint)?, vec![Node::FALSE; entries.len()]);
    let mut deepest_first = Vec::from_iter(0..entries.len());
    deepest_first.sort_by_cached_key(|&at| std::cmp::Reverse(level_of(at)));
    for at in deepest_first {
        copies[at] = match entries[at] {
            Entry::Leaf(state) => Node::leaf(state),
            Entry::Branch { level, children, line } => {
                if children.iter().any(|&child| level_of(child) <= level) {
                    refuse!(line, "a node must lead to leaves, or to nodes of later variables");
                }
                diagram.account(0, checkpoint).map_err(|own| own.at(line))?;
                diagram.test(level, children.map(|child| copies[child]))
            }
        };
    }
    Ok((diagram, copies))
}
