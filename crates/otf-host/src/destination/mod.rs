//! Where output goes. A file is replaced whole or not at all, and a finished result is not lost.
//!
//! These rules hold for `-o`, `--stats`, `--certificate` and `--write-symbols`.
//!
//! - An output is written beside its final name and then renamed. After a failure, a full disk or an
//!   interrupt, an existing file is still whole, also if it is the input. Its folder must be writable.
//! - A replaced file keeps its owner, group, permissions and extended attributes. On Linux these include its
//!   ACL, to which the folder's default ACL adds nothing. A symbolic link stays one. Other hard links keep
//!   the old content.
//! - Where renaming would change any of those, or the file is a mount point, the finished output is copied
//!   into the old file instead. Then hard links get the new content, and a crash during the copy can leave a
//!   mixture.
//! - A path that cannot be written is reported before the work starts. So is another user's file in a sticky
//!   folder such as `/tmp`.
//! - If an output cannot be put in place after all, because its folder is gone or its disk is full, it is
//!   kept: beside that place, or else in `$TMPDIR` or the current folder. The error gives its name, and the
//!   status is 2. The table of `--write-symbols` is still written, but is kept elsewhere too if it would
//!   replace a file.
//! - `/dev/stdout`, `/dev/stderr`, `/dev/fd/N`, `/proc/self/fd/N` and links to them mean the open descriptor
//!   itself, be it a file, a pipe or a socket. So `{ otf canonize in.ba -o /dev/stdout; echo done; } >log`
//!   keeps both in order. As inputs, `/dev/stdin` and `/dev/fd/N` may be sockets too.
//! - Devices and pipes, such as `/dev/null`, are written directly. If the reader of a pipe closes it, `otf`
//!   ends quietly with the status that it would have had.

#[cfg(any(target_os = "linux", target_vendor = "apple"))]
mod attributes;
#[cfg(unix)]
mod descriptor;
mod draft;
mod placing;
mod stream;
mod unfinished;

use std::fs::{self, OpenOptions};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

#[cfg(unix)]
pub use self::descriptor::{Blocking, Descriptor, set_aside};
use self::draft::{Draft, Kept};
pub use self::unfinished::{abandon, abandon_without_waiting};

/// Why an output is not in its place.
#[derive(Debug, thiserror::Error)]
#[error("{}: cannot write: {cause}", path.as_deref().unwrap_or(Path::new("standard output")).display())]
pub struct CannotWrite {
    pub path: Option<PathBuf>,
    pub cause: io::Error,
}

impl CannotWrite {
    pub fn new(path: Option<&Path>, cause: io::Error) -> Self {
        Self { path: path.map(Path::to_path_buf), cause }
    }

    /// Whether the output is whole, and kept in a place that the cause names.
    pub fn is_kept(&self) -> bool {
        self.cause.get_ref().is_some_and(|cause| cause.is::<Kept>())
    }
}

pub enum Destination {
    StandardOutput,
    /// One that the process inherited, whatever it leads to.
    #[cfg(unix)]
    Descriptor(Descriptor),
    /// A device or a pipe, which cannot be replaced.
    Stream(PathBuf),
    /// With symbolic links followed, so that the link stays and its target is replaced.
    File(PathBuf),
}

impl Destination {
    /// `None` and `-` are standard output.
    pub fn of(path: Option<&Path>) -> io::Result<Self> {
        let Some(mut path) = path.filter(|&path| path != "-").map(Path::to_path_buf) else {
            return Ok(Self::StandardOutput);
        };
        loop {
            let metadata = match fs::metadata(&path) {
                Ok(metadata) if metadata.is_dir() => return Err(ErrorKind::IsADirectory.into()),
                Ok(metadata) => Some(metadata),
                // A cycle of links ends here.
                Err(error) if error.kind() != ErrorKind::NotFound => return Err(error),
                Err(_) => None,
            };
            let names_folder = path.as_os_str().as_encoded_bytes().ends_with(b"/");
            let name = path.file_name().filter(|_| !names_folder).ok_or(ErrorKind::NotFound)?;
            #[cfg(unix)]
            if let Some(destination) = descriptor::named_by(&path) {
                return Ok(destination);
            }
            path = match fs::read_link(&path) {
                Ok(target) => folder(&path).join(target),
                Err(_) if metadata.is_some_and(|metadata| !metadata.is_file()) => {
                    return Ok(Self::Stream(path));
                }
                Err(_) => return Ok(Self::File(folder(&path).canonicalize()?.join(name))),
            };
        }
    }

