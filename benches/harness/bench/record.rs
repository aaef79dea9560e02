//! The CSV files of a campaign.

use std::collections::{BTreeMap, HashSet};
use std::fs::{self, File, OpenOptions};
use std::io::Write;
use std::num::NonZeroUsize;
use std::path::Path;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, bail, ensure};
use serde::{Deserialize, Serialize};
use xtask_support::cargo::{output, workspace_root};

use super::systems::System;
use crate::sample::Sample;

/// What a run's time depends on, beside its input and its tool.
pub(super) struct Setting {
    pub(super) commit: String,
    compiler: String,
    cpu: String,
    pub(super) threads: usize,
    pub(super) timeout: f64,
    pub(super) max_megabytes: u64,
    /// How many runs a time is the median of.
    pub(super) runs: NonZeroUsize,
}

impl Setting {
    pub(super) fn here(
        timeout: f64,
        max_megabytes: u64,
        threads: Option<usize>,
        runs: NonZeroUsize,
    ) -> Result<Self> {
        let git = |arguments: &str| {
            Command::new("git")
                .args(arguments.split(' '))
                .current_dir(workspace_root())
                .stderr(Stdio::null())
                .output()
        };
        let text = |arguments| {
            git(arguments)
                .map(|output| String::from_utf8_lossy(&output.stdout).trim().to_owned())
                .unwrap_or_default()
        };
        let mut commit = Some(text("rev-parse --short HEAD"))
            .filter(|commit| !commit.is_empty())
            .unwrap_or("unknown".into());
        // Uncommitted changes are named too, so that a campaign does not resume across them.
        if let changes @ [_, ..] = text("diff HEAD -- crates Cargo.toml Cargo.lock").as_bytes() {
            commit += &format!("+{:06x}", digest(changes.iter().copied()) >> 40);
        }
        let processors = fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
        let model =
            processors.lines().find_map(|line| line.strip_prefix("model name")?.split_once(':'));
        Ok(Self {
            commit,
            compiler: output(Command::new("rustc").arg("--version").current_dir(workspace_root()))?,
            cpu: model.map_or(std::env::consts::ARCH, |(_, name)| name.trim()).to_owned(),
            threads: threads.unwrap_or(std::thread::available_parallelism()?.get()),
            timeout,
            max_megabytes,
            runs,
        })
    }
}

/// Whether a tool gets [`Setting::threads`]. Our other algorithms get one, as in the paper.
pub(super) fn takes_all_threads(tool: &str) -> bool {
    matches!(tool, "auto" | "split")
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Ending {
    Done,
    /// Ran out of time or memory.
    Limit,
    /// Crashed, or wrote something unreadable.
    #[default]
    Failed,
    /// Finished with an answer that is not right.
    Wrong,
}

/// The run of one tool on one system, or the median of several.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct Record {
    pub(super) system: String,
    pub(super) group: String,
    pub(super) seed: Option<u64>,
    pub(super) tool: String,
    pub(super) ending: Ending,
    pub(super) seconds: f64,
    pub(super) megabytes: u64,
    pub(super) states: Option<u64>,
    pub(super) complete_states: Option<u64>,
    pub(super) known_complete_states: Option<u64>,
    /// Of the canonical DFA's bytes. A tool that may rename letters has none.
    pub(super) digest: Option<String>,
    pub(super) overhead: Option<u64>,
    pub(super) minimizations: Option<u64>,
    pub(super) winner: Option<String>,
    pub(super) published_seconds_on_other_hardware: Option<f64>,
    pub(super) threads: usize,
    pub(super) timeout: f64,
    pub(super) max_megabytes: u64,
    pub(super) commit: String,
    pub(super) compiler: String,
    pub(super) cpu: String,
    /// How many runs `seconds` and `megabytes` are the medians of. None means one.
    pub(super) runs: Option<usize>,
    /// Half the range of their times, as a share of the median.
    pub(super) spread: Option<f64>,
}

impl Record {
    /// The record of a run that is yet to be made.
    pub(super) fn new(system: &System, tool: &str, setting: &Setting) -> Self {
        Self {
            system: system.name.clone(),
            group: system.group.clone(),
            seed: system.seed,
            tool: tool.to_owned(),
            known_complete_states: system.known_size,
            published_seconds_on_other_hardware: system
                .published
                .as_ref()
                .and_then(|row| row.seconds(tool)),
            threads: 1,
            timeout: setting.timeout,
            max_megabytes: setting.max_megabytes,
            commit: setting.commit.clone(),
            compiler: setting.compiler.clone(),
            cpu: setting.cpu.clone(),
            ..Self::default()
        }
    }

