//! Intersection and difference, by the product construction.

use otf_core::{Alphabet, Checkpoint, Nfa, Stop};
use otf_product::{Accept, Product};

use crate::turns::as_given_or_canonized;

/// The words that both accept.
///
/// ```
/// use otf_ops::{Checkpoint, Dfa, intersection, minimal_dfa};
///
/// // A length that is a multiple of 2 and of 3 is a multiple of 6.
/// let twos = Dfa::from_table(['a'], [[1], [0]], [0])?.to_nfa();
/// let threes = Dfa::from_table(['a'], [[1], [2], [0]], [0])?.to_nfa();
/// let sixes = intersection(&twos, &threes, &mut Checkpoint::unlimited())?;
/// assert_eq!(minimal_dfa(&sixes).state_count(), 6);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// At a limit of the checkpoint's budget.
pub fn intersection(first: &Nfa, second: &Nfa, checkpoint: &mut Checkpoint) -> Result<Nfa, Stop> {
    product([first, second], Accept::Both, checkpoint)
}

/// The words that `first` accepts and `second` does not.
///
/// `second` is determinized only as far as the words of `first` reach into it, unless building its
/// whole minimal DFA turns out to be faster.
///
/// # Errors
/// At a limit of the checkpoint's budget.
pub fn difference(first: &Nfa, second: &Nfa, checkpoint: &mut Checkpoint) -> Result<Nfa, Stop> {
    product([first, second], Accept::OnlyFirst, checkpoint)
}

fn product(
    operands: [&Nfa; 2],
    accept: Accept<'_>,
    checkpoint: &mut Checkpoint,
) -> Result<Nfa, Stop> {
    let _lease = checkpoint.reserve(operands.iter().map(|nfa| 2 * nfa.memory()).sum())?;
    let alphabet = Alphabet::joined(operands.map(Nfa::alphabet));
    let operands = operands.map(|nfa| nfa.matched_to(&alphabet).trim());
    let build = |[first, second]: [&Nfa; 2], task: &mut Checkpoint| {
        Product::new(first, second, accept).to_nfa(task)
    };
    as_given_or_canonized(operands.each_ref(), "product", build, checkpoint)
}
