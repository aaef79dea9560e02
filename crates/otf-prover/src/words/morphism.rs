//! Morphisms, their fixed points, and the images of words.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use indexmap::IndexSet;
use otf_core::{Alphabet, Checkpoint, Dfa, Letter, StateId};
use otf_numeration::{Connective, Relation, Track, Variable, Word};

use super::only_track;
use crate::fault::{Fault, fault};
use crate::script::Scanner;

/// The image of each letter. It is shown as in its file.
#[derive(Clone, Debug)]
pub(crate) struct Morphism(BTreeMap<i32, Vec<i32>>);

impl Morphism {
    /// Rules such as `0->01`, with blanks or commas between them. A line that begins with `#` is a comment.
    pub(crate) fn parse(text: &str) -> Result<Self, Fault> {
        let remedy = || {
            Some("write its rules as in \"0->01 1->0[12]\", with a blank between rules and none within an image".into())
        };
        Self::rules(text).map_err(|fault| Fault { remedy: fault.remedy.or_else(remedy), ..fault })
    }

    fn rules(text: &str) -> Result<Self, Fault> {
        let (mut scanner, mut rules) = (Scanner::within(text, 0..text.len()), BTreeMap::new());
        while rules.is_empty() || !scanner.is_done() {
            if scanner.comes("#") {
                scanner.take_while(|own| own != '\n');
                continue;
            }
            let (start, letter, mut image) = (scanner.position(), scanner.letter()?, Vec::new());
            let span = start..scanner.position();
            scanner.expect("->")?;
            let mut ahead = scanner.clone();
            let is_erased = scanner.is_done()
                || scanner.comes(",")
                || ahead.letter().is_ok() && ahead.comes("->");
            let goes_on =
                |at: usize| text[at..].starts_with(|own: char| own.is_ascii_digit() || own == '[');
            while !is_erased && (image.is_empty() || goes_on(scanner.position())) {
                image.push(scanner.letter()?);
            }
            if rules.insert(letter, image).is_some() {
                return Err(
                    fault(format!("the letter {letter} has two rules"), "remove one").at(&span)
                );
            }
            scanner.skips(",");
        }
        Ok(Self(rules))
    }

    pub(crate) fn longest_image(&self) -> usize {
        self.0.values().map(Vec::len).max().unwrap_or(0)
    }

    /// Whether the image of the first letter begins with it.
    pub(crate) fn has_fixed_point(&self) -> bool {
        let first = self.0.get_key_value(&0).or(self.0.first_key_value());
        first.is_some_and(|(letter, image)| image.first() == Some(letter))
    }

    fn image_of(&self, letter: i32) -> Result<&[i32], Fault> {
        let lacking =
            || fault(format!("the morphism has no rule for the letter {letter}"), "add one");
        self.0.get(&letter).map(Vec::as_slice).ok_or_else(lacking)
    }

    /// The position of each letter. The first is 0, or without such a letter the least.
    fn positions(&self) -> IndexSet<i32> {
        self.0
            .get_key_value(&0)
            .map(|(&zero, _)| zero)
            .into_iter()
            .chain(self.0.keys().copied())
            .collect()
    }

    /// The images, with each letter as its position.
    pub(crate) fn images_by_position(&self) -> Result<Vec<Vec<usize>>, Fault> {
        let letters = self.positions();
        let position = |&letter: &i32| {
            self.image_of(letter).map(|_| letters.get_index_of(&letter).expect("it has a rule"))
        };
        letters.iter().map(|letter| self.0[letter].iter().map(position).collect()).collect()
    }

    /// The automaton whose states are the letters: digit `d` leads to letter `d` of the image. `coding` gives the outputs.
    pub(crate) fn promoted(
        &self,
        track: Track,
        coding: impl Fn(i32) -> i32,
        checkpoint: &mut Checkpoint,
    ) -> Result<Word, Fault> {
        let letters = self.positions();
        let mut dfa = Dfa::new(Alphabet::numbered(track.digits().len()), false);
        (1..letters.len()).for_each(|_| _ = dfa.add_state(false));
        for (state, image) in StateId::first(letters.len()).zip(self.images_by_position()?) {
            let moves = Letter::first(track.digits().len()).zip(track.digits()).filter_map(
                |(letter, &digit)| {
                    Some((letter, StateId::new(*image.get(usize::try_from(digit).ok()?)?)))
                },
            );
            let (digits, targets): (Vec<_>, Vec<_>) = moves.unzip();
            dfa.set_row(state, &digits, targets);
        }
        Ok(Word::new(&[track], &dfa, |state| coding(letters[state.index()]), checkpoint)?)
    }

    /// With images of length `L`, its letter `Lq + r` is letter `r` of the image of the word's letter `q`.
    pub(crate) fn applied_to(
        &self,
        word: &Word,
        checkpoint: &mut Checkpoint,
    ) -> Result<Word, Fault> {
        let (track, length) = (only_track(word)?, self.longest_image());
        if length == 0 || self.0.values().any(|image| image.len() != length) {
            return Err(fault(
                "the morphism is not uniform",
                "give all its images one length, of at least 1",
            ));
        }
        let no_system =
            || fault("the word's track has no numeration system", "give it one with `alphabet`");
        let system = track.system().ok_or_else(no_system)?;
        let mut images = BTreeMap::new();
        for letter in word.letters() {
            // A state may have an output that no valid numeral ends in.
            if !word.having(|own| own == letter, checkpoint)?.only_valid(checkpoint)?.is_empty() {
                images.insert(letter, self.image_of(letter)?);
            }
        }
        let [n, q, start, r] = &["n", "q", "start", "r"].map(Variable::from);
        let word = word.applied(std::slice::from_ref(q), checkpoint)?;
        let block = system.multiple(&length.into(), [q, start], checkpoint)?;
        let sum = system.sum([start, r, n], checkpoint)?;
        let mut layers = BTreeMap::from_iter(
            self.0.values().flatten().map(|&own| (own, Relation::closed(false))),
        );
        for offset in 0..length {
            let shifted =
                sum.through(r, &system.constant(r, &offset.into(), checkpoint)?, checkpoint)?;
            let index = shifted.through(start, &block, checkpoint)?;
            for letter in BTreeSet::from_iter(images.values().map(|image| image[offset])) {
                let gives = |own| images.get(&own).is_some_and(|image| image[offset] == letter);
                let case = word.having(gives, checkpoint)?.through(q, &index, checkpoint)?;
                layers.insert(letter, layers[&letter].combine(Connective::Or, &case, checkpoint)?);
            }
        }
        // Walnut's automaton also has a layer for each letter that never occurs.
        let nowhere = word.having(|_| false, checkpoint)?;
        let layers = layers
            .into_iter()
            .map(|(letter, own)| (letter, if own.is_empty() { nowhere.clone() } else { own }));
        Ok(Word::from_layers(std::slice::from_ref(&track), &Vec::from_iter(layers), checkpoint)?)
    }
}

impl fmt::Display for Morphism {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let shown = |letter: &i32| {
            if (0..10).contains(letter) { letter.to_string() } else { format!("[{letter}]") }
        };
        self.0.iter().try_for_each(|(letter, image)| {
            writeln!(
                formatter,
                "{} -> {}",
                shown(letter),
                String::from_iter(image.iter().map(shown))
            )
        })
    }
}
