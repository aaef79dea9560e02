//! Taking a document's letters for characters, and characters for the digits of a track.

use std::borrow::Cow;

use otf_core::{Alphabet, CharSet, Letter};

use crate::notation::Meaning;
use crate::syntax::quote;
use crate::{AlignError, Document, Format, Notation, Tracks};

impl Document {
    /// The same automaton over [classes of characters](Alphabet::of_characters) that cover exactly the
    /// `allowed` sets, and keep those apart. Moves on other characters are dropped. A Walnut automaton
    /// of one track reads its digits, and is written as BA from then on.
    ///
    /// ```
    /// use otf_core::{CharSet, Checkpoint};
    /// use otf_formats::{ReadOptions, read};
    ///
    /// let document = read(&b"a,p->q"[..], &ReadOptions::default(), &mut Checkpoint::unlimited())?;
    /// let over_text = document.over_characters(&[CharSet::all()])?;
    /// assert!(over_text.nfa.alphabet().names().eq(["[^a]", "a"]));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If a letter is not named by a character, or by a class as we write them.
    pub fn over_characters(&self, allowed: &[CharSet]) -> Result<Document, AlignError> {
        let (mut nfa, mut notation) = (Cow::Borrowed(&self.nfa), self.notation.clone());
        match &self.notation.meaning {
            Meaning::Names => notation.has_pairs = false,
            Meaning::Tuples(tracks) => {
                let digits = digits(tracks)?;
                let alphabet = Alphabet::of(&digits);
                let image = |letter: Letter| alphabet.letter(digits[letter.index()]);
                nfa = Cow::Owned(self.nfa.map_letters(alphabet.clone(), image));
                notation = Notation::new(if self.has_outputs() { Format::Dot } else { Format::Ba });
            }
            Meaning::Assignments(_) | Meaning::Bits(_) => {
                return Err(AlignError::Incompatible(
                    "it reads assignments to bits, and no characters".into(),
                ));
            }
        }
        let is_literal = notation.source.as_ref().is_some_and(|source| source.is_literal);
        let own = if is_literal {
            nfa.alphabet().to_characters()
        } else {
            nfa.alphabet().named_characters()
        };
        let own = own.map_err(|letter| {
            let classes = if is_literal { "" } else { ", and no class such as `[a-z]`" };
            let name = quote(&nfa.alphabet().spell(letter));
            AlignError::Incompatible(format!("the letter {name} is no character{classes}"))
        })?;
        let all = CharSet::from_iter(allowed.iter().flat_map(CharSet::ranges));
        let classes = own.letters().filter_map(|letter| own.characters(letter));
        let sets = classes.map(|class| class.intersection(&all)).chain(allowed.iter().cloned());
        Ok(self.with_letters(nfa.with_alphabet(&Alphabet::of_characters(sets)), notation))
    }

    /// A character of a class that has moves, and nothing in common with `kept`.
    #[doc(hidden)]
    pub fn lost_character(&self, kept: &CharSet) -> Option<char> {
        let (alphabet, mut is_used) = (self.nfa.alphabet(), vec![false; self.nfa.alphabet().len()]);
        // A dot or a search reads the other characters without naming them, also where `\b` has split those.
        let others = alphabet.class_of(char::MAX);
        for moves in self.nfa.states().map(|state| self.nfa.moves(state)) {
            if moves.iter().all(|step| Some(step.letter) != others) {
                moves.iter().for_each(|step| is_used[step.letter.index()] = true);
            }
        }
        let is_lost =
            |class: &CharSet| class.only() != Some('\n') && class.intersection(kept).is_empty();
        let mut used = alphabet.letters().filter(|letter| is_used[letter.index()]);
        let lost = used.find(|&letter| alphabet.characters(letter).is_some_and(is_lost))?;
        alphabet.example(lost).parse().ok()
    }

    /// The words of an automaton over characters that are made of the digits of one track, as a Walnut automaton.
    ///
    /// # Errors
    /// Unless there is one track, whose digits are among 0 to 9.
    #[doc(hidden)]
    pub fn over_digits(&self, tracks: &Tracks) -> Result<Document, AlignError> {
        let digits = digits(tracks)?;
        let alphabet = Alphabet::of(&digits);
        let image =
            |letter| digits.iter().position(|&digit| alphabet.letter(digit) == Some(letter));
        let nfa = self
            .nfa
            .with_alphabet(&alphabet)
            .map_letters(tracks.alphabet(), |letter| image(letter).map(Letter::new));
        Ok(self.with_letters(nfa, Notation::new(Format::Walnut).with_tracks(tracks.clone())))
    }
}

/// The character of each letter.
fn digits(tracks: &Tracks) -> Result<Vec<char>, AlignError> {
    let character = |&digit: &i32| char::from_digit(u32::try_from(digit).ok()?, 10);
    let digits = (tracks.len() == 1).then(|| tracks.digits(0).iter().map(character).collect());
    digits.flatten().ok_or_else(|| {
        AlignError::Incompatible(format!("the letters of \"{tracks}\" are no characters; those of one track with digits from 0 to 9 are"))
    })
}