    /// Finds out now, before the work, whether the output can be written.
    pub fn checked(path: Option<&Path>) -> Result<Self, CannotWrite> {
        let check = |destination: Self| {
            match &destination {
                Self::StandardOutput => {}
                #[cfg(unix)]
                Self::Descriptor(descriptor) => drop(descriptor.open()?),
                Self::Stream(path) => stream::check(path)?,
                Self::File(path) => Draft::check(path)?,
            }
            Ok(destination)
        };
        Self::of(path).and_then(check).map_err(|error| CannotWrite::new(path, error))
    }

    /// Whether this is the same file as one of the others. Two descriptors may share a file, since
    /// neither replaces it.
    pub fn is_among(&self, others: &[Self]) -> bool {
        others.iter().any(|other| match (self, other) {
            (Self::File(path), Self::File(other)) => path == other,
            #[cfg(unix)]
            (Self::File(path), Self::Descriptor(descriptor))
            | (Self::Descriptor(descriptor), Self::File(path)) => descriptor.leads_to(path),
            _ => false,
        })
    }

    /// Standard output as a descriptor, so that [`Self::is_among`] sees the file behind it.
    pub fn resolved(self) -> Self {
        match self {
            #[cfg(unix)]
            Self::StandardOutput => Self::Descriptor(Descriptor::STANDARD_OUTPUT),
            other => other,
        }
    }

    fn open(self) -> io::Result<Output> {
        Ok(match self.resolved() {
            Self::StandardOutput => Output::Stream(Box::new(io::stdout().lock())),
            #[cfg(unix)]
            Self::Descriptor(descriptor) => Output::Stream(Box::new(descriptor.open()?)),
            Self::Stream(path) => {
                Output::Stream(Box::new(OpenOptions::new().append(true).open(path)?))
            }
            Self::File(path) => Output::Draft(Draft::beside(path)?),
        })
    }
}

enum Output {
    Stream(Box<dyn Write>),
    Draft(Draft),
}

fn folder(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Lets `fill` write an output. An existing file stays as it is unless all of that succeeds. If the
/// output cannot be put at `path`, it is kept elsewhere, and the failure says where.
pub fn write<E: From<CannotWrite>>(
    path: Option<&Path>,
    fill: impl FnOnce(&mut dyn Write) -> Result<(), E>,
) -> Result<(), E> {
    let failure = |error| E::from(CannotWrite::new(path, error));
    let draft = match Destination::of(path).and_then(Destination::open) {
        Ok(Output::Stream(stream)) => return stream::write(stream, path, fill),
        Ok(Output::Draft(draft)) => draft,
        Err(error) if path.is_none() => return Err(failure(error)),
        Err(error) => Draft::elsewhere(error).map_err(failure)?,
    };
    complete(draft, path, fill)
}

/// Like [`write()`], for an output that goes with one that was kept elsewhere. An existing file stays,
/// since it goes with the file that was not replaced.
pub fn write_without_replacing<E: From<CannotWrite>>(
    path: Option<&Path>,
    fill: impl FnOnce(&mut dyn Write) -> Result<(), E>,
) -> Result<(), E> {
    if !matches!(Destination::of(path), Ok(Destination::File(old)) if old.exists()) {
        return write(path, fill);
    }
    let cause = io::Error::other("it goes with a file that was not replaced");
    complete(Draft::elsewhere(cause).map_err(|error| CannotWrite::new(path, error))?, path, fill)
}

fn complete<E: From<CannotWrite>>(
    mut draft: Draft,
    path: Option<&Path>,
    fill: impl FnOnce(&mut dyn Write) -> Result<(), E>,
) -> Result<(), E> {
    fill(&mut draft)?;
    Ok(draft.finish().map_err(|error| CannotWrite::new(path, error))?)
}
