//! Split and fold: canonize the parts of a union, and join the results two at a time.
//!
//! The [`Parts`] are canonized in parallel. To *fold* the results is to join them by products, each of
//! which is minimized before the next.

mod parts;

use otf_core::{Checkpoint, Counts, Dfa, Lease, LetterClasses, Nfa, Phase, Stop, size_threshold};
use otf_minimize::minimize;
use otf_product::{Accept, Product};
use otf_simulation::bisimulation_quotient;

pub use self::parts::Parts;
use crate::contenders::{self, Contest, Input};
use crate::{Algorithm, Config};

/// A part with at most so many states has few enough metastates for `sc` alone. Those of the
/// modular systems would otherwise be given up and restarted.
const FEW_STATES: usize = size_threshold(20, 2);

/// A canonical DFA for some of the parts.
struct Piece {
    dfa: Dfa,
    counts: Counts,
    _lease: Lease,
}

/// The canonical DFA of the union of the parts.
pub(crate) fn split(parts: &Parts<'_>, checkpoint: &mut Checkpoint) -> Result<Dfa, Stop> {
    checkpoint.enter(Phase::Determinize);
    let mut pieces = in_parallel(0..parts.count(), checkpoint, |part, checkpoint| {
        canonize_part(&parts.get(part), checkpoint)
    })?;

    // Each round joins the pieces in pairs, the smallest first. So a part goes through only
    // logarithmically many products.
    checkpoint.enter(Phase::Fold);
    while pieces.len() > 1 {
        pieces.sort_by_key(|piece| std::cmp::Reverse(piece.dfa.state_count()));
        let mut jobs = Vec::new();
        while pieces.len() >= 2 {
            jobs.extend(pieces.pop().zip(pieces.pop()).map(<[Piece; 2]>::from));
        }
        pieces.extend(in_parallel(jobs.into_iter(), checkpoint, |[left, right], checkpoint| {
            let product = Product::new(&left.dfa, &right.dfa, Accept::Either)
                .to_dfa(checkpoint.for_step())?;
            drop((left, right));
            let _lease = checkpoint.reserve(product.memory())?;
            minimize(&product, checkpoint)
        })?);
    }
    Ok(pieces.pop().expect("there is at least one part").dfa)
}

fn canonize_part(part: &Nfa, checkpoint: &mut Checkpoint) -> Result<Dfa, Stop> {
    let (merged, classes) = LetterClasses::merge(part);
    let nfa = &bisimulation_quotient(&merged, checkpoint)?;
    if nfa.state_count() <= FEW_STATES {
        let dfa = contenders::run(Algorithm::Sc, Input::plain(nfa), &Config::new(), checkpoint)?;
        return classes.expand(dfa, checkpoint);
    }
    let answer = Contest::new(nfa, &Config::new(), None).take_turns(checkpoint)?;
    checkpoint.count(|counts| *counts = answer.task.map_or(*counts, |task| task.counts))?;
    classes.expand(answer.dfa, checkpoint)
}

/// Does the jobs on the threads that are idle, and adds their counters to the task's.
fn in_parallel<T: Send>(
    items: impl ExactSizeIterator<Item = T> + Send,
    checkpoint: &mut Checkpoint,
    job: impl Fn(T, &mut Checkpoint) -> Result<Dfa, Stop> + Sync,
) -> Result<Vec<Piece>, Stop> {
    let mut slots: Vec<Option<Piece>> = (0..items.len()).map(|_| None).collect();
    checkpoint.share(items.zip(&mut slots), |(item, slot), checkpoint| {
        let mut helper = checkpoint.helper();
        let dfa = helper.call(|helper| job(item, helper))?;
        *slot = Some(Piece { _lease: helper.reserve(dfa.memory())?, counts: helper.counts(), dfa });
        checkpoint.check()
    })?;
    let pieces: Vec<_> = slots.into_iter().flatten().collect();
    for piece in &pieces {
        checkpoint.count(|counts| {
            counts.explored += piece.counts.explored;
            counts.minimizations += 1;
            counts.states = piece.counts.peak_states;
            counts.intermediate_states = counts.intermediate_states.max(piece.counts.peak_states);
        })?;
    }
    Ok(pieces)
}
