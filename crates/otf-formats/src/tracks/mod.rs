//! The tracks of a Walnut automaton, and the numbers of their letters. See [`Tracks`].

mod header;
mod track;

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use otf_core::{Alphabet, DigitOrder, Letter};

pub use self::header::NumberSystem;
pub(crate) use self::header::integer;
use self::track::Track;
use crate::lines::{is_digits, trim};
use crate::remedy::{Message, Setting, message};
use crate::syntax::quote;
use crate::{AlignError, SyntaxError, limits};

/// The header of a Walnut automaton, such as `msd_fib {0, 1}`. Cloning is cheap.
///
/// A Walnut automaton reads tuples of digits. A *track* is one component of those tuples, and the
/// header gives each track's number system or set of digits.
///
/// The tuples are numbered in mixed radix. The first track is the least significant place, and a
/// digit counts by its position in its track's list of digits. Walnut's `true` and `false` have no
/// tracks, and so one letter: the empty tuple.
///
/// ```
/// use otf_core::Letter;
/// use otf_formats::Tracks;
///
/// let tracks: Tracks = "{-1, 1} lsd_2".parse()?;
/// assert_eq!(tracks.tuple(Letter::new(2)), [-1, 1]);
/// assert_eq!(tracks.letter(&[1, 0]), Some(Letter::new(1)));
/// # Ok::<(), otf_formats::SyntaxError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tracks {
    tracks: Vec<Arc<Track>>,
    /// Each track's radix is the number of its digits.
    alphabet: Alphabet,
}

impl Tracks {
    fn new(tracks: Vec<Arc<Track>>) -> Self {
        let alphabet = Alphabet::from_radices(tracks.iter().map(|track| track.digits.len()));
        Self { tracks, alphabet: alphabet.expect("a header's letters are limited") }
    }

    pub(crate) fn none() -> Self {
        Self::new(Vec::new())
    }

    fn push(&mut self, track: Track) -> Result<(), SyntaxError> {
        if self.len() == limits::TRACKS {
            return Err(SyntaxError::new(format!("there are more than {} tracks", limits::TRACKS)));
        }
        if self.letter_count().saturating_mul(track.digits.len()) > limits::LETTERS {
            return Err(header::too_many_letters());
        }
        *self = Self::new([&self.tracks[..], &[Arc::new(track)]].concat());
        Ok(())
    }

    /// `digits_of` gives the digits for the name of a number system.
    fn parse(
        header: &str,
        digits_of: impl Fn(&str) -> Result<Vec<i32>, SyntaxError>,
    ) -> Result<Self, SyntaxError> {
        let (mut tracks, mut rest) = (Self::none(), trim(header));
        while !rest.is_empty() {
            let (track, after) = header::first_track(rest, &digits_of)?;
            tracks.push(track)?;
            rest = trim(after);
        }
        Ok(tracks)
    }

    /// Parses a header that may name number systems that Walnut does not ship.
    ///
    /// # Errors
    /// If the header is malformed, names a system that neither Walnut nor `systems` has, or has more
    /// than 64 tracks or 2²² letters.
    pub fn parse_with(header: &str, systems: &[NumberSystem]) -> Result<Self, SyntaxError> {
        Self::parse(header, |name| header::digits_of(name, systems))
    }

    /// Like [`Self::parse_with`], but an unknown system has no digits.
    pub(crate) fn parse_known(header: &str, systems: &[NumberSystem]) -> Result<Self, SyntaxError> {
        Self::parse(header, |name| Ok(header::digits_of(name, systems).unwrap_or_default()))
    }

    /// The name of a track's number system, such as `fib`, unless that is a base or a set of digits.
    #[doc(hidden)]
    pub fn named_system(&self, track: usize) -> Option<&str> {
        let name = header::split_order(&self.tracks[track].system.as_ref()?.0).1;
        Some(name).filter(|name| !is_digits(name.strip_prefix("neg_").unwrap_or(name)))
    }

    /// The number of tracks.
    pub fn len(&self) -> usize {
        self.tracks.len()
    }

    /// Whether these are the tracks of `true` and `false`.
    pub fn is_empty(&self) -> bool {
        self.tracks.is_empty()
    }

    /// The digits of a track, in the order that numbers the letters.
    ///
    /// # Panics
    /// Like every method that takes a track, if there is no such track.
    pub fn digits(&self, track: usize) -> &[i32] {
        &self.tracks[track].digits
    }

    /// The order of a track's number system, or `None` for a set of digits.
    pub fn order(&self, track: usize) -> Option<DigitOrder> {
        self.tracks[track].system.as_ref().map(|&(_, order)| order)
    }

    /// The header without this track.
    #[must_use]
    pub fn without(&self, track: usize) -> Tracks {
        let mut rest = self.tracks.clone();
        rest.remove(track);
        Self::new(rest)
    }

    /// All letters, each named by its number. The [radices](Alphabet::radices) are the tracks' numbers
    /// of digits.
    pub fn alphabet(&self) -> Alphabet {
        self.alphabet.clone()
    }

