//! The number systems that a Walnut folder defines.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{BufRead, BufReader, Read};
use std::path::Path;

use otf::formats::{NumberSystem, Tracks};

/// `Session/<time>/Automata Library/<file>` is the deepest place that Walnut writes to.
const DEPTH: usize = 4;
/// A header that starts later than this is not looked for.
const HEAD_BYTES: u64 = 1 << 20;

/// The systems of the Walnut folders that hold `input`, nearest first, and of the current folder.
pub fn near(input: &Path) -> Vec<NumberSystem> {
    let input = input.canonicalize().unwrap_or_default();
    let current = Path::new(".").canonicalize().unwrap_or_default();
    let mut folders = Vec::from_iter(input.ancestors().skip(1).take(DEPTH));
    folders.extend((!folders.contains(&&*current)).then_some(&*current));
    folders.iter().flat_map(|folder| defined_in(&folder.join("Custom Bases"))).collect()
}

/// A system whose `msd` and `lsd` files disagree is left out.
fn defined_in(folder: &Path) -> Vec<NumberSystem> {
    let mut systems = BTreeMap::<String, Vec<String>>::new();
    for entry in folder.read_dir().into_iter().flatten().flatten() {
        let file = entry.file_name();
        let stem = file.to_str().and_then(|file| file.strip_suffix("_addition.txt"));
        let name = stem.and_then(|stem| stem.strip_prefix("msd_").or(stem.strip_prefix("lsd_")));
        if let Some(name) = name
            && let Some(digits) = first_track(&entry.path())
        {
            systems.entry(name.into()).or_default().push(digits);
        }
    }
    systems.retain(|_, all| all.iter().all(|digits| *digits == all[0]));
    systems.iter().filter_map(|(name, all)| format!("msd_{name}={}", all[0]).parse().ok()).collect()
}

/// The digits of an automaton's first track, with commas between them.
fn first_track(path: &Path) -> Option<String> {
    let file = File::open(Some(path).filter(|path| path.is_file())?).ok()?;
    let lines = BufReader::new(file.take(HEAD_BYTES)).split(b'\n').map_while(Result::ok);
    let header = lines
        .map(|line| String::from_utf8_lossy(&line).trim_start_matches('\u{feff}').trim().to_owned())
        .find(|line| !line.is_empty() && !line.starts_with('#'))?;
    let tracks = header.parse::<Tracks>().ok().filter(|tracks| !tracks.is_empty())?;
    Some(Vec::from_iter(tracks.digits(0).iter().map(i32::to_string)).join(","))
}
