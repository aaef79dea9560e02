//! Reading and writing the user's files.

use std::io::Read;
use std::path::Path;

use otf::formats::{ReadError, WriteError, ba};
use otf::{Checkpoint, Dfa, Nfa, Phase};

use crate::failure::Failure;

pub(crate) fn read(path: &Path, checkpoint: &mut Checkpoint) -> Result<Nfa, Failure> {
    checkpoint.enter(Phase::Parse);
    let mut bytes = Vec::new();
    let result = match path.to_str() {
        Some("-") => std::io::stdin().read_to_end(&mut bytes),
        _ => std::fs::File::open(path).and_then(|mut file| file.read_to_end(&mut bytes)),
    };
    result.map_err(|error| Failure::at(path.display(), error))?;
    ba::read(&bytes, checkpoint).map_err(|error| match error {
        ReadError::Invalid { line, cause, .. } => {
            Failure::at(format!("{}:{line}", path.display()), cause)
        }
        ReadError::Stopped(stop) => stop.into(),
        other => Failure::at(path.display(), other),
    })
}

pub(crate) fn write(
    dfa: &Dfa,
    path: Option<&Path>,
    checkpoint: &mut Checkpoint,
) -> Result<(), Failure> {
    checkpoint.enter(Phase::Write);
    let result = match path {
        Some(path) => std::fs::File::create(path)
            .map_err(WriteError::from)
            .and_then(|file| ba::write(dfa, file, checkpoint)),
        None => ba::write(dfa, std::io::stdout().lock(), checkpoint),
    };
    result.map_err(|error| match error {
        WriteError::Stopped(stop) => stop.into(),
        other => Failure::at(path.unwrap_or(Path::new("standard output")).display(), other),
    })
}
