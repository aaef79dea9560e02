//! The automaton of `a·x + b·y + … = c` or `≤ c` in one step, without helper variables.
//!
//! It reads the most significant digit first. Its state is the *partial sum*: the value of the left side if `r` zeros
//! followed what has been read, for each `r` below the order of the place values' recurrence. The values for greater `r`
//! follow by that recurrence. A partial sum that no further digits can bring back to `c` is *decided*, and all such are two states.

use indexmap::IndexSet;
use num_bigint::BigInt;
use otf_core::{Checkpoint, Dfa, FastHash, Letter, Nfa, StateId};

use crate::columns::{Column, Track};
use crate::error::Error;
use crate::name::Variable;
use crate::padding::{Direction, repair_padding};
use crate::relation::Relation;
use crate::system::{Recurrence, Source, System};
use crate::tuples;

/// The place values from which a recurrence is guessed, and the greatest order that is looked for.
const SAMPLED_PLACES: usize = 20;
const MAX_ORDER: usize = 8;
/// A guessed recurrence whose adder needs more partial sums is given up. They are finitely many only for a Pisot number.
const MOST_SUMS_OF_AN_ADDER: usize = 20_000;
/// Each number up to a constraint's constant can be a partial sum, so a constant beyond this size is read digit by digit.
const GREATEST_UNSPELLED: u64 = 64;

/// How the two sides of a linear constraint are related.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Bound {
    /// `=`
    Exactly,
    /// `≤`
    AtMost,
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Sum {
    Open(Box<[i64]>),
    Below,
    Above,
}

/// The sum of each factor times its variable, and of a spelled number, is related so to the constant.
struct Constraint<'f> {
    factors: &'f [i64],
    bound: Bound,
    constant: i64,
    /// The digits of that number with its sign, the most significant first. If there are any, a further track is 1 where they stand.
    spelled: Vec<i64>,
}

impl System {
    /// The values for which the sum of each factor times its variable is related so to the constant. A variable may come once.
    ///
    /// # Errors
    /// If there is no term, if a factor is 0 or above 2^31, if the tracks are too many, or at a limit.
    pub fn linear(
        &self,
        terms: &[(i64, Variable)],
        bound: Bound,
        constant: i64,
        checkpoint: &mut Checkpoint,
    ) -> Result<Relation, Error> {
        let mut terms = terms.to_vec();
        terms.sort_by(|a, b| a.1.cmp(&b.1));
        let is_fit = |(factor, _): &(i64, Variable)| (1..=1 << 31).contains(&factor.unsigned_abs());
        if terms.is_empty() || !terms.iter().all(is_fit) || !terms.is_sorted_by(|a, b| a.1 < b.1) {
            return Err(Error::Invalid(
                "a constraint needs distinct variables, with factors from 1 to 2^31 in size",
            ));
        }
        let Some(recurrence) = self.recurrence(checkpoint)? else {
            return self.linear_by_sums(&terms, bound, constant, checkpoint);
        };
        let (factors, variables): (Vec<_>, Vec<_>) = terms.into_iter().unzip();
        let mut constraint = Constraint { factors: &factors, bound, constant, spelled: Vec::new() };
        if constant.unsigned_abs() > GREATEST_UNSPELLED {
            let numeral = self.numeral(&constant.unsigned_abs().into(), checkpoint)?;
            constraint.spelled =
                numeral.iter().rev().map(|&digit| -constant.signum() * digit as i64).collect();
            constraint.constant = 0;
        }
        let mut dfa = recurrence
            .automaton(&constraint, self.digits().len(), usize::MAX, checkpoint)?
            .expect("there is no cap");
        if !constraint.spelled.is_empty() {
            let alphabet = tuples::alphabet(vec![self.digits().len(); factors.len()])?;
            let nfa = tuples::merged_letters(
                &dfa,
                alphabet.clone(),
                |own| Letter::new(own.index() % alphabet.len()),
                checkpoint,
            )?;
            dfa = tuples::canonical(
                &repair_padding(nfa, Direction::Msd, Letter::new(0)),
                checkpoint,
            )?;
        }
        self.finished(&dfa, &variables, checkpoint)
    }

