//! Named letters in their natural order.

use std::cmp::Ordering;
use std::sync::Arc;

use indexmap::IndexSet;

use crate::{FastHash, Letter};

/// The names of an automaton's letters. Cloning is cheap.
///
/// Letters are always in natural order: by value if every name is an integer, else by bytes. The
/// numbering of a canonical DFA rests on this order.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Alphabet(Arc<IndexSet<Box<str>, FastHash>>);

impl Alphabet {
    /// The alphabet of these names, in any order and with any repetitions.
    ///
    /// It sorts them, so a letter's position need not be that of its name here. [`Self::find`] gives
    /// it, and [`Dfa::from_table`](crate::Dfa::from_table) takes columns in any order.
    pub fn new<S: AsRef<str>>(names: impl IntoIterator<Item = S>) -> Self {
        let mut names: IndexSet<Box<str>, FastHash> =
            names.into_iter().map(|name| name.as_ref().into()).collect();
        if names.iter().all(|name| is_integer(name)) {
            names.sort_unstable_by(|a, b| compare_integers(a, b).then_with(|| a.cmp(b)));
        } else {
            names.sort_unstable();
        }
        Self(Arc::new(names))
    }

    /// The letters `0`, `1`, and so on.
    pub fn numbered(count: usize) -> Self {
        Self(Arc::new((0..count).map(|number| number.to_string().into()).collect()))
    }

    /// The alphabet with the names of all these.
    #[doc(hidden)]
    pub fn joined<'a>(alphabets: impl IntoIterator<Item = &'a Alphabet>) -> Self {
        match &Vec::from_iter(alphabets)[..] {
            [first, others @ ..] if others.iter().all(|other| other == first) => (*first).clone(),
            all => Self::new(all.iter().flat_map(|alphabet| alphabet.names())),
        }
    }

    /// The number of letters.
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Whether there is no letter.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// All letters, in order.
    pub fn letters(&self) -> impl ExactSizeIterator<Item = Letter> + Clone + use<> {
        Letter::first(self.len())
    }

    /// All names, in order.
    pub fn names(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        self.0.iter().map(|name| &**name)
    }

    /// The name of a letter of this alphabet.
    pub fn name(&self, letter: Letter) -> &str {
        &self.0[letter.index()]
    }

    /// The letter with this name.
    pub fn find(&self, name: &str) -> Option<Letter> {
        self.0.get_index_of(name).map(Letter::new)
    }
}

fn is_integer(name: &str) -> bool {
    let digits = name.strip_prefix(['-', '+']).unwrap_or(name);
    !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit())
}

/// Compares decimal integers of any length.
fn compare_integers(a: &str, b: &str) -> Ordering {
    fn parts(name: &str) -> (bool, (usize, &str)) {
        let digits = name.trim_start_matches(['-', '+']).trim_start_matches('0');
        (name.starts_with('-') && !digits.is_empty(), (digits.len(), digits))
    }
    match (parts(a), parts(b)) {
        ((true, a), (true, b)) => b.cmp(&a),
        ((false, a), (false, b)) => a.cmp(&b),
        ((a_negative, _), (b_negative, _)) => b_negative.cmp(&a_negative),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn sorted(names: &str) -> String {
        Alphabet::new(names.split(' ')).names().collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn integers_sort_by_value_and_keep_their_spelling() {
        assert_eq!(sorted("10 2 -1 -10 02 0 2"), "-10 -1 0 02 2 10");
        assert_eq!(sorted("100000000000000000000000 9"), "9 100000000000000000000000");
    }

    #[test]
    fn one_other_name_makes_the_order_bytewise() {
        assert_eq!(sorted("2 10 a B"), "10 2 B a");
    }
}
