//! Comparing languages by a product, by antichains or by canonizing, whichever ends first.
//!
//! The product is first searched for a time that is linear in the input, which settles nearly
//! deterministic pairs. Then three routes take turns, in restarts:
//!
//! - the product again, once the including side is deterministic;
//! - a search with antichains, until then;
//! - canonizing a side, which makes it deterministic.
//!
//! A route that reaches the memory or state limit drops out. A counterexample from the product is a
//! shortest one for the inclusion that it checks.

mod routes;

use std::borrow::Cow;
use std::sync::Arc;

use otf_core::{Alphabet, Checkpoint, Lease, Nfa, Stop, size_threshold};
use otf_learn::Verdict;
use otf_product::{Accept, Product};
use otf_race::{Evidence, Restarts, Turn, attempt};

use self::routes::{Question, Route, Routes, Side};
use crate::prefixes::merge_prefixes;
use crate::{Config, canonize};

/// For each state and move of the input, the ticks of the search that comes before all else. The nearly
/// deterministic pairs of `cargo xtask bench calls` end within them, with nothing set up for the routes.
const BRIEF_WORK: usize = size_threshold(16, 0);
/// Likewise what the first turn of each route gets more, so that a large input without a blow-up is
/// not restarted.
const LINEAR_WORK: usize = size_threshold(64, 0);

/// Whether `larger` accepts every word that `smaller` accepts. Letters are matched by name.
///
/// This first searches the product, which gives a shortest counterexample. If `larger` is so far from
/// deterministic that this takes long, it takes turns between [`otf_learn::includes`] and canonizing.
/// Either can be exponentially faster than the other.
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
    checkpoint.call(|checkpoint| decide([larger, smaller], Question::Inclusion, checkpoint))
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
    checkpoint.call(|checkpoint| decide([left, right], Question::Equivalence, checkpoint))
}

fn decide(
    sides: [&Nfa; 2],
    question: Question,
    checkpoint: &mut Checkpoint,
) -> Result<Verdict, Stop> {
    let size: usize = sides.iter().map(|nfa| nfa.linear_size()).sum();
    let is_ready = question.claims().iter().all(|&side| sides[side as usize].is_deterministic());
    let allowance = if is_ready { LINEAR_WORK * size } else { BRIEF_WORK * size };
    let search = |task: &mut Checkpoint| match question {
        Question::Inclusion => by_product(sides, Accept::OnlyFirst, task),
        Question::Equivalence => by_product(sides, Accept::ExactlyOne, task),
    };
    let is_brief = move |evidence: &Evidence| evidence.work <= allowance + Checkpoint::INTERVAL;
    if let Some(verdict) = attempt(checkpoint.fork("product"), is_brief, search)?.done() {
        return Ok(verdict);
    }

    let mut comparison = Comparison::new(sides, question, checkpoint)?;
    let is_deterministic = comparison.sides.each_ref().map(|nfa| nfa.is_deterministic());
    let routes = Arc::new(Routes { question, is_deterministic });
    Restarts::new(4 * LINEAR_WORK * size)
        .run(&routes, checkpoint, |route, task| comparison.follow(route, task))
}

/// Looks for a word that the rule accepts, where the first of its sides is the `smaller` one.
fn by_product(
    [larger, smaller]: [&Nfa; 2],
    accept: Accept<'_>,
    task: &mut Checkpoint,
) -> Result<Verdict, Stop> {
    let product = Product::new(smaller, larger, accept);
    let Some(word) = product.first_witness(task)? else { return Ok(Verdict::Holds) };
    let alphabet = product.alphabet();
    Ok(Verdict::Fails(word.into_iter().map(|letter| alphabet.example(letter).into()).collect()))
}

/// The two automata, as far as the routes have improved them.
struct Comparison<'a> {
    sides: [Cow<'a, Nfa>; 2],
    leases: [Lease; 2],
    /// The sides that are still to be shown to include the other.
    claims: Vec<Side>,
}

impl<'a> Comparison<'a> {
    fn new(
        sides: [&'a Nfa; 2],
        question: Question,
        checkpoint: &mut Checkpoint,
    ) -> Result<Self, Stop> {
        let leases = [checkpoint.reserve(0)?, checkpoint.reserve(0)?];
        let mut this =
            Self { sides: sides.map(Cow::Borrowed), leases, claims: question.claims().into() };
        let joint = Alphabet::joined(sides.map(Nfa::alphabet));
        for side in Side::BOTH {
            if let Cow::Owned(renamed) = sides[side as usize].matched_to(&joint) {
                this.replace(side, renamed, checkpoint)?;
            }
            if let Some(merged) = merge_prefixes(&this.sides[side as usize], checkpoint)? {
                this.replace(side, merged, checkpoint)?;
            }
        }
        Ok(this)
    }

    fn replace(&mut self, side: Side, nfa: Nfa, checkpoint: &mut Checkpoint) -> Result<(), Stop> {
        checkpoint.hold(&mut self.leases[side as usize], nfa.memory())?;
        self.sides[side as usize] = Cow::Owned(nfa);
        Ok(())
    }

    fn follow(&mut self, route: Route, task: &mut Checkpoint) -> Result<Turn<Verdict>, Stop> {
        let side = route.side();
        let [own, other] = [side as usize, 1 - side as usize].map(|at| &*self.sides[at]);
        let verdict = match route {
            Route::Canonize(_) => {
                let dfa = canonize(own, &Config::new(), task)?.dfa;
                let _lease = task.reserve(3 * dfa.memory())?;
                self.replace(side, dfa.to_nfa(), task)?;
                return Ok(Turn::Prepared);
            }
            Route::Product(..) if self.claims.len() == 2 && other.is_deterministic() => {
                return by_product([own, other], Accept::ExactlyOne, task).map(Turn::Answer);
            }
            Route::Product(..) => by_product([own, other], Accept::OnlyFirst, task)?,
            Route::Antichains(..) => otf_learn::includes(own, other, task)?,
        };
        self.claims.retain(|&claim| claim != side);
        let is_settled = verdict != Verdict::Holds || self.claims.is_empty();
        Ok(if is_settled { Turn::Answer(verdict) } else { Turn::Prepared })
    }
}
