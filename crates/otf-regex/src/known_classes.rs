//! The large classes that people know by a name.

use otf_core::CharSet;

use crate::expression::known_class;
use crate::python;

const NAMES: [&str; 8] =
    [r"\w", r"\d", r"\s", r"\p{L}", r"\p{Lu}", r"\p{Ll}", r"\p{XID_Start}", r"\p{XID_Continue}"];

/// Classes such as `\w` and `\W` with their characters, for the labels of a picture. Python's `\w`
/// and `\d` differ from those of the default syntax, and come last.
///
/// ```
/// let classes = otf_regex::known_classes();
/// assert!(classes.iter().any(|(name, class)| name == r"\W" && class.contains('—')));
/// ```
pub fn known_classes() -> Vec<(String, CharSet)> {
    let own = NAMES.map(|name| (name, known_class(name)));
    let pythons = [(r"\w", python::word_characters()), (r"\d", python::digits())];
    let with_opposite = |(name, class): (&str, CharSet)| {
        let (kind, property) = name.split_at(2);
        [(kind.to_uppercase() + property, class.complement()), (name.to_owned(), class)]
    };
    own.into_iter().chain(pythons).flat_map(with_opposite).collect()
}
