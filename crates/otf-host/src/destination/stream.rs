//! Writing to something that is not replaced: a pipe, a device or a descriptor.

use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::Path;

use super::CannotWrite;

/// Whether `path` could be opened. Trying that would give the reader of a pipe its end of input.
#[cfg(unix)]
pub(super) fn check(path: &Path) -> io::Result<()> {
    use std::os::unix::fs::FileTypeExt;

    if path.metadata()?.file_type().is_socket() {
        return Err(io::Error::other("a socket cannot be opened by its name"));
    }
    Ok(rustix::fs::access(path, rustix::fs::Access::WRITE_OK)?)
}

#[cfg(not(unix))]
pub(super) fn check(_: &Path) -> io::Result<()> {
    Ok(())
}

/// A reader that closes its pipe has had enough, which is no failure.
pub(super) fn write<E: From<CannotWrite>>(
    stream: Box<dyn Write>,
    path: Option<&Path>,
    fill: impl FnOnce(&mut dyn Write) -> Result<(), E>,
) -> Result<(), E> {
    let mut pipe = BufWriter::new(Pipe { stream, is_closed: false });
    let result = fill(&mut pipe)
        .and_then(|()| pipe.flush().map_err(|error| CannotWrite::new(path, error).into()));
    if pipe.get_ref().is_closed { Ok(()) } else { result }
}

/// Notices when its reader has gone, however the writer above it reports that.
struct Pipe {
    stream: Box<dyn Write>,
    is_closed: bool,
}

impl Write for Pipe {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.stream
            .write(bytes)
            .inspect_err(|error| self.is_closed |= error.kind() == ErrorKind::BrokenPipe)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.stream
            .flush()
            .inspect_err(|error| self.is_closed |= error.kind() == ErrorKind::BrokenPipe)
    }
}
