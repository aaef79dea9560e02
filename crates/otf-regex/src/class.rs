//! A class of characters as a small automaton over bytes.

use std::ops::RangeInclusive;

use indexmap::IndexSet;
use otf_core::FastHash;
use regex_syntax::hir::Class;
use regex_syntax::utf8::{Utf8Sequence, Utf8Sequences};

/// The bytes from `first` to `last`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct ByteRange {
    pub(crate) first: u8,
    pub(crate) last: u8,
}

impl ByteRange {
    pub(crate) const ALL: Self = Self { first: 0, last: u8::MAX };

    pub(crate) fn only(byte: u8) -> Self {
        Self { first: byte, last: byte }
    }

    pub(crate) fn bytes(self) -> RangeInclusive<u8> {
        self.first..=self.last
    }
}

/// Each range with the row that it leads to, or with `None` if it ends the character.
pub(crate) type Row = Vec<(ByteRange, Option<usize>)>;

/// An acyclic DFA for the encodings of a class's characters, with a row for each state. A row leads
/// only to earlier rows, and the last row is the start.
#[derive(Debug)]
pub(crate) struct ClassAutomaton {
    pub(crate) rows: Vec<Row>,
    /// The number of moves on single bytes.
    pub(crate) byte_moves: usize,
}

impl ClassAutomaton {
    pub(crate) fn new(class: &Class) -> Self {
        let rows = match class {
            Class::Bytes(bytes) => {
                let ranges = bytes.iter().map(|r| ByteRange { first: r.start(), last: r.end() });
                vec![ranges.map(|range| (range, None)).collect()]
            }
            Class::Unicode(characters) => {
                let sequences =
                    characters.iter().flat_map(|r| Utf8Sequences::new(r.start(), r.end()));
                let mut rows = IndexSet::default();
                add_row(&Vec::from_iter(sequences), 0, &mut rows);
                Vec::from_iter(rows)
            }
        };
        let byte_moves = rows.iter().flatten().map(|(range, _)| range.bytes().len()).sum();
        Self { rows, byte_moves }
    }
}

/// The row that reads the byte at `depth` of these sequences, which are in order and agree before it.
/// Equal rows are stored once, which joins the common ends.
fn add_row(sequences: &[Utf8Sequence], depth: usize, rows: &mut IndexSet<Row, FastHash>) -> usize {
    let mut row = Row::new();
    for alike in sequences.chunk_by(|a, b| a.as_slice()[depth] == b.as_slice()[depth]) {
        let range = alike[0].as_slice()[depth];
        // The first byte settles the length.
        let target = (depth + 1 < alike[0].len()).then(|| add_row(alike, depth + 1, rows));
        row.push((ByteRange { first: range.start, last: range.end }, target));
    }
    rows.insert_full(row).0
}
