//! The prompt, with its history and its completion.

use std::collections::HashMap;
use std::io::IsTerminal;
use std::path::Path;

use otf::prover::{Keyword, Script, Shelf};
use rustyline::completion::Completer;
use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{Behavior, CompletionType, Config, Context, Editor};

use super::runner::{Flow, Runner};
use crate::failure::{Failure, note};

const NAME: &str = "prompt";

/// Runs commands until `exit` or Ctrl-D. One that fails ends only what was typed with it.
pub(super) fn converse(runner: &mut Runner<'_>, history: Option<&Path>) -> Result<(), Failure> {
    let broken = |error| Failure::at("the terminal", error);
    let config = Config::builder().completion_type(CompletionType::List).behavior(
        if std::io::stdout().is_terminal() { Behavior::Stdio } else { Behavior::PreferTerm },
    );
    let config = config.max_history_size(1000).map_err(broken)?.build();
    let mut editor = Editor::<Names, FileHistory>::with_config(config).map_err(broken)?;
    // The prompt works without a history.
    history.inspect(|path| _ = editor.load_history(path));
    note("End each command with `;`. `help` lists them, Tab completes names, and Ctrl-D leaves.");
    let (mut text, mut first_line) = (String::new(), 1);
    loop {
        let names = Shelf::ALL.iter().map(|&shelf| (shelf, runner.prover.names(shelf)));
        editor.set_helper(Some(Names { by_shelf: names.collect(), earlier_lines: text.clone() }));
        match editor.readline(if text.is_empty() { "otf> " } else { "...> " }) {
            Ok(line) => text += &(line + "\n"),
            Err(ReadlineError::Interrupted) => text.clear(),
            Err(ReadlineError::Eof) => return Ok(()),
            Err(ReadlineError::Io(error)) if error.kind() == std::io::ErrorKind::InvalidData => {
                note("error: that is not UTF-8")
            }
            Err(error) => return Err(broken(error)),
        }
        let script = Script::continued(NAME, &text, first_line);
        // These need no terminator, and no terminator would mend a word that is no command.
        let waits = !matches!(
            script.clone().last().map(|last| last.keyword()),
            Some(None | Some(Keyword::Help | Keyword::Exit | Keyword::Clear))
        );
        if script.is_unfinished() && waits {
            continue;
        }
        let typed = std::mem::take(&mut text);
        first_line += typed.matches('\n').count();
        if editor.add_history_entry(typed.trim()).is_ok_and(|is_new| is_new)
            && let Some(path) = history
        {
            path.parent().inspect(|folder| _ = std::fs::create_dir_all(folder));
            let _ = editor.append_history(path);
        }
        runner.clear_interrupt();
        if runner.commands(script, false)? == Flow::Exit {
            return Ok(());
        }
    }
}

struct Names {
    by_shelf: HashMap<Shelf, Vec<String>>,
    /// Those of the command that is being typed.
    earlier_lines: String,
}

impl Names {
    /// What may follow this text.
    fn candidates(&self, before: &str) -> Vec<String> {
        let command = before.rsplit([';', ':']).next().unwrap_or("").trim_start();
        let of = |shelves: &[Shelf]| {
            Vec::from_iter(shelves.iter().flat_map(|shelf| &self.by_shelf[shelf]).cloned())
        };
        let systems = || {
            of(&[Shelf::Systems])
                .into_iter()
                .flat_map(|stem| ["msd", "lsd"].map(|own| format!("{own}_{stem}")))
        };
        match (command.trim_end(), command.chars().last()) {
            ("" | "help", _) => Keyword::ALL.iter().map(|own| format!("{} ", own.name())).collect(),
            ("load", _) => of(&[Shelf::Scripts]),
            (_, Some('$')) => of(&[Shelf::Predicates]),
            (_, Some('#')) => of(&[Shelf::Macros]),
            (_, Some('?')) => systems().collect(),
            _ if command.contains('"') => of(&[Shelf::Words]),
            _ => of(&[Shelf::Predicates, Shelf::Words, Shelf::Morphisms, Shelf::Transducers])
                .into_iter()
                .chain(systems())
                .collect(),
        }
    }
}

impl Completer for Names {
    type Candidate = String;

    fn complete(
        &self,
        line: &str,
        cursor: usize,
        _: &Context<'_>,
    ) -> rustyline::Result<(usize, Vec<String>)> {
        let is_file = line.trim_start().starts_with("load ");
        let start = line[..cursor]
            .trim_end_matches(|own: char| {
                own.is_ascii_alphanumeric() || own == '_' || is_file && ".-".contains(own)
            })
            .len();
        let mut names = self.candidates(&format!("{}{}", self.earlier_lines, &line[..start]));
        names.retain(|name| name.starts_with(&line[start..cursor]));
        names.sort();
        names.dedup();
        Ok((start, names))
    }
}

impl rustyline::hint::Hinter for Names {
    type Hint = String;
}

impl rustyline::highlight::Highlighter for Names {}

impl rustyline::validate::Validator for Names {}

impl rustyline::Helper for Names {}
