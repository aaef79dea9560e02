//! Extended attributes. On Linux, a file's access control list is one of them.

use std::fs::File;
use std::io;
use std::path::Path;

use rustix::fs::{XattrFlags, fgetxattr, flistxattr, fremovexattr, fsetxattr, getxattr, listxattr};
use rustix::io::Errno;

/// These vouch for the old content, and would not survive a write to the old file either.
const OF_CONTENT: [&[u8]; 3] = [b"security.capability", b"security.ima", b"security.evm"];

/// Gives `draft` the attributes of `target`, and takes away others, such as its folder's default list.
pub(super) fn copy(target: &Path, draft: &File) -> io::Result<()> {
    let wanted = fetch(|buffer| listxattr(target, buffer))?;
    let present = fetch(|buffer| flistxattr(draft, buffer))?;
    for name in names(&present).filter(|&name| !names(&wanted).any(|other| other == name)) {
        fremovexattr(draft, name)?;
    }
    for name in names(&wanted) {
        let value = fetch(|buffer| getxattr(target, name, buffer))?;
        // A security label may be right already, and yet not be ours to set.
        if fetch(|buffer| fgetxattr(draft, name, buffer)).ok().as_ref() != Some(&value) {
            fsetxattr(draft, name, &value, XattrFlags::empty())?;
        }
    }
    Ok(())
}

fn names(list: &[u8]) -> impl Iterator<Item = &[u8]> {
    list.split(|&byte| byte == 0).filter(|name| !name.is_empty() && !OF_CONTENT.contains(name))
}

/// The bytes that `call` puts into a buffer that is large enough.
fn fetch(call: impl Fn(&mut [u8]) -> Result<usize, Errno>) -> io::Result<Vec<u8>> {
    let mut bytes = vec![0; 1024];
    let length = loop {
        match call(&mut bytes) {
            Err(Errno::RANGE) => bytes.resize(2 * bytes.len(), 0),
            Err(Errno::NOTSUP) => break 0,
            length => break length?,
        }
    };
    bytes.truncate(length);
    Ok(bytes)
}
