//! Letting Java read names that are not ASCII.
//!
//! Java decodes arguments and file names by the locale. In the C locale, which is also what a locale
//! that is not installed falls back to, every other byte becomes a question mark.

use std::ffi::OsStr;
use std::path::Path;
use std::process::{Command, Stdio};

/// Gives the Java of `command` a locale with UTF-8, if it needs one. Otherwise the locale stays, since
/// it also decides how Walnut encodes its output.
pub(super) fn adapt(command: &mut Command) {
    // On macOS and Windows, the names of files do not depend on these variables.
    if cfg!(all(unix, not(target_vendor = "apple"))) && !sees_only_ascii(command) && is_ascii() {
        command.env("LC_ALL", "C.UTF-8");
    }
}

fn sees_only_ascii(command: &Command) -> bool {
    let folder = command.get_current_dir().unwrap_or(Path::new("."));
    let mut words =
        [command.get_program(), folder.as_os_str()].into_iter().chain(command.get_args());
    // Java follows links, and any word may be a class path.
    let leads_to_ascii = |word: &OsStr| {
        let mut real = std::env::split_paths(word).filter_map(|path| path.canonicalize().ok());
        real.all(|path| path.as_os_str().is_ascii())
    };
    words.all(|word| word.is_ascii() && leads_to_ascii(word))
}

/// Whether the user's locale has only ASCII, as far as we can tell.
fn is_ascii() -> bool {
    let Ok(answer) = Command::new("locale").arg("charmap").stdin(Stdio::null()).output() else {
        return true;
    };
    let charset = String::from_utf8_lossy(&answer.stdout);
    // It complains if any part of the locale is missing, and Java then takes none of it.
    !answer.stderr.is_empty() || charset.contains("ASCII") || charset.contains("X3.4")
}
