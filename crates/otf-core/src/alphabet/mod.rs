//! Named or numbered letters in their natural order.
//!
//! An alphabet is a list of names, or else radices whose letters are named by number on demand. So a
//! wide alphabet costs nothing until its names are asked for.

mod classes;

use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use indexmap::IndexSet;

use self::classes::Classes;
use crate::invalid::or_panic;
use crate::numerals::{self, Numerals};
use crate::{CharSet, FastHash, InvalidInput, Letter};

/// The letters of an automaton: a list of names, the numbers below a count, or
/// [classes of characters](Self::of_characters). Cloning is cheap.
///
/// Letters are always in natural order: by value if every name is an integer, else by bytes. The
/// numbering of a canonical DFA rests on this order.
///
/// Alphabets are equal if they have the same names, however they were made. Comparing takes constant
/// time for clones, and for two that [`Self::numbered`] or [`Self::from_radices`] made.
#[derive(Clone)]
pub struct Alphabet(Arc<Letters>);

struct Letters {
    count: usize,
    /// Their product is `count`.
    radices: Box<[usize]>,
    names: Names,
    classes: Option<Classes>,
}

enum Names {
    Listed(IndexSet<Box<str>, FastHash>),
    Numbered(Numerals),
}

impl Alphabet {
    /// The alphabet of these names, in any order and with any repetitions.
    ///
    /// It sorts them, so a letter's position need not be that of its name here. [`Self::find`] gives
    /// it, and [`Dfa::from_table`](crate::Dfa::from_table) takes columns in any order.
    pub fn new<S: AsRef<str>>(names: impl IntoIterator<Item = S>) -> Self {
        let names = sorted(names);
        let (count, names) = (names.len(), Names::Listed(names));
        Self(Arc::new(Letters { count, radices: [count].into(), names, classes: None }))
    }

    /// The letters `0`, `1`, and so on. Time and memory do not depend on the count.
    ///
    /// # Panics
    /// If `count` is 2³² or more. [`Self::from_radices`] gives an error instead.
    pub fn numbered(count: usize) -> Self {
        or_panic(Self::from_radices([count]))
    }

    /// The tuples with one digit below each radix, as mixed-radix numbers. The first digit is the
    /// least significant, as in Walnut. A letter's name is its number, so the result equals the
    /// [numbered](Self::numbered) alphabet of its size.
    ///
    /// ```
    /// use otf_core::Alphabet;
    ///
    /// let pairs = Alphabet::from_radices([2, 3])?;
    /// let letter = pairs.letter_with_digits([1, 2]).unwrap();
    /// assert_eq!(pairs.spell(letter), "5");
    /// assert!(pairs.digits(letter).eq([1, 2]));
    /// assert_eq!(pairs.radices(), [2, 3]);
    /// assert_eq!(pairs, Alphabet::numbered(6));
    /// # Ok::<(), otf_core::InvalidInput>(())
    /// ```
    ///
    /// # Errors
    /// If there would be 2³² letters or more.
    pub fn from_radices(radices: impl IntoIterator<Item = usize>) -> Result<Self, InvalidInput> {
        let radices = Box::from_iter(radices);
        let product = radices.iter().fold(1, |count, &radix| (radix as u64).saturating_mul(count));
        let count = u32::try_from(product).map_err(|_| InvalidInput::TooManyLetters)? as usize;
        let names = Names::Numbered(Numerals::default());
        Ok(Self(Arc::new(Letters { count, radices, names, classes: None })))
    }

    /// A number for each of these letters, and for so many more, if an alphabet can have that many.
    #[doc(hidden)]
    pub fn numbered_with(&self, more: usize) -> Result<Self, InvalidInput> {
        Self::from_radices([self.len().checked_add(more).ok_or(InvalidInput::TooManyLetters)?])
    }