    /// Whether [`Self::linear`] takes one step, as its place values have a recurrence. Otherwise it chains sums.
    ///
    /// # Errors
    /// At a limit of the checkpoint's budget.
    pub fn has_recurrence(&self, checkpoint: &mut Checkpoint) -> Result<bool, Error> {
        Ok(self.recurrence(checkpoint)?.is_some())
    }

    /// The valid tuples of an automaton that reads the most significant digit first, in this system's direction.
    fn finished(
        &self,
        msd: &Dfa,
        variables: &[Variable],
        checkpoint: &mut Checkpoint,
    ) -> Result<Relation, Error> {
        let column =
            |own: &Variable| Column::new(own.clone(), Track::Number(self.directed(Direction::Msd)));
        let relation =
            Relation::minimized(variables.iter().map(column).collect(), msd, checkpoint)?
                .only_valid(checkpoint)?;
        if self.direction() == Direction::Msd {
            Ok(relation)
        } else {
            relation.reversed(checkpoint)
        }
    }

    /// Like [`Self::linear`], by one sum or multiple at a time. It serves any system.
    #[doc(hidden)]
    pub fn linear_by_sums(
        &self,
        terms: &[(i64, Variable)],
        bound: Bound,
        constant: i64,
        checkpoint: &mut Checkpoint,
    ) -> Result<Relation, Error> {
        let [left, right, earlier, part] =
            &["%left", "%right", "%earlier", "%part"].map(Variable::from);
        let mut relation = if bound == Bound::Exactly {
            self.equal([left, right], checkpoint)?
        } else {
            self.less([right, left], checkpoint)?.not(checkpoint)?
        };
        for (side, sign) in [(left, 1_i64), (right, -1)] {
            let mut total = self.constant(
                side,
                &(BigInt::from(constant) * -sign).max(BigInt::ZERO),
                checkpoint,
            )?;
            for (factor, variable) in terms.iter().filter(|(factor, _)| factor.signum() == sign) {
                let renamed = Vec::from_iter(
                    total
                        .variables()
                        .into_iter()
                        .map(|own| if own == *side { earlier.clone() } else { own }),
                );
                let multiple = self.multiple(&factor.abs().into(), [variable, part], checkpoint)?;
                let step = self
                    .sum([earlier, part, side], checkpoint)?
                    .through(part, &multiple, checkpoint)?;
                total = total.applied(&renamed, checkpoint)?.through(earlier, &step, checkpoint)?;
            }
            relation = relation.through(side, &total, checkpoint)?;
        }
        Ok(relation)
    }

    /// That of the place values, if one is found and gives the system's own adder.
    ///
    /// Its adder accepts only sums that are right by the place values. If that is the system's adder, the place values give each
    /// numeral its value. Numerals are ordered by their digits, and each ending of one must be a numeral too. So an ending
    /// of `r` digits is below `U(r)`, as deciding needs.
    fn recurrence(&self, checkpoint: &mut Checkpoint) -> Result<Option<&Recurrence>, Error> {
        if let Some(known) = self.parts.recurrence.get() {
            return Ok(known.as_ref());
        }
        let found = match self.parts.source {
            Source::Base(base) => Some(Recurrence { factors: vec![base], first: vec![1] }),
            _ if !self.is_ordered_by_digits() => None,
            _ => self.guess_recurrence(checkpoint)?,
        };
        Ok(self.parts.recurrence.get_or_init(|| found).as_ref())
    }

