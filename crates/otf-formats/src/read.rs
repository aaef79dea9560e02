//! Reading a file of any format.
//!
//! Each format is a folder whose `read` gives the automaton as the text has it. What is the same for all
//! formats happens here afterwards: epsilon moves, outputs, Walnut's tracks and classes of characters.

use std::io::Read;

use otf_core::{Checkpoint, Nfa, Stop};

use crate::document::KeptStates;
use crate::draft::{Raw, reserve_nfa};
use crate::error::{invalid, refuse};
use crate::invisible::{is_hidden, is_hidden_or_blank};
use crate::load::Loaded;
use crate::notation::{Meaning, Source};
use crate::note::Subject;
use crate::reading::{Named, Reading};
use crate::remedy::Setting;
use crate::spelling::{EMPTY_WORD, looks_like_epsilon};
use crate::syntax::quote;
use crate::{
    Document, Format, Notation, ReadError, ReadOptions, Rewrite, Tracks, att, ba, detect, dot,
    foreign, load, mata, mona, timbuk, walnut,
};

/// Reads an automaton from UTF-8 or UTF-16 text, which may be compressed with gzip.
///
/// The format is detected from the content, unless [`ReadOptions::format`] sets it.
///
/// ```
/// use otf_core::Checkpoint;
/// use otf_formats::{Format, ReadOptions, read};
///
/// let text = "@NFA-explicit\n%Initial q0\n%Final q1\nq0 a q1\n";
/// let document = read(text.as_bytes(), &ReadOptions::default(), &mut Checkpoint::unlimited())?;
/// assert_eq!(document.notation.format(), Format::Mata);
/// assert!(document.nfa.accepts_word(["a"]));
/// # Ok::<(), otf_formats::ReadError>(())
/// ```
///
/// # Errors
/// If the text is malformed, ambiguous or too large, if `input` fails, or at a limit of the
/// checkpoint's budget. [`ReadError`] tells these apart.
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
    let Loaded { text, joined_line, lease: text_lease } =
        load::load(input, options.max_decompressed, checkpoint)?;
    let reading = Reading::new(options);
    reading.note_joined(joined_line);
    let (mut raw, mut notation) = parse(&text, &reading, checkpoint).map_err(|error| {
        let is_invalid = matches!(error, ReadError::Invalid { .. });
        foreign::text(&text).filter(|_| is_invalid).map_or(error, |refusal| invalid(1, refusal))
    })?;
    drop((text, text_lease));
    let _lease = checkpoint.reserve(raw.nfa.memory())?;
    reading.mark_used(Setting::Tracks);
    let outputs = Some(reading.take_outputs()).filter(|_| reading.has_outputs());
    for &(state, _) in outputs.iter().flatten() {
        raw.nfa.set_accepting(state, true);
    }
    // These formats hold graphs, with any number of arcs. The others list a relation.
    if matches!(notation.format(), Format::Att | Format::Dot) && raw.has_repeats {
        reading.mark_rewrite(Rewrite::ParallelMoves);
    }
    note_invisible(&raw, notation.format(), &reading);
    let mut kept = KeptStates::default();
    if options.keep_states {
        kept.names = raw.nfa.states().map(|state| state.index().to_string()).collect();
        reading
            .take_state_names()
            .into_iter()
            .for_each(|(state, name)| kept.names[state.index()] = name);
    }
    match (&notation.meaning, &options.tracks) {
        (Meaning::Names, tracks) => {
            find_epsilon(&mut raw, &reading);
            reading.settle()?;
            let epsilon = raw.epsilon.iter().filter_map(|name| raw.nfa.alphabet().find(name));
            let epsilon = Vec::from_iter(epsilon);
            if !epsilon.is_empty() {
                if outputs.is_some() {
                    refuse!(1, "an automaton with outputs cannot have epsilon moves");
                }
                if raw.nfa.transitions().any(|t| epsilon.contains(&t.letter))
                    && !(notation.format() == Format::Att && is_placeholder(&raw.nfa))
                {
                    reading.mark_rewrite(Rewrite::EpsilonMoves);
                }
                let without = raw.nfa.remove_epsilon(&epsilon, checkpoint)?;
                if options.keep_states {
                    let moves = raw.nfa.transitions().filter(|t| epsilon.contains(&t.letter));
                    kept.epsilon_moves = moves.map(|t| (t.source, t.target)).collect();
                    kept.nfa = Some(raw.nfa.with_alphabet(without.alphabet()));
                }
                raw.nfa = without;
            }
            if let Some(tracks) = tracks {
                let mut numbered = |nfa: &Nfa| over_tracks(nfa, &raw.lines, tracks, checkpoint);
                kept.nfa = kept.nfa.as_ref().map(&mut numbered).transpose()?;
                raw.nfa = numbered(&raw.nfa)?;
                notation = notation.with_tracks(tracks.clone());
            } else {
                keep_source(&raw.nfa, &reading, &mut notation);
                find_classes(&mut raw, &reading, checkpoint)?;
            }
        }
        (Meaning::Assignments(_) | Meaning::Bits(_), Some(_)) => {
            let cause = "the letters of @NFA-bits are no Walnut letter numbers; leave out ";
            refuse!(1, [cause, Setting::Tracks])
        }
        _ => reading.settle()?,
    }
    if notation.tracks().is_some_and(|tracks| options.systems.iter().any(|s| tracks.uses(s))) {
        reading.mark_used(Setting::Digits);
    }
    // Walnut's `false` says so itself.
    if !notation.tracks().is_some_and(Tracks::is_empty) {
        note_emptiness(&raw.nfa, &reading);
    }
    let rewrite = reading.rewrite();
    Ok(Document { nfa: raw.nfa, notation, notes: reading.into_notes(), outputs, rewrite, kept })
}

