//! Joining tuples on the digits that two sides share, without a list of all letters.

use std::ops::Range;

use hashbrown::HashMap;
use otf_core::{Alphabet, Checkpoint, FastHash, Lease, Letter, Row, ShapeId, Stop, size_threshold};

/// The matches that are remembered. Sparse automata can have nearly as many shapes as states.
const REMEMBERED: usize = size_threshold(1 << 22, 8);

/// A digit of a side's letters.
#[derive(Clone, Copy, Debug)]
struct Digit {
    radix: u32,
    /// Its place value in the product's letters.
    weight: u32,
    is_shared: bool,
}

/// Which of the product's digits each side reads.
#[derive(Clone, Debug)]
pub(crate) struct Overlap([Vec<Digit>; 2]);

/// A letter of the product, and for each side the position of its letter among those with a move.
#[derive(Clone, Copy)]
pub(crate) struct Match {
    pub(crate) letter: Letter,
    positions: [u32; 2],
}

impl Match {
    const STUCK: u32 = u32::MAX;

    #[inline]
    pub(crate) fn position(self, side: usize) -> Option<usize> {
        (self.positions[side] != Self::STUCK).then_some(self.positions[side] as usize)
    }
}

/// What a side's letter adds to the product's: by the digits that both sides read, and by the others.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Split {
    shared: u32,
    own: u32,
    position: u32,
}

impl Overlap {
    /// `None` unless each digit is read by a side, and by none twice.
    pub(crate) fn new(alphabet: &Alphabet, tracks: [&[usize]; 2]) -> Option<Self> {
        let radices = alphabet.radices();
        let uses = |track| tracks.map(|own| own.iter().filter(|&&at| at == track).count());
        let is_sound = !alphabet.is_empty()
            && tracks.iter().all(|own| own.iter().all(|&track| track < radices.len()))
            && (0..radices.len()).all(|track| uses(track).into_iter().max() == Some(1));
        let digit = |&track: &usize| Digit {
            radix: radices[track] as u32,
            weight: radices[..track].iter().product::<usize>() as u32,
            is_shared: uses(track) == [1, 1],
        };
        is_sound.then(|| Self(tracks.map(|own| own.iter().map(digit).collect())))
    }

    /// The number of letters of a side.
    pub(crate) fn letter_count(&self, side: usize) -> usize {
        self.0[side].iter().map(|digit| digit.radix as usize).product()
    }

    fn split(&self, side: usize, letters: &[Letter]) -> Vec<Split> {
        let mut splits = Vec::from_iter((0..).zip(letters).map(|(position, letter)| {
            let (mut rest, mut parts) = (letter.index() as u32, [0; 2]);
            for digit in &self.0[side] {
                parts[usize::from(digit.is_shared)] += rest % digit.radix * digit.weight;
                rest /= digit.radix;
            }
            Split { shared: parts[1], own: parts[0], position }
        }));
        splits.sort_unstable();
        splits
    }

    fn own_digits(&self, side: usize) -> impl Iterator<Item = &Digit> {
        self.0[side].iter().filter(|digit| !digit.is_shared)
    }

    /// All values of [`Split::own`] for a side, in order.
    fn own_parts(&self, side: usize) -> Vec<u32> {
        let mut parts = vec![0];
        for digit in self.own_digits(side) {
            let with = |value| parts.iter().map(move |part| part + value * digit.weight);
            parts = (0..digit.radix).flat_map(with).collect();
        }
        parts.sort_unstable();
        parts
    }

