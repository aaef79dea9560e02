//! From an automaton back to a pattern.

mod candidates;
mod count;
mod elimination;
mod error;
mod graph;
mod literal;
mod order;
mod simplify;
mod terms;

use otf_core::{CharSet, Checkpoint, Nfa};

use self::candidates::candidates;
use self::elimination::eliminate;
pub use self::error::ToPatternError;
use self::order::Order;

/// No reader takes a longer pattern, and sums of such lengths cannot overflow.
const MAX_BYTES: usize = i32::MAX as usize;
/// Automata of up to so many states and moves are also tried in [`SHAKEN_ORDERS`] other orders.
/// Their patterns are the ones that people read.
const SMALL_SIZE: usize = 400;
const SHAKEN_ORDERS: u64 = 8;

/// A short pattern of at most `max_bytes` bytes that matches in full exactly the words of `nfa`.
///
/// It is one line, with no blank at either end. It means the same to Python's `re.fullmatch` and,
/// within `^(?:` and `)$`, to the `regex` crate, both without flags. The empty word is `()`, and the
/// empty language is `[^\s\S]`. Each letter must be a character or a class of them.
///
/// It is the shortest that state elimination finds from the reduced NFA, the minimal DFA and the
/// minimal DFA of the reversed words, and need not be the shortest there is. A DFA that is too
/// large to build, or to fit the budget, is left out. Timing and threads do not change the result.
///
/// ```
/// use otf_regex::{Checkpoint, Dfa, to_pattern};
///
/// // The multiples of three in binary.
/// let nfa = Dfa::from_table(['0', '1'], [[0, 1], [2, 0], [1, 2]], [0])?.to_nfa();
/// assert_eq!(to_pattern(&nfa, 1000, &mut Checkpoint::unlimited())?, "(0|1(01*0)*1)*");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If a letter is no character, if every pattern that was tried is too long or nests too deep for
/// those readers, or at a limit of the checkpoint's budget. `max_bytes` counts as at most 2³¹ − 1.
pub fn to_pattern(
    nfa: &Nfa,
    max_bytes: usize,
    checkpoint: &mut Checkpoint,
) -> Result<String, ToPatternError> {
    let max_bytes = max_bytes.min(MAX_BYTES);
    let no_character = |letter| ToPatternError::NoCharacter(nfa.alphabet().spell(letter).into());
    let alphabet = nfa.alphabet().to_characters().map_err(no_character)?;
    checkpoint.check()?;
    let _lease = checkpoint.reserve(3 * nfa.memory())?;
    let trimmed = nfa.with_alphabet(&alphabet).trim();
    if trimmed.state_count() == 0 {
        let nothing = Some(CharSet::default().to_string()).filter(|text| text.len() <= max_bytes);
        return nothing.ok_or(ToPatternError::TooLong(max_bytes));
    }
    let (automata, _lease) = candidates(trimmed, checkpoint)?;

    let usual = automata.iter().map(|nfa| (nfa, Order::LeastGrowth));
    let small = automata.iter().filter(|nfa| nfa.linear_size() <= SMALL_SIZE);
    let shaken =
        small.flat_map(|nfa| (0..SHAKEN_ORDERS).map(move |seed| (nfa, Order::Shaken(seed))));
    match shortest(usual.chain(shaken), max_bytes, checkpoint) {
        Err(too_deep @ ToPatternError::TooDeep(_)) => {
            let balanced = automata.iter().map(|nfa| (nfa, Order::Balanced));
            shortest(balanced, max_bytes, checkpoint).map_err(|error| match error {
                ToPatternError::TooLong(_) => too_deep,
                other => other,
            })
        }
        result => result,
    }
}

/// The first of the shortest patterns that these trials give.
fn shortest<'a>(
    trials: impl Iterator<Item = (&'a Nfa, Order)>,
    max_bytes: usize,
    checkpoint: &mut Checkpoint,
) -> Result<String, ToPatternError> {
    let (mut best, mut failure) = (None::<String>, ToPatternError::TooLong(max_bytes));
    let mut lease = checkpoint.reserve(0)?;
    for (nfa, order) in trials {
        let limit = best.as_ref().map_or(max_bytes, |best| best.len() - 1);
        match eliminate(nfa, order, limit, checkpoint) {
            Ok(pattern) => checkpoint.hold(&mut lease, best.insert(pattern).len())?,
            Err(ToPatternError::TooLong(_)) => {}
            Err(error @ ToPatternError::TooDeep(_)) => failure = error,
            // A smaller automaton's pattern is not lost because a larger one does not fit.
            Err(ToPatternError::Stopped(stop))
                if best.is_some() && stop.own_failure().is_some() => {}
            Err(error) => return Err(error),
        }
    }
    best.ok_or(failure)
}