/// Whether this is the one arc by which AT&T text names the state of an empty language without letters.
fn is_placeholder(nfa: &Nfa) -> bool {
    (nfa.state_count(), nfa.transition_count()) == (2, 1) && nfa.accepting().next().is_none()
}

/// Notes the first letter and the first state that look like others.
fn note_invisible(raw: &Raw, format: Format, reading: &Reading<'_>) {
    if let Some((name, line)) = &raw.hidden_state {
        reading.note_ends(Named::State, name, *line, is_hidden);
    }
    let is_odd = match format {
        // The letters are the table's, and have no line in this text.
        Format::Att if raw.is_certain => return,
        Format::Att | Format::Dot if !raw.is_certain => is_hidden_or_blank,
        _ => is_hidden,
    };
    for (name, line) in &raw.lines {
        reading.note_ends(Named::Letter, name, *line, is_odd);
    }
}

fn parse(
    text: &str,
    reading: &Reading<'_>,
    checkpoint: &mut Checkpoint,
) -> Result<(Raw, Notation), ReadError> {
    let format = match reading.options.format {
        Some(format) => format,
        None => detect::detect(text, reading.options.hint, checkpoint)?,
    };
    let read = match format {
        Format::Ba => ba::read,
        Format::Walnut => walnut::read,
        Format::Mata => mata::read,
        Format::Att => att::read,
        Format::Timbuk => timbuk::read,
        Format::Dot => dot::read,
        Format::Mona => mona::read,
    };
    let mut notation = Notation::new(format);
    Ok((read(text, reading, &mut notation, checkpoint)?, notation))
}

/// Completes the list of names for the empty word, and notes the letters that look like one.
fn find_epsilon(raw: &mut Raw, reading: &Reading<'_>) {
    raw.epsilon.push(EMPTY_WORD.into());
    for (name, line) in &raw.lines {
        if reading.is_epsilon(name) {
            raw.epsilon.push(name.to_string());
        } else if !raw.is_certain
            && looks_like_epsilon(name)
            && !raw.epsilon.iter().any(|known| **known == **name)
        {
            reading.note_possible_epsilon(name, *line);
        }
    }
}

/// Tells the notation what a writer needs to give these letters back.
fn keep_source(nfa: &Nfa, reading: &Reading<'_>, notation: &mut Notation) {
    let letters = nfa.alphabet().clone();
    notation.has_pairs = reading.options.takes_pairs();
    if notation.has_pairs && letters.names().any(|name| name.contains(':')) {
        reading.mark_used(Setting::Pairs);
    }
    let (format, att_dialect) = (notation.format(), notation.att_dialect);
    notation.source =
        Some(Source { format, att_dialect, is_literal: reading.options.literal, letters });
}

/// Takes letters such as `[a-z]` for classes of characters, where the file shows that they are.
fn find_classes(
    raw: &mut Raw,
    reading: &Reading<'_>,
    checkpoint: &mut Checkpoint,
) -> Result<(), Stop> {
    let names = raw.nfa.alphabet();
    let classes = match raw.has_classes {
        true => names.named_characters().ok(),
        false if reading.options.takes_pairs() => None,
        false => names.stored_characters().filter(|_| !reading.is_literal()),
    };
    if let Some(classes) = classes {
        let _lease = reserve_nfa(raw.nfa.state_count(), raw.nfa.transition_count(), checkpoint)?;
        raw.nfa = raw.nfa.with_alphabet(&classes);
    }
    Ok(())
}

fn note_emptiness(nfa: &Nfa, reading: &Reading<'_>) {
    let cause = match () {
        () if nfa.accepting().next().is_none() => "no state accepts",
        () if nfa.initial().is_empty() => "no state is initial",
        () => return,
    };
    reading.add_note(Subject::Automaton, format!("{cause}, so the language is empty"));
}

/// The automaton over all letters of `tracks`.
fn over_tracks(
    nfa: &Nfa,
    lines: &[(Box<str>, usize)],
    tracks: &Tracks,
    checkpoint: &mut Checkpoint,
) -> Result<Nfa, ReadError> {
    let alphabet = nfa.alphabet();
    let mut image = vec![None; alphabet.len()];
    for (name, line) in lines {
        checkpoint.tick(name.len())?;
        let Some(letter) = alphabet.find(name) else { continue };
        let Ok(Some(number)) = tracks.parse_letter(name) else {
            let start = format!("the letter {} is neither a tuple of ", quote(name));
            let end = format!(" nor a number below {}", tracks.letter_count());
            refuse!(*line, [start, Setting::Tracks.to(tracks), end]);
        };
        image[letter.index()] = Some(number);
    }
    let _lease = reserve_nfa(nfa.state_count(), nfa.transition_count(), checkpoint)?;
    Ok(nfa.map_letters(tracks.alphabet(), |letter| image[letter.index()]))
}
