//! Where an input comes from.

use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::Path;

#[cfg(unix)]
use otf_host::destination::{Descriptor, Destination};

/// A file or standard input, which stays at its end once it has reached it. A terminal by itself
/// would wait for more after Ctrl-D.
pub(crate) struct Source {
    /// `None` after the end.
    reader: Option<Box<dyn Read>>,
    is_terminal: bool,
}

impl Source {
    /// Opens a file, or standard input for `-`.
    pub(crate) fn open(path: &Path) -> io::Result<Self> {
        if path == "-" {
            return cfg_select! {
                unix => { Self::of_descriptor(Descriptor::STANDARD_INPUT) }
                _ => { Ok(Self::new(io::stdin().lock())) }
            };
        }
        let file = File::open(path).map(Self::new);
        // A socket, or another user's pipe, cannot be opened again by a name such as `/dev/stdin`.
        #[cfg(unix)]
        if file.is_err()
            && let Ok(Destination::Descriptor(descriptor)) = Destination::of(Some(path))
        {
            return Self::of_descriptor(descriptor);
        }
        file
    }

    #[cfg(unix)]
    fn of_descriptor(descriptor: Descriptor) -> io::Result<Self> {
        let reader = descriptor.open_for_reading()?;
        Ok(Self { is_terminal: reader.is_terminal(), reader: Some(Box::new(reader)) })
    }

    fn new(reader: impl Read + IsTerminal + 'static) -> Self {
        Self { is_terminal: reader.is_terminal(), reader: Some(Box::new(reader)) }
    }

    /// Whether somebody types this input.
    pub(crate) fn is_terminal(&self) -> bool {
        self.is_terminal
    }
}

impl Read for Source {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let Some(reader) = &mut self.reader else { return Ok(0) };
        let count = reader.read(buffer)?;
        if count == 0 && !buffer.is_empty() {
            self.reader = None;
        }
        Ok(count)
    }
}
