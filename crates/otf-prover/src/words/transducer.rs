//! Passing a word through a transducer, by Dekking's construction.
//!
//! The numerals of one length, in order, spell a beginning of the word. A state of the word's automaton stands for a
//! *block* of letters at each depth: those of all ways to go on from it by so many digits. A block takes the transducer
//! from each state to another, and those maps become periodic in the depth. So a state of the result is one of the word's,
//! with the transducer's state before its block at each of finitely many depths.

use std::collections::{BTreeMap, HashMap};

use indexmap::IndexSet;
use otf_core::{Checkpoint, Dfa, FastHash, Letter, StateId};
use otf_numeration::{Direction, Track, Word};

use super::{only_track, reversed};
use crate::fault::{Fault, fault};
use crate::script::{Scanner, TrackName};

/// For each state, from the initial one on, the target and the output for each letter.
#[derive(Clone, Debug)]
pub(crate) struct Transducer(Vec<BTreeMap<i32, (usize, i32)>>);

/// The state that some letters take a transducer to.
type Reached = Result<usize, Stuck>;

/// The first letter for which a transducer had no move.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Stuck(i32);

impl From<Stuck> for Fault {
    fn from(Stuck(letter): Stuck) -> Self {
        fault(
            format!("the transducer lacks a move for the letter {letter} of the word"),
            "give each of its states a move for each letter",
        )
    }
}

impl Transducer {
    /// `RUNSUM2`, `RUNSUM3` and so on give the running sums modulo their number.
    pub(crate) fn built_in(name: &str) -> Option<Self> {
        let modulus: i32 =
            name.strip_prefix("RUNSUM")?.parse().ok().filter(|own| (2..=100).contains(own))?;
        let step = |sum: i32| ((sum % modulus) as usize, sum % modulus);
        Some(Self(
            (0..modulus)
                .map(|sum| (0..modulus).map(|letter| (letter, step(sum + letter))).collect())
                .collect(),
        ))
    }

    /// A set of letters, and then each state on a line, followed by its moves as in `0 -> 1 / 2`.
    pub(crate) fn parse(text: &str) -> Result<Self, Fault> {
        let remedy = "a transducer has a set of letters such as {0, 1}, then each state on a line, with moves such as 0 -> 1 / 0";
        Self::lines(text).map_err(|fault| Fault { remedy: Some(remedy.into()), ..fault })
    }

    fn lines(text: &str) -> Result<Self, Fault> {
        let (mut letters, mut states, mut moves, mut start) =
            (None, IndexSet::<usize>::new(), Vec::new(), 0);
        for line in text.split_inclusive('\n') {
            let span = start..start + line.len();
            start = span.end;
            let mut scanner = Scanner::within(text, span.clone());
            let refuse = |message: &str| Err(fault(message, "").at(&span));
            match &letters {
                _ if scanner.is_done() || scanner.comes("#") => continue,
                None => match scanner.track()? {
                    TrackName::Digits(digits) => letters = Some(digits),
                    TrackName::System(..) => return refuse("expected a set of letters"),
                },
                Some(_) if !line.contains("->") => {
                    if !states.insert(scanner.integer()?) {
                        return refuse("this state is declared twice");
                    }
                }
                Some(_) if states.is_empty() => return refuse("a move comes before any state"),
                Some(all) => {
                    let read =
                        if scanner.skips("*") { all.clone() } else { vec![scanner.integer()?] };
                    if !all.contains(&read[0]) {
                        return refuse("the header lacks this letter");
                    }
                    let target: usize = scanner.expect("->").and_then(|()| scanner.integer())?;
                    let output = scanner.expect("/").and_then(|()| scanner.integer())?;
                    moves
                        .extend(read.into_iter().map(|letter| {
                            (states.len() - 1, letter, target, output, span.clone())
                        }));
                }
            }
            if !scanner.is_done() {
                return Err(scanner.expected("the end of the line"));
            }
        }
        let mut rows = vec![BTreeMap::new(); states.len()];
        for (source, letter, target, output, span) in moves {
            let target = states
                .get_index_of(&target)
                .ok_or_else(|| fault("this target is never declared", "").at(&span))?;
            if rows[source].insert(letter, (target, output)).is_some() {
                return Err(fault("the state has two moves on one letter", "").at(&span));
            }
        }
        if rows.is_empty() { Err(fault("the transducer has no state", "")) } else { Ok(Self(rows)) }
    }

