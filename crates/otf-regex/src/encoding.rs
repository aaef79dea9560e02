//! From a minimal DFA over characters or bytes to the canonical one over ranges of bytes.
//!
//! It needs no minimizing. States within a character are stored once for each row, and are told from
//! the others by reading only continuation bytes.

use std::ops::RangeInclusive;

use indexmap::IndexMap;
use otf_core::{Alphabet, CharSet, Checkpoint, Dfa, FastHash, Letter, OutputDfa, StateId, Stop};

use crate::PatternId;
use crate::class::{ByteRange, Next, Row, Rows, first_bytes};
use crate::letter_ranges::LetterRanges;

/// What a letter reads.
struct Reads {
    single_bytes: Vec<ByteRange>,
    /// The characters that take several bytes.
    wide: CharSet,
}

impl Reads {
    fn new(alphabet: &Alphabet, letter: Letter) -> Self {
        let Some(class) = alphabet.characters(letter) else {
            let byte = letter.index() as u8;
            return Self {
                single_bytes: vec![ByteRange { first: byte, last: byte }],
                wide: CharSet::default(),
            };
        };
        let ascii = class.ranges().take_while(|range| range.start().is_ascii());
        let bytes = |range: RangeInclusive<char>| ByteRange {
            first: *range.start() as u8,
            last: '\x7f'.min(*range.end()) as u8,
        };
        let wide = class.ranges().map(|range| '\u{80}'.max(*range.start())..=*range.end());
        Self { single_bytes: ascii.map(bytes).collect(), wide: wide.collect() }
    }
}

/// The moves of a DFA on bytes.
struct Encoding<'a> {
    dfa: &'a Dfa,
    /// By letter.
    reads: Vec<Reads>,
    /// For a state's moves on wide characters, the row of their first bytes. Most states share theirs.
    leads: IndexMap<Vec<(Letter, StateId)>, Row<StateId>, FastHash>,
    /// By state, a position in `leads`.
    lead_of: Vec<usize>,
    inner: Rows<StateId>,
}

impl<'a> Encoding<'a> {
    fn new(dfa: &'a Dfa, checkpoint: &mut Checkpoint) -> Result<Self, Stop> {
        let reads = Vec::from_iter(
            dfa.alphabet().letters().map(|letter| Reads::new(dfa.alphabet(), letter)),
        );
        let (mut leads, mut lead_of, mut inner) =
            (IndexMap::default(), Vec::new(), Rows::default());
        let (mut moves, mut bytes, mut lease) = (Vec::new(), 0, checkpoint.reserve(0)?);
        for state in dfa.states() {
            moves.clear();
            moves.extend(
                dfa.row(state).iter().filter(|(letter, _)| !reads[letter.index()].wide.is_empty()),
            );
            checkpoint.tick(1 + dfa.row(state).letters().len())?;
            if let Some(known) = leads.get_index_of(&moves) {
                lead_of.push(known);
                continue;
            }
            let of_move = |&(letter, target): &(Letter, StateId)| {
                reads[letter.index()].wide.ranges().map(move |range| (range, target))
            };
            let mut ranges = Vec::from_iter(moves.iter().flat_map(of_move));
            ranges.sort_by_key(|(range, _)| *range.start());
            bytes += 64 * (1 + ranges.len());
            checkpoint.tick(16 * ranges.len())?;
            checkpoint.hold(&mut lease, bytes)?;
            lead_of.push(
                leads.insert_full(moves.clone(), first_bytes(ranges.into_iter(), &mut inner)).0,
            );
        }
        Ok(Self { dfa, reads, leads, lead_of, inner })
    }

    fn classes(&self) -> LetterRanges {
        let singles = self.reads.iter().flat_map(|reads| reads.single_bytes.iter().copied());
        let others = self.leads.values().chain(&self.inner).flatten().map(|&(range, _)| range);
        LetterRanges::of_bytes(singles.chain(others).map(Into::into))
    }

    fn for_each_move(&self, place: Next<StateId>, mut visit: impl FnMut(ByteRange, Next<StateId>)) {
        let row = match place {
            Next::Row(row) => &self.inner[row],
            Next::After(state) => {
                for (letter, target) in self.dfa.row(state).iter() {
                    self.reads[letter.index()]
                        .single_bytes
                        .iter()
                        .for_each(|&range| visit(range, Next::After(target)));
                }
                &self.leads[self.lead_of[state.index()]]
            }
        };
        row.iter().for_each(|&(range, next)| visit(range, next));
    }
}

pub(crate) fn encode(
    minimal: &OutputDfa<PatternId>,
    checkpoint: &mut Checkpoint,
) -> Result<(LetterRanges, OutputDfa<PatternId>), Stop> {
    let encoding = Encoding::new(minimal.dfa(), checkpoint)?;
    let classes = encoding.classes();
    let (mut dfa, mut lease) = (Dfa::new(classes.alphabet.clone(), false), checkpoint.reserve(0)?);
    // The states of the result in order, and the number of each state and then of each inner row.
    let (mut places, first_row) = (vec![Next::After(Dfa::START)], minimal.dfa().state_count());
    let mut numbers = vec![None; first_row + encoding.inner.len()];
    numbers[Dfa::START.index()] = Some(Dfa::START);
    let (mut cells, mut outputs) = (vec![None; classes.len()], Vec::new());
    let (mut letters, mut targets, mut done) = (Vec::new(), Vec::new(), 0);
    while let Some(&place) = places.get(done) {
        encoding.for_each_move(place, |range, next| {
            cells[classes.within(range.into()).indices()].fill(Some(next))
        });
        letters.clear();
        for (letter, cell) in classes.alphabet.letters().zip(&mut cells) {
            let Some(next) = cell.take() else { continue };
            let at = match next {
                Next::After(state) => state.index(),
                Next::Row(row) => first_row + row,
            };
            letters.push(letter);
            targets.push(*numbers[at].get_or_insert_with(|| {
                places.push(next);
                dfa.add_state(false)
            }));
        }
        let state = StateId::new(done);
        dfa.set_row(state, &letters, targets.drain(..));
        if let Next::After(own) = place {
            outputs.extend(minimal.outputs(own).iter().map(|&pattern| (state, pattern)));
        }
        done += 1;
        checkpoint.tick(1 + cells.len())?;
        checkpoint.hold(&mut lease, 2 * dfa.memory())?;
    }
    Ok((classes, OutputDfa::new(dfa, outputs)))
}
