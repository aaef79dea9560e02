//! How a prover reaches a Walnut folder. This crate opens no file itself.

use std::io::{self, Read, Write};

/// A folder within a Walnut folder.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Shelf {
    /// Automata that accept or reject.
    Predicates,
    /// Automata with outputs.
    Words,
    /// Numeration systems.
    Systems,
    /// Macros.
    Macros,
    /// Morphisms.
    Morphisms,
    /// Transducers, which no command writes.
    Transducers,
    /// Scripts, which no command writes.
    Scripts,
    /// Copies of new definitions, drawings, matrices and logs, which no command reads.
    Results,
}

impl Shelf {
    /// Every shelf.
    pub const ALL: &[Self] = &[
        Self::Predicates,
        Self::Words,
        Self::Systems,
        Self::Macros,
        Self::Morphisms,
        Self::Transducers,
        Self::Scripts,
        Self::Results,
    ];

    /// Walnut's name for the folder.
    pub fn folder(self) -> &'static str {
        match self {
            Self::Predicates => "Automata Library",
            Self::Words => "Word Automata Library",
            Self::Systems => "Custom Bases",
            Self::Macros => "Macro Library",
            Self::Morphisms => "Morphism Library",
            Self::Transducers => "Transducer Library",
            Self::Scripts => "Command Files",
            Self::Results => "Result",
        }
    }

    /// What it holds one of.
    pub(crate) fn noun(self) -> &'static str {
        match self {
            Self::Predicates => "predicate",
            Self::Words => "word",
            Self::Systems => "numeration system",
            Self::Macros => "macro",
            Self::Morphisms => "morphism",
            Self::Transducers => "transducer",
            Self::Scripts => "script",
            Self::Results => "result",
        }
    }
}

/// A file that exists.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Found {
    /// How to open it, and how to name it to the user.
    pub path: std::path::PathBuf,
    /// A number that changes when the file does. Until then it is not read again.
    pub version: u64,
}

impl Found {
    /// See the fields.
    pub fn new(path: std::path::PathBuf, version: u64) -> Self {
        Self { path, version }
    }
}

/// Writes the whole content of a file, each time that it is called.
pub type Fill<'a> = &'a mut dyn FnMut(&mut dyn Write) -> io::Result<()>;

/// The files of a Walnut folder and its session. A name includes its extension.
pub trait Files: Send {
    /// The file of this name: in the session, or else at home.
    ///
    /// # Errors
    /// If it cannot be told whether there is one. Like the other methods' errors, this should name the path.
    fn find(&mut self, shelf: Shelf, name: &str) -> io::Result<Option<Found>>;

    /// Opens what [`Self::find`] gave.
    ///
    /// # Errors
    /// If it cannot be read.
    fn open(&mut self, file: &Found) -> io::Result<Box<dyn Read>>;

    /// The names of a shelf's files, for completion and advice.
    fn names(&mut self, shelf: Shelf) -> Vec<String>;

    /// Whether there is a session to write to. Without one, definitions are kept in memory alone.
    fn has_session(&self) -> bool;

    /// Writes a file of the session, whole or not at all. [`Self::find`] gives it from then on.
    ///
    /// # Errors
    /// If it cannot be written, or `fill` fails.
    fn write(&mut self, shelf: Shelf, name: &str, fill: Fill<'_>) -> io::Result<()>;

    /// Adds to the log of the whole session.
    fn log(&mut self, _text: &str) {}
}

/// No folder at all.
pub(crate) struct NoFiles;

impl Files for NoFiles {
    fn find(&mut self, _: Shelf, _: &str) -> io::Result<Option<Found>> {
        Ok(None)
    }

    fn open(&mut self, _: &Found) -> io::Result<Box<dyn Read>> {
        Err(io::ErrorKind::NotFound.into())
    }

    fn names(&mut self, _: Shelf) -> Vec<String> {
        Vec::new()
    }

    fn has_session(&self) -> bool {
        false
    }

    fn write(&mut self, _: Shelf, _: &str, _: Fill<'_>) -> io::Result<()> {
        Err(io::ErrorKind::Unsupported.into())
    }
}
