//! Automata for a system whose place values follow a recurrence. All read the most significant digit first.
//!
//! The recurrence may change from place to place, if it becomes periodic. So the places fall into finitely
//! many *stages*, and an automaton guesses the stage at which its numeral begins.

use indexmap::IndexSet;
use otf_core::{Alphabet, Checkpoint, FastHash, Nfa, StateId, Transition};

use crate::Digit;
use crate::error::Error;
use crate::tuples::{self, letter};

/// The place values `U(0), U(1), …`.
pub(crate) struct Places {
    /// `U(0), U(-1), …`, one for each term of the recurrence.
    pub(crate) lowest: Vec<i64>,
    /// For the places from 1 on, the factors `c` in `U(i) = c[0] U(i-1) + c[1] U(i-2) + …`.
    pub(crate) recurrences: Vec<Vec<i64>>,
    /// So many of the last recurrences are repeated for ever.
    pub(crate) period: usize,
    /// The digits are the numbers below this.
    pub(crate) radix: usize,
    /// No addition needs a greater carry. One that is too small loses sums, but gives no wrong ones.
    pub(crate) greatest_carry: i64,
    /// Carries within that bound which no sum of valid numerals has.
    pub(crate) needless_carries: &'static [&'static [i64]],
}

/// The place of the digit that was read last, or the first place that has the same recurrences from there on.
type Stage = usize;

impl Places {
    /// Those of a base, which may be negative.
    pub(crate) fn powers_of(base: i64) -> Self {
        let radix = base.unsigned_abs() as usize;
        let (lowest, recurrences) = (vec![1], vec![vec![base]]);
        Self { lowest, recurrences, period: 1, radix, greatest_carry: 1, needless_carries: &[] }
    }

    /// The stages of the place below.
    fn below(&self, stage: Stage) -> impl Iterator<Item = Stage> + Clone + use<> {
        let last = self.recurrences.len();
        stage.checked_sub(1).into_iter().chain((stage == last + 1 - self.period).then_some(last))
    }

    /// Accepts `x + y = z`, whether or not the numerals are valid.
    ///
    /// After the digits down to place `i`, what has been read of `x + y - z` is `v[0] U(i) + v[1] U(i-1) + …`.
    /// Those *carries* `v` are the state.
    pub(crate) fn adder(&self, checkpoint: &mut Checkpoint) -> Result<Nfa, Error> {
        let triples = &tuples::alphabet([self.radix; 3])?;
        let (greatest, digits) = (self.greatest_carry, 0..self.radix as i64);
        let stages = self.recurrences.len() + 1;
        let starts = (0..stages).map(|stage| (stage, vec![0; self.lowest.len()]));
        let mut states = IndexSet::<(Stage, Vec<i64>), FastHash>::from_iter(starts);
        let (mut transitions, mut lease, mut done) = (Vec::new(), checkpoint.reserve(0)?, 0);
        while let Some((stage, carries)) = states.get_index(done).cloned() {
            let source = StateId::new(done);
            done += 1;
            let Some(factors) = stage.checked_sub(1).map(|at| &self.recurrences[at]) else {
                continue;
            };
            let lower = carries[1..].iter().chain([&0]);
            let mut next =
                Vec::from_iter(factors.iter().zip(lower).map(|(c, v)| carries[0] * c + v));
            if next[1..].iter().any(|carry| carry.abs() > greatest) {
                continue;
            }
            let shifted = next[0];
            for (carry, stage) in (-greatest..=greatest)
                .flat_map(|carry| self.below(stage).map(move |stage| (carry, stage)))
            {
                next[0] = carry;
                if self.needless_carries.contains(&&next[..]) {
                    continue;
                }
                let mut target = None;
                for (x, y) in digits.clone().flat_map(|x| digits.clone().map(move |y| (x, y))) {
                    let z = shifted + x + y - carry;
                    if digits.contains(&z) {
                        let target = *target.get_or_insert_with(|| {
                            StateId::new(states.insert_full((stage, next.clone())).0)
                        });
                        let letter = letter(triples, [x, y, z].map(|digit| digit as usize));
                        transitions.push(Transition { source, letter, target });
                    }
                }
                checkpoint.tick(self.radix * self.radix)?;
                checkpoint.hold(&mut lease, 2 * size_of_val(&*transitions))?;
            }
        }
        let is_balanced = |state: &StateId| {
            let (stage, carries) = &states[state.index()];
            *stage == 0 && carries.iter().zip(&self.lowest).map(|(v, u)| v * u).sum::<i64>() == 0
        };
        let (moves, accepting) =
            (transitions.iter().copied(), StateId::first(done).filter(is_balanced));
        Ok(Nfa::new(triples.clone(), done, moves, StateId::first(stages), accepting))
    }

