//! What an automaton's letters and words look like in Python.

use otf::formats::{Document, Format, Notation, Tracks};
use otf::ops::Word;
use otf::{Alphabet, Letter, Nfa};

use crate::failure::Failure;
use crate::value::{GivenLetter, Value};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    /// Characters or classes of them. A word is a `str`, and of all other kinds a tuple.
    Text,
    Names,
    Integers,
    /// Walnut's tuples of digits.
    Tracks,
    /// Mata's classes of assignments.
    Bits,
}

#[derive(Clone)]
pub(crate) struct Letters {
    pub(crate) kind: Kind,
    pub(crate) notation: Notation,
}

impl Letters {
    /// Those of an automaton that came from no file. `kind` settles whether `0` is a number or a character.
    pub(crate) fn plain(kind: Kind) -> Self {
        Self { kind, notation: Notation::new(Format::Mata) }
    }

    /// Those of an automaton in this notation. Numerals are integers unless all are single digits.
    pub(crate) fn of(alphabet: &Alphabet, notation: Notation) -> Self {
        let is_numeral = |name: &str| name.parse::<i64>().is_ok_and(|own| own.to_string() == name);
        let kind = match () {
            () if notation.tracks().is_some() => Kind::Tracks,
            () if notation.variables().is_some() => Kind::Bits,
            () if is_text(alphabet) => Kind::Text,
            () if alphabet.is_numbered() || alphabet.names().all(is_numeral) => Kind::Integers,
            () => Kind::Names,
        };
        Self { kind, notation }
    }

    /// The letter with this name. That is not the name of a class.
    fn named(&self, name: &str) -> Value {
        match (self.kind, self.notation.tracks(), name.parse::<i64>()) {
            (_, Some(tracks), Ok(number)) => {
                let digits = tracks.tuple(Letter::new(number as usize)).into_iter();
                Value::one_or_tuple(digits.map(|digit| Value::Integer(digit.into())).collect())
            }
            (Kind::Integers, _, Ok(number)) => Value::Integer(number),
            _ => Value::Text(self.notation.show_letter(name)),
        }
    }

    pub(crate) fn letter(&self, alphabet: &Alphabet, letter: Letter) -> Value {
        match alphabet.characters(letter).filter(|class| class.only().is_none()) {
            Some(class) => Value::Class(class.clone()),
            None => self.named(&alphabet.example(letter)),
        }
    }

    pub(crate) fn word_of_names(&self, names: impl Iterator<Item: AsRef<str>>) -> Value {
        match self.kind {
            Kind::Text => Value::Text(names.fold(String::new(), |text, own| text + own.as_ref())),
            _ => Value::Tuple(names.map(|name| self.named(name.as_ref())).collect()),
        }
    }

    pub(crate) fn word(&self, alphabet: &Alphabet, word: Word) -> Value {
        match word {
            Word::Text(text) if self.kind == Kind::Text => Value::Text(text),
            Word::Text(text) => self.word_of_names(text.chars().map(String::from)),
            Word::Letters(letters) => {
                self.word_of_names(letters.into_iter().map(|letter| alphabet.example(letter)))
            }
        }
    }

    /// Refuses letters that each stand for many, where words must be told one by one.
    pub(crate) fn check_single(&self) -> Result<(), Failure> {
        if self.kind != Kind::Bits {
            return Ok(());
        }
        Err(Failure::Alphabet(
            "its letters are classes of assignments to bits; for the words over those classes, write it as BA and read that".into(),
        ))
    }

    /// Finds given letters in `alphabet`. `None` is one that it lacks.
    pub(crate) fn finder<'a>(
        &'a self,
        alphabet: &'a Alphabet,
    ) -> impl Fn(&GivenLetter) -> Result<Option<Letter>, Failure> + 'a {
        let document = std::cell::LazyCell::new(|| {
            let nfa = Nfa::new(alphabet.clone(), 0, std::iter::empty(), [], []);
            Document::new(nfa, self.notation.clone())
        });
        move |given| match (given, self.notation.tracks()) {
            (GivenLetter::Class(_), _) => {
                Err(Failure::Alphabet("a word has characters, and no classes of them".into()))
            }
            (_, Some(tracks)) => on_tracks(given, tracks),
            (GivenLetter::Digits(_), None) => Err(Failure::Alphabet(format!(
                "the letter {} needs an automaton with tracks",
                given.name()
            ))),
            _ if self.kind == Kind::Text => {
                Ok(given.name().parse::<char>().ok().and_then(|own| alphabet.letter(own)))
            }
            _ if self.kind == Kind::Bits || self.notation.has_pairs() => document
                .find_letter(&given.name())
                .map_err(|error| Failure::Alphabet(error.to_string())),
            _ => Ok(alphabet.find(&given.name())),
        }
    }
}

/// The letter of a tuple of digits. On one track, a digit will do, also as a text.
pub(crate) fn on_tracks(given: &GivenLetter, tracks: &Tracks) -> Result<Option<Letter>, Failure> {
    match given {
        GivenLetter::Digits(digits) if digits.len() == tracks.len() => Ok(tracks.letter(digits)),
        GivenLetter::Name(_) | GivenLetter::Integer(_) if tracks.len() == 1 => {
            let name = given.name();
            let digit = name.parse::<i32>().ok().filter(|digit| digit.to_string() == name);
            Ok(digit.and_then(|digit| tracks.letter(&[digit])))
        }
        _ => Err(Failure::Alphabet(format!(
            "a letter of the tracks \"{tracks}\" is a tuple with a digit for each, and {} is not",
            given.name()
        ))),
    }
}

pub(crate) fn is_text(alphabet: &Alphabet) -> bool {
    alphabet.is_text() || alphabet.spell_all().all(|name| name.parse::<char>().is_ok())
}

/// Whether some letter stands for several characters.
pub(crate) fn has_classes(alphabet: &Alphabet) -> bool {
    let is_class = |letter| alphabet.characters(letter).is_some_and(|own| own.only().is_none());
    alphabet.is_of_characters() && alphabet.letters().any(is_class)
}
