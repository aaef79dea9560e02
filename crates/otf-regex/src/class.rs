//! A class of characters as a small automaton over bytes.

use std::hash::Hash;
use std::ops::RangeInclusive;

use indexmap::IndexSet;
use otf_core::{CharSet, FastHash};
use regex_syntax::hir::ClassBytes;
use regex_syntax::utf8::{Utf8Sequence, Utf8Sequences};

/// The bytes from `first` to `last`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct ByteRange {
    pub(crate) first: u8,
    pub(crate) last: u8,
}

impl ByteRange {
    pub(crate) fn bytes(self) -> RangeInclusive<u8> {
        self.first..=self.last
    }
}

/// Where a byte of a character leads. `T` is what comes after the character.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Next<T> {
    Row(usize),
    After(T),
}

pub(crate) type Row<T> = Vec<(ByteRange, Next<T>)>;

/// The states within characters. A row leads only to earlier rows, and equal rows are stored once,
/// which joins the common ends.
pub(crate) type Rows<T> = IndexSet<Row<T>, FastHash>;

/// An acyclic DFA for the encodings of a class's characters, with a row for each state. The last row
/// is the start.
#[derive(Debug)]
pub(crate) struct ClassAutomaton {
    pub(crate) rows: Vec<Row<()>>,
    /// The number of moves on single bytes.
    pub(crate) byte_moves: usize,
}

impl ClassAutomaton {
    pub(crate) fn of_bytes(class: &ClassBytes) -> Self {
        let ranges =
            class.iter().map(|range| ByteRange { first: range.start(), last: range.end() });
        Self::new(vec![ranges.map(|range| (range, Next::After(()))).collect()])
    }

    pub(crate) fn of_characters(class: &CharSet) -> Self {
        let mut rows = Rows::default();
        let start = first_bytes(class.ranges().map(|range| (range, ())), &mut rows);
        Self::new(rows.into_iter().chain([start]).collect())
    }

    fn new(rows: Vec<Row<()>>) -> Self {
        let byte_moves = rows.iter().flatten().map(|(range, _)| range.bytes().len()).sum();
        Self { rows, byte_moves }
    }
}

/// The row that reads the first byte of these characters, whose ranges are in order.
pub(crate) fn first_bytes<T: Copy + Eq + Hash>(
    ranges: impl Iterator<Item = (RangeInclusive<char>, T)>,
    rows: &mut Rows<T>,
) -> Row<T> {
    let sequences = ranges.flat_map(|(range, after)| {
        Utf8Sequences::new(*range.start(), *range.end()).map(move |sequence| (sequence, after))
    });
    row_at(0, &Vec::from_iter(sequences), rows)
}

/// The row that reads the byte at `depth` of these sequences, which are in order and agree before it.
fn row_at<T: Copy + Eq + Hash>(
    depth: usize,
    sequences: &[(Utf8Sequence, T)],
    rows: &mut Rows<T>,
) -> Row<T> {
    let mut row = Row::new();
    for alike in sequences.chunk_by(|a, b| a.0.as_slice()[depth] == b.0.as_slice()[depth]) {
        let (sequence, after) = &alike[0];
        // The first byte settles the length.
        let next = if depth + 1 < sequence.len() {
            let later = row_at(depth + 1, alike, rows);
            Next::Row(rows.insert_full(later).0)
        } else {
            Next::After(*after)
        };
        let range = sequence.as_slice()[depth];
        match row.last_mut() {
            // Rows that read the same must be equal, however their ranges were cut.
            Some((before, same)) if *same == next && before.last + 1 == range.start => {
                before.last = range.end
            }
            _ => row.push((ByteRange { first: range.start, last: range.end }, next)),
        }
    }
    row
}
