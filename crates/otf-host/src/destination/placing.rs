//! How a whole draft takes the place of a file, which keeps its owner, group, permissions and
//! extended attributes.

use std::fs::{self, File, Metadata, OpenOptions};
use std::io::{self, ErrorKind, Read, Seek, SeekFrom};
use std::path::Path;

use tempfile::TempPath;

#[derive(Clone, Copy)]
pub(super) enum Placing {
    Rename,
    /// The draft's bytes are copied into the old file, which the draft cannot be made to resemble.
    #[cfg_attr(not(unix), allow(dead_code))]
    Overwrite,
}

impl Placing {
    /// Makes the empty `draft` like `target`, as far as we may.
    pub(super) fn prepare(draft: &File, target: &Path) -> io::Result<Self> {
        target.metadata().map_or(Ok(Self::Rename), |old| imitate(draft, &old, target))
    }

    /// `name` is that of `draft`.
    pub(super) fn place(
        self,
        draft: &mut File,
        name: &mut TempPath,
        target: &Path,
    ) -> io::Result<()> {
        if let Self::Rename = self {
            match fs::rename(&name, target) {
                // A file that is mounted by itself, as containers have them, cannot be renamed over.
                Err(error) if error.kind() == ErrorKind::ResourceBusy => {}
                result => return result.map(|()| name.disable_cleanup(true)),
            }
        }
        overwrite(draft, target)
    }
}

#[cfg(unix)]
fn imitate(draft: &File, old: &Metadata, target: &Path) -> io::Result<Placing> {
    use std::os::unix::fs::{MetadataExt, PermissionsExt, fchown};
    const STICKY: u32 = 0o1000;
    const SET_IDS: u32 = 0o6000;

    let new = draft.metadata()?;
    let changed = |old, new| (old != new).then_some(old);
    let (owner, group) = (changed(old.uid(), new.uid()), changed(old.gid(), new.gid()));
    // In this order, the draft is never open to anybody who cannot open the old file.
    let resemble = || {
        group.map_or(Ok(()), |_| fchown(draft, None, group))?;
        #[cfg(any(target_os = "linux", target_vendor = "apple"))]
        super::attributes::copy(target, draft)?;
        draft.set_permissions(PermissionsExt::from_mode(old.mode() & !SET_IDS))?;
        owner.map_or(Ok(()), |_| fchown(draft, owner, None))
    };
    if resemble().is_ok() {
        // These bits are right only once the owner is.
        if old.mode() & SET_IDS != 0 {
            draft.set_permissions(old.permissions())?;
        }
        return Ok(Placing::Rename);
    }
    // Anybody can plant a file in a folder like `/tmp`, and would then get the output.
    let folder = super::folder(target).metadata()?;
    if folder.mode() & STICKY != 0 && owner.is_some() && folder.uid() != new.uid() {
        return Err(io::Error::other("it is another user's file in a sticky folder"));
    }
    // A file system without permissions refuses this.
    let _ = draft.set_permissions(PermissionsExt::from_mode(0o600));
    Ok(Placing::Overwrite)
}

#[cfg(not(unix))]
fn imitate(draft: &File, old: &Metadata, _: &Path) -> io::Result<Placing> {
    draft.set_permissions(old.permissions()).map(|()| Placing::Rename)
}

fn overwrite(draft: &mut File, target: &Path) -> io::Result<()> {
    let mut old = OpenOptions::new().write(true).open(target)?;
    let (old_length, length) = (old.metadata()?.len(), draft.metadata()?.len());
    let mut copy = |old: &mut File, start: u64, end: u64| {
        draft.seek(SeekFrom::Start(start))?;
        old.seek(SeekFrom::Start(start))?;
        io::copy(&mut draft.take(end - start), old)?;
        old.sync_all()
    };
    // The part that needs new room goes first, so that a full disk leaves the old content.
    let shared = old_length.min(length);
    copy(&mut old, shared, length).inspect_err(|_| _ = old.set_len(old_length))?;
    copy(&mut old, 0, shared)?;
    old.set_len(length)
}

#[cfg(test)]
mod tests {
    use std::io::Write;

    use super::*;

    #[test]
    fn overwriting_leaves_just_the_new_content() {
        for text in ["", "new", "new and longer"] {
            let mut old = tempfile::NamedTempFile::new().unwrap();
            let mut draft = tempfile::tempfile().unwrap();
            old.write_all(b"precious").and_then(|()| draft.write_all(text.as_bytes())).unwrap();
            overwrite(&mut draft, old.path()).unwrap();
            assert_eq!(fs::read_to_string(old.path()).unwrap(), text);
        }
    }
}