    /// Ostrowski's numerals. With `U(i+1) = a U(i) + U(i-1)`, digit `i` is at most `a`, and 0 follows that
    /// greatest digit.
    pub(crate) fn ostrowski_numerals(&self, digits: &Alphabet) -> Nfa {
        let stages = self.recurrences.len() + 1;
        let state =
            |stage: Stage, needs_zero: bool| StateId::new(stage + usize::from(needs_zero) * stages);
        let mut transitions = Vec::new();
        for (stage, factors) in (1..).zip(&self.recurrences) {
            let greatest = factors[0] as usize;
            for (lower, digit) in self.below(stage).flat_map(|lower| {
                (0..self.radix.min(greatest + 1)).map(move |digit| (lower, digit))
            }) {
                let (letter, target) = (letter(digits, [digit]), state(lower, digit == greatest));
                let sources = [state(stage, false)]
                    .into_iter()
                    .chain((digit == 0).then(|| state(stage, true)));
                transitions.extend(sources.map(|source| Transition { source, letter, target }));
            }
        }
        Nfa::new(
            digits.clone(),
            2 * stages,
            transitions.iter().copied(),
            StateId::first(stages),
            [state(0, false)],
        )
    }

    /// The numerals in which each block of digits is lexicographically below the factors of the one
    /// recurrence. That is Parry's condition, so the factors must be above each of their own ends.
    pub(crate) fn parry_numerals(&self, digits: &Alphabet) -> Nfa {
        let factors = &self.recurrences[0];
        // A state is the number of factors that the latest digits spell.
        let transitions = factors.iter().enumerate().flat_map(|(at, &factor)| {
            let count = factor as usize + usize::from(at + 1 < factors.len());
            (0..count).map(move |digit| Transition {
                source: StateId::new(at),
                letter: letter(digits, [digit]),
                target: StateId::new(if digit == factor as usize { at + 1 } else { 0 }),
            })
        });
        let count = factors.len();
        Nfa::new(digits.clone(), count, transitions, [StateId::new(0)], StateId::first(count))
    }
}

/// The signs of the place values.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Signs {
    Positive,
    /// That of the last place is positive.
    Alternating,
}

/// Accepts `x < y` where the most significant digits that differ decide.
pub(crate) fn by_first_difference(
    digits: &[Digit],
    signs: Signs,
    checkpoint: &mut Checkpoint,
) -> Result<Nfa, Error> {
    let pairs = &tuples::alphabet([digits.len(); 2])?;
    let _lease = checkpoint.reserve(3 * pairs.len() * size_of::<Transition>())?;
    let [equal, less, greater] = [0, 1, 2].map(StateId::new);
    let [after_less, after_greater] =
        if signs == Signs::Positive { [less, greater] } else { [greater, less] };
    let positions = 0..digits.len();
    let all = positions.clone().flat_map(|y| positions.clone().map(move |x| (x, y)));
    let transitions = all.flat_map(|(x, y)| {
        let first = [less, equal, greater][(digits[x].cmp(&digits[y]) as i8 + 1) as usize];
        [(equal, first), (less, after_less), (greater, after_greater)]
            .map(|(source, target)| Transition { source, letter: letter(pairs, [x, y]), target })
    });
    Ok(Nfa::new(pairs.clone(), 3, transitions, [equal], [less]))
}
