//! An output under a temporary name, until it is whole.

use std::fs::{File, OpenOptions};
use std::io::{self, ErrorKind, Seek, Write};
use std::path::{Path, PathBuf};

use tempfile::TempPath;

use super::folder;
use super::placing::Placing;
use super::unfinished::unfinished;

/// Its name is in [`unfinished`]. The file is removed unless [`Self::finish`] places or keeps it.
pub(super) struct Draft {
    file: File,
    /// Where it goes, or why it can only be kept.
    plan: io::Result<(PathBuf, Placing)>,
    /// The folders that it can still move to.
    refuges: std::array::IntoIter<PathBuf, 2>,
}

/// The error for an output that is whole, but not in its place.
#[derive(Debug, thiserror::Error)]
#[error("{cause}; the output is kept as {}", path.display())]
pub(super) struct Kept {
    cause: io::Error,
    path: PathBuf,
}

fn refuges() -> std::array::IntoIter<PathBuf, 2> {
    [std::env::temp_dir(), ".".into()].into_iter()
}

impl Draft {
    /// Whether a draft could take the place of `target`.
    pub(super) fn check(target: &Path) -> io::Result<()> {
        if let Ok(old) = target.metadata() {
            OpenOptions::new().write(true).open(target)?;
            // Root could open it anyway.
            if old.permissions().readonly() {
                return Err(ErrorKind::PermissionDenied.into());
            }
        }
        Self::beside(target.into()).map(drop)
    }

    pub(super) fn beside(target: PathBuf) -> io::Result<Self> {
        let mut options = OpenOptions::new();
        options.read(true).write(true).create_new(true);
        // A new file gets the user's usual permissions. Those may be wider than an old file's.
        #[cfg(unix)]
        if target.exists() {
            std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
        }
        let open = |path: &Path| options.open(path);
        let mut guard = unfinished();
        let (file, name) =
            tempfile::Builder::new().prefix(".otf-").make_in(folder(&target), open)?.into_parts();
        let placing = Placing::prepare(&file, &target)?;
        *guard = Some(name);
        Ok(Self { file, plan: Ok((target, placing)), refuges: refuges() })
    }

    /// For an output that cannot go to its place because of `cause`. Fails with that cause.
    pub(super) fn elsewhere(cause: io::Error) -> io::Result<Self> {
        let mut refuges = refuges();
        match refuges.find_map(|folder| create_in(&folder).ok()) {
            Some(file) => Ok(Self { file, plan: Err(cause), refuges }),
            None => Err(cause),
        }
    }

    /// Puts the file in its place. If that fails, the error says where the file is kept.
    pub(super) fn finish(mut self) -> io::Result<()> {
        if let Ok((target, placing)) = &self.plan {
            // A crash must not leave an empty file in the place of a whole one.
            if target.exists()
                && let Err(cause) = self.file.sync_all()
                && !matches!(cause.kind(), ErrorKind::InvalidInput | ErrorKind::Unsupported)
            {
                return Err(self.rescue(cause));
            }
            let mut guard = unfinished();
            let name = guard.as_mut().ok_or(ErrorKind::Interrupted)?;
            match placing.place(&mut self.file, name, target) {
                Ok(()) => return Ok(()),
                Err(cause) if name.exists() => return Err(keep(&mut guard, cause)),
                // Somebody has removed it or its folder, but it is still open.
                Err(cause) => {
                    drop(guard);
                    self.move_away(cause)?;
                }
            }
        }
        Err(keep(&mut unfinished(), self.cause()))
    }

    /// Keeps a whole draft that may not have reached its disk: as a copy, or else as it is.
    fn rescue(&mut self, cause: io::Error) -> io::Error {
        let mut original = unfinished().take();
        match self.move_away(cause) {
            Ok(()) => keep(&mut unfinished(), self.cause()),
            Err(cause) => keep(&mut original, cause),
        }
    }

