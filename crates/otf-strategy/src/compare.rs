//! Comparing languages by a product, by antichains or by canonizing, whichever ends first.
//!
//! These *routes* take turns. Each attempt has an allowance of work, which grows fourfold in each
//! round.

use std::borrow::Cow;

use otf_core::{Alphabet, Checkpoint, Lease, Nfa, Stop, size_threshold};
use otf_learn::Verdict;

use crate::contender::is_own_failure;
use crate::prefixes::merge_prefixes;
use crate::product::{self, Witness};
use crate::retry::within;
use crate::{Config, canonize};

/// The work of each route's first attempt.
const FIRST_ALLOWANCE: usize = size_threshold(1 << 20, 1 << 8);
/// What each state and move of the input adds to that.
const WORK_PER_MOVE: usize = size_threshold(64, 0);
/// The work of a first try at canonizing, plus one tick for each state and move.
const BRIEF_ALLOWANCE: usize = size_threshold(1 << 14, 1);

/// Whether `larger` accepts every word that `smaller` accepts. Letters are matched by name.
///
/// This takes turns between [`otf_learn::includes`] and canonizing, after which a product answers.
/// Either can be exponentially faster than the other. The product, which also serves a `larger`
/// that is deterministic or easily made so, gives a shortest counterexample.
///
/// ```
/// use otf_core::Checkpoint;
/// use otf_generate::counted_repeat;
/// use otf_strategy::{Verdict, includes};
///
/// // `.*a.{0,3}` and `.*a.{0,2}`
/// let (three, two) = (counted_repeat(3), counted_repeat(2));
/// let checkpoint = &mut Checkpoint::unlimited();
/// assert_eq!(includes(&three, &two, checkpoint)?, Verdict::Holds);
/// let Verdict::Fails(word) = includes(&two, &three, checkpoint)? else { panic!() };
/// assert!(three.accepts_word(&word) && !two.accepts_word(&word));
/// # Ok::<(), otf_core::Stop>(())
/// ```
///
/// # Errors
/// At a limit of the checkpoint's budget, or if the run is cancelled.
pub fn includes(larger: &Nfa, smaller: &Nfa, checkpoint: &mut Checkpoint) -> Result<Verdict, Stop> {
    checkpoint.call(|checkpoint| decide([larger, smaller], vec![Side::First], checkpoint))
}

