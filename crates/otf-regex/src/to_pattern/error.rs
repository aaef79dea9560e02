//! Why there is no pattern.

use otf_core::Stop;
use otf_core::wording::counted;

/// Why [`to_pattern`](crate::to_pattern) gave no pattern.
///
/// ```
/// use otf_regex::{Checkpoint, Dfa, ToPatternError, to_pattern};
///
/// let nfa = Dfa::from_table(["idle"], [[0]], [0])?.to_nfa();
/// let result = to_pattern(&nfa, 100, &mut Checkpoint::unlimited());
/// assert_eq!(result, Err(ToPatternError::NoCharacter("idle".into())));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ToPatternError {
    /// No pattern of at most so many bytes was found.
    #[error("no pattern of at most {} was found", counted(*.0, "byte"))]
    TooLong(usize),
    /// Within the size limit, no pattern was found that nests at most so many levels deep. Groups,
    /// repeats, choices, sequences and classes each count as levels.
    #[error("within the size limit, no pattern was found that nests at most {0} levels deep")]
    TooDeep(usize),
    /// The letter with this name is neither a character nor a class.
    #[error("the letter `{0}` is neither a character nor a class of characters")]
    NoCharacter(String),
    /// The run reached a limit, or was cancelled.
    #[error(transparent)]
    Stopped(#[from] Stop),
}
