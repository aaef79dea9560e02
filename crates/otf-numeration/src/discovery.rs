//! Finding the adder of a new system, from a recurrence or a morphism.
//!
//! In both, a digit has a *weight*: a vector of units, each with a value that depends on the number of digits after it. An automaton
//! for `x + y = z` keeps the weight that it has read of `x + y - z`, and drops those that no short ending can bring back to 0. That
//! is a guess, which can only lose sums. So the adder is then proved by induction.

use indexmap::IndexMap;
use otf_core::{Checkpoint, Dfa, FastHash, Letter, StateId};

use crate::Digit;
use crate::columns::{Column, Track};
use crate::error::Error;
use crate::name::{SystemName, Variable};
use crate::padding::Direction;
use crate::relation::Relation;
use crate::system::{Automata, System};
use crate::tuples;

/// The longest endings that are considered, the most units and digits, and the greatest number of a unit in a weight.
const LOOKAHEAD: usize = 48;
const MOST_UNITS: usize = 64;
const MOST_DIGITS: usize = 64;
const HEAVIEST: u64 = 1 << 30;
/// The search is given up after so many states, or after trying so many moves.
const MOST_STATES: usize = 300_000;
const MOST_MOVES: usize = 1 << 24;

type Weight = Vec<i64>;

impl Automata {
    /// The greedy numerals for the place values `U(i) = factors[0] U(i-1) + factors[1] U(i-2) + …` that begin with
    /// `first`. Each of those that is not given is 1 more than the terms of that sum which exist. The adder is proved.
    ///
    /// ```
    /// use otf_numeration::{Automata, Checkpoint};
    ///
    /// // The place values are 1, 3, 8, 21, …
    /// let automata = Automata::of_recurrence(&[3, -1], &[1, 3], &mut Checkpoint::unlimited())?;
    /// assert_eq!(automata.digits, [0, 1, 2]);
    /// # Ok::<(), otf_numeration::Error>(())
    /// ```
    ///
    /// # Errors
    /// Unless the place values grow from 1, if there are more than 64 terms or digits, if no adder is found, or at a limit.
    pub fn of_recurrence(
        factors: &[i32],
        first: &[i32],
        checkpoint: &mut Checkpoint,
    ) -> Result<Self, Error> {
        let order = factors.len().max(first.len());
        if factors.is_empty() || order > MOST_UNITS {
            return Err(Error::Invalid("a recurrence needs from 1 to 64 terms"));
        }
        let mut places = Vec::from_iter(first.iter().map(|&own| i64::from(own)));
        while places.len() < order {
            let terms = places.iter().rev().zip(factors);
            places.push(terms.fold(1_i64, |sum, (place, &factor)| {
                sum.saturating_add(place.saturating_mul(factor.into()))
            }));
        }
        // Unit `j` is the place value `j` places further up.
        let mut shifts = Vec::from_iter((1..order).map(|above| weight_of(&[above], order)));
        shifts.push(
            (0..order).rev().map(|at| factors.get(at).map_or(0, |&own| own.into())).collect(),
        );
        let scale = Scale::new(shifts, places.clone());
        places.extend(scale.values[1..].iter().map(|row| row[order - 1]));
        if places[0] != 1 || !places.is_sorted_by(|a, b| a < b) {
            return Err(Error::Invalid(
                "the place values must begin with 1 and grow, also where the recurrence gives them",
            ));
        }
        let radix = places.windows(2).map(|pair| (pair[1] - 1) / pair[0] + 1).max().unwrap_or(0);
        let radix = checked_radix(radix.try_into().unwrap_or(usize::MAX))?;
        let weight = |_, digit: usize| weight_of(&vec![0; digit], order);

        // The greedy numeral is the greatest of all words with its value.
        let base = System::built_in(&SystemName::from(&*radix.to_string()), checkpoint)?
            .expect("it is a base");
        let (variables, digits) = (Variable::by_position(2), tuples::alphabet([radix])?);
        let equal = Weighted::new(&scale, &tuples::only(&digits, digits.letters()), weight)
            .balanced(&[1, -1], checkpoint)?;
        let columns =
            variables.iter().map(|own| Column::new(own.clone(), Track::Number(base.clone())));
        let less = base.less([&variables[0], &variables[1]], checkpoint)?;
        let equal = Relation::minimized(columns.collect(), &equal, checkpoint)?;
        let greedy = equal.through(&variables[1], &less, checkpoint)?.not(checkpoint)?;
        Weighted::new(&scale, greedy.dfa(), weight).system(checkpoint)
    }

