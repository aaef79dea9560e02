//! Calling each tool, and reading its answer.

use std::ffi::OsString;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};

use super::cases::{Case, Question};
use super::row::{Answer, Run};
use crate::bench::caps::Caps;
use crate::bench::wrappers::{JAVA_TOOL, java_size};
use crate::process::OTF_LIMIT;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Tool {
    /// With its defaults.
    Otf,
    OtfSubsets,
    Foma,
    OpenFst,
    Mata,
    Peanut,
    /// The tool of the paper's authors, with plain subset construction.
    Java,
}

impl Tool {
    pub(super) const ALL: [Self; 7] = [
        Self::Otf,
        Self::OtfSubsets,
        Self::Foma,
        Self::OpenFst,
        Self::Mata,
        Self::Peanut,
        Self::Java,
    ];

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Otf => "otf",
            Self::OtfSubsets => "otf -a sc",
            Self::Foma => "foma",
            Self::OpenFst => "fst",
            Self::Mata => "mata",
            Self::Peanut => "peanut",
            Self::Java => "java",
        }
    }

    pub(super) fn is_peer(self) -> bool {
        !matches!(self, Self::Otf | Self::OtfSubsets)
    }

    pub(super) fn takes(self, case: Case) -> bool {
        match case.question {
            Question::Canonize { has_epsilon } => {
                !(has_epsilon && matches!(self, Self::Peanut | Self::Java))
            }
            Question::Includes(_) => matches!(self, Self::Otf | Self::Mata),
        }
    }
}

pub(super) struct Programs {
    pub(super) otf: PathBuf,
    pub(super) peers: Option<PathBuf>,
}

impl Programs {
    fn path(&self, tool: Tool) -> Option<PathBuf> {
        if !tool.is_peer() {
            return Some(self.otf.clone());
        }
        let name =
            if tool == Tool::Java { JAVA_TOOL.into() } else { format!("{}-canon", tool.name()) };
        Some(self.peers.as_ref()?.join(name)).filter(|path| path.is_file())
    }

    pub(super) fn has(&self, tool: Tool) -> bool {
        self.path(tool).is_some()
    }

    /// Does all that is not to be timed, which is to convert the input for a tool that needs it.
    pub(super) fn prepare(
        &self,
        tool: Tool,
        case: Case,
        inputs: &[PathBuf],
        scratch: &Path,
    ) -> Result<Call> {
        let program = self.path(tool).with_context(|| format!("{} is gone", tool.name()))?;
        let mut inputs = inputs.to_vec();
        if matches!(tool, Tool::Foma | Tool::OpenFst) {
            let att = scratch.join(format!("{}.att", tool.name()));
            let mut convert = Command::new(&program);
            let status = convert.arg("att").args(&inputs).stdout(File::create(&att)?).status();
            let status = status.with_context(|| format!("cannot start {convert:?}"))?;
            ensure!(status.success(), "{convert:?} failed with {status}");
            inputs = vec![att];
        }
        let mut words = match (case.question, tool) {
            (Question::Canonize { .. }, Tool::Otf) => vec!["canonize"],
            (Question::Canonize { .. }, Tool::OtfSubsets) => vec!["canonize", "-a", "sc"],
            (Question::Canonize { .. }, Tool::Java) => vec!["SC"],
            (Question::Canonize { .. }, _) => vec!["sc"],
            (Question::Includes(_), Tool::Otf) => vec!["includes"],
            (Question::Includes(_), _) => vec!["incl"],
        };
        if !tool.is_peer() && case.question == (Question::Canonize { has_epsilon: true }) {
            words.extend(["--epsilon", "<eps>"]);
        }
        let mut line = vec![OsString::from(program)];
        line.extend(
            words.into_iter().map(OsString::from).chain(inputs.into_iter().map(Into::into)),
        );
        Ok(Call { tool, question: case.question, line, printed: scratch.join("printed") })
    }
}

