//! Letters that are classes of characters.
//!
//! Two such alphabets meet on their common refinement. Only [`Alphabet::joined`] and
//! [`Nfa::with_alphabet`](crate::Nfa::with_alphabet) know that, so no algorithm has to. A class's name
//! spells it, so every format can store it, and canonical numbering orders it like any other name.

use std::borrow::Borrow;
use std::sync::Arc;

use super::{Alphabet, Letters, Names};
use crate::char_set::{rank, with_rank};
use crate::{CharSet, Letter};

/// What the letters of an alphabet of characters stand for. No two have a character in common.
pub(super) struct Classes {
    /// By letter. One that came from a list of other names has none.
    sets: Vec<Option<CharSet>>,
    /// The ranges of all sets, in order.
    ranges: Vec<(char, char, Letter)>,
}

/// # Characters as letters
impl Alphabet {
    /// The fewest classes of characters such that each of these sets is a union of classes. A
    /// character that is in none of the sets has no letter.
    ///
    /// A letter of one character is named by it, and any other like `[b-z]`. Operations and
    /// comparisons take automata over different classes, and ones whose letters are named by single characters.
    ///
    /// ```
    /// use otf_core::{Alphabet, CharSet};
    ///
    /// let alphabet = Alphabet::of_characters([CharSet::from('a'), ('a'..='z').into(), CharSet::all()]);
    /// assert!(alphabet.names().eq(["[^a-z]", "[b-z]", "a"]));
    /// assert_eq!(alphabet.letter('q'), alphabet.find("[b-z]"));
    /// ```
    pub fn of_characters(sets: impl IntoIterator<Item: Borrow<CharSet>>) -> Self {
        let sets = Vec::from_iter(sets);
        Self::of_classes(refine(&Vec::from_iter(sets.iter().map(Borrow::borrow))), Vec::new())
    }

    /// Whether its letters are known to be [classes of characters](Self::of_characters).
    pub fn is_of_characters(&self) -> bool {
        self.0.classes.is_some()
    }

    /// The characters that a letter stands for, in an [alphabet of characters](Self::of_characters).
    pub fn characters(&self, letter: Letter) -> Option<&CharSet> {
        self.0.classes.as_ref()?.sets[self.position(letter)].as_ref()
    }

    /// Whether every letter is a class of characters, so that its words are texts.
    #[doc(hidden)]
    pub fn is_text(&self) -> bool {
        self.0.classes.as_ref().is_some_and(|classes| classes.sets.iter().all(Option::is_some))
    }

    /// This alphabet as one of characters, for [`Nfa::with_alphabet`](crate::Nfa::with_alphabet).
    ///
    /// # Errors
    /// The first letter that is no class, and is not named by a single character.
    pub fn to_characters(&self) -> Result<Self, Letter> {
        if self.is_text() {
            return Ok(self.clone());
        }
        let sets = self.letters().map(|letter| self.class_or_single(letter).ok_or(letter));
        Ok(Self::of_characters(sets.collect::<Result<Vec<_>, _>>()?))
    }

    /// Like [`Self::to_characters`], for names that are known to stand for classes. They may overlap.
    ///
    /// # Errors
    /// The first letter that is named otherwise.
    #[doc(hidden)]
    pub fn named_characters(&self) -> Result<Self, Letter> {
        let sets = self.letters().map(|letter| CharSet::named(&self.spell(letter)).ok_or(letter));
        Ok(Self::of_characters(sets.collect::<Result<Vec<_>, _>>()?))
    }

    /// The alphabet of characters that was stored under these names, if they show that it was one:
    /// all are characters or classes, some is a class, and no two overlap.
    #[doc(hidden)]
    pub fn stored_characters(&self) -> Option<Self> {
        if self.is_numbered() || self.names().all(|name| name.parse::<char>().is_ok()) {
            return None;
        }
        let sets = self.names().map(CharSet::named).collect::<Option<Vec<_>>>()?;
        let all = CharSet::from_iter(sets.iter().flat_map(CharSet::ranges));
        let are_disjoint = all.len() == sets.iter().map(CharSet::len).sum();
        are_disjoint.then(|| Self::of_classes(sets, Vec::new()))
    }

    /// The letter whose class has this character.
    #[doc(hidden)]
    pub fn class_of(&self, character: char) -> Option<Letter> {
        let ranges = &self.0.classes.as_ref()?.ranges;
        let at = ranges.partition_point(|&(_, last, _)| last < character);
        ranges.get(at).filter(|range| range.0 <= character).map(|range| range.2)
    }

    /// The letters all of whose characters are in `set`, in order.
    #[doc(hidden)]
    pub fn letters_within(&self, set: &CharSet) -> Vec<Letter> {
        let Some(Classes { sets, ranges }) = &self.0.classes else { return Vec::new() };
        let mut letters = Vec::new();
        for range in set.ranges() {
            let later = &ranges[ranges.partition_point(|own| own.0 < *range.start())..];
            letters.extend(later.iter().take_while(|own| own.1 <= *range.end()).map(|own| own.2));
        }
        letters.sort_unstable();
        let is_whole = |same: &&[Letter]| {
            sets[same[0].index()].as_ref().is_some_and(|own| own.ranges().len() == same.len())
        };
        letters.chunk_by(PartialEq::eq).filter(is_whole).map(|same| same[0]).collect()
    }

