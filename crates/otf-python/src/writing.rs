//! Writing files, texts and pictures.

use std::io::Write;
use std::path::{Path, PathBuf};

use otf::formats::{self, DotLabels, Format, Notation, Picture, WriteError};
use otf::{Checkpoint, OutputNfa};
use otf_host::destination::{self, Destination};
use otf_host::file_names;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;

use crate::automaton::{Automaton, Shared, States};
use crate::call::{Call, Input};
use crate::failure::Failure;
use crate::letters::Kind;
use crate::reading::parse_setting;
use crate::value::Output;

/// The keywords of `write`.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct Settings {
    format: Option<String>,
    att_dialect: Option<String>,
    dot_labels: Option<String>,
    symbols: Option<PathBuf>,
    /// Of the states, for DOT with ranges.
    names: Vec<String>,
}

impl Settings {
    fn notation(&self, automaton: &Automaton, file: Option<&Path>) -> Result<Notation, Failure> {
        let format = match (&self.format, file) {
            (Some(name), _) => Some(parse_setting("format", name)?),
            (None, file) => file.and_then(file_names::format_of),
        };
        let formats = Vec::from_iter(Format::ALL.iter().map(|own| own.name())).join(", ");
        let format = format.ok_or_else(|| {
            Failure::Write(format!(
                "the file's name tells no format; pass format= with one of {formats}, svg"
            ))
        })?;
        let wants_att = self.att_dialect.is_some() || self.symbols.is_some();
        if wants_att && format != Format::Att || self.dot_labels.is_some() && format != Format::Dot
        {
            let rule = "att_dialect= and symbols= are for att, and dot_labels= is for dot";
            return Err(Failure::Argument(format!("{rule}, but the format is {format}")));
        }
        let mut notation = automaton.letters.notation.clone().with_format(format);
        if let Some(name) = &self.att_dialect {
            notation = notation.with_att_dialect(parse_setting("att_dialect", name)?);
        }
        if let Some(name) = &self.dot_labels {
            notation = notation.with_dot_labels(parse_setting("dot_labels", name)?);
        }
        Ok(if self.symbols.is_some() { notation.with_symbol_table() } else { notation })
    }

    fn write(
        &self,
        automaton: &Automaton,
        notation: &Notation,
        output: &mut dyn Write,
        checkpoint: &mut Checkpoint,
    ) -> Result<(), Failure> {
        if let Some(nfa) = automaton.output_nfa(checkpoint)? {
            let nfa = numbered(&nfa).ok_or_else(|| {
                Failure::Write("a file holds only outputs that are integers".into())
            })?;
            return Ok(formats::write_output_nfa(&nfa, notation, output, checkpoint)?);
        }
        if notation.format() == Format::Dot && notation.dot_labels() == DotLabels::Ranges {
            return Ok(picture(automaton, &self.names, checkpoint)?
                .write_dot(notation, output, checkpoint)?);
        }
        Ok(match &automaton.states {
            States::Dfa(dfa) => formats::write_dfa(dfa, notation, output, checkpoint),
            _ => formats::write_nfa(automaton.nfa(checkpoint)?, notation, output, checkpoint),
        }?)
    }
}

fn numbered(nfa: &OutputNfa<Output>) -> Option<OutputNfa<i32>> {
    let number = |(state, output): (_, &Output)| match output {
        Output::Number(number) => Some((state, *number)),
        Output::Text(_) => None,
    };
    let outputs = nfa.all_outputs().map(number).collect::<Option<Vec<_>>>()?;
    Some(OutputNfa::new(nfa.nfa().clone(), outputs))
}

fn picture(
    automaton: &Automaton,
    names: &[String],
    checkpoint: &mut Checkpoint,
) -> Result<Picture, Failure> {
    let nfa = automaton.own_nfa(checkpoint)?;
    let _lease = checkpoint.reserve(nfa.memory())?;
    let with_numbers = match &automaton.states {
        States::WithOutputs(nfa) => numbered(nfa),
        _ => None,
    };
    let picture = with_numbers.map_or_else(|| Picture::new(nfa.clone()), Picture::with_outputs);
    Ok(picture.with_names(names).with_epsilon_moves(automaton.epsilon_moves.iter().copied()))
}

