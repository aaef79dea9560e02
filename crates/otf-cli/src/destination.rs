//! Where output goes. A file is replaced whole or not at all.

use std::fmt::Display;
use std::fs::{self, File, OpenOptions};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};
use std::thread::{self, ThreadId};

use tempfile::TempPath;

use crate::failure::Failure;

/// The file that is being written. It is global so that a run that is cut short can remove it.
static UNFINISHED: Mutex<Option<TempPath>> = Mutex::new(None);
/// The thread that is ending the process. No other may begin or complete a file any more.
static ENDING: OnceLock<ThreadId> = OnceLock::new();

fn unfinished() -> MutexGuard<'static, Option<TempPath>> {
    loop {
        let guard = UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner);
        if ENDING.get().is_none_or(|&ending| ending == thread::current().id()) {
            return guard;
        }
        drop(guard);
        thread::park();
    }
}

/// Removes the file that is being written. The calling thread must then end the process.
pub(crate) fn abandon() {
    ENDING.get_or_init(|| thread::current().id());
    *unfinished() = None;
}

pub(crate) enum Destination {
    StandardOutput,
    /// A device or a pipe, which cannot be replaced.
    Stream(PathBuf),
    /// With symbolic links followed, so that the link stays and its target is replaced.
    File(PathBuf),
}

impl Destination {
    /// `None` and `-` are standard output.
    pub(crate) fn of(path: Option<&Path>) -> io::Result<Self> {
        let Some(mut path) = path.filter(|&path| path != "-").map(Path::to_path_buf) else {
            return Ok(Self::StandardOutput);
        };
        // An open descriptor is written as it is, also if it leads to a file.
        let is_descriptor = |path: &Path| {
            let is_numbered = folder(path).ends_with("fd")
                && (path.starts_with("/dev") || path.starts_with("/proc"));
            is_numbered || path == "/dev/stdout" || path == "/dev/stderr"
        };
        loop {
            match fs::metadata(&path) {
                Ok(metadata) if metadata.is_dir() => return Err(ErrorKind::IsADirectory.into()),
                Ok(metadata) if !metadata.is_file() || is_descriptor(&path) => {
                    return Ok(Self::Stream(path));
                }
                // A cycle of links ends here.
                Err(error) if error.kind() != ErrorKind::NotFound => return Err(error),
                _ if path.file_name().is_none()
                    || path.as_os_str().as_encoded_bytes().ends_with(b"/") =>
                {
                    return Err(ErrorKind::NotFound.into());
                }
                _ => match fs::read_link(&path) {
                    Ok(target) => path = folder(&path).join(target),
                    Err(_) => {
                        return Ok(Self::File(
                            folder(&path)
                                .canonicalize()?
                                .join(path.file_name().unwrap_or_default()),
                        ));
                    }
                },
            }
        }
    }

    /// Finds out now, before the work, whether the output can be written.
    pub(crate) fn checked(path: Option<&Path>) -> Result<Self, Failure> {
        let check = |destination: Self| {
            if let Self::File(path) = &destination {
                if path.exists() {
                    OpenOptions::new().append(true).open(path)?;
                    if fs::metadata(path)?.permissions().readonly() {
                        return Err(ErrorKind::PermissionDenied.into());
                    }
                }
                create_beside(path)?;
            }
            Ok(destination)
        };
        Self::of(path).and_then(check).map_err(|error| cannot_write(path, error))
    }

    /// Whether this is the same file as one of the others.
    pub(crate) fn is_among(&self, others: &[Self]) -> bool {
        self.file().is_some_and(|file| others.iter().any(|other| other.file() == Some(file)))
    }

    fn file(&self) -> Option<&Path> {
        if let Self::File(path) = self { Some(path) } else { None }
    }
}

fn folder(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

fn create_beside(path: &Path) -> io::Result<(File, TempPath)> {
    // Opened like any new file, so that it gets the user's usual permissions.
    let open = |path: &Path| OpenOptions::new().write(true).create_new(true).open(path);
    Ok(tempfile::Builder::new().prefix(".otf-").make_in(folder(path), open)?.into_parts())
}

pub(crate) fn cannot_write(path: Option<&Path>, cause: impl Display) -> Failure {
    Failure::at(
        path.unwrap_or(Path::new("standard output")).display(),
        format_args!("cannot write: {cause}"),
    )
}

/// Lets `fill` write an output. An existing file stays as it is unless all of that succeeds. A
/// reader that closes its pipe has had enough, which is no failure.
pub(crate) fn write(
    path: Option<&Path>,
    fill: impl FnOnce(&mut dyn Write) -> Result<(), Failure>,
) -> Result<(), Failure> {
    let failure = |error| cannot_write(path, error);
    let mut stream: Box<dyn Write> = match Destination::of(path).map_err(failure)? {
        Destination::StandardOutput => Box::new(io::stdout().lock()),
        Destination::Stream(path) => {
            Box::new(OpenOptions::new().append(true).open(path).map_err(failure)?)
        }
        Destination::File(target) => {
            let mut guard = unfinished();
            let (mut file, temporary) = create_beside(&target).map_err(failure)?;
            *guard = Some(temporary);
            drop(guard);
            let old = fs::metadata(&target).ok();
            let result = old
                .as_ref()
                .map_or(Ok(()), |old| file.set_permissions(old.permissions()))
                .map_err(failure)
                .and_then(|()| fill(&mut file))
                // A crash must not leave an empty file in the place of a whole one.
                .and_then(|()| old.map_or(Ok(()), |_| file.sync_all()).map_err(failure));
            let mut guard = unfinished();
            let temporary = guard.take().expect("an abandoned run does not get the lock back");
            return result
                .and_then(|()| temporary.persist(target).map_err(|error| failure(error.error)));
        }
    };
    let mut pipe = Pipe { stream: &mut stream, is_closed: false };
    let result = fill(&mut pipe).and_then(|()| pipe.flush().map_err(failure));
    if pipe.is_closed { Ok(()) } else { result }
}

/// Writes a line to standard output.
pub(crate) fn print(line: impl Display) -> Result<(), Failure> {
    write(None, |output| writeln!(output, "{line}").map_err(|error| cannot_write(None, error)))
}

/// Notices when its reader has gone, however the writer above it reports that.
struct Pipe<'s> {
    stream: &'s mut dyn Write,
    is_closed: bool,
}

impl Write for Pipe<'_> {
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
