//! How the command was called.

use std::ffi::OsString;
use std::io;
use std::sync::OnceLock;

static CURRENT: OnceLock<Invocation> = OnceLock::new();

/// A command line.
pub struct Invocation {
    /// The program's name, and its arguments.
    pub words: Vec<OsString>,
    /// The words that start the command again, if the running program is an interpreter.
    pub launcher: Option<Vec<OsString>>,
}

impl Invocation {
    pub(crate) fn begin(self) -> &'static Self {
        CURRENT.get_or_init(|| self)
    }
}

/// Whether this process is the command.
pub(crate) fn has_begun() -> bool {
    CURRENT.get().is_some()
}

pub(crate) fn words() -> impl Iterator<Item = OsString> {
    CURRENT.get().into_iter().flat_map(|own| own.words.iter().cloned())
}

/// The words that start the command again.
pub(crate) fn launcher() -> io::Result<Vec<OsString>> {
    let given = CURRENT.get().and_then(|own| own.launcher.clone());
    given.map_or_else(|| Ok(vec![std::env::current_exe()?.into()]), Ok)
}