    /// Dumont and Thomas's system for a morphism's fixed point from the letter 0. `images` has the image of each letter. A numeral is a
    /// path from that letter on, in which the digit `d` leads to letter `d` of the image. The adder is proved.
    ///
    /// # Errors
    /// Unless the image of 0 is longer and begins with it, if a letter has no image, if there are more than 64 letters or digits, if no adder
    /// is found, or at a limit.
    pub fn of_morphism(images: &[Vec<usize>], checkpoint: &mut Checkpoint) -> Result<Self, Error> {
        let letters = images.len();
        if letters > MOST_UNITS || images.iter().flatten().any(|&letter| letter >= letters) {
            return Err(Error::Invalid(
                "the morphism needs an image for each letter, and at most 64 letters",
            ));
        }
        if !images.first().is_some_and(|image| matches!(image[..], [0, _, ..])) {
            return Err(Error::Invalid("the first letter's image must begin with it, and go on"));
        }
        let radix = checked_radix(images.iter().map(Vec::len).max().unwrap_or(0))?;
        let mut paths = Dfa::new(tuples::alphabet([radix])?, true);
        (1..letters).for_each(|_| _ = paths.add_state(true));
        for (state, image) in StateId::first(letters).zip(images) {
            paths.set_row(
                state,
                &Vec::from_iter(Letter::first(image.len())),
                image.iter().map(|&own| StateId::new(own)),
            );
        }
        // The units are the letters, and their values the lengths of their repeated images.
        let scale = Scale::new(
            images.iter().map(|image| weight_of(image, letters)).collect(),
            vec![1; letters],
        );
        Weighted::new(&scale, &paths, |state, digit| {
            weight_of(&images[state.index()][..digit], letters)
        })
        .system(checkpoint)
    }
}

fn checked_radix(radix: usize) -> Result<usize, Error> {
    (2..=MOST_DIGITS)
        .contains(&radix)
        .then_some(radix)
        .ok_or(Error::Invalid("a new system can have from 2 to 64 digits"))
}

/// It has each unit as often as it is listed.
fn weight_of(listed: &[usize], units: usize) -> Weight {
    (0..units).map(|unit| listed.iter().filter(|&&own| own == unit).count() as i64).collect()
}

fn product(weight: &[i64], values: &[i64]) -> i128 {
    weight.iter().zip(values).map(|(&count, &value)| i128::from(count) * i128::from(value)).sum()
}

/// How units grow.
struct Scale {
    /// What each comes to when one more digit follows.
    shifts: Vec<Weight>,
    /// By the number of digits that follow, the value of each.
    values: Vec<Vec<i64>>,
}

impl Scale {
    fn new(shifts: Vec<Weight>, last: Vec<i64>) -> Self {
        let longer = |values: &Vec<i64>| {
            shifts.iter().map(|shift| product(shift, values).try_into().ok()).collect()
        };
        let values =
            std::iter::successors(Some(last), longer).take(LOOKAHEAD + shifts.len()).collect();
        Self { shifts, values }
    }

    fn values_of(&self, weight: &[i64]) -> Vec<i128> {
        self.values.iter().map(|values| product(weight, values)).collect()
    }

    fn shifted(&self, weight: &[i64]) -> Result<Weight, Error> {
        let count = |unit: usize| {
            weight
                .iter()
                .zip(&self.shifts)
                .map(|(&own, shift)| i128::from(own) * i128::from(shift[unit]))
                .sum::<i128>()
        };
        let checked =
            |unit| i64::try_from(count(unit)).ok().filter(|own| own.unsigned_abs() <= HEAVIEST);
        (0..weight.len()).map(checked).collect::<Option<_>>().ok_or(Error::NoAdder)
    }

    /// Weights with one key have the same values. By Cayley and Hamilton, as many values as there are units settle all others.
    fn key(&self, weight: &[i64]) -> Box<[i128]> {
        match self.values.get(..weight.len()) {
            Some(rows) => rows.iter().map(|values| product(weight, values)).collect(),
            None => weight.iter().map(|&own| own.into()).collect(),
        }
    }
}

struct Move {
    target: StateId,
    weight: Weight,
    /// By the number of digits that follow, the least and the greatest value of its digit with them. `None` if so many cannot follow.
    ranges: Vec<Option<[i128; 2]>>,
}

/// An automaton of numerals, with a weight on each move.
struct Weighted<'a> {
    scale: &'a Scale,
    numerals: &'a Dfa,
    /// By state, and then by digit.
    moves: Vec<Vec<Option<Move>>>,
}