    /// One record for repeated runs, of which there is at least one. If the last did not finish,
    /// that is the result. If their answers differ, they are wrong.
    pub(super) fn median(runs: Vec<Self>) -> Self {
        let last = runs.last().expect("there is a run").clone();
        let sample =
            |value: fn(&Self) -> f64| Sample::new(runs.iter().map(value)).expect("there is a run");
        if !last.is_done() || runs.len() == 1 {
            return last;
        }
        let seconds = sample(|run| run.seconds);
        Self {
            ending: if runs.iter().all(|run| run.agrees_with(&last)) {
                Ending::Done
            } else {
                Ending::Wrong
            },
            seconds: seconds.median(),
            megabytes: sample(|run| run.megabytes as f64).median() as u64,
            runs: Some(runs.len()),
            spread: Some(seconds.spread()),
            ..last
        }
    }

    /// Whether all that both runs say about their results is the same.
    pub(super) fn agrees_with(&self, other: &Self) -> bool {
        fn same<T: PartialEq>(a: &Option<T>, b: &Option<T>) -> bool {
            a.is_none() || b.is_none() || a == b
        }
        same(&self.states, &other.states)
            && same(&self.digest, &other.digest)
            && self.allows_complete_states(other.complete_states)
            && other.allows_complete_states(self.complete_states)
    }

    /// Whether the result can have this size with its dead state. Most peers count only without it.
    pub(super) fn allows_complete_states(&self, size: Option<u64>) -> bool {
        size.is_none_or(|size| {
            self.complete_states.is_none_or(|own| own == size)
                && self.states.is_none_or(|own| matches!(size.checked_sub(own), Some(0 | 1)))
        })
    }

    pub(super) fn is_done(&self) -> bool {
        self.ending == Ending::Done
    }
}

/// FNV-1a with a final mix: the same on every machine and compiler.
pub(super) fn digest(bytes: impl IntoIterator<Item = u8>) -> u64 {
    let step = |hash: u64, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    let hash = bytes.into_iter().fold(0xcbf2_9ce4_8422_2325, step);
    (hash ^ hash >> 32).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}

/// Without the unfinished line that an interruption may have left.
fn whole_lines(path: &Path) -> std::io::Result<Vec<u8>> {
    let mut bytes = fs::read(path)?;
    bytes.truncate(bytes.iter().rposition(|&byte| byte == b'\n').map_or(0, |end| end + 1));
    Ok(bytes)
}

fn load_shard(path: &Path) -> Result<Vec<Record>> {
    let records =
        csv::Reader::from_reader(&*whole_lines(path)?).deserialize().collect::<Result<_, _>>();
    records.with_context(|| path.display().to_string())
}

/// The runs of all shards in a folder, each once.
pub(super) fn load(folder: &Path) -> Result<Vec<Record>> {
    let mut records = BTreeMap::new();
    for entry in fs::read_dir(folder).with_context(|| folder.display().to_string())? {
        let (path, name) =
            entry.map(|entry| (entry.path(), entry.file_name().display().to_string()))?;
        if name.starts_with("shard-") && name.ends_with(".csv") {
            for record in load_shard(&path)? {
                records.insert((record.system.clone(), record.tool.clone()), record);
            }
        }
    }
    Ok(records.into_values().collect())
}

/// Prints what [`load`] finds, in the form of a shard's file.
pub(crate) fn print_runs(folder: &Path) -> Result<()> {
    let mut writer = csv::Writer::from_writer(std::io::stdout());
    load(folder)?.iter().try_for_each(|record| writer.serialize(record))?;
    Ok(writer.flush()?)
}

/// One shard's file, to which each run is added as it ends.
pub(super) struct Journal {
    file: File,
    done: HashSet<(String, String)>,
}

impl Journal {
    pub(super) fn open(folder: &Path, shard: &str, setting: &Setting) -> Result<Self> {
        fs::create_dir_all(folder)?;
        let records = load(folder)?;
        let is_alike = |r: &Record| {
            (&r.commit, r.timeout, r.max_megabytes)
                == (&setting.commit, setting.timeout, setting.max_megabytes)
        };
        if let Some(Record { commit, timeout, max_megabytes, .. }) =
            records.iter().find(|own| !is_alike(own))
        {
            bail!(
                "{} has runs of commit {commit} with --timeout {timeout} and --max-memory {max_megabytes}; name another folder with --out",
                folder.display()
            );
        }
        // A run that did not finish is not repeated.
        let mut finished = records.iter().filter(|record| record.is_done());
        ensure!(
            finished.all(|record| record.runs.unwrap_or(1) == setting.runs.get()),
            "{} has results of another number of --runs; choose another --out",
            folder.display()
        );
        let path = folder.join(format!("shard-{shard}.csv"));
        let file = OpenOptions::new().append(true).create(true).open(&path)?;
        // Other shards may run on machines with other numbers of cores.
        let mut threaded =
            load_shard(&path)?.into_iter().filter(|record| takes_all_threads(&record.tool));
        ensure!(
            threaded.all(|record| record.threads == setting.threads),
            "{} has results of another number of --threads; choose another --out",
            folder.display()
        );
        file.set_len(whole_lines(&path)?.len() as u64)?;
        Ok(Self {
            file,
            done: records.into_iter().map(|record| (record.system, record.tool)).collect(),
        })
    }