/// Outputs that are texts must be among the names.
#[pyfunction]
pub(crate) fn draw(automaton: Shared, names: Vec<String>, call: Call<'_>) -> PyResult<String> {
    call.once(Input::of_size(automaton.get().size()), move |checkpoint| {
        let automaton = automaton.get();
        if automaton.state_count() > Picture::MAX_STATES {
            return Err(WriteError::PictureSize.into());
        }
        let classes = automaton.alphabet().is_text().then(otf::regex::known_classes);
        let picture =
            picture(automaton, &names, checkpoint)?.with_class_names(classes.unwrap_or_default());
        Ok(picture.to_svg(&automaton.letters.notation, checkpoint)?)
    })
}

/// A pipe may keep its writer waiting.
fn input_for(path: &Path, size: usize) -> Input {
    if path.metadata().is_ok_and(|file| !file.is_file()) {
        Input::Large
    } else {
        Input::of_size(size)
    }
}

/// A note if the text will not read back as this automaton by itself.
fn doubt(automaton: &Automaton, notation: &Notation) -> Option<String> {
    match notation.tracks() {
        Some(tracks) if notation.format() != Format::Walnut && !tracks.has_digits_as_numbers() => {
            Some(format!(
                "this format has no header, so its letters stand for those of the tracks; read it with tracks=\"{tracks}\""
            ))
        }
        _ => (automaton.letters.kind == Kind::Names
            && automaton.alphabet().stored_characters().is_some())
        .then(|| "its letters look like classes of characters; read it with literal=True".into()),
    }
}

/// Replaces the file only once `fill` has succeeded.
fn to_file(
    path: &Path,
    fill: impl FnOnce(&mut dyn Write) -> Result<(), Failure>,
) -> Result<(), Failure> {
    // Otherwise the output would be kept elsewhere, for which there is no need while the automaton exists.
    Destination::checked(Some(path))?;
    let written =
        destination::write(Some(path), |output| file_names::encode(Some(path), output, fill));
    written.map_err(|failure| match failure {
        Failure::System { cause, .. } => Failure::of_file(path, cause),
        other => other,
    })
}

#[pyfunction]
pub(crate) fn write(
    automaton: Shared,
    path: PathBuf,
    settings: Settings,
    call: Call<'_>,
) -> PyResult<Option<String>> {
    call.once(input_for(&path, automaton.get().size()), move |checkpoint| {
        let automaton = automaton.get();
        let notation = settings.notation(automaton, Some(&path))?;
        let place = |path: &Path| Destination::checked(Some(path)).map(|own| own.resolved());
        if let Some(table) = &settings.symbols
            && place(table)?.is_among(&[place(&path)?])
        {
            return Err(Failure::Argument("symbols= names the automaton's own file".into()));
        }
        to_file(&path, |output| settings.write(automaton, &notation, output, checkpoint))?;
        if let Some(table) = &settings.symbols {
            to_file(table, |output| {
                Ok(formats::write_symbols(automaton.alphabet(), &notation, output, checkpoint)?)
            })?;
        }
        Ok(doubt(automaton, &notation))
    })
}

#[pyfunction]
pub(crate) fn to_text(
    automaton: Shared,
    settings: Settings,
    call: Call<'_>,
) -> PyResult<(String, Option<String>)> {
    call.on([automaton], move |[automaton], checkpoint| {
        let mut text = Text {
            bytes: Vec::new(),
            room: checkpoint.helper(),
            lease: checkpoint.reserve(0)?,
            stop: None,
        };
        let notation = settings.notation(automaton, None)?;
        let written = settings.write(automaton, &notation, &mut text, checkpoint);
        text.stop.map_or(written, |stop| Err(stop.into()))?;
        Ok((
            String::from_utf8(text.bytes).expect("all formats are text"),
            doubt(automaton, &notation),
        ))
    })
}

/// A text in memory, which counts against the limit.
struct Text {
    bytes: Vec<u8>,
    room: Checkpoint,
    lease: otf::Lease,
    stop: Option<otf::Stop>,
}

impl Write for Text {
    fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
        // Its spare room, and Python's copy.
        self.stop = self.room.hold(&mut self.lease, 3 * (self.bytes.len() + bytes.len())).err();
        self.stop.map_or_else(|| self.bytes.write(bytes), |stop| Err(std::io::Error::other(stop)))
    }

    fn flush(&mut self) -> std::io::Result<()> {
        Ok(())
    }
}

#[pyfunction]
pub(crate) fn write_bytes(path: PathBuf, content: PyBackedBytes, call: Call<'_>) -> PyResult<()> {
    call.once(input_for(&path, content.len()), move |checkpoint| {
        to_file(&path, |output| {
            content.chunks(1 << 16).try_for_each(|chunk| {
                checkpoint.tick(chunk.len())?;
                Ok(output.write_all(chunk)?)
            })
        })
    })
}
