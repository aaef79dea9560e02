//! What a campaign runs: our algorithms, and other people's programs.

use std::fs::File;
use std::io::{BufReader, Read};
use std::path::Path;
use std::process::Stdio;

use anyhow::{Context, Result, ensure};
use xtask_support::{cargo, is_installed};

use super::caps::Caps;
use super::record::{Ending, Record, Setting, digest, takes_all_threads};
use super::report::is_ours;
use super::wrappers::Wrapper;
use crate::process::{Outcome, Runner};

pub(super) enum Tool {
    Algorithm(String),
    Peer(Peer),
    Wrapper(Wrapper),
}

/// A shell command that turns `$INPUT` into `$OUTPUT`. Both are text; converting to and from the
/// peer's format is not timed.
pub(super) struct Peer {
    name: String,
    script: String,
    /// The dialect of AT&T text, or `None` for BA.
    dialect: Option<&'static str>,
    /// A template's program may rename letters, as the authors' Java tool does.
    keeps_letters: bool,
}

/// Each peer's program, name, dialect and script.
const KNOWN_PEERS: [(&str, &str, &str, &str); 2] = [
    (
        "fstcompile",
        "openfst",
        "acceptor",
        r#"fstcompile --acceptor --isymbols="$SYMBOLS" "$INPUT" | fstconnect | fstdeterminize | fstminimize | fstprint --acceptor --isymbols="$SYMBOLS" >"$OUTPUT""#,
    ),
    (
        "foma",
        "foma",
        "foma",
        r#"foma -q -e "read att $INPUT" -e "minimize net" -e "write att $OUTPUT" -s"#,
    ),
];

impl Tool {
    pub(super) fn installed_peers() -> impl Iterator<Item = Tool> {
        let peer = |(_, name, dialect, script): (_, &str, &'static str, &str)| Peer {
            name: name.into(),
            script: script.into(),
            dialect: Some(dialect),
            keeps_letters: true,
        };
        KNOWN_PEERS
            .into_iter()
            .filter(|(program, ..)| is_installed(program))
            .map(peer)
            .map(Tool::Peer)
    }

    pub(super) fn from_template(text: &str) -> Result<Tool> {
        let (name, command) = text.split_once('=').context("--peer takes NAME=COMMAND")?;
        ensure!(
            command.contains("{input}") && command.contains("{output}"),
            "--peer {name}: the command needs {{input}} and {{output}}"
        );
        // Its results would replace that algorithm's.
        ensure!(
            !is_ours(name),
            "--peer {name}: one of our algorithms has that name; choose another"
        );
        let script = command.replace("{input}", "\"$INPUT\"").replace("{output}", "\"$OUTPUT\"");
        Ok(Tool::Peer(Peer { name: name.into(), script, dialect: None, keeps_letters: false }))
    }

    pub(super) fn name(&self) -> &str {
        match self {
            Self::Algorithm(name)
            | Self::Peer(Peer { name, .. })
            | Self::Wrapper(Wrapper { name, .. }) => name,
        }
    }

    /// Makes the run, and fills in its record.
    pub(super) fn run(
        &self,
        runner: &Runner,
        input: &Path,
        setting: &Setting,
        mut record: Record,
    ) -> Result<Record> {
        let name = match self {
            Self::Algorithm(name) => name,
            Self::Peer(peer) => return peer.run(runner, input, setting, record),
            Self::Wrapper(wrapper) => {
                let caps = Caps::new(setting.timeout, setting.max_megabytes)?;
                return wrapper.run(input, &runner.scratch("printed"), caps, record);
            }
        };
        record.threads = if takes_all_threads(name) { setting.threads } else { 1 };
        let flags = format!(
            "-a {name} --threads {} --timeout {}s --max-memory {}000000",
            record.threads, setting.timeout, setting.max_megabytes
        );
        let (outcome, usage) =
            runner.canonize(input, &flags.split(' ').map(String::from).collect::<Vec<_>>())?;
        (record.seconds, record.megabytes) = (usage.seconds, usage.peak_megabytes);
        match outcome {
            Outcome::Done(stats) => {
                (record.states, record.complete_states) =
                    (Some(stats.states), Some(stats.complete_states));
                (record.overhead, record.minimizations) =
                    (Some(stats.overhead), Some(stats.minimizations));
                (record.ending, record.winner, record.digest) =
                    (Ending::Done, Some(stats.winner), Some(result_digest(runner)?));
            }
            Outcome::Limit => record.ending = Ending::Limit,
            Outcome::Failed => record.ending = Ending::Failed,
        }
        Ok(record)
    }
}

/// The file is streamed, because a child's peak memory starts at that of this process.
fn result_digest(runner: &Runner) -> Result<String> {
    let mut failure = Ok(());
    let bytes = BufReader::new(File::open(runner.result())?).bytes();
    let hash = digest(bytes.map_while(|byte| byte.map_err(|error| failure = Err(error)).ok()));
    Ok(failure.map(|()| format!("{hash:016x}"))?)
}

impl Peer {
    fn run(
        &self,
        runner: &Runner,
        input: &Path,
        setting: &Setting,
        mut record: Record,
    ) -> Result<Record> {
        let [mut text, output, symbols] =
            ["peer-input", "peer-output", "peer-symbols"].map(|name| runner.scratch(name));
        let symbol_flags = |flag: &str| {
            if self.dialect == Some("acceptor") {
                vec![flag.to_owned(), symbols.display().to_string()]
            } else {
                vec![]
            }
        };
        if let Some(dialect) = self.dialect {
            let mut convert = runner.otf("convert");
            convert.arg(input).args(["--write-dialect", dialect, "-o"]).arg(&text);
            cargo::output(convert.args(symbol_flags("--write-symbols")))?;
        } else {
            text = input.to_path_buf();
        }
        let _ = std::fs::remove_file(&output);
        let caps = Caps::new(setting.timeout, setting.max_megabytes)?;
        let mut shell = caps.shell(&self.script);
        shell.env("INPUT", &text).env("OUTPUT", &output).env("SYMBOLS", &symbols);
        let usage = caps.measure(shell.stdout(Stdio::null()).stderr(Stdio::null()))?;
        (record.seconds, record.megabytes) = (usage.seconds, usage.peak_megabytes);
        record.published_seconds_on_other_hardware = None;
        if !usage.status.success() {
            let is_capped = caps.is_out_of_time(&usage) || caps.is_out_of_memory(&usage);
            record.ending = if is_capped { Ending::Limit } else { Ending::Failed };
            return Ok(record);
        }
        let from = self.dialect.map_or(vec!["--from", "ba"], |dialect| {
            vec!["--from", "att", "--att-dialect", dialect]
        });
        let mut flags: Vec<_> = from.into_iter().map(String::from).collect();
        flags.extend(symbol_flags("--symbols"));
        if let (Outcome::Done(stats), _) = runner.canonize(&output, &flags)? {
            (record.ending, record.states) = (Ending::Done, Some(stats.states));
            record.digest = self.keeps_letters.then(|| result_digest(runner)).transpose()?;
        }
        Ok(record)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_peer_cannot_take_the_name_of_an_algorithm() {
        assert!(Tool::from_template("java=cp {input} {output}").is_ok());
        assert!(Tool::from_template("otf=cp {input} {output}").is_err());
    }
}
