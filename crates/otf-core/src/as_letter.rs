//! Bytes, characters and integers as letters.

use std::str::FromStr;

use crate::{Alphabet, Dfa, Letter, Nfa, StateId};

/// A value that names a letter: a string, a character, or an integer by its decimal digits. So the
/// byte `b'a'` is the letter `97`, and the character `'a'` is the letter `a`.
///
/// ```
/// use otf_core::NfaBuilder;
///
/// let mut builder = NfaBuilder::new();
/// let (start, end) = (builder.add_state(), builder.add_state());
/// builder.add_initial(start);
/// builder.add_move_on(start, b'a', end);
/// builder.add_accepting(end);
/// let nfa = builder.build();
/// assert!(nfa.accepts_word(b"a") && nfa.accepts_word([97]) && !nfa.accepts_word("a".chars()));
/// ```
pub trait AsLetter {
    /// Calls `use_name` with the name of the letter.
    fn with_name<R>(&self, use_name: impl FnOnce(&str) -> R) -> R;
}

impl AsLetter for str {
    fn with_name<R>(&self, use_name: impl FnOnce(&str) -> R) -> R {
        use_name(self)
    }
}

impl AsLetter for String {
    fn with_name<R>(&self, use_name: impl FnOnce(&str) -> R) -> R {
        use_name(self)
    }
}

impl AsLetter for char {
    fn with_name<R>(&self, use_name: impl FnOnce(&str) -> R) -> R {
        use_name(self.encode_utf8(&mut [0; 4]))
    }
}

impl<T: AsLetter + ?Sized> AsLetter for &T {
    fn with_name<R>(&self, use_name: impl FnOnce(&str) -> R) -> R {
        T::with_name(self, use_name)
    }
}

macro_rules! integers_as_letters {
    ($($integer:ty)*) => {$(
        impl AsLetter for $integer {
            fn with_name<R>(&self, use_name: impl FnOnce(&str) -> R) -> R {
                use_name(itoa::Buffer::new().format(*self))
            }
        }
    )*};
}
integers_as_letters!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);

impl Alphabet {
    /// The alphabet of these values, which it sorts like [`Self::new`].
    pub fn of(letters: impl IntoIterator<Item: AsLetter>) -> Self {
        Self::new(letters.into_iter().map(|letter| letter.with_name(str::to_owned)))
    }

    /// The 256 bytes. Each is the letter at the position of its value.
    pub fn bytes() -> Self {
        Self::numbered(256)
    }

    /// The letter that a value names, if the alphabet has it. A character also finds its class.
    pub fn letter(&self, value: impl AsLetter) -> Option<Letter> {
        value.with_name(|name| self.find_or_class(name))
    }

    /// The letters that some values name, if the alphabet has them all.
    pub fn word(&self, values: impl IntoIterator<Item: AsLetter>) -> Option<Vec<Letter>> {
        values.into_iter().map(|value| self.letter(value)).collect()
    }

    /// The inverse of [`Self::word`]. It gives `None` if a name is no value of that type. A class
    /// of characters gives its [example](Self::example).
    ///
    /// ```
    /// let bytes = otf_core::Alphabet::bytes();
    /// let word = bytes.word(b"hi").unwrap();
    /// assert_eq!(bytes.values::<u8>(&word).unwrap(), b"hi");
    /// ```
    ///
    /// # Panics
    /// If a letter is not of this alphabet.
    pub fn values<T: FromStr>(&self, word: &[Letter]) -> Option<Vec<T>> {
        word.iter().map(|&letter| self.example(letter).parse().ok()).collect()
    }
}

impl Nfa {
    /// Like [`Self::accepts`], for a word of [values](AsLetter) such as bytes or characters.
    pub fn accepts_word(&self, word: impl IntoIterator<Item: AsLetter>) -> bool {
        self.alphabet().word(word).is_some_and(|word| self.accepts(&word))
    }
}

impl Dfa {
    /// Like [`Self::accepts`], for a word of [values](AsLetter) such as bytes or characters.
    pub fn accepts_word(&self, word: impl IntoIterator<Item: AsLetter>) -> bool {
        self.state_after(word).is_some_and(|state| self.is_accepting(state))
    }

    /// The state that a word of [values](AsLetter) leads to, unless a move is missing on the way.
    pub fn state_after(&self, word: impl IntoIterator<Item: AsLetter>) -> Option<StateId> {
        let step = |state, value| self.next(state, self.alphabet().letter(value)?);
        word.into_iter().try_fold(Self::START, step)
    }
}
