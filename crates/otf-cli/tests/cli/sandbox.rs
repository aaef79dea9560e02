//! A scratch folder to run the binary in.

use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Output, Stdio};

/// The words whose second letter from the end is `a`.
pub(crate) const SECOND_FROM_END: &str = "p\na,p->p\nb,p->p\na,p->q\na,q->r\nb,q->r\nr\n";

pub(crate) struct Sandbox(tempfile::TempDir);

impl Sandbox {
    pub(crate) fn with(files: &[(&str, &str)]) -> Self {
        let sandbox = Self(tempfile::tempdir().unwrap());
        files.iter().for_each(|(name, text)| std::fs::write(sandbox.path(name), text).unwrap());
        sandbox
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub(crate) fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    /// The binary with arguments split at blanks, and all three streams piped.
    pub(crate) fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_otf"));
        command.args(arguments.split_whitespace()).current_dir(self.0.path());
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    /// The exit status, standard output and standard error of a run, with timings blanked.
    pub(crate) fn run(&self, arguments: &str) -> String {
        self.pipe(arguments, b"")
    }

    /// Several runs, each under its command line.
    pub(crate) fn transcript(&self, calls: &[&str]) -> String {
        calls
            .iter()
            .map(|call| format!("$ otf {call}\n{}", self.run(call)))
            .collect::<Vec<_>>()
            .join("\n")
    }

    pub(crate) fn pipe(&self, arguments: &str, input: &[u8]) -> String {
        let mut child = self.command(arguments).spawn().unwrap();
        child.stdin.take().unwrap().write_all(input).unwrap();
        transcribe(&child.wait_with_output().unwrap())
    }

    /// A shell that runs `script`, in which `$0` is the binary.
    #[cfg(unix)]
    pub(crate) fn shell(&self, script: &str) -> Command {
        let mut command = Command::new("sh");
        command.args(["-c", script, env!("CARGO_BIN_EXE_otf")]).current_dir(self.0.path());
        command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    /// Like [`Self::run`], for a script of [`Self::shell`].
    #[cfg(unix)]
    pub(crate) fn run_script(&self, script: &str) -> String {
        transcribe(&self.shell(script).output().unwrap())
    }
}

/// The text that [`Sandbox::run`] gives for a finished run.
pub(crate) fn transcribe(output: &Output) -> String {
    let (stdout, stderr) =
        (String::from_utf8_lossy(&output.stdout), String::from_utf8_lossy(&output.stderr));
    let blank = |word| {
        if str::contains(word, '.') && str::parse::<f64>(word).is_ok() { "#" } else { word }
    };
    let stderr: Vec<_> = stderr.split(' ').map(blank).collect();
    format!("status {}\n{stdout}{}", output.status.code().unwrap(), stderr.join(" "))
}
