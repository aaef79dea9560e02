//! The decimal names of numbered letters.

use std::sync::OnceLock;

use crate::size_threshold;

/// So many names are made at a time.
const PAGE: usize = size_threshold(1 << 10, 2);

type Page = OnceLock<Box<[Box<str>]>>;

/// Keeps the names that have been asked for, so that they can be borrowed.
#[derive(Default)]
pub(crate) struct Numerals(OnceLock<Box<[Page]>>);

impl Numerals {
    /// The name of a `number` below `count`. The count must be the same in every call.
    pub(crate) fn get(&self, number: usize, count: usize) -> &str {
        let pages = self.0.get_or_init(|| vec![Page::new(); count.div_ceil(PAGE)].into());
        let numbers = (number - number % PAGE..count).take(PAGE);
        let names = || numbers.map(|number| number.to_string().into()).collect();
        &pages[number / PAGE].get_or_init(names)[number % PAGE]
    }
}

/// The number with exactly this name, which has no sign and no leading zero.
pub(crate) fn parse(name: &str) -> Option<usize> {
    name.parse().ok().filter(|_| name == "0" || !name.starts_with(['0', '+']))
}
