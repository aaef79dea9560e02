//! Intersection, differences and disjointness, by the product construction.

use otf_core::{Alphabet, Checkpoint, Nfa, Stop};
use otf_product::{Accept, Product};
use otf_strategy::Verdict;

use crate::regular::union;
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

/// The words that exactly one of the two accepts. Each is determinized as in [`difference`].
///
/// ```
/// use otf_ops::{Checkpoint, Dfa, symmetric_difference};
///
/// let twos = Dfa::from_table(['a'], [[1], [0]], [0])?.to_nfa();
/// let threes = Dfa::from_table(['a'], [[1], [2], [0]], [0])?.to_nfa();
/// let one = symmetric_difference(&twos, &threes, &mut Checkpoint::unlimited())?;
/// assert!(one.accepts_word(['a'; 2]) && one.accepts_word(['a'; 3]) && !one.accepts_word(['a'; 6]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// At a limit of the checkpoint's budget.
pub fn symmetric_difference(
    first: &Nfa,
    second: &Nfa,
    checkpoint: &mut Checkpoint,
) -> Result<Nfa, Stop> {
    if first.is_deterministic() && second.is_deterministic() {
        return product([first, second], Accept::ExactlyOne, checkpoint);
    }
    // One product would determinize each side in full, also where the other has no words.
    let only_first = difference(first, second, checkpoint)?;
    let mut lease = checkpoint.reserve(only_first.memory())?;
    let only_second = difference(second, first, checkpoint)?;
    checkpoint.hold(&mut lease, 2 * (only_first.memory() + only_second.memory()))?;
    Ok(union(&only_first, &only_second))
}

/// Whether no word is accepted by both. The search stops at the first common word, which is a
/// shortest one, and determinizes neither side.
///
/// ```
/// use otf_ops::{Checkpoint, Dfa, Verdict, disjoint};
///
/// let even = Dfa::from_table(['a'], [[1], [0]], [0])?.to_nfa();
/// let odd = Dfa::from_table(['a'], [[1], [0]], [1])?.to_nfa();
/// let run = &mut Checkpoint::unlimited();
/// assert_eq!(disjoint(&even, &odd, run)?, Verdict::Holds);
/// assert_eq!(disjoint(&odd, &odd, run)?, Verdict::Fails(vec!["a".into()]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// At a limit of the checkpoint's budget.
pub fn disjoint(first: &Nfa, second: &Nfa, checkpoint: &mut Checkpoint) -> Result<Verdict, Stop> {
    let product = Product::new(first, second, Accept::Both);
    let Some(word) = product.first_witness(checkpoint)? else { return Ok(Verdict::Holds) };
    let alphabet = product.alphabet();
    Ok(Verdict::Fails(word.into_iter().map(|letter| alphabet.example(letter).into()).collect()))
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
