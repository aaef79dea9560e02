//! Taking the words of one language off the start or the end of another's.

use otf_core::{Checkpoint, Nfa, Stop};
use otf_product::{Accept, Product};

/// The words `w` for which `nfa` accepts `xw` with some word `x` of `beginnings`. It has the letters of `nfa`.
///
/// ```
/// use otf_ops::{Checkpoint, Dfa, left_quotient, right_quotient};
///
/// let ab = Dfa::from_table(['a', 'b'], [[Some(1), None], [None, Some(2)], [None, None]], [2])?.to_nfa();
/// let letter = Dfa::from_table(['a', 'b'], [[Some(1), Some(1)], [None, None]], [1])?.to_nfa();
/// let run = &mut Checkpoint::unlimited();
/// assert!(left_quotient(&ab, &letter, run)?.accepts_word(['b']));
/// assert!(right_quotient(&ab, &letter, run)?.accepts_word(['a']));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// At a limit of the checkpoint's budget.
pub fn left_quotient(
    nfa: &Nfa,
    beginnings: &Nfa,
    checkpoint: &mut Checkpoint,
) -> Result<Nfa, Stop> {
    let pairs = Product::new(nfa, beginnings, Accept::Both).pairs(checkpoint)?;
    let starts =
        pairs.into_iter().filter(|&[_, end]| beginnings.is_accepting(end)).map(|[own, _]| own);
    Ok(Nfa::new(
        nfa.alphabet().clone(),
        nfa.state_count(),
        nfa.transitions(),
        starts,
        nfa.accepting(),
    ))
}

/// The words `w` for which `nfa` accepts `wx` with some word `x` of `endings`. It has the letters of `nfa`.
///
/// # Errors
/// At a limit of the checkpoint's budget.
pub fn right_quotient(nfa: &Nfa, endings: &Nfa, checkpoint: &mut Checkpoint) -> Result<Nfa, Stop> {
    let _lease = checkpoint.reserve(2 * nfa.memory() + endings.memory())?;
    Ok(left_quotient(&nfa.reverse(), &endings.reverse(), checkpoint)?.reverse())
}

/// The words that begin some word of `nfa`, from the empty word to that word itself. This takes
/// linear time.
///
/// ```
/// use otf_ops::{Dfa, prefixes};
///
/// let ab = Dfa::from_table(['a', 'b'], [[Some(1), None], [None, Some(2)], [None, None]], [2])?;
/// let beginnings = prefixes(&ab.to_nfa());
/// assert!(beginnings.accepts_word(['a']) && !beginnings.accepts_word(['b']));
/// # Ok::<(), otf_ops::TableError>(())
/// ```
pub fn prefixes(nfa: &Nfa) -> Nfa {
    let mut trimmed = nfa.trim();
    trimmed.states().for_each(|state| trimmed.set_accepting(state, true));
    trimmed
}