pub(super) struct Call {
    tool: Tool,
    question: Question,
    /// The program and its arguments.
    line: Vec<OsString>,
    printed: PathBuf,
}

impl Call {
    pub(super) fn run(&self, caps: Caps) -> Result<Run> {
        let script = r#"exec "$0" "$@""#;
        let mut shell =
            if self.tool == Tool::Java { caps.java_shell(script) } else { caps.shell(script) };
        shell.args(&self.line).stdout(Stdio::null()).stderr(Stdio::null());
        let printed = File::create(&self.printed)?;
        match self.question {
            // Standard output has the DFA, and the summary has its size.
            Question::Canonize { .. } if !self.tool.is_peer() => shell.stderr(printed),
            _ => shell.stdout(printed),
        };
        let usage = caps.measure(&mut shell)?;
        let answer = read_answer(&String::from_utf8_lossy(&fs::read(&self.printed)?));
        // Without flags, the only limit of otf is on memory.
        let is_otf_limit = !self.tool.is_peer() && usage.status.code() == Some(OTF_LIMIT);
        Ok(match answer {
            Some(answer) if usage.status.success() || answer == Answer::Included(false) => {
                Run::Done { answer, seconds: usage.seconds, megabytes: usage.peak_megabytes }
            }
            _ if caps.is_out_of_time(&usage) => Run::OutOfTime,
            _ if is_otf_limit || caps.is_out_of_memory(&usage) => Run::OutOfMemory,
            _ => Run::Failed,
        })
    }
}

/// The first line that is an answer, in otf's words or a peer's.
fn read_answer(printed: &str) -> Option<Answer> {
    printed.lines().find_map(|line| match line.split_whitespace().collect::<Vec<_>>()[..] {
        ["yes" | "included"] => Some(Answer::Included(true)),
        ["no"] | ["not", "included:", ..] => Some(Answer::Included(false)),
        [count] | [count, "state" | "states", ..] => {
            count.replace(',', "").parse().ok().map(Answer::States)
        }
        _ => java_size(line).map(Answer::CompleteStates),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn answers_are_read_from_otf_and_from_peers() {
        for (printed, answer) in [
            ("note: 7 states\n11,174 states (11,175 complete) by sc", Some(Answer::States(11174))),
            ("3\n", Some(Answer::States(3))),
            ("Alphabet size:2\nSC minimized DFA size: 4\n", Some(Answer::CompleteStates(4))),
            ("included\n", Some(Answer::Included(true))),
            ("not included: only a.ba accepts this word:\n7\n", Some(Answer::Included(false))),
            ("no\n", Some(Answer::Included(false))),
            ("\n", None),
        ] {
            assert_eq!(read_answer(printed), answer, "{printed}");
        }
    }

    #[cfg(unix)]
    #[test]
    fn a_peer_reads_what_it_converted_and_a_failure_is_no_answer() {
        let folder = tempfile::tempdir().unwrap();
        let path = |name| folder.path().join(name);
        // This peer converts a file to the arguments that it got.
        std::os::unix::fs::symlink("/bin/echo", path("foma-canon")).unwrap();
        let programs = Programs { otf: path("otf"), peers: Some(folder.path().into()) };
        assert!(programs.has(Tool::Foma) && !programs.has(Tool::Mata));

        let question = Question::Canonize { has_epsilon: true };
        let case = Case { family: "suffixes", size: 1, question };
        let mut call =
            programs.prepare(Tool::Foma, case, &["in.ba".into()], folder.path()).unwrap();
        assert_eq!(fs::read_to_string(path("foma.att")).unwrap(), "att in.ba\n");
        assert_eq!(call.line[1..], [OsString::from("sc"), path("foma.att").into()]);

        let mut answer = |script: &str| {
            call.line = ["sh", "-c", script].map(OsString::from).into();
            call.run(Caps::new(600.0, 8000).unwrap()).unwrap().answer()
        };
        assert_eq!(answer("echo 5"), Some(Answer::States(5)));
        assert_eq!(answer("echo 5; exit 1"), None);
    }
}
