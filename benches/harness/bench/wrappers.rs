//! Peers in a folder of their own, which read BA and print the size of the minimal DFA.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Stdio;

use anyhow::{Context, Result, ensure};

use super::caps::Caps;
use super::record::{Ending, Record};
use crate::published::Published;

/// The command line of the paper's authors.
pub(super) const JAVA_TOOL: &str = "otf-java";

/// The Java tool's name for each of the paper's algorithms.
const JAVA_ALGORITHMS: [(&str, &str); 8] = [
    ("sc", "SC"),
    ("sc-s", "SCS"),
    ("otf", "CCL"),
    ("otf-s", "CCLS"),
    ("brz", "BRZ"),
    ("brz-s", "BRZS"),
    ("brz-otf", "BRZ-CCL"),
    ("brz-otf-s", "BRZ-CCLS"),
];

/// One peer with one algorithm.
pub(super) struct Wrapper {
    /// The peer's name, a blank, and the algorithm.
    pub(super) name: String,
    program: PathBuf,
    algorithm: &'static str,
}

pub(super) fn in_folder(folder: &Path) -> Result<Vec<Wrapper>> {
    let folder = folder.canonicalize().with_context(|| folder.display().to_string())?;
    let native = [("mata", "mata-canon"), ("peanut", "peanut-canon")].into_iter();
    let native = native
        .flat_map(|(peer, program)| ["sc", "brz"].map(|algorithm| (peer, program, algorithm)));
    let java = JAVA_ALGORITHMS.map(|(_, algorithm)| ("java", JAVA_TOOL, algorithm));
    let all = native.chain(java).map(|(peer, program, algorithm)| Wrapper {
        name: format!("{peer} {algorithm}"),
        program: folder.join(program),
        algorithm,
    });
    let found = Vec::from_iter(all.filter(|wrapper| wrapper.program.is_file()));
    ensure!(!found.is_empty(), "{} has none of the peers", folder.display());
    Ok(found)
}

/// The size in a line that the Java tool prints. It counts a dead state.
pub(super) fn java_size(line: &str) -> Option<u64> {
    line.split_once(" minimized DFA size: ")?.1.trim().parse().ok()
}

impl Wrapper {
    /// Whether to run it on a system with these results. The Java tool gets the algorithm that was
    /// fastest for its authors, or else one that works forward and one that works backward.
    pub(super) fn suits(&self, published: Option<&Published>) -> bool {
        if !self.program.ends_with(JAVA_TOOL) {
            return true;
        }
        let timed = JAVA_ALGORITHMS
            .into_iter()
            .filter_map(|(ours, theirs)| Some((published?.seconds(ours)?, theirs)));
        match timed.min_by(|a, b| a.0.total_cmp(&b.0)) {
            Some((_, fastest)) => self.algorithm == fastest,
            None => ["CCLS", "BRZ"].contains(&self.algorithm),
        }
    }

    /// Makes the run, and fills in its record. `printed` is a scratch file.
    pub(super) fn run(
        &self,
        input: &Path,
        printed: &Path,
        caps: Caps,
        mut record: Record,
    ) -> Result<Record> {
        let script = r#"exec "$0" "$@""#;
        let is_java = self.program.ends_with(JAVA_TOOL);
        let mut shell = if is_java { caps.java_shell(script) } else { caps.shell(script) };
        shell.arg(&self.program).arg(self.algorithm).arg(input);
        let usage = caps.measure(shell.stdout(File::create(printed)?).stderr(Stdio::null()))?;
        let text = String::from_utf8_lossy(&fs::read(printed)?).into_owned();
        if is_java {
            record.complete_states = text.lines().find_map(java_size);
        } else {
            // We count one state for the empty language.
            record.states = text.trim().parse().ok().map(|states: u64| states.max(1));
        }
        record.ending = match record.states.or(record.complete_states) {
            Some(_) if usage.status.success() => Ending::Done,
            _ if caps.is_out_of_time(&usage) || caps.is_out_of_memory(&usage) => Ending::Limit,
            _ => Ending::Failed,
        };
        (record.seconds, record.megabytes) = (usage.seconds, usage.peak_megabytes);
        record.published_seconds_on_other_hardware = None;
        Ok(record)
    }
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    #[test]
    fn a_size_is_read_from_what_a_peer_prints() {
        let folder = tempfile::tempdir().unwrap();
        assert!(in_folder(folder.path()).is_err());
        // With `sh` as the peer and `-c` as its algorithm, the input's name is a script.
        let run = |program: &str, script: &str| {
            let program = folder.path().join(program);
            let _ = std::os::unix::fs::symlink("/bin/sh", &program);
            let wrapper = Wrapper { name: String::new(), program, algorithm: "-c" };
            let (printed, caps) = (folder.path().join("printed"), Caps::new(600.0, 8000).unwrap());
            let record = wrapper.run(script.as_ref(), &printed, caps, Record::default()).unwrap();
            (record.ending, record.states, record.complete_states)
        };
        assert_eq!(run("mata-canon", "echo 7"), (Ending::Done, Some(7), None));
        assert_eq!(run("mata-canon", "echo 7; exit 1").0, Ending::Failed);
        assert_eq!(
            run(JAVA_TOOL, "echo 3; echo BRZ minimized DFA size: 8"),
            (Ending::Done, None, Some(8))
        );

        std::fs::write(
            folder.path().join("published.tsv"),
            "file\tt:sc\tt:sc-s\tt:brz\na.ba\t9\t2\t-\n",
        )
        .unwrap();
        let names = |published| {
            let suiting = in_folder(folder.path())
                .unwrap()
                .into_iter()
                .filter(|wrapper| wrapper.suits(published));
            Vec::from_iter(suiting.map(|wrapper| wrapper.name))
        };
        let published = Published::read(folder.path()).unwrap();
        assert_eq!(names(None), ["mata sc", "mata brz", "java CCLS", "java BRZ"]);
        assert_eq!(names(published.first()), ["mata sc", "mata brz", "java SCS"]);
    }
}
