//! Reading a file of any format.

use std::io::Read;

use otf_core::{Checkpoint, Letter, Nfa, Stop, Transition};

use crate::draft::{LETTER_BYTES, Raw, reserve_nfa};
use crate::error::{quote, refuse};
use crate::notation::Meaning;
use crate::{
    Format, Notation, ReadError, ReadOptions, SyntaxError, Tracks, att, ba, detect, dot, epsilon,
    load, mata, timbuk, walnut,
};

/// An automaton with the form in which it was written.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Document {
    /// The automaton, without epsilon moves.
    pub nfa: Nfa,
    /// What a writer needs to give that form back.
    pub notation: Notation,
}

impl Document {
    /// The letter that a text names: the inverse of [`Notation::show_letter`], which takes plain
    /// names too. `None` is a letter on which the automaton has no moves.
    pub fn find_letter(&self, text: &str) -> Result<Option<Letter>, SyntaxError> {
        let alphabet = self.nfa.alphabet();
        if let Some(letter) = alphabet.find(text) {
            return Ok(Some(letter));
        }
        Ok(match &self.notation.meaning {
            Meaning::Names => None,
            Meaning::Tuples(tracks) => {
                tracks.parse_letter(text)?.and_then(|l| alphabet.find(&l.index().to_string()))
            }
            Meaning::Assignments(classes) => alphabet.find(classes.class_of(text)?),
        })
    }
}

/// Reads an automaton from UTF-8 or UTF-16 text, which may be compressed with gzip.
pub fn read(
    mut input: impl Read,
    options: &ReadOptions,
    checkpoint: &mut Checkpoint,
) -> Result<Document, ReadError> {
    read_any(&mut input, options, checkpoint)
}

fn read_any(
    input: &mut dyn Read,
    options: &ReadOptions,
    checkpoint: &mut Checkpoint,
) -> Result<Document, ReadError> {
    let (text, text_lease) = load::load(input, options.max_decompressed, checkpoint)?;
    let format = match options.format {
        Some(format) => format,
        None => detect::detect(&text, options.hint, checkpoint)?,
    };
    let mut notation = Notation::new(format);
    let mut raw = match format {
        Format::Ba => ba::read(&text, options, checkpoint),
        Format::Walnut => walnut::read(&text, options, &mut notation, checkpoint),
        Format::Mata => mata::read(&text, options, &mut notation, checkpoint),
        Format::Att => att::read(&text, options, &mut notation, checkpoint),
        Format::Timbuk => timbuk::read(&text, options, checkpoint),
        Format::Dot => dot::read(&text, options, checkpoint),
    }?;
    drop((text, text_lease));
    let _lease = checkpoint.reserve(raw.nfa.memory())?;
    match (&notation.meaning, &options.tracks) {
        (Meaning::Names, tracks) => {
            raw.epsilon.extend_from_slice(&options.epsilon);
            raw.nfa = epsilon::remove(raw.nfa, &raw.epsilon, checkpoint)?;
            if let Some(tracks) = tracks {
                raw.nfa = over_tracks(&raw, tracks, checkpoint)?;
                notation = notation.with_tracks(tracks.clone());
            }
        }
        (Meaning::Assignments(_), Some(_)) => {
            refuse!(1, "the letters of @NFA-bits are no Walnut letter numbers; leave out --tracks")
        }
        _ => {}
    }
    Ok(Document { nfa: raw.nfa, notation })
}

/// The automaton over all letters of `tracks`.
fn over_tracks(raw: &Raw, tracks: &Tracks, checkpoint: &mut Checkpoint) -> Result<Nfa, ReadError> {
    let alphabet = raw.nfa.alphabet();
    let mut image = vec![Letter::default(); alphabet.len()];
    for (name, line) in &raw.lines {
        checkpoint.tick(name.len())?;
        let Some(letter) = alphabet.find(name) else { continue };
        let Ok(Some(number)) = tracks.parse_letter(name) else {
            refuse!(
                *line,
                "the letter {} is neither a tuple of --tracks \"{tracks}\" nor a number below {}",
                quote(name),
                tracks.letter_count()
            );
        };
        image[letter.index()] = number;
    }
    Ok(renumber(&raw.nfa, &image, tracks, checkpoint)?)
}

/// Moves an automaton to the letters of `tracks`.
pub(crate) fn renumber(
    nfa: &Nfa,
    image: &[Letter],
    tracks: &Tracks,
    checkpoint: &mut Checkpoint,
) -> Result<Nfa, Stop> {
    let _letters = checkpoint.reserve(tracks.letter_count() * LETTER_BYTES)?;
    let _moves = reserve_nfa(nfa.state_count(), nfa.transition_count(), checkpoint)?;
    let renamed = nfa.transitions().map(|t| Transition { letter: image[t.letter.index()], ..t });
    Ok(nfa.with_transitions(tracks.alphabet(), renamed))
}