    fn guess_recurrence(&self, checkpoint: &mut Checkpoint) -> Result<Option<Recurrence>, Error> {
        // The value of a numeral is the number of those before it, so `U(r)` is the number of those with `r` digits.
        let msd = self.directed(Direction::Msd);
        let valid = msd.equal([&Variable::from("x"); 2], checkpoint)?;
        let (dfa, mut places) = (valid.dfa(), Vec::new());
        let endings = Nfa::new(
            dfa.alphabet().clone(),
            dfa.state_count(),
            dfa.transitions(),
            dfa.states(),
            dfa.accepting(),
        );
        if !self.ignores_padding() || tuples::canonical(&endings, checkpoint)? != *dfa {
            return Ok(None);
        }
        let mut counts =
            Vec::from_iter(dfa.states().map(|state| i128::from(dfa.is_accepting(state))));
        while places.len() < SAMPLED_PLACES
            && let Ok(count @ 1..) = i64::try_from(counts[Dfa::START.index()])
        {
            places.push(count);
            let longer = |state| {
                dfa.row(state)
                    .targets()
                    .iter()
                    .fold(0_i128, |sum, to| sum.saturating_add(counts[to.index()]))
            };
            counts = dfa.states().map(longer).collect();
        }
        let Some(recurrence) = Recurrence::of(&places) else { return Ok(None) };
        let addition = Constraint {
            factors: &[1, 1, -1],
            bound: Bound::Exactly,
            constant: 0,
            spelled: Vec::new(),
        };
        let sums = recurrence.automaton(
            &addition,
            self.digits().len(),
            MOST_SUMS_OF_AN_ADDER,
            checkpoint,
        )?;
        let Some(sums) = sums else { return Ok(None) };
        let own = msd.finished(&sums, &Variable::by_position(3), checkpoint)?;
        Ok((own.dfa() == msd.adder(checkpoint)?.dfa()).then_some(recurrence))
    }
}

impl Recurrence {
    /// Writes the last place value greedily in the others, and tests that on the rest.
    fn of(places: &[i64]) -> Option<Self> {
        let (&last, lower) = places.split_last()?;
        let mut factors = Vec::new();
        lower.iter().rev().try_fold(last, |rest, place| {
            (rest > 0).then(|| factors.push(rest / place)).map(|()| rest % place)
        });
        let order = Some(factors.len())
            .filter(|order| (1..=MAX_ORDER.min(places.len() / 2)).contains(order))?;
        let recurrence = Self { factors, first: places[..order].into() };
        let is_small = recurrence.first.iter().chain(&recurrence.factors).all(|&own| own < 1 << 12);
        let fits = |window: &[i64]| recurrence.next(&window[..order]) == i128::from(window[order]);
        (is_small && places.windows(order + 1).all(fits)).then_some(recurrence)
    }

    fn next(&self, values: &[i64]) -> i128 {
        values
            .iter()
            .rev()
            .zip(&self.factors)
            .map(|(&value, &factor)| i128::from(value) * i128::from(factor))
            .sum()
    }

