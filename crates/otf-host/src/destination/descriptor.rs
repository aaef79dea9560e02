//! Paths such as `/dev/stdout`, which name an open descriptor.
//!
//! On Linux, opening such a path gives a new position in the file, so that the shell's next write
//! would overwrite ours. A socket cannot be opened at all. So we write to the descriptor itself.

use std::io::{self, IsTerminal, Read, Write};
use std::os::fd::{AsFd, RawFd};
use std::path::Path;
use std::sync::OnceLock;

use filedescriptor::FileDescriptor;
use rustix::event::{PollFd, PollFlags, poll};
use rustix::fs::{OFlags, Stat, fcntl_getfl, fstat, stat};
use rustix::io::{Errno, retry_on_intr};

use super::{Destination, folder};

static OUR_OWN: OnceLock<[RawFd; 2]> = OnceLock::new();

/// Says that the process has opened these two for itself, so that no path of the user's means them.
pub fn set_aside(descriptors: [RawFd; 2]) {
    OUR_OWN.get_or_init(|| descriptors);
}

#[derive(Clone, Copy)]
pub struct Descriptor(RawFd);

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
    pub const STANDARD_INPUT: Self = Self(0);
    pub(super) const STANDARD_OUTPUT: Self = Self(1);

    pub(super) fn open(self) -> io::Result<Blocking> {
        self.open_unless(OFlags::RDONLY, "the descriptor is not open for writing")
    }

    pub fn open_for_reading(self) -> io::Result<Blocking> {
        self.open_unless(OFlags::WRONLY, "the descriptor is not open for reading")
    }

    fn open_unless(self, wrong_mode: OFlags, complaint: &str) -> io::Result<Blocking> {
        match self.handle()? {
            Some(handle) if fcntl_getfl(&handle)? & OFlags::ACCMODE != wrong_mode => {
                Ok(Blocking(handle))
            }
            _ => Err(io::Error::other(complaint)),
        }
    }

    pub(super) fn leads_to(self, path: &Path) -> bool {
        let identity = |file: Stat| (file.st_dev, file.st_ino);
        let own = self.handle().ok().flatten().and_then(|handle| fstat(handle).ok());
        own.is_some_and(|own| stat(path).is_ok_and(|file| identity(file) == identity(own)))
    }

    /// `None` if it is closed. Safe code can use any but the standard three only through a copy.
    fn handle(self) -> io::Result<Option<Box<dyn AsFd>>> {
        Ok(Some(match self.0 {
            0 => Box::new(io::stdin()),
            1 => Box::new(io::stdout()),
            2 => Box::new(io::stderr()),
            // A number that the user left closed may have been given to us since.
            number if OUR_OWN.get().is_some_and(|own| own.contains(&number)) => return Ok(None),
            number => match FileDescriptor::dup(&number) {
                Ok(copy) => Box::new(copy),
                Err(filedescriptor::Error::Dup { source, .. }) => {
                    let is_closed = Errno::from_io_error(&source) == Some(Errno::BADF);
                    return if is_closed { Ok(None) } else { Err(source) };
                }
                Err(other) => return Err(io::Error::other(other)),
            },
        }))
    }
}

/// Waits even if the descriptor is non-blocking. That mode is shared with the process that set it, so
/// it is not ours to change.
pub struct Blocking(Box<dyn AsFd>);

impl Blocking {
    pub fn is_terminal(&self) -> bool {
        self.0.as_fd().is_terminal()
    }

    fn when_ready(
        &self,
        event: PollFlags,
        mut transfer: impl FnMut() -> Result<usize, Errno>,
    ) -> io::Result<usize> {
        loop {
            match transfer() {
                Err(Errno::AGAIN) => {
                    retry_on_intr(|| poll(&mut [PollFd::new(&self.0, event)], None))?
                }
                result => return Ok(result?),
            };
        }
    }
}

impl Read for Blocking {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.when_ready(PollFlags::IN, || rustix::io::read(&self.0, &mut *buffer))
    }
}

impl Write for Blocking {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.when_ready(PollFlags::OUT, || rustix::io::write(&self.0, bytes))
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
