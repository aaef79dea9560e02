//! Recording the checkout as a release.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};

use super::automata::{Reading, Readings};
use super::commands::{self, CommandLine, Kind, Scratch};
use super::shell::Shell;
use super::{campaign, program, read, stored};

/// Adds everything else to a folder that has `commands.txt`, `in` and `stored`.
pub(super) fn release(release: &Path, version: &str, shell: &Shell) -> Result<()> {
    for name in ["out", "program", "campaign", stored::FILE] {
        ensure!(
            !release.join(name).exists(),
            "{} exists, and a recording is never replaced",
            release.join(name).display()
        );
    }
    let commands = commands::load(release)?;
    ensure_all_flags_are_used(&commands, shell, release)?;
    outputs(&commands, shell, release)?;
    let storable = program::record(&release.join("program"), version)?;
    stored::record(release, &storable)?;
    campaign::record(&release.join("campaign"), &release.join("in"))
}

fn outputs(commands: &[CommandLine], shell: &Shell, release: &Path) -> Result<()> {
    let (scratch, mut readings) = (Scratch::new(release)?, Readings::default());
    fs::create_dir(release.join("out"))?;
    for command in commands {
        command.run(shell, &scratch).with_context(|| command.line.clone())?;
        for file in command.outputs() {
            let (bytes, stored) = (read(&scratch.path().join(file))?, release.join(file));
            ensure!(
                !stored.exists() || read(&stored)? == bytes,
                "`{}` and an earlier line write different bytes to {file}",
                command.line
            );
            fs::write(stored, bytes)?;
            if Kind::of(file) == Kind::Automaton {
                let reading = Reading::take(shell, scratch.path(), file, &command.read_flags);
                readings.insert(file, reading.with_context(|| format!("cannot read {file}"))?);
            }
        }
    }
    readings.save(release)
}

/// Each subcommand that the help lists must be run with each of its flags, short and long.
fn ensure_all_flags_are_used(commands: &[CommandLine], shell: &Shell, folder: &Path) -> Result<()> {
    let help = shell.expect(folder, "otf --help", 0)?;
    let listed =
        help.lines().take_while(|&line| line != "Options:").filter(|line| line.starts_with(' '));
    let subcommands: Vec<_> = listed.filter_map(|line| line.split_whitespace().next()).collect();
    ensure!(!subcommands.is_empty(), "`otf --help` lists no commands");
    let mut unused = Vec::new();
    for subcommand in subcommands {
        let start = format!("otf {subcommand} ");
        let lines = commands.iter().filter(|c| c.covers_its_flags() && c.line.starts_with(&start));
        let used: BTreeSet<_> = lines.flat_map(|command| command.line.split(' ')).collect();
        let help = shell.expect(folder, &format!("{start}--help"), 0)?;
        // Lines that are not indented are prose.
        let flags = help.lines().filter(|line| line.starts_with(' ')).flat_map(|line| {
            let words = line.split([' ', ',']).filter(|word| !word.is_empty());
            words.take_while(|word| word.starts_with('-') && *word != "-")
        });
        // Clap gives `-h` and `--help` to all subcommands alike.
        let missing = flags.filter(|flag| !used.contains(flag) && !["-h", "--help"].contains(flag));
        unused.extend(missing.map(|flag| format!("{start}{flag}")));
    }
    ensure!(unused.is_empty(), "commands.txt has no line for: {}", unused.join(", "));
    Ok(())
}