    /// Right on valid numerals. `None` beyond `most` states.
    fn automaton(
        &self,
        constraint: &Constraint<'_>,
        radix: usize,
        most: usize,
        checkpoint: &mut Checkpoint,
    ) -> Result<Option<Dfa>, Error> {
        let &Constraint { factors, bound, constant, ref spelled } = constraint;
        let alphabet =
            tuples::alphabet(factors.iter().map(|_| radix).chain(spelled.first().map(|_| 2)))?;
        let signs =
            Vec::from_iter(factors.iter().copied().chain(spelled.first().map(|own| own.signum())));
        let (cut, letters) =
            (Cut::new(self, &signs, constant), WeightedLetters::new(factors, radix));
        // With the number of spelled digits that have been read.
        let mut states =
            IndexSet::<_, FastHash>::from_iter([(Sum::Open(vec![0; self.first.len()].into()), 0)]);
        let accepts = |(sum, read): &(Sum, usize)| {
            *read == spelled.len()
                && match sum {
                    Sum::Open(values) => {
                        values[0] == constant || bound == Bound::AtMost && values[0] < constant
                    }
                    decided => *decided == Sum::Below,
                }
        };
        // Only under a negative base can a sum that is too great become small enough, as its sign changes.
        let is_dead = |sum: &Sum| match sum {
            Sum::Open(_) => false,
            decided => bound == Bound::Exactly || *decided == Sum::Above && self.factors[0] > 0,
        };
        let (mut dfa, mut lease) =
            (Dfa::new(alphabet.clone(), accepts(&states[0])), checkpoint.reserve(0)?);
        let (mut row, mut targets, mut by_weight, mut done) =
            (Vec::new(), Vec::new(), Vec::new(), 0);
        while let Some((sum, read)) = states.get_index(done).cloned() {
            let shifted = self.shifted(&sum)?;
            row.clear();
            // Each with its first letter, the digits that have then been read, and the weight that it adds.
            let next_digit = spelled.get(read).map(|&digit| (alphabet.len() / 2, read + 1, digit));
            for (first, read, added) in
                (read == 0).then_some((0, 0, 0)).into_iter().chain(next_digit)
            {
                let mut number = |sum: Sum| {
                    (!is_dead(&sum)).then(|| {
                        let (number, is_new) = states.insert_full((sum, read));
                        if is_new {
                            dfa.add_state(accepts(&states[number]))
                        } else {
                            StateId::new(number)
                        }
                    })
                };
                // The weights of letters that leave the sum open, and the targets for lighter and for heavier ones.
                let (open, [lighter, heavier]) = match &shifted {
                    Sum::Open(values) => (
                        cut.open_weights(values).map(|own| own - added),
                        [Sum::Below, Sum::Above].map(&mut number),
                    ),
                    decided => ([0, -1], [number(decided.clone()); 2]),
                };
                let lightest = if lighter.is_some() {
                    letters.range[0]
                } else {
                    open[0].max(letters.range[0])
                };
                let heaviest = if heavier.is_some() {
                    letters.range[1]
                } else {
                    open[1].min(letters.range[1])
                };
                by_weight.clear();
                letters.within([lightest, heaviest], &mut by_weight, checkpoint)?;
                for &(letter, weight) in &by_weight {
                    let target = match &shifted {
                        Sum::Open(values) if (open[0]..=open[1]).contains(&weight) => {
                            number(Sum::Open(
                                values
                                    .iter()
                                    .zip(&self.first)
                                    .map(|(value, place)| value + (weight + added) * place)
                                    .collect(),
                            ))
                        }
                        _ if weight < open[0] => lighter,
                        _ => heavier,
                    };
                    row.extend(target.map(|_| Letter::new(first + letter.index())));
                    targets.extend(target);
                }
            }
            dfa.set_row(StateId::new(done), &row, targets.drain(..));
            done += 1;
            checkpoint.tick(16 * (1 + row.len()))?;
            checkpoint
                .hold(&mut lease, dfa.memory() + states.len() * (64 + size_of_val(&*self.first)))?;
            if states.len() > most {
                return Ok(None);
            }
            checkpoint
                .call(|checkpoint| checkpoint.count(|counts| counts.states = states.len()))?;
        }
        Ok(Some(dfa))
    }

    /// The partial sum after a letter of zeros, before it is decided.
    fn shifted(&self, sum: &Sum) -> Result<Sum, Error> {
        Ok(match sum {
            Sum::Open(values) => {
                let next = i64::try_from(self.next(values))
                    .ok()
                    .filter(|own| own.unsigned_abs() < 1 << 61);
                let next = next
                    .ok_or(Error::Invalid("the partial sums of a constraint grow without bound"))?;
                Sum::Open(values[1..].iter().copied().chain([next]).collect())
            }
            Sum::Below if self.factors[0] < 0 => Sum::Above,
            Sum::Above if self.factors[0] < 0 => Sum::Below,
            decided => decided.clone(),
        })
    }
}