    pub(super) fn has(&self, system: &str, tool: &str) -> bool {
        self.done.contains(&(system.to_owned(), tool.to_owned()))
    }

    pub(super) fn append(&mut self, record: &Record) -> Result<()> {
        let mut line = csv::WriterBuilder::new()
            .has_headers(self.file.metadata()?.len() == 0)
            .from_writer(Vec::new());
        line.serialize(record)?;
        Ok(self.file.write_all(&line.into_inner()?)?)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn repeated_runs_give_a_median_unless_one_stands_out() {
        let run = |seconds, states| Record {
            ending: Ending::Done,
            seconds,
            states: Some(states),
            ..Record::default()
        };
        let median = Record::median(vec![run(3.0, 5), run(1.0, 5), run(2.0, 5)]);
        assert_eq!((median.ending, median.seconds, median.spread), (Ending::Done, 2.0, Some(0.5)));
        assert_eq!(Record::median(vec![run(1.0, 5), run(1.0, 6)]).ending, Ending::Wrong);
        let capped = Record { ending: Ending::Limit, ..Record::default() };
        assert_eq!(Record::median(vec![run(1.0, 5), capped.clone()]), capped);
    }

    #[test]
    fn an_interrupted_campaign_resumes_and_shards_merge() {
        let (folder, setting) = (
            tempfile::tempdir().unwrap(),
            Setting::here(1.0, 100, None, NonZeroUsize::MIN).unwrap(),
        );
        let system = &super::super::systems::generated(0)[0];
        let [a, b, c] = ["a", "b, \"quoted\"", "c"].map(|tool| Record::new(system, tool, &setting));
        let mut journal = Journal::open(folder.path(), "1-of-2", &setting).unwrap();
        journal.append(&a).unwrap();
        journal.file.write_all(b"half a li").unwrap();

        let mut resumed = Journal::open(folder.path(), "1-of-2", &setting).unwrap();
        assert!(resumed.has(&a.system, "a") && !resumed.has(&a.system, "c"));
        resumed.append(&b).unwrap();
        Journal::open(folder.path(), "2-of-2", &setting).unwrap().append(&c).unwrap();
        assert_eq!(load(folder.path()).unwrap(), [a, b, c]);
        assert!(
            Journal::open(folder.path(), "1-of-2", &Setting { timeout: 2.0, ..setting }).is_err()
        );
    }

    #[test]
    fn only_finished_results_fix_the_number_of_runs() {
        let folder = tempfile::tempdir().unwrap();
        let setting =
            |runs| Setting::here(1.0, 100, None, NonZeroUsize::new(runs).unwrap()).unwrap();
        let open = |runs| Journal::open(folder.path(), "1-of-1", &setting(runs));
        let run = |tool, ending| {
            let system = &super::super::systems::generated(0)[0];
            Record { ending, seconds: 1.0, ..Record::new(system, tool, &setting(1)) }
        };
        open(1).unwrap().append(&run("a", Ending::Limit)).unwrap();
        open(3).unwrap().append(&Record::median(vec![run("b", Ending::Done); 3])).unwrap();
        assert!(open(3).is_ok());
        assert!(open(1).is_err_and(|error| error.to_string().contains("--runs")));
    }

    #[test]
    fn a_shard_resumes_only_with_its_own_threads() {
        let folder = tempfile::tempdir().unwrap();
        let setting = |threads| Setting::here(1.0, 100, Some(threads), NonZeroUsize::MIN).unwrap();
        let open = |shard, threads| Journal::open(folder.path(), shard, &setting(threads));
        let run = |tool| Record::new(&super::super::systems::generated(0)[0], tool, &setting(2));
        open("1-of-2", 4).unwrap().append(&run("sc")).unwrap();
        open("1-of-2", 2).unwrap().append(&Record { threads: 2, ..run("auto") }).unwrap();
        assert!(open("1-of-2", 2).is_ok() && open("2-of-2", 4).is_ok());
        assert!(open("1-of-2", 4).is_err_and(|error| error.to_string().contains("--threads")));
    }
}
