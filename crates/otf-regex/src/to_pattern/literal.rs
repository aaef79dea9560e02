//! Characters in a pattern, as Python and the `regex` crate both read them.

use otf_core::{CharSet, is_visible};

const SPECIAL: &str = r"\.+*?()|[]{}^$";

/// A pattern for one character of the set, which a repeat can follow.
pub(super) fn spell(set: &CharSet) -> String {
    match set.only() {
        Some(only) if SPECIAL.contains(only) => format!("\\{only}"),
        Some(only) if is_visible(only) => only.into(),
        // The last character displays as the lack of all others.
        Some(only) if only != char::MAX => set.to_string().trim_matches(['[', ']']).into(),
        _ if set.complement().only() == Some('\n') => ".".into(),
        _ => set.to_string(),
    }
}

/// Puts a blank at either end in brackets, since it would be lost in a file or a copy.
pub(super) fn guard_blanks(mut pattern: String) -> String {
    if pattern.starts_with(' ') {
        pattern.replace_range(..1, "[ ]");
    }
    if pattern.ends_with(' ') {
        pattern.replace_range(pattern.len() - 1.., "[ ]");
    }
    pattern
}