    /// Goes on in another folder, with what is written so far. Fails with the first cause.
    fn move_away(&mut self, cause: io::Error) -> io::Result<()> {
        if self.plan.is_ok() {
            self.plan = Err(cause);
        }
        for folder in &mut self.refuges {
            let copy = create_in(&folder).and_then(|mut copy| {
                self.file.rewind()?;
                io::copy(&mut self.file, &mut copy).map(|_| copy)
            });
            if let Ok(copy) = copy {
                self.file = copy;
                return Ok(());
            }
        }
        *unfinished() = None;
        Err(self.cause())
    }

    /// Why it cannot go to its place.
    fn cause(&self) -> io::Error {
        io::Error::other(self.plan.as_ref().err().map_or(String::new(), io::Error::to_string))
    }
}

/// A file that only the user can read. It takes over as the unfinished one.
fn create_in(folder: &Path) -> io::Result<File> {
    let mut guard = unfinished();
    let (file, name) = tempfile::Builder::new().prefix("otf-").tempfile_in(folder)?.into_parts();
    *guard = Some(name);
    Ok(file)
}

fn keep(name: &mut Option<TempPath>, cause: io::Error) -> io::Error {
    let Some(mut name) = name.take() else { return cause };
    name.disable_cleanup(true);
    io::Error::other(Kept { cause, path: name.to_path_buf() })
}

impl Write for Draft {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        loop {
            match self.file.write(bytes) {
                // Another disk may have room.
                Err(cause) if cause.kind() != ErrorKind::Interrupted => self.move_away(cause)?,
                result => return result,
            }
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Drop for Draft {
    fn drop(&mut self) {
        *unfinished() = None;
    }
}

#[cfg(all(test, unix))]
mod tests {
    use std::fs;

    use super::*;

    #[test]
    fn a_mishap_while_writing_keeps_the_whole_output() {
        let mishaps: [fn(&mut Draft, &Path); 3] = [
            |_, target| fs::create_dir(target).unwrap(),
            |_, target| fs::remove_dir_all(folder(target)).unwrap(),
            // Further writes fail, as on a full disk.
            |draft, _| draft.file = File::open(unfinished().as_ref().unwrap()).unwrap(),
        ];
        for mishap in mishaps {
            let [home, refuge] = [(); 2].map(|()| tempfile::tempdir().unwrap());
            let target = home.path().join("out");
            let mut draft = Draft::beside(target.clone()).unwrap();
            draft.refuges = [refuge.path().join("missing"), refuge.path().into()].into_iter();
            draft.write_all(b"first, ").unwrap();
            mishap(&mut draft, &target);
            draft.write_all(b"second").unwrap();
            let message = draft.finish().unwrap_err().to_string();
            let kept = message.split_once("; the output is kept as ").unwrap().1;
            assert_eq!(fs::read_to_string(kept).unwrap(), "first, second");
            let entries = [&home, &refuge].map(fs::read_dir).into_iter().flatten().flatten();
            assert_eq!(entries.filter(|entry| entry.as_ref().unwrap().path().is_file()).count(), 1);
        }
        #[cfg(target_os = "linux")]
        a_failed_sync_keeps_both_files();
    }

    #[cfg(target_os = "linux")]
    fn a_failed_sync_keeps_both_files() {
        use rustix::fs::{Mode, OFlags, open};

        let home = tempfile::tempdir().unwrap();
        let target = home.path().join("out");
        fs::write(&target, "precious").unwrap();
        let mut draft = Draft::beside(target.clone()).unwrap();
        draft.refuges = [home.path().into(), home.path().into()].into_iter();
        draft.write_all(b"whole").unwrap();
        // Such a descriptor can be neither synced nor copied.
        draft.file = open(&target, OFlags::PATH | OFlags::CLOEXEC, Mode::empty()).unwrap().into();
        let kept = draft.finish().unwrap_err().downcast::<Kept>().unwrap();
        assert_eq!(fs::read_to_string(kept.path).unwrap(), "whole");
        assert_eq!(fs::read_to_string(target).unwrap(), "precious");
        assert_eq!(home.path().read_dir().unwrap().count(), 2);
    }
}
