//! Whether a blank beyond ASCII is padding, or part of a name without quotes.
//!
//! To Graphviz it is a letter, so Graphviz drops the quotes around a name that holds one. But a graph
//! that was pasted from a page is padded with such blanks, and must keep its meaning too.

use crate::invisible::is_unicode_blank;
use crate::lines::is_blank;

/// Whether Graphviz would take this character into a name without quotes.
#[inline]
pub(super) fn is_name_part(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_' || c == '.' || !c.is_ascii()
}

/// Whether a text begins in the way that Graphviz lays out a graph.
pub(super) fn is_from_graphviz(text: &str) -> bool {
    let body = text.split_once('{').map_or("", |(_, body)| body);
    body.starts_with("\n\tgraph [") || body.starts_with("\n\tnode [")
}

/// The name that `rest` begins with, if it holds blanks that belong to it. They do so in any name that
/// Graphviz wrote, and in a label that Graphviz could read.
pub(super) fn name_with_blanks<'t>(
    before: &str,
    rest: &'t str,
    is_from_graphviz: bool,
) -> Option<&'t str> {
    let key = before.trim_ascii_end().strip_suffix('=').map(str::trim_ascii_end);
    let is_label = key.is_some_and(|key| key.ends_with("label"));
    if !(is_label || is_from_graphviz && before.ends_with([' ', '\t', '='])) {
        return None;
    }
    let after = rest.trim_start_matches(is_name_part);
    let name = &rest[..rest.len() - after.len()];
    if !name.contains(is_unicode_blank) {
        return None;
    }
    let next = after.trim_ascii_start();
    let belongs = match () {
        () if next.starts_with([']', ',', ';']) => true,
        // The blank stands before the real label, or between that and the next key.
        () if is_label => !name.chars().all(is_blank) && !next.starts_with(['=', '"']),
        () => after.starts_with([' ', '\t']),
    };
    belongs.then_some(name)
}