/// Whether two automata accept the same words, by the method of [`includes`].
///
/// If not, the verdict has a word that only one of them accepts.
///
/// ```
/// use otf_core::Checkpoint;
/// use otf_strategy::{Verdict, equivalent, minimal_dfa};
///
/// let nfa = otf_generate::nth_from_end(3);
/// let dfa = minimal_dfa(&nfa).to_nfa();
/// assert_eq!(equivalent(&nfa, &dfa, &mut Checkpoint::unlimited())?, Verdict::Holds);
/// # Ok::<(), otf_core::Stop>(())
/// ```
///
/// # Errors
/// At a limit of the checkpoint's budget, or if the run is cancelled.
pub fn equivalent(left: &Nfa, right: &Nfa, checkpoint: &mut Checkpoint) -> Result<Verdict, Stop> {
    checkpoint.call(|checkpoint| decide([left, right], Side::BOTH.into(), checkpoint))
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Side {
    First,
    Second,
}

impl Side {
    const BOTH: [Self; 2] = [Self::First, Self::Second];
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Route {
    /// Replaces this side by its minimal DFA.
    Canonize(Side),
    /// Checks that this side, which must be deterministic, includes the other.
    Product(Side),
    /// Checks that this side includes the other, without determinizing it.
    Antichains(Side),
}

struct Comparison<'a> {
    sides: [Cow<'a, Nfa>; 2],
    /// Kept, since finding out takes a pass over the moves.
    is_deterministic: [bool; 2],
    leases: [Lease; 2],
    /// The sides that are still to be shown to include the other.
    claims: Vec<Side>,
    /// The routes that have done their part, or reached a limit with the sides as they are.
    closed: Vec<Route>,
    /// The latest such limit.
    failure: Option<Stop>,
}

fn decide(
    sides: [&Nfa; 2],
    claims: Vec<Side>,
    checkpoint: &mut Checkpoint,
) -> Result<Verdict, Stop> {
    let size: usize = sides.iter().map(|nfa| nfa.state_count() + nfa.transition_count()).sum();
    let mut comparison = Comparison::new(sides, claims, checkpoint)?;
    let mut work = FIRST_ALLOWANCE + WORK_PER_MOVE * size;
    // A nearly deterministic side is quickly canonized, and then the product is the best route.
    for side in comparison.claims.clone() {
        match comparison.follow(Route::Canonize(side), BRIEF_ALLOWANCE + size, checkpoint) {
            Err(stop) if !is_own_failure(stop) => return Err(stop),
            _ => {}
        }
    }
    let kinds = [Route::Product, Route::Antichains, Route::Canonize];
    let routes = Vec::from_iter(kinds.into_iter().flat_map(|route| Side::BOTH.map(route)));
    loop {
        if !routes.iter().any(|&route| comparison.is_open(route)) {
            return Err(comparison.failure.expect("a search closes only at a limit"));
        }
        for &route in &routes {
            if !comparison.is_open(route) {
                continue;
            }
            let is_alone = routes.iter().all(|&other| other == route || !comparison.is_open(other));
            match comparison.follow(route, if is_alone { usize::MAX } else { work }, checkpoint) {
                Ok(Some(verdict)) => return Ok(verdict),
                Ok(None) => {}
                Err(stop) if is_own_failure(stop) => {
                    comparison.closed.push(route);
                    comparison.failure = Some(stop);
                }
                Err(stop) => return Err(stop),
            }
        }
        work = work.saturating_mul(4);
    }
}

impl<'a> Comparison<'a> {
    fn new(
        sides: [&'a Nfa; 2],
        claims: Vec<Side>,
        checkpoint: &mut Checkpoint,
    ) -> Result<Self, Stop> {
        let leases = [checkpoint.reserve(0)?, checkpoint.reserve(0)?];
        let mut this = Self {
            sides: sides.map(Cow::Borrowed),
            is_deterministic: sides.map(Nfa::is_deterministic),
            leases,
            claims,
            closed: Vec::new(),
            failure: None,
        };
        let [first, second] = sides.map(Nfa::alphabet);
        let joint = (first != second).then(|| Alphabet::joined([first, second]));
        for side in Side::BOTH {
            if let Some(joint) = &joint {
                this.replace(side, sides[side as usize].with_alphabet(joint), checkpoint)?;
            }
            if let Some(merged) = merge_prefixes(&this.sides[side as usize], checkpoint)? {
                this.replace(side, merged, checkpoint)?;
            }
        }
        Ok(this)
    }

    fn replace(&mut self, side: Side, nfa: Nfa, checkpoint: &mut Checkpoint) -> Result<(), Stop> {
        checkpoint.hold(&mut self.leases[side as usize], nfa.memory())?;
        self.is_deterministic[side as usize] = nfa.is_deterministic();
        self.sides[side as usize] = Cow::Owned(nfa);
        self.closed.retain(|route| matches!(route, Route::Canonize(_)));
        Ok(())
    }

    fn is_open(&self, route: Route) -> bool {
        let is_deterministic = |side: Side| self.is_deterministic[side as usize];
        !self.closed.contains(&route)
            && match route {
                // The included side is canonized only after canonizing the other has ended.
                Route::Canonize(side) => {
                    self.claims.contains(&side)
                        || self
                            .claims
                            .iter()
                            .all(|&other| self.closed.contains(&Route::Canonize(other)))
                }
                Route::Product(side) => self.claims.contains(&side) && is_deterministic(side),
                Route::Antichains(side) => {
                    self.claims.contains(&side)
                        && (!is_deterministic(side) || self.closed.contains(&Route::Product(side)))
                }
            }
    }

    /// Spends up to `work` on a route, and returns the verdict if that settles the whole question.
    fn follow(
        &mut self,
        route: Route,
        work: usize,
        checkpoint: &mut Checkpoint,
    ) -> Result<Option<Verdict>, Stop> {
        let (Route::Canonize(side) | Route::Product(side) | Route::Antichains(side)) = route;
        let [own, other] = [side as usize, 1 - side as usize].map(|at| &*self.sides[at]);
        let settles_both = matches!(route, Route::Product(_))
            && self.claims.len() == 2
            && self.is_deterministic == [true; 2];
        let verdict = match route {
            Route::Canonize(_) => {
                // The race divides its work among several contenders, so it gets more.
                let task = checkpoint.fork("canonize");
                let job = |task: &mut Checkpoint| canonize(own, &Config::new(), task);
                if let Some(result) = within(work.saturating_mul(4), task, job)? {
                    let _lease = checkpoint.reserve(3 * result.dfa.memory())?;
                    self.replace(side, result.dfa.to_nfa(), checkpoint)?;
                    self.closed.push(route);
                }
                None
            }
            Route::Product(_) => {
                let witness = if settles_both { Witness::EitherSide } else { Witness::OnlySecond };
                within(work, checkpoint.fork("product"), |task| {
                    product::search([own, other], witness, task)
                })?
            }
            Route::Antichains(_) => within(work, checkpoint.fork("antichains"), |task| {
                otf_learn::includes(own, other, task)
            })?,
        };
        if verdict == Some(Verdict::Holds) {
            self.claims.retain(|&claim| claim != side && !settles_both);
        }
        Ok(verdict.filter(|verdict| *verdict != Verdict::Holds || self.claims.is_empty()))
    }
}
