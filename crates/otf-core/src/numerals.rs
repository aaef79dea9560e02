//! The decimal names of numbered letters.

use std::sync::OnceLock;

/// Names that are made together.
type Page = OnceLock<Box<[Box<str>]>>;

/// Keeps the names that have been asked for, so that they can be borrowed.
#[derive(Default)]
pub(crate) struct Numerals(OnceLock<Box<[Page]>>);

impl Numerals {
    /// The name of a `number` below `count`. The count must be the same in every call.
    pub(crate) fn get(&self, number: usize, count: usize) -> &str {
        // So the first name costs about the root of the count, for its page and for the list of pages.
        let size = count.isqrt();
        let pages = self.0.get_or_init(|| vec![Page::new(); count.div_ceil(size)].into());
        let numbers = (number - number % size..count).take(size);
        let names = || numbers.map(|number| number.to_string().into()).collect();
        &pages[number / size].get_or_init(names)[number % size]
    }
}

/// The number with exactly this name, which has no sign and no leading zero.
pub(crate) fn parse(name: &str) -> Option<usize> {
    name.parse().ok().filter(|_| name == "0" || !name.starts_with(['0', '+']))
}