    /// The word of its outputs. An index at which the word has no letter is skipped.
    pub(crate) fn applied_to(
        &self,
        word: &Word,
        checkpoint: &mut Checkpoint,
    ) -> Result<Word, Fault> {
        let track = only_track(word)?;
        if track.system().is_some_and(|system| system.direction() == Direction::Lsd) {
            let transduced = self.applied_to(&reversed(word, checkpoint)?, checkpoint)?;
            return Ok(reversed(&transduced, checkpoint)?);
        }
        let source = Source::new(word, &track, checkpoint)?;
        let blocks = Blocks::new(self, &source, checkpoint)?;
        let first = (Dfa::START, vec![Ok(0); blocks.by_depth.len()]);
        let (mut states, mut outputs) = (IndexSet::<_, FastHash>::from_iter([first]), Vec::new());
        let (mut dfa, mut lease) =
            (Dfa::new(word.dfa().alphabet().clone(), false), checkpoint.reserve(0)?);
        while let Some((state, before)) = states.get_index(outputs.len()).cloned() {
            let mut at =
                Vec::from_iter((0..before.len()).map(|depth| before[blocks.deeper(depth)]));
            let mut row = Vec::new();
            for &(letter, target) in &source.rows[state.index()] {
                let (number, is_new) = states.insert_full((target, at.clone()));
                if is_new {
                    dfa.add_state(false);
                }
                row.push((letter, StateId::new(number)));
                at.iter_mut()
                    .enumerate()
                    .for_each(|(depth, own)| *own = blocks.after(depth, target, *own));
                checkpoint.tick(8 * at.len())?;
            }
            row.sort_unstable();
            let (letters, targets): (Vec<_>, Vec<_>) = row.into_iter().unzip();
            dfa.set_row(StateId::new(outputs.len()), &letters, targets);
            let step = source.letters[state.index()].map(|letter| self.step(before[0]?, letter));
            outputs.push(step.transpose()?.map(|(_, output)| output));
            checkpoint
                .hold(&mut lease, dfa.memory() + states.len() * (64 + size_of_val(&*before)))?;
        }
        let mut cases = Vec::new();
        for letter in IndexSet::<i32>::from_iter(outputs.iter().flatten().copied()) {
            dfa.states()
                .for_each(|state| dfa.set_accepting(state, outputs[state.index()] == Some(letter)));
            cases.push((
                letter,
                otf_numeration::Relation::new(&word.tracks(), &dfa.to_nfa(), checkpoint)?,
            ));
        }
        Ok(Word::from_cases(&[track], &cases, None, checkpoint)?)
    }

    /// The target and the output.
    fn step(&self, state: usize, letter: i32) -> Result<(usize, i32), Stuck> {
        self.0[state].get(&letter).copied().ok_or(Stuck(letter))
    }
}

/// A word's automaton over its valid numerals.
struct Source {
    /// For each state, its letter if a numeral ends there.
    letters: Vec<Option<i32>>,
    /// For each state, its moves in the order of their digits.
    rows: Vec<Vec<(Letter, StateId)>>,
}

impl Source {
    fn new(word: &Word, track: &Track, checkpoint: &mut Checkpoint) -> Result<Self, Fault> {
        // Ranks from 1 on leave the output 0 to the states without a letter.
        let (letters, cases): (Vec<_>, Vec<_>) = word.cases(checkpoint)?.into_iter().unzip();
        let ranked =
            Word::from_cases(&word.tracks(), &Vec::from_iter((1..).zip(cases)), None, checkpoint)?;
        let by_rank = HashMap::<i32, i32>::from_iter((1..).zip(letters));
        let row = |state| {
            let mut row = Vec::from_iter(ranked.dfa().row(state).iter());
            row.sort_by_key(|(letter, _)| track.digits()[letter.index()]);
            row
        };
        let letters =
            ranked.dfa().states().map(|state| by_rank.get(&ranked.output(state)).copied());
        Ok(Self { letters: letters.collect(), rows: ranked.dfa().states().map(row).collect() })
    }
}

/// Where each block takes the transducer.
struct Blocks {
    /// For each depth, by the word's state and then by the transducer's.
    by_depth: IndexSet<Vec<Reached>, FastHash>,
    /// The depth that the one after the last is like.
    repeated: usize,
    width: usize,
}

impl Blocks {
    fn new(
        transducer: &Transducer,
        source: &Source,
        checkpoint: &mut Checkpoint,
    ) -> Result<Self, Fault> {
        let mut blocks =
            Self { by_depth: IndexSet::default(), repeated: 0, width: transducer.0.len() };
        let read = |letter: Option<i32>, own: usize| {
            letter.map_or(Ok(own), |letter| transducer.step(own, letter).map(|(target, _)| target))
        };
        let mut maps = Vec::from_iter(
            source
                .letters
                .iter()
                .flat_map(|&letter| (0..blocks.width).map(move |own| read(letter, own))),
        );
        let mut lease = checkpoint.reserve(0)?;
        loop {
            checkpoint.hold(&mut lease, (2 + blocks.by_depth.len()) * size_of_val(&*maps))?;
            checkpoint.tick(blocks.width * source.rows.iter().map(Vec::len).sum::<usize>())?;
            let (depth, is_new) = blocks.by_depth.insert_full(maps);
            if !is_new {
                return Ok(Self { repeated: depth, ..blocks });
            }
            let through = |row: &[(Letter, StateId)], own| {
                row.iter().try_fold(own, |own, &(_, to)| blocks.after(depth, to, Ok(own)))
            };
            maps = source
                .rows
                .iter()
                .flat_map(|row| (0..blocks.width).map(|own| through(row, own)))
                .collect();
        }
    }

    fn deeper(&self, depth: usize) -> usize {
        if depth + 1 == self.by_depth.len() { self.repeated } else { depth + 1 }
    }

    fn after(&self, depth: usize, state: StateId, before: Reached) -> Reached {
        self.by_depth[depth][state.index() * self.width + before?]
    }
}