impl<'a> Weighted<'a> {
    fn new(scale: &'a Scale, numerals: &'a Dfa, weight: impl Fn(StateId, usize) -> Weight) -> Self {
        let new = |state, digit: Letter| {
            Some(Move {
                target: numerals.next(state, digit)?,
                weight: weight(state, digit.index()),
                ranges: Vec::new(),
            })
        };
        let row =
            |state| Vec::from_iter(numerals.alphabet().letters().map(|digit| new(state, digit)));
        let mut moves = Vec::from_iter(numerals.states().map(row));
        // For each state, the greatest value of an ending that has the length at hand.
        let mut greatest = Vec::from_iter(
            numerals.states().map(|state| numerals.is_accepting(state).then_some(0)),
        );
        for values in &scale.values {
            let extend = |own: &mut Move| {
                let least = product(&own.weight, values);
                own.ranges.push(greatest[own.target.index()].map(|more| [least, least + more]));
                Some((*own.ranges.last()?)?[1])
            };
            greatest = moves
                .iter_mut()
                .map(|row| row.iter_mut().flatten().filter_map(extend).max())
                .collect();
        }
        Self { scale, numerals, moves }
    }

    fn system(&self, checkpoint: &mut Checkpoint) -> Result<Automata, Error> {
        let digits = (0..self.numerals.alphabet().len() as Digit).collect();
        let sums = otf_minimize::minimize(&self.balanced(&[1, 1, -1], checkpoint)?, checkpoint)?;
        let automata = Automata {
            numerals: Some(self.numerals.to_nfa()),
            ..Automata::new(digits, sums.to_nfa())
        };
        let system = System::custom(SystemName::new(Direction::Msd, "new"), &automata, checkpoint)?;
        if system.adds_by_induction(checkpoint)? { Ok(automata) } else { Err(Error::NoAdder) }
    }

    /// Accepts only numerals whose values, each with its sign, add up to 0. It may lack some.
    fn balanced(&self, signs: &[i64], checkpoint: &mut Checkpoint) -> Result<Dfa, Error> {
        let (scale, radix) = (self.scale, self.numerals.alphabet().len());
        let (alphabet, zero) =
            (tuples::alphabet(vec![radix; signs.len()])?, vec![0; scale.shifts.len()]);
        let mut states = IndexMap::<_, _, FastHash>::from_iter([(
            (vec![Dfa::START; signs.len()], scale.key(&zero)),
            zero,
        )]);
        let mut dfa = Dfa::new(alphabet.clone(), self.numerals.is_accepting(Dfa::START));
        let (mut lease, mut done, mut tried) = (checkpoint.reserve(0)?, 0, 0);
        while let Some(((sources, _), weight)) = states.get_index(done) {
            let (sources, shifted) = (sources.clone(), scale.shifted(weight)?);
            let (values, mut letters, mut targets, mut moves) =
                (scale.values_of(&shifted), Vec::new(), Vec::new(), Vec::new());
            for letter in alphabet.letters() {
                let digits = sources.iter().zip(alphabet.digits(letter));
                moves.clear();
                moves.extend(
                    digits.map_while(|(source, digit)| self.moves[source.index()][digit].as_ref()),
                );
                if moves.len() < signs.len() {
                    continue;
                }
                tried += 1;
                if !(0..values.len()).any(|rest| can_cancel(values[rest], signs, &moves, rest)) {
                    continue;
                }
                let added = |unit: usize| {
                    moves.iter().zip(signs).map(|(own, sign)| sign * own.weight[unit]).sum::<i64>()
                };
                let weight = Vec::from_iter(
                    shifted.iter().enumerate().map(|(unit, count)| count + added(unit)),
                );
                let is_accepting = product(&weight, &scale.values[0]) == 0
                    && moves.iter().all(|own| self.numerals.is_accepting(own.target));
                let entry = states
                    .entry((moves.iter().map(|own| own.target).collect(), scale.key(&weight)));
                letters.push(letter);
                targets.push(if entry.index() == dfa.state_count() {
                    dfa.add_state(is_accepting)
                } else {
                    StateId::new(entry.index())
                });
                entry.or_insert(weight);
            }
            dfa.set_row(StateId::new(done), &letters, targets);
            done += 1;
            if states.len() > MOST_STATES || tried > MOST_MOVES {
                return Err(Error::NoAdder);
            }
            checkpoint.tick(values.len() * (alphabet.len() + shifted.len()))?;
            checkpoint
                .hold(&mut lease, dfa.memory() + states.len() * (160 + 24 * shifted.len()))?;
            checkpoint
                .call(|checkpoint| checkpoint.count(|counts| counts.states = states.len()))?;
        }
        Ok(dfa)
    }
}

/// Whether these moves, with so many more digits, have sums on both sides of the negated value.
fn can_cancel(value: i128, signs: &[i64], moves: &[&Move], rest: usize) -> bool {
    let sums = moves.iter().zip(signs).try_fold([value; 2], |[least, greatest], (own, &sign)| {
        let [low, high] = own.ranges[rest]?;
        Some(if sign > 0 { [least + low, greatest + high] } else { [least - high, greatest - low] })
    });
    sums.is_some_and(|[least, greatest]| least <= 0 && greatest >= 0)
}
