//! Reading files and texts.

use std::fs::File;
use std::io::Read;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use otf::formats::{
    self, NumberSystem, OutputReading, ReadError, ReadOptions, Symbols, SyntaxError, Tracks,
};
use otf::{Checkpoint, OutputNfa};
use otf_host::{custom_bases, file_names};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;

use crate::automaton::{Automaton, States};
use crate::call::{Call, Input};
use crate::failure::{Failure, worded};
use crate::labels::{Labels, Origin};
use crate::letters::Letters;
use crate::limits::Keyword;
use crate::value::Output;

/// The keywords of `read`, which `ReadOptions` explains.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct Settings {
    outputs: bool,
    format: Option<String>,
    tracks: Option<String>,
    digits: Vec<String>,
    accept_output: Vec<i32>,
    epsilon: Vec<String>,
    literal: bool,
    automaton: Option<NonZeroUsize>,
    att_dialect: Option<String>,
    symbols: Option<PathBuf>,
    side: Option<String>,
    pairs: bool,
    drop_weights: bool,
    dot_labels: Option<String>,
    initial: Vec<String>,
    #[pyo3(from_py_with = max_decompressed)]
    max_decompressed: Option<usize>,
}

fn max_decompressed(value: &Bound<'_, PyAny>) -> PyResult<Option<usize>> {
    Keyword { name: "max_decompressed", value }.size()
}

/// The automaton, the names of its states, and the notes.
type Reading = (Automaton, Labels, Vec<String>);

pub(crate) fn parse_setting<T: FromStr<Err = SyntaxError>>(
    keyword: &str,
    text: &str,
) -> Result<T, Failure> {
    text.parse().map_err(|error| refused(keyword, text, &error))
}

fn refused(keyword: &str, text: &str, error: &SyntaxError) -> Failure {
    Failure::Argument(format!("{keyword}={text:?}: {}", worded(&error.message())))
}

impl Settings {
    fn options(
        &self,
        file: Option<&Path>,
        checkpoint: &mut Checkpoint,
    ) -> Result<ReadOptions, Failure> {
        let outputs = if self.outputs { OutputReading::Always } else { OutputReading::Refuse };
        let mut options = ReadOptions::default()
            .keep_states(true)
            .outputs(outputs)
            .literal(self.literal)
            .pairs(self.pairs)
            .drop_weights(self.drop_weights);
        if let Some(name) = &self.format {
            options = options.format(parse_setting("format", name)?);
        }
        if let Some(name) = &self.att_dialect {
            options = options.att_dialect(parse_setting("att_dialect", name)?);
        }
        if let Some(name) = &self.side {
            options = options.side(parse_setting("side", name)?);
        }
        if let Some(name) = &self.dot_labels {
            options = options.dot_labels(parse_setting("dot_labels", name)?);
        }
        if let Some(path) = &self.symbols {
            options = options.symbols(from_file(path, checkpoint, Symbols::read)?);
        }
        let given = self.digits.iter().map(|text| parse_setting("digits", text));
        let given = given.collect::<Result<Vec<NumberSystem>, _>>()?;
        let nearby = file.map(custom_bases::near).unwrap_or_default();
        if let Some(header) = &self.tracks {
            let tracks = Tracks::parse_with(header, &[&given[..], &nearby].concat());
            options = options.tracks(tracks.map_err(|error| refused("tracks", header, &error))?);
        }
        options = given.into_iter().fold(options, ReadOptions::digits);
        options = nearby.into_iter().fold(options, ReadOptions::default_digits);
        options = file.and_then(file_names::format_of).into_iter().fold(options, ReadOptions::hint);
        options = self.accept_output.iter().copied().fold(options, ReadOptions::accept_output);
        options = self.epsilon.iter().fold(options, ReadOptions::epsilon);
        options = self.automaton.into_iter().fold(options, ReadOptions::automaton);
        options = self.initial.iter().fold(options, ReadOptions::initial);
        Ok(self
            .max_decompressed
            .iter()
            .fold(options, |own, &size| own.max_decompressed(size as u64)))
    }

