//! Reading and writing the user's files.

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::Path;

use flate2::Compression;
use flate2::write::GzEncoder;
use otf::formats::{self, Document, Notation, ReadError, Symbols, WriteError};
use otf::{Alphabet, Checkpoint, Dfa, Nfa, Phase};

use crate::failure::Failure;
use crate::format_flags::is_gzip;
pub(crate) use crate::format_flags::{InputFlags, OutputFlags};

/// Reads an automaton from a file, or from standard input for `-`.
pub(crate) fn read(
    path: &Path,
    flags: &InputFlags,
    checkpoint: &mut Checkpoint,
) -> Result<Document, Failure> {
    checkpoint.enter(Phase::Parse);
    let mut options = flags.options(path)?;
    if let Some(path) = &flags.symbols {
        options = options.symbols(read_from(path, |input| Symbols::read(input, checkpoint))?);
    }
    read_from(path, |input| formats::read(input, &options, checkpoint))
}

fn read_from<T>(
    path: &Path,
    read: impl FnOnce(&mut dyn Read) -> Result<T, ReadError>,
) -> Result<T, Failure> {
    let (name, result) = if path == "-" {
        (Path::new("standard input"), read(&mut io::stdin().lock()))
    } else {
        (path, File::open(path).map_err(ReadError::from).and_then(|mut file| read(&mut file)))
    };
    result.map_err(|error| match error {
        ReadError::Invalid { line, cause, .. } => {
            Failure::at(format!("{}:{line}", name.display()), cause)
        }
        ReadError::Stopped(stop) => stop.into(),
        other => Failure::at(name.display(), other),
    })
}

/// Refuses letters that the notation cannot hold, so that a long run need not end in that.
pub(crate) fn check(
    alphabet: &Alphabet,
    notation: &Notation,
    flags: &OutputFlags,
) -> Result<(), Failure> {
    notation.check(alphabet).map_err(|error| failure(flags.path(), error))
}

/// Writes a DFA in a notation that [`OutputFlags::notation`] gave.
pub(crate) fn write_dfa(
    dfa: &Dfa,
    notation: &Notation,
    flags: &OutputFlags,
    checkpoint: &mut Checkpoint,
) -> Result<(), Failure> {
    write(dfa.alphabet(), notation, flags, checkpoint, |output, checkpoint| {
        formats::write_dfa(dfa, notation, output, checkpoint)
    })
}

/// Like [`write_dfa`], for an NFA.
pub(crate) fn write_nfa(
    nfa: &Nfa,
    notation: &Notation,
    flags: &OutputFlags,
    checkpoint: &mut Checkpoint,
) -> Result<(), Failure> {
    write(nfa.alphabet(), notation, flags, checkpoint, |output, checkpoint| {
        formats::write_nfa(nfa, notation, output, checkpoint)
    })
}

fn write(
    alphabet: &Alphabet,
    notation: &Notation,
    flags: &OutputFlags,
    checkpoint: &mut Checkpoint,
    automaton: impl FnOnce(&mut dyn Write, &mut Checkpoint) -> Result<(), WriteError>,
) -> Result<(), Failure> {
    checkpoint.enter(Phase::Write);
    check(alphabet, notation, flags)?;
    if let Some(note) = flags.note(alphabet, notation) {
        eprintln!("note: {note}");
    }
    if let Some(path) = &flags.write_symbols {
        write_to(Some(path), |output| {
            formats::write_symbols(alphabet, notation, output, checkpoint)
        })?;
    }
    write_to(flags.path(), |output| automaton(output, checkpoint))
}

/// Writes to standard output or to a file, which is compressed if its name says so.
fn write_to(
    path: Option<&Path>,
    content: impl FnOnce(&mut dyn Write) -> Result<(), WriteError>,
) -> Result<(), Failure> {
    let result = match path {
        None => content(&mut io::stdout().lock()),
        Some(path) if is_gzip(path) => create(path, |file| {
            let mut encoder = GzEncoder::new(file, Compression::default());
            content(&mut encoder)?;
            Ok(encoder.try_finish()?)
        }),
        Some(path) => create(path, content),
    };
    result.map_err(|error| failure(path, error))
}

/// The one place where an automaton's output files are made.
fn create(
    path: &Path,
    content: impl FnOnce(&mut dyn Write) -> Result<(), WriteError>,
) -> Result<(), WriteError> {
    content(&mut File::create(path)?)
}

fn failure(path: Option<&Path>, error: WriteError) -> Failure {
    match error {
        WriteError::Stopped(stop) => stop.into(),
        other => Failure::at(path.unwrap_or(Path::new("standard output")).display(), other),
    }
}