    /// The digits of a letter of [`Self::alphabet`].
    ///
    /// # Panics
    /// If it has no such letter.
    pub fn tuple(&self, letter: Letter) -> Vec<i32> {
        let positions = self.alphabet.digits(letter);
        self.tracks.iter().zip(positions).map(|(track, at)| track.digits[at]).collect()
    }

    /// The letter of [`Self::alphabet`] with these digits, if there is one.
    pub fn letter(&self, tuple: &[i32]) -> Option<Letter> {
        if tuple.len() != self.len() {
            return None;
        }
        let positions = self.tracks.iter().zip(tuple);
        self.alphabet
            .letter_with_digits(positions.map_while(|(track, &digit)| track.position(digit)))
    }

    #[inline]
    pub(crate) fn position(&self, track: usize, digit: i32) -> Option<usize> {
        self.tracks[track].position(digit)
    }

    /// Whether some track is in this number system.
    pub(crate) fn uses(&self, system: &NumberSystem) -> bool {
        let mut names = self.tracks.iter().filter_map(|track| track.system.as_ref());
        names.any(|(name, _)| header::split_order(name).1 == system.name)
    }

    pub(crate) fn as_walnut_spaces(&self) -> String {
        let spaced = self.tracks.iter().enumerate().map(|(at, track)| match &track.system {
            None => shown(track) + " ",
            Some(_) if at == 0 => shown(track),
            Some(_) => format!(" {}", shown(track)),
        });
        spaced.collect()
    }

    /// Whether there is one track, and each of its digits is the number of its letter.
    #[doc(hidden)]
    pub fn has_digits_as_numbers(&self) -> bool {
        self.len() == 1 && self.digits(0).iter().copied().eq(0..self.digits(0).len() as i32)
    }

    pub(crate) fn letter_count(&self) -> usize {
        self.alphabet.len()
    }

    /// The letter that has this name in [`Self::alphabet`].
    pub(crate) fn numbered(&self, name: &str) -> Option<Letter> {
        self.alphabet.find(name)
    }

    pub(crate) fn join(&self, letter: Letter, separator: &str) -> String {
        join(&self.tuple(letter), separator)
    }

    /// A letter by its number, or by its digits in brackets. `None` if the tracks lack it.
    pub(crate) fn parse_letter(&self, text: &str) -> Result<Option<Letter>, SyntaxError> {
        if is_digits(text) && (text == "0" || !text.starts_with('0')) {
            return Ok(self.numbered(text));
        }
        let inner = text.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')).map(trim);
        let tuple: Option<Vec<_>> = inner.and_then(|inner| match inner {
            "" => Some(Vec::new()),
            _ => inner.split(',').map(header::integer).collect(),
        });
        let tuple = tuple.filter(|tuple| tuple.len() == self.len()).ok_or_else(|| {
            let (text, example) = (quote(text), self.join(Letter::default(), ","));
            SyntaxError::new(format!(
                "{text} is neither a letter number nor a tuple such as [{example}]"
            ))
        })?;
        Ok(self.letter(&tuple))
    }

    /// If [`align`](crate::align) refuses these two because a track is in different number systems,
    /// the text of that error with its remedy.
    pub fn conflict_with(&self, other: &Self) -> Option<Message> {
        let pairs = self.tracks.iter().zip(&other.tracks).filter(|_| self.len() == other.len());
        let mut systems =
            pairs.filter_map(|(a, b)| Some((&a.system.as_ref()?.0, &b.system.as_ref()?.0)));
        let (a, b) = systems.find(|(a, b)| header::split_order(a) != header::split_order(b))?;
        let cause = format!("one automaton has a track in {a} where the other has {b}");
        Some(message![
            cause,
            "; to compare the digits alone, give both one header with ",
            Setting::Tracks
        ])
    }

    /// Tracks with the digits of both.
    pub(crate) fn union(&self, other: &Self) -> Result<Self, AlignError> {
        if self.len() != other.len() {
            let (a, b) = (self.len(), other.len());
            return Err(AlignError::Incompatible(format!("the automata have {a} and {b} tracks")));
        }
        if let Some(conflict) = self.conflict_with(other) {
            return Err(AlignError::Incompatible(conflict.to_string()));
        }
        let mut union = Self::none();
        for (a, b) in self.tracks.iter().zip(&other.tracks) {
            let covers = b.digits.iter().all(|&digit| a.position(digit).is_some());
            let digits = a.digits.iter().chain(&b.digits).copied();
            let pushed = union.push(Track::new(a.system.clone().filter(|_| covers), digits));
            pushed.map_err(|error| AlignError::Incompatible(error.to_string()))?;
        }
        Ok(union)
    }
}

fn shown(track: &Track) -> String {
    match &track.system {
        Some((name, _)) => name.clone(),
        None => format!("{{{}}}", join(&track.digits, ", ")),
    }
}

fn join(digits: &[i32], separator: &str) -> String {
    digits.iter().map(i32::to_string).collect::<Vec<_>>().join(separator)
}

impl FromStr for Tracks {
    type Err = SyntaxError;

    fn from_str(header: &str) -> Result<Self, SyntaxError> {
        Self::parse_with(header, &[])
    }
}

impl fmt::Display for Tracks {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(&self.tracks.iter().map(|track| shown(track)).collect::<Vec<_>>().join(" "))
    }
}