    /// The common refinement. Any other name than a single character stays a letter of its own.
    pub(super) fn joined_by_characters(alphabets: &[&Self]) -> Self {
        let (mut sets, mut others) = (Vec::new(), Vec::new());
        for alphabet in alphabets {
            for letter in alphabet.letters() {
                match alphabet.class_or_single(letter) {
                    Some(set) => sets.push(set),
                    None => others.push(alphabet.spell(letter).into_owned()),
                }
            }
        }
        Self::of_classes(refine(&Vec::from_iter(&sets)), others)
    }

    /// For each letter, the letters of `target` that it stands for. One of the two is of characters.
    pub(crate) fn images_by_characters(&self, target: &Self) -> Vec<Vec<Letter>> {
        let mut images = Vec::from_iter(self.letters().map(|letter| {
            if let Some(class) = self.characters(letter).filter(|_| target.is_of_characters()) {
                return target.letters_within(class);
            }
            let name = self.spell(letter);
            let within = || CharSet::named(&name).map(|set| target.letters_within(&set));
            target.find(&name).map(|same| vec![same]).or_else(within).unwrap_or_default()
        }));
        if !target.is_of_characters() {
            for (image, name) in target.letters().zip(target.spell_all()) {
                self.letter(&*name).into_iter().for_each(|own| images[own.index()].push(image));
            }
        }
        images
    }

    fn class_or_single(&self, letter: Letter) -> Option<CharSet> {
        self.characters(letter)
            .cloned()
            .or_else(|| Some(self.spell(letter).parse::<char>().ok()?.into()))
    }

    /// The alphabet of some of these letters.
    #[doc(hidden)]
    pub fn only(&self, letters: impl Iterator<Item = Letter> + Clone) -> Self {
        if !self.is_of_characters() {
            return Self::new(letters.map(|letter| self.spell(letter)));
        }
        let sets = letters.clone().filter_map(|letter| self.characters(letter).cloned());
        let others = letters.filter(|&letter| self.characters(letter).is_none());
        Self::of_classes(sets.collect(), others.map(|letter| self.name(letter).into()).collect())
    }

    /// The sets must be disjoint, and none empty.
    pub(super) fn of_classes(disjoint: Vec<CharSet>, others: Vec<String>) -> Self {
        let own_names = Vec::from_iter(disjoint.iter().map(CharSet::name));
        let names = super::sorted(own_names.iter().chain(&others));
        let (mut sets, mut ranges) = (vec![None; names.len()], Vec::new());
        for (name, set) in own_names.iter().zip(disjoint) {
            let letter = Letter::new(names.get_index_of(&**name).expect("it was among the names"));
            ranges.extend(set.ranges().map(|range| (*range.start(), *range.end(), letter)));
            sets[letter.index()] = Some(set);
        }
        ranges.sort();
        let (count, classes) = (names.len(), Some(Classes { sets, ranges }));
        let names = Names::Listed(names);
        Self(Arc::new(Letters { count, radices: [count].into(), names, classes }))
    }
}

/// The classes of characters that are in exactly the same sets, but for that of those in none.
fn refine(sets: &[&CharSet]) -> Vec<CharSet> {
    const IN_NONE: usize = 0;
    let ranks =
        |range: std::ops::RangeInclusive<char>| [rank(*range.start()), rank(*range.end()) + 1];
    // A *piece* is the characters from one of these bounds up to the next.
    let mut bounds = Vec::from_iter(sets.iter().flat_map(|set| set.ranges()).flat_map(ranks));
    bounds.sort();
    bounds.dedup();
    let mut class_of = vec![IN_NONE; bounds.len().saturating_sub(1)];
    // For each class, the latest set that met it, and the new class of what that set took from it.
    let mut latest_split = vec![None];
    for (position, set) in sets.iter().enumerate() {
        for range in set.ranges() {
            let [start, end] = ranks(range).map(|own| bounds.partition_point(|&bound| bound < own));
            for class in &mut class_of[start..end] {
                *class = match latest_split[*class] {
                    Some((splitter, taken)) if splitter == position => taken,
                    _ => {
                        latest_split[*class] = Some((position, latest_split.len()));
                        latest_split.push(None);
                        latest_split.len() - 1
                    }
                };
            }
        }
    }
    let mut pieces = Vec::from_iter(class_of.into_iter().zip(bounds.windows(2)));
    pieces.retain(|piece| piece.0 != IN_NONE);
    pieces.sort_by_key(|piece| piece.0);
    let range = |(_, ends): &(usize, &[u32])| Some(with_rank(ends[0])?..=with_rank(ends[1] - 1)?);
    let classes = pieces.chunk_by(|a, b| a.0 == b.0);
    classes.map(|same| same.iter().filter_map(range).collect()).collect()
}
