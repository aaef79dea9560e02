//! A release's command lines, and the comparison of what they write with what they wrote.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, bail, ensure};

use super::automata::{Readings, Sizes};
use super::shell::Shell;
use super::{certificate, entries, json, read};

const BAD_USAGE: i32 = 2;

/// A line of `commands.txt`.
#[derive(Debug, Default, PartialEq)]
pub(super) struct CommandLine {
    pub(super) line: String,
    status: i32,
    /// The flags that the release needed to read the automaton that the line writes.
    pub(super) read_flags: String,
    /// The files of the NFA and the DFA whose certificate the line writes.
    proven: Option<String>,
    /// The release refuses a flag that its help lists, which a later release may come to support.
    pub(super) may_work_later: bool,
}

/// What a file under `out` holds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Kind {
    Automaton,
    Certificate,
    Symbols,
    Stats,
    Info,
    /// Standard output that programs parse.
    Text,
}

impl Kind {
    pub(super) fn of(file: &str) -> Self {
        match file.trim_end_matches(".gz").rsplit('.').next() {
            Some("cert") => Self::Certificate,
            Some("syms") => Self::Symbols,
            Some("json") if file.ends_with(".stats.json") => Self::Stats,
            Some("json") => Self::Info,
            Some("stdout") => Self::Text,
            _ => Self::Automaton,
        }
    }
}

/// A folder to run lines in, with a copy of a release's inputs.
pub(super) struct Scratch(tempfile::TempDir);

impl Scratch {
    pub(super) fn new(release: &Path) -> Result<Self> {
        let folder = tempfile::tempdir()?;
        for name in ["in", "out"] {
            fs::create_dir(folder.path().join(name))?;
        }
        for input in entries(&release.join("in"))? {
            fs::copy(&input, folder.path().join(input.strip_prefix(release)?))?;
        }
        Ok(Self(folder))
    }

    pub(super) fn path(&self) -> &Path {
        self.0.path()
    }
}

pub(super) fn load(release: &Path) -> Result<Vec<CommandLine>> {
    let text = String::from_utf8(read(&release.join("commands.txt"))?)?;
    let lines = text.lines().filter(|line| !line.is_empty() && !line.starts_with('#'));
    lines.map(|line| CommandLine::parse(line).with_context(|| line.to_owned())).collect()
}

impl CommandLine {
    fn parse(text: &str) -> Result<Self> {
        let (line, remark) = text.split_once(" # ").unwrap_or((text, "exits 0"));
        let mut command = Self { line: line.trim_end().into(), ..Self::default() };
        match remark.split_once(' ') {
            Some(("exits", status)) => command.status = status.parse()?,
            Some(("read", flags)) => command.read_flags = flags.into(),
            Some(("proves", files)) => command.proven = Some(files.into()),
            Some(("refused", "for now")) => {
                (command.status, command.may_work_later) = (BAD_USAGE, true);
            }
            _ => bail!(
                "expected `# exits STATUS`, `# read FLAGS`, `# proves NFA DFA` or `# refused for now`"
            ),
        }
        ensure!(
            command.outputs_of(Kind::Certificate).count() == usize::from(command.proven.is_some()),
            "a line ends in `# proves NFA DFA` if and only if it writes a certificate"
        );
        Ok(command)
    }

    /// False for an example of bad usage, which shows nothing about its flags.
    pub(super) fn covers_its_flags(&self) -> bool {
        self.status != BAD_USAGE || self.may_work_later
    }

    /// The files that the line writes.
    pub(super) fn outputs(&self) -> impl Iterator<Item = &str> {
        self.line.split(' ').filter(|word| word.starts_with("out/"))
    }

    fn outputs_of(&self, kind: Kind) -> impl Iterator<Item = &str> {
        self.outputs().filter(move |file| Kind::of(file) == kind)
    }

    /// Runs the line with an empty `out`, and expects its exit status.
    pub(super) fn run(&self, shell: &Shell, scratch: &Scratch) -> Result<()> {
        entries(&scratch.path().join("out"))?.iter().try_for_each(fs::remove_file)?;
        shell.expect(scratch.path(), &self.line, self.status).map(drop)
    }

    pub(super) fn check(
        &self,
        shell: &Shell,
        scratch: &Scratch,
        release: &Path,
        readings: &Readings,
    ) -> Result<()> {
        self.run(shell, scratch)?;
        for (file, proven) in self.outputs_of(Kind::Certificate).zip(&self.proven) {
            certificate::check(shell, release, proven, file).context("the released certificate")?;
            certificate::check(shell, scratch.path(), proven, file)
                .context("today's certificate")?;
        }
        let mut is_identical = true;
        for file in self.outputs() {
            let (then, now) = (read(&release.join(file))?, read(&scratch.path().join(file))?);
            is_identical &= then == now;
            compare(Kind::of(file), &then, &now).with_context(|| file.to_owned())?;
        }
        if is_identical {
            return Ok(());
        }
        // An automaton or its symbol table may be spelled another way today.
        let sizes = if self.line.starts_with("otf reduce") { Sizes::Any } else { Sizes::Same };
        for file in self.outputs_of(Kind::Automaton) {
            let result = readings.get(file)?.compare(shell, scratch.path(), file, sizes);
            result.with_context(|| file.to_owned())?;
        }
        Ok(())
    }
}

/// As much as can be told from the bytes of an output.
fn compare(kind: Kind, then: &[u8], now: &[u8]) -> Result<()> {
    const GZIP: &[u8] = &[0x1f, 0x8b];
    ensure!(then.starts_with(GZIP) == now.starts_with(GZIP), "its compression has changed");
    match kind {
        Kind::Automaton | Kind::Certificate | Kind::Symbols => {}
        Kind::Stats => json::compare_stats(then, now)?,
        Kind::Info => json::compare_values(&json::object(then)?, &json::object(now)?, |_| true)?,
        Kind::Text => ensure!(then == now, "it is now {:?}", String::from_utf8_lossy(now)),
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_remark_gives_the_status_or_the_flags() {
        let parse = CommandLine::parse;
        assert_eq!(parse("otf equiv in/a in/b  # exits 1").unwrap().status, 1);
        let command = parse("otf convert in/a -o out/b # read --symbols out/c").unwrap();
        assert_eq!((command.status, &*command.read_flags), (0, "--symbols out/c"));
        assert_eq!(Vec::from_iter(command.outputs()), ["out/b"]);
        assert!(parse("otf info in/a # exit 1").is_err());
    }

    #[test]
    fn a_certificate_needs_its_automata() {
        let parse = CommandLine::parse;
        let command = parse("otf certify in/a in/b -o out/c.cert.gz # proves in/a in/b").unwrap();
        assert_eq!(command.proven.unwrap(), "in/a in/b");
        assert!(parse("otf certify in/a in/b -o out/c.cert").is_err());
        assert!(parse("otf certify in/a in/b -o out/c.txt # proves in/a in/b").is_err());
    }
}
