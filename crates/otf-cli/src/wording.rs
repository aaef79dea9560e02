//! Pieces of messages that several commands share.

/// A number with its noun, whose plural ends in `s`: "1 state", "2 states".
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
