//! Reading a pattern as the module `re` of Python 3.11 reads a `str`.
//!
//! The aim is the answers that `re` gives, even where its manual promises others. Those cases are in
//! [`folding`] and [`search`], and they depend on how `re` rewrites a [`choice`].

mod choice;
mod classes;
mod cursor;
mod escapes;
mod flags;
mod folding;
mod groups;
mod parser;
mod repeats;
mod search;
mod translate;
mod tree;
mod unicode;

use otf_core::CharSet;

use self::flags::Flags;
use self::tree::Category;
use crate::accepted::{Accepted, Refusal};
use crate::dialects::Doubt;
use crate::expression::Translator;

pub(crate) fn word_characters() -> CharSet {
    unicode::category(Category::Word, false).clone()
}

pub(crate) fn digits() -> CharSet {
    unicode::category(Category::Digit, false).clone()
}

pub(crate) fn read(
    text: &str,
    is_ascii: bool,
    translator: &mut Translator,
) -> Result<Accepted, Refusal> {
    let tree = parser::parse(text, Flags { is_ascii, ..Flags::default() })?;
    let expression = translate::sequence(&tree.nodes, tree.flags, translator);
    let places =
        [(tree.first_lazy_repeat, Doubt::LazyRepeat), (tree.first_dollar, Doubt::LastLineFeed)];
    let mut doubts =
        Vec::from_iter(places.into_iter().filter_map(|(at, doubt)| Some((at?, doubt))));
    doubts.sort_by_key(|&(offset, _)| offset);
    Ok(Accepted {
        in_search: search::narrowed(&tree, &expression, translator),
        expression,
        doubts,
        has_anchors: tree.has_anchors,
        shrinks_in_ascii: false,
        largest_count: tree.largest_count.map_or(0, |(_, offset)| offset),
    })
}
