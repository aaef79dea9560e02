//! Automata in Walnut's format, through `otf-formats`.

use std::io::{self, Write};

use otf_core::{Checkpoint, Nfa, OutputDfa};
use otf_formats::{
    Format, Notation, NumberSystem, OutputReading, ReadError, ReadOptions, Tracks, WriteError,
};
use otf_numeration::{Relation, Track, Word};

use super::{Automaton, stopped};
use crate::fault::{Fault, fault};
use crate::script::{Scanner, TrackName};
use crate::tracks::shown;

/// The tracks that a file's header names. `true` and `false` have none.
pub(crate) fn header(text: &str) -> Result<Vec<TrackName>, Fault> {
    let (mut start, mut names) = (0, Vec::new());
    for line in text.split_inclusive('\n') {
        let mut scanner = Scanner::within(text, start..start + line.len());
        start += line.len();
        if !scanner.is_done() && !scanner.comes("#") {
            while !scanner.is_done() && !matches!(line.trim(), "true" | "false") {
                names.push(
                    scanner
                        .track()
                        .map_err(|fault| Fault { remedy: Some(REMEDY.into()), ..fault })?,
                );
            }
            break;
        }
    }
    Ok(names)
}

const REMEDY: &str = "correct the file, or define the name again";

pub(crate) fn read_fault(error: ReadError, path: &str) -> Fault {
    match error {
        ReadError::Stopped(stop) => Fault::from(stop).in_file(path),
        ReadError::Invalid { line, cause, .. } => {
            fault(cause, REMEDY).in_file(format_args!("{path}:{line}"))
        }
        other => {
            fault(format!("cannot read: {other}"), "check that it is a file, and its permissions")
                .in_file(path)
        }
    }
}

/// The digits of the systems that `otf-formats` cannot know by their names.
fn systems(tracks: &[Track]) -> Vec<NumberSystem> {
    let unknown = tracks.iter().filter_map(Track::system).filter(|system| system.base().is_none());
    let given = unknown.map(|system| {
        let digits = Vec::from_iter(system.digits().iter().map(i32::to_string)).join(",");
        format!("{}={digits}", system.name()).parse().expect("it is a name with digits")
    });
    given.collect()
}

/// What a file holds.
pub(crate) struct Content {
    /// It accepts where the output is not 0.
    pub(crate) nfa: Nfa,
    /// By state.
    outputs: Vec<i32>,
    /// Each track as its set of digits.
    pub(crate) digits: Vec<Track>,
}

/// `tracks` has the systems that the header names.
pub(crate) fn read(
    text: &str,
    path: &str,
    tracks: &[Track],
    checkpoint: &mut Checkpoint,
) -> Result<Content, Fault> {
    let options = ReadOptions::default().format(Format::Walnut).outputs(OutputReading::Always);
    let options = systems(tracks).into_iter().fold(options, ReadOptions::digits);
    let document = otf_formats::read(text.as_bytes(), &options, checkpoint);
    let document = document.map_err(|error| read_fault(error, path))?;
    let header = document.notation.tracks().expect("it is Walnut's format");
    let digits =
        Vec::from_iter((0..header.len()).map(|track| Track::Digits(header.digits(track).into())));
    let outputs =
        document.with_outputs().map(|all| Vec::from_iter(all.all_outputs().map(|(_, &own)| own)));
    let (mut nfa, outputs) = (document.nfa, outputs.unwrap_or_default());
    nfa.states().zip(&outputs).for_each(|(state, &output)| nfa.set_accepting(state, output != 0));
    Ok(Content { nfa, outputs, digits })
}

impl Content {
    pub(crate) fn into_word(
        self,
        tracks: &[Track],
        checkpoint: &mut Checkpoint,
    ) -> Result<Word, Fault> {
        if let Ok(dfa) = self.nfa.to_dfa() {
            return Ok(Word::new(tracks, &dfa, |state| self.outputs[state.index()], checkpoint)?);
        }
        if self.outputs.iter().any(|output| !(0..=1).contains(output)) {
            return Err(fault(
                "a state has two moves on one letter, so the word could have two letters at one index",
                REMEDY,
            ));
        }
        let dfa = Relation::new(tracks, &self.nfa, checkpoint)?.dfa().clone();
        Ok(Word::new(tracks, &dfa, |state| dfa.is_accepting(state).into(), checkpoint)?)
    }
}

/// How to write an automaton over these tracks.
pub(crate) fn notation(tracks: &[Track]) -> Result<Notation, Fault> {
    let header = Tracks::parse_with(&shown(tracks), &systems(tracks)).map_err(|error| {
        fault(
            format!("the result cannot be saved: {error}"),
            "leave fewer variables free, or evaluate it without a name",
        )
    })?;
    Ok(Notation::new(Format::Walnut).with_tracks(header).with_walnuts_spacing())
}

pub(crate) fn write(
    automaton: &Automaton,
    notation: &Notation,
    output: &mut dyn Write,
    checkpoint: &mut Checkpoint,
) -> io::Result<()> {
    let written = match automaton {
        Automaton::Predicate(predicate) => {
            match predicate.truth().filter(|_| notation.format() == Format::Walnut) {
                Some(truth) => return write!(output, "{truth}"),
                None => otf_formats::write_dfa(predicate.dfa(), notation, output, checkpoint),
            }
        }
        Automaton::Word(word) => {
            let outputs = word.dfa().states().map(|state| (state, word.output(state)));
            otf_formats::write_output_dfa(
                &OutputDfa::new(word.dfa().clone(), outputs),
                notation,
                output,
                checkpoint,
            )
        }
    };
    written.map_err(|error| match error {
        WriteError::Stopped(stop) => stopped(stop),
        WriteError::Io(error) => error,
        other => io::Error::other(other),
    })
}