    /// The alphabet with the names of all these. If one of them has all, it is the first such.
    /// Classes of characters are split until no two overlap.
    #[doc(hidden)]
    pub fn joined<'a>(alphabets: impl IntoIterator<Item = &'a Alphabet>) -> Self {
        let all = Vec::from_iter(alphabets);
        if let Some(&classes) = all.iter().find(|alphabet| alphabet.is_of_characters()) {
            let are_equal = all.iter().all(|&other| other == classes);
            return if are_equal { classes.clone() } else { Self::joined_by_characters(&all) };
        }
        match all.iter().rev().max_by_key(|alphabet| alphabet.len()) {
            Some(&widest) if all.iter().all(|other| other.is_within(widest)) => widest.clone(),
            _ => Self::new(all.iter().flat_map(|alphabet| alphabet.spell_all())),
        }
    }

    /// Whether `other` has all these names.
    fn is_within(&self, other: &Self) -> bool {
        self.len() <= other.len()
            && (self.shares_letters_with(other)
                || self.spell_all().all(|name| other.find(&name).is_some()))
    }

    /// Whether it is known, without a look at the names, that a letter of both has one name in both.
    pub(crate) fn shares_letters_with(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.is_numbered() && other.is_numbered()
    }

    /// Whether this is a count or radices rather than a list, so that it may be too wide to go through.
    #[doc(hidden)]
    pub fn is_numbered(&self) -> bool {
        matches!(self.0.names, Names::Numbered(_))
    }

    /// The number of letters.
    #[inline]
    pub fn len(&self) -> usize {
        self.0.count
    }

    /// Whether there is no letter.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// All letters, in order.
    pub fn letters(&self) -> impl ExactSizeIterator<Item = Letter> + Clone + use<> {
        Letter::first(self.len())
    }

    /// All names, in order, as [`Self::name`] gives them.
    pub fn names(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        self.letters().map(|letter| self.name(letter))
    }

    /// The name of a letter. A numbered alphabet keeps it from then on, with those of its neighbours;
    /// [`Self::spell`] keeps nothing.
    ///
    /// # Panics
    /// Like every method that takes a letter, if it is not of this alphabet.
    pub fn name(&self, letter: Letter) -> &str {
        match &self.0.names {
            Names::Listed(names) => &names[self.position(letter)],
            Names::Numbered(numerals) => numerals.get(self.position(letter), self.len()),
        }
    }

    /// The name of a letter, made anew if the alphabet is numbered.
    pub fn spell(&self, letter: Letter) -> Cow<'_, str> {
        match self.0.names {
            Names::Listed(_) => self.name(letter).into(),
            Names::Numbered(_) => self.position(letter).to_string().into(),
        }
    }

    /// What a word shows for a letter: a readable character of its class, or else its name.
    /// [`Self::letter`] finds the letter by that.
    pub fn example(&self, letter: Letter) -> Cow<'_, str> {
        let character = self.characters(letter).and_then(CharSet::example);
        character.map_or_else(|| self.spell(letter), |character| character.to_string().into())
    }

    /// The letter with this name, or else the class with this character.
    pub(crate) fn find_or_class(&self, name: &str) -> Option<Letter> {
        self.find(name).or_else(|| self.class_of(name.parse().ok()?))
    }

    /// All names, in order, as [`Self::spell`] gives them.
    #[doc(hidden)]
    pub fn spell_all(&self) -> impl Iterator<Item = Cow<'_, str>> + Clone {
        self.letters().map(|letter| self.spell(letter))
    }

    /// The letter with this name.
    pub fn find(&self, name: &str) -> Option<Letter> {
        let position = match &self.0.names {
            Names::Listed(names) => names.get_index_of(name),
            Names::Numbered(_) => numerals::parse(name).filter(|&number| number < self.len()),
        };
        position.map(Letter::new)
    }

    /// The radices of [`Self::from_radices`]. Any other alphabet has one: its size.
    pub fn radices(&self) -> &[usize] {
        &self.0.radices
    }

    /// The digits of a letter, one for each radix.
    pub fn digits(&self, letter: Letter) -> impl ExactSizeIterator<Item = usize> + Clone {
        let mut rest = self.position(letter);
        self.radices().iter().map(move |radix| {
            let digit = rest % radix;
            rest /= radix;
            digit
        })
    }

    /// The letter with these digits, if there is one below each radix and no more.
    pub fn letter_with_digits(&self, digits: impl IntoIterator<Item = usize>) -> Option<Letter> {
        if self.is_empty() {
            return None;
        }
        let (mut digits, mut number, mut place) = (digits.into_iter(), 0, 1);
        for radix in self.radices() {
            number += place * digits.next().filter(|digit| digit < radix)?;
            place *= radix;
        }
        digits.next().is_none().then(|| Letter::new(number))
    }

    fn position(&self, letter: Letter) -> usize {
        assert!(letter.index() < self.len(), "the alphabet has no such letter");
        letter.index()
    }
}

impl Default for Alphabet {
    fn default() -> Self {
        Self::numbered(0)
    }
}

impl PartialEq for Alphabet {
    fn eq(&self, other: &Self) -> bool {
        self.len() == other.len()
            && (self.shares_letters_with(other) || self.spell_all().eq(other.spell_all()))
    }
}

impl Eq for Alphabet {}

/// Equal alphabets may be a list and a count, so only the first few names are hashed.
impl Hash for Alphabet {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.len().hash(hasher);
        self.spell_all().take(256).for_each(|name| name.hash(hasher));
    }
}

impl fmt::Debug for Alphabet {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0.names {
            Names::Listed(names) => formatter.debug_tuple("Alphabet").field(names).finish(),
            Names::Numbered(_) => write!(formatter, "Alphabet(radices {:?})", self.radices()),
        }
    }
}

/// The names in natural order, without repetitions.
fn sorted(names: impl IntoIterator<Item: AsRef<str>>) -> IndexSet<Box<str>, FastHash> {
    let mut names: IndexSet<Box<str>, FastHash> =
        names.into_iter().map(|name| name.as_ref().into()).collect();
    if names.iter().all(|name| is_integer(name)) {
        names.sort_unstable_by(|a, b| compare_integers(a, b).then_with(|| a.cmp(b)));
    } else {
        names.sort_unstable();
    }
    names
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
