//! Our labels with ranges, such as `a-z, _`.
//!
//! Commas part the items, and a hyphen parts the ends of a range, unless the item begins with `[`.
//! A backslash protects either, and the letter `ε`. Graphviz does not draw it.

use otf_core::CharSet;

use crate::ReadError;
use crate::captions::{EPSILON, EVERY_CHARACTER, Item, number};
use crate::error::refuse;
use crate::spelling::EMPTY_WORD;
use crate::syntax::quote;

/// The most letters that one range may stand for.
const MOST_LETTERS: usize = 1 << 22;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Ranges {
    /// A range stands for several letters.
    OfNames,
    /// Each item is a class of characters.
    OfCharacters,
}

impl Ranges {
    pub(super) fn graph_name(self) -> &'static str {
        match self {
            Self::OfNames => "otf_ranges",
            Self::OfCharacters => "otf_characters",
        }
    }

    pub(super) fn of_graph(name: &str) -> Option<Self> {
        [Self::OfNames, Self::OfCharacters].into_iter().find(|kind| kind.graph_name() == name)
    }

    /// The names of a label's letters.
    pub(super) fn letters(self, label: &str, line: usize) -> Result<Vec<String>, ReadError> {
        let mut names = Vec::new();
        for item in items(label) {
            let Some(own) = self.names(item) else {
                refuse!(
                    line,
                    "{} is no list of letters and ranges, such as `a-z, _`",
                    quote(label)
                );
            };
            names.extend(own);
        }
        Ok(names)
    }

    fn names(self, item: Item) -> Option<Vec<String>> {
        let characters = |first: &str, last: &str| {
            Some(first.parse::<char>().ok()?..=last.parse().ok()?).filter(|range| !range.is_empty())
        };
        Some(match (self, item) {
            (_, Item::Epsilon) => vec![EMPTY_WORD.into()],
            (Self::OfNames, Item::One(name)) => vec![name],
            (Self::OfNames, Item::Range(first, last)) => match number(&first).zip(number(&last)) {
                Some((first, last)) if last.checked_sub(first)? >= MOST_LETTERS => return None,
                Some((first, last)) => (first..=last).map(|own| own.to_string()).collect(),
                None => characters(&first, &last)?.map(String::from).collect(),
            },
            (Self::OfCharacters, Item::One(name)) if name == EVERY_CHARACTER => {
                vec![CharSet::all().name()]
            }
            (Self::OfCharacters, Item::One(name)) => {
                vec![CharSet::named(&name).or_else(|| CharSet::parse(&name))?.class_name()]
            }
            (Self::OfCharacters, Item::Range(first, last)) => {
                vec![CharSet::from(characters(&first, &last)?).class_name()]
            }
        })
    }
}

pub(super) fn spell(item: &Item) -> String {
    let name = match item {
        Item::Epsilon => return EPSILON.into(),
        Item::Range(first, last) => return format!("{first}-{last}"),
        Item::One(name) => name,
    };
    let mut label = String::new();
    for character in name.chars() {
        let parts_ends = character == '-' && !name.starts_with('[');
        if parts_ends || name == EPSILON || matches!(character, '\\' | '"' | ',') {
            label.push('\\');
        }
        label.push(character);
    }
    // Graphviz would draw `&lt;` as `<`.
    if label.contains(';') { label.replace('&', "&amp;") } else { label }
}

fn items(label: &str) -> Vec<Item> {
    let (mut items, mut rest) = (Vec::new(), Some(label));
    while let Some(text) = rest {
        let (item, after) = split_at_bare(text, ',');
        let plain = |text| super::split::unescape(text).replace("&amp;", "&");
        items.push(match split_at_bare(item, '-') {
            _ if item == EPSILON => Item::Epsilon,
            (first, Some(last)) if !item.starts_with('[') => Item::Range(plain(first), plain(last)),
            _ => Item::One(plain(item)),
        });
        rest = after.map(|after| after.strip_prefix(' ').unwrap_or(after));
    }
    items
}

/// What comes before and after the first `separator` that no backslash protects.
fn split_at_bare(text: &str, separator: char) -> (&str, Option<&str>) {
    let mut is_protected = false;
    let parts = text.split_once(|character| {
        let is_bare = !is_protected;
        is_protected = is_bare && character == '\\';
        is_bare && character == separator
    });
    parts.map_or((text, None), |(before, after)| (before, Some(after)))
}