    fn read(
        &self,
        input: impl Read,
        file: Option<&Path>,
        checkpoint: &mut Checkpoint,
    ) -> Result<Reading, Failure> {
        let options = self.options(file, checkpoint)?;
        let document =
            formats::read(input, &options, checkpoint).map_err(|error| failure(file, error))?;
        let _lease = checkpoint.reserve(3 * document.nfa.memory())?;
        let picture = document.picture();
        let names = picture.nfa().states().map(|state| picture.name(state).into_owned()).collect();
        let states = match document.with_outputs() {
            Some(nfa) => {
                let outputs = nfa.all_outputs().map(|(state, &own)| (state, Output::Number(own)));
                States::WithOutputs(OutputNfa::new(document.nfa, outputs))
            }
            None if picture.epsilon_moves().is_empty() => States::Nfa(document.nfa),
            None => States::Nfa(picture.nfa().clone()),
        };
        let place = |line: Option<usize>| match (file, line) {
            (Some(file), Some(line)) => format!("{}:{line}: ", file.display()),
            (Some(file), None) => format!("{}: ", file.display()),
            (None, line) => line.map(|line| format!("line {line}: ")).unwrap_or_default(),
        };
        let notes = document.notes.iter().map(|note| place(note.line()) + &worded(&note.message()));
        let letters = Letters::of(picture.nfa().alphabet(), document.notation);
        let automaton =
            Automaton::new(states, letters).with_epsilon_moves(picture.epsilon_moves().to_vec());
        Ok((automaton, Labels(Origin::Names(names)), notes.collect()))
    }
}

pub(crate) fn failure(file: Option<&Path>, error: ReadError) -> Failure {
    let file = file.map(PathBuf::from);
    match error {
        ReadError::Stopped(stop) => stop.into(),
        ReadError::Io(cause) => Failure::System { file, cause },
        ReadError::Invalid { line, message, .. } => Failure::Read { file, line, message },
        other => Failure::Read { file, line: 1, message: other.message() },
    }
}

/// A pipe may keep its reader waiting.
fn input_of(path: &Path) -> Input {
    match path.metadata() {
        Ok(file) if file.is_file() => Input::of_size(file.len().try_into().unwrap_or(usize::MAX)),
        Ok(_) => Input::Large,
        Err(_) => Input::Small,
    }
}

fn open(path: &Path) -> Result<File, Failure> {
    File::open(path).map_err(|cause| Failure::of_file(path, cause))
}

fn from_file<T>(
    path: &Path,
    checkpoint: &mut Checkpoint,
    read: impl FnOnce(File, &mut Checkpoint) -> Result<T, ReadError>,
) -> Result<T, Failure> {
    read(open(path)?, checkpoint).map_err(|error| failure(Some(path), error))
}

#[pyfunction]
pub(crate) fn read(path: PathBuf, settings: Settings, call: Call<'_>) -> PyResult<Reading> {
    call.once(input_of(&path), move |checkpoint| {
        settings.read(open(&path)?, Some(&path), checkpoint)
    })
}

#[pyfunction]
pub(crate) fn parse(
    content: PyBackedBytes,
    settings: Settings,
    call: Call<'_>,
) -> PyResult<Reading> {
    call.once(Input::of_size(content.len()), move |checkpoint| {
        settings.read(&*content, None, checkpoint)
    })
}

/// The text of a file in UTF-8 or UTF-16, which may be compressed.
#[pyfunction]
pub(crate) fn read_text(path: PathBuf, call: Call<'_>) -> PyResult<String> {
    call.once(input_of(&path), move |checkpoint| {
        from_file(&path, checkpoint, |mut file, checkpoint| {
            formats::read_text(&mut file, checkpoint)
        })
    })
}
