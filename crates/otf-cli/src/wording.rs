//! Pieces of messages that several commands share.

/// A number with its noun, whose plural ends in `s`: "1 state", "2 states".
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// A letter as one word for a POSIX shell, so that it can be pasted after `otf accepts`.
pub(crate) fn quoted(letter: &str) -> String {
    let is_plain = |c: char| c.is_alphanumeric() || "[],+-_.:=@%/".contains(c);
    if !letter.is_empty() && letter.chars().all(is_plain) {
        letter.to_owned()
    } else {
        format!("'{}'", letter.replace('\'', r"'\''"))
    }
}