    /// The letters on which the product moves, in order, if the sides move on these. The work
    /// follows the size of the result, which is declared before it is built.
    pub(crate) fn matches(
        &self,
        letters: [&[Letter]; 2],
        may_be_stuck: [bool; 2],
        checkpoint: &mut Checkpoint,
    ) -> Result<Vec<Match>, Stop> {
        let splits = [0, 1].map(|side| self.split(side, letters[side]));
        checkpoint.tick(8 * (letters[0].len() + letters[1].len()))?;
        let groups = || groups(splits.each_ref().map(Vec::as_slice));
        let widths = [0, 1]
            .map(|side| self.own_digits(side).map(|digit| digit.radix as usize).product::<usize>());
        let stuck = |side: usize, group: &[Split]| {
            if may_be_stuck[side] { widths[side] - group.len() } else { 0 }
        };
        let count: usize =
            groups().map(|[a, b]| a.len() * (b.len() + stuck(1, b)) + stuck(0, a) * b.len()).sum();
        let _lease = checkpoint.reserve(count * (size_of::<Match>() + size_of::<u32>()))?;
        let needs_parts = |side: usize| may_be_stuck[side] && !letters[1 - side].is_empty();
        let parts =
            [0, 1].map(|side| if needs_parts(side) { self.own_parts(side) } else { Vec::new() });
        let mut matches = Vec::with_capacity(count);
        for group in groups() {
            let mut add = |first: &[Split], second: &[Split]| {
                for b in second {
                    checkpoint.tick(8 * first.len())?;
                    matches.extend(first.iter().map(|a| Match {
                        letter: Letter::new((a.shared + a.own + b.own) as usize),
                        positions: [a.position, b.position],
                    }));
                }
                Ok::<_, Stop>(())
            };
            let lacking = |side: usize| {
                let Some(&Split { shared, .. }) = group[1 - side].first() else {
                    return Vec::new();
                };
                let mut present = group[side].iter().peekable();
                let absent = parts[side]
                    .iter()
                    .filter(|&&own| present.next_if(|split| split.own == own).is_none());
                absent.map(|&own| Split { shared, own, position: Match::STUCK }).collect()
            };
            add(group[0], group[1])?;
            add(group[0], &lacking(1))?;
            add(&lacking(0), group[1])?;
        }
        matches.sort_unstable_by_key(|found| found.letter);
        Ok(matches)
    }
}

/// For each shared part that a side has, the letters of both sides with it.
fn groups(mut rest: [&[Split]; 2]) -> impl Iterator<Item = [&[Split]; 2]> {
    std::iter::from_fn(move || {
        let shared = rest.iter().filter_map(|own| Some(own.first()?.shared)).min()?;
        Some([0, 1].map(|side| {
            let count = rest[side].iter().take_while(|split| split.shared == shared).count();
            rest[side].split_off(..count).expect("they were counted there")
        }))
    })
}

/// The matches for the rows of two DFAs. Rows of the same shapes have the same.
pub(crate) struct Matches {
    by_shapes: HashMap<[Option<ShapeId>; 2], Range<usize>, FastHash>,
    all: Vec<Match>,
    lease: Lease,
}

impl Matches {
    pub(crate) fn new(checkpoint: &mut Checkpoint) -> Result<Self, Stop> {
        Ok(Self { by_shapes: HashMap::default(), all: Vec::new(), lease: checkpoint.reserve(0)? })
    }

    /// A side that is stuck has no row.
    #[inline]
    pub(crate) fn of(
        &mut self,
        overlap: &Overlap,
        rows: [Option<Row<'_>>; 2],
        may_be_stuck: [bool; 2],
        checkpoint: &mut Checkpoint,
    ) -> Result<&[Match], Stop> {
        let shapes = rows.map(|row| row.map(Row::shape));
        if let Some(range) = self.by_shapes.get(&shapes) {
            return Ok(&self.all[range.clone()]);
        }
        let letters = rows.map(|row| row.map_or(&[][..], Row::letters));
        let matches = overlap.matches(letters, may_be_stuck, checkpoint)?;
        if self.all.len() + self.by_shapes.len() > REMEMBERED {
            self.by_shapes.clear();
            self.all.clear();
        }
        let range = self.all.len()..self.all.len() + matches.len();
        let bytes = (range.end + matches.len()) * size_of::<Match>() + 64 * self.by_shapes.len();
        checkpoint.hold(&mut self.lease, bytes)?;
        self.all.extend(matches);
        self.by_shapes.insert(shapes, range.clone());
        Ok(&self.all[range])
    }
}