/// When a partial sum is decided.
///
/// Let `P` be the sum of the positive factors, and `N` that of the negative ones without their sign. The last `r` digits add between
/// `-N (U(r) - 1)` and `P (U(r) - 1)`. So a partial sum `w` ends above `c` if `w(r) - N U(r)` is at least `c + 1 - N` for each `r`. That sequence follows the
/// recurrence, whose factors are not negative. So if its first terms reach both that bound and 0, all do. Likewise for ending below.
///
/// Under a base -k, a partial sum beyond both `|c|` and `P + N` in size only grows in size, and changes its sign with each digit.
struct Cut<'r> {
    recurrence: &'r Recurrence,
    /// It is below if each term is at most the first, and above if each is at least the second.
    limits: Vec<[i64; 2]>,
}

impl<'r> Cut<'r> {
    fn new(recurrence: &'r Recurrence, factors: &[i64], constant: i64) -> Self {
        let [positive, negative] =
            [1, -1].map(|sign| factors.iter().map(|own| (sign * own).max(0)).sum::<i64>());
        let limits = |place: &i64| match recurrence.factors[0] {
            ..0 => [-1, 1].map(|sign| sign * (constant.abs().max(positive + negative) + 1)),
            _ => [
                (constant - 1 + positive).min(0) - positive * place,
                (constant + 1 - negative).max(0) + negative * place,
            ],
        };
        Self { recurrence, limits: recurrence.first.iter().map(limits).collect() }
    }

    /// The least and the greatest weight of a letter that leaves these values undecided.
    fn open_weights(&self, values: &[i64]) -> [i64; 2] {
        let terms = || values.iter().zip(&self.limits).zip(&self.recurrence.first);
        let below =
            terms().map(|((value, limits), place)| (limits[0] - value).div_euclid(*place)).min();
        let above =
            terms().map(|((value, limits), place)| -(value - limits[1]).div_euclid(*place)).max();
        [below.expect("there is a term") + 1, above.expect("there is a term") - 1]
    }
}

/// The *weight* of a letter is the sum of each factor times its digit.
struct WeightedLetters<'f> {
    factors: &'f [i64],
    radix: usize,
    /// For each number of first tracks, the least and the greatest weight that they have together.
    ranges: Vec<[i64; 2]>,
    range: [i64; 2],
}

impl<'f> WeightedLetters<'f> {
    fn new(factors: &'f [i64], radix: usize) -> Self {
        let (mut ranges, mut range) = (Vec::new(), [0; 2]);
        for factor in factors {
            ranges.push(range);
            range[usize::from(*factor > 0)] += factor * (radix as i64 - 1);
        }
        Self { factors, radix, ranges, range }
    }

    /// The letters whose weights are within these bounds, in order. It skips the digits that cannot lead there.
    fn within(
        &self,
        bounds: [i64; 2],
        found: &mut Vec<(Letter, i64)>,
        checkpoint: &mut Checkpoint,
    ) -> Result<(), Error> {
        let mut lease = checkpoint.reserve(0)?;
        let mut stack = vec![(self.factors.len(), 0, 0)];
        while let Some((tracks, number, weight)) = stack.pop() {
            let (factor, [least, greatest]) = (self.factors[tracks - 1], self.ranges[tracks - 1]);
            let room = [bounds[0] - weight - greatest, bounds[1] - weight - least];
            let [low, high] = if factor > 0 { room } else { [-room[1], -room[0]] };
            let digits = (-(-low).div_euclid(factor.abs())).max(0)
                ..=high.div_euclid(factor.abs()).min(self.radix as i64 - 1);
            let next =
                digits.map(|digit| (number * self.radix + digit as usize, weight + digit * factor));
            if tracks == 1 {
                found.extend(next.map(|(number, weight)| (Letter::new(number), weight)));
            } else {
                stack.extend(next.rev().map(|(number, weight)| (tracks - 1, number, weight)));
            }
            checkpoint.tick(self.radix)?;
            checkpoint.hold(&mut lease, 2 * size_of_val(&**found))?;
        }
        Ok(())
    }
}
