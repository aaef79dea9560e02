//! Paths such as `/dev/stdout`, which name an open descriptor.
//!
//! On Linux, opening such a path gives a new position in the file, so that the shell's next write
//! would overwrite ours. A socket cannot be opened at all. So we write to the descriptor itself.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::os::fd::RawFd;
use std::os::unix::fs::MetadataExt;
use std::path::Path;

use filedescriptor::FileDescriptor;
use rustix::event::{PollFd, PollFlags, poll};
use rustix::fs::{OFlags, fcntl_getfl};

use super::{Destination, folder};
use crate::signals;

#[derive(Clone, Copy)]
pub(crate) struct Descriptor(RawFd);

/// The destination, if `path` itself names a descriptor. A link to such a path does not.
pub(super) fn named_by(path: &Path) -> Option<Destination> {
    let standard = ["/dev/stdin", "/dev/stdout", "/dev/stderr"];
    if let Some((_, number)) = standard.into_iter().zip(0..).find(|&(name, _)| path == name) {
        return Some(Destination::Descriptor(Descriptor(number)));
    }
    let name = path.file_name()?.to_str()?;
    let number = name.parse::<RawFd>().ok().filter(|number| number.to_string() == name)?;
    let descriptor = Descriptor(number);
    // Without `/proc`, the usual folders lead nowhere, but still say what is meant.
    let real = |path: &Path| path.canonicalize().unwrap_or_else(|_| path.into());
    let table = real(folder(path));
    if table != Path::new("/dev/fd") && !(table.starts_with("/proc") && table.ends_with("fd")) {
        return None;
    }
    let is_ours = table.starts_with("/dev") || table.starts_with(real(Path::new("/proc/self")));
    // In a script, `/proc/$$/fd/1` is the descriptor that we have inherited from the shell.
    Some(if is_ours || descriptor.leads_to(path) && descriptor.open().is_ok() {
        Destination::Descriptor(descriptor)
    } else {
        Destination::Stream(path.into())
    })
}

impl Descriptor {
    pub(super) const STANDARD_OUTPUT: Self = Self(1);

    pub(super) fn open(self) -> io::Result<impl Write + use<>> {
        let file = self.duplicate()?;
        if !fcntl_getfl(&file)?.intersects(OFlags::WRONLY | OFlags::RDWR) {
            return Err(not_open());
        }
        Ok(Blocking(file))
    }

    pub(super) fn leads_to(self, path: &Path) -> bool {
        let identity = |file: fs::Metadata| (file.dev(), file.ino());
        let own = self.duplicate().and_then(|file| file.metadata()).map(identity);
        own.is_ok_and(|own| fs::metadata(path).is_ok_and(|file| identity(file) == own))
    }

    fn duplicate(self) -> io::Result<File> {
        // A number that the user left closed may have been given to us since.
        if signals::uses_descriptor(self.0) {
            return Err(not_open());
        }
        FileDescriptor::dup(&self.0).and_then(|copy| copy.as_file()).map_err(|_| not_open())
    }
}

fn not_open() -> io::Error {
    io::Error::other("the descriptor is not open for writing")
}

/// Waits for room even if the descriptor is non-blocking. That mode is shared with the process that
/// set it, so it is not ours to change.
struct Blocking(File);

impl Write for Blocking {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        loop {
            match self.0.write(bytes) {
                Err(error) if error.kind() == ErrorKind::WouldBlock => {
                    let mut room = [PollFd::new(&self.0, PollFlags::OUT)];
                    rustix::io::retry_on_intr(|| poll(&mut room, None))?;
                }
                result => return result,
            }
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
