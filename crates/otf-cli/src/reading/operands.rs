//! The automata on a command line: files, and patterns that stand in their place.

use std::ffi::OsString;
use std::marker::PhantomData;
use std::path::{Path, PathBuf};

use clap::builder::OsStringValueParser;
use clap::error::ErrorKind;
use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches};

use super::flags::InputFlags;
use super::origin::Position;
use super::per_file;
use crate::format_names::OutputFormat;
use crate::messages::wording::{counted, shell_text};

const PATTERN: &str = "pattern";
const REST: &str = "rest";
/// A message shows so many characters of a pattern.
const SHOWN_CHARACTERS: usize = 60;

/// An automaton that a command reads.
pub(crate) struct Input {
    pub(crate) content: Content,
    pub(crate) flags: InputFlags,
}

pub(crate) enum Content {
    /// `-` is standard input.
    File(PathBuf),
    Pattern(String),
}

impl Input {
    pub(crate) fn path(&self) -> Option<&Path> {
        if let Content::File(path) = &self.content { Some(path) } else { None }
    }

    pub(crate) fn is_standard_input(&self) -> bool {
        self.path().is_some_and(|path| path == "-")
    }

    /// As the command line has it.
    pub(crate) fn argument(&self) -> String {
        match &self.content {
            Content::File(path) => path.display().to_string(),
            Content::Pattern(text) => match text.char_indices().nth(SHOWN_CHARACTERS) {
                Some((end, _)) => format!("-e {}...", shell_text(&text[..end])),
                None => format!("-e {}", shell_text(text)),
            },
        }
    }

    /// As messages call it.
    pub(crate) fn name(&self) -> String {
        if self.is_standard_input() { "standard input".into() } else { self.argument() }
    }
}

/// The positional arguments of a command, each with its name and its help.
pub(crate) trait Roles {
    /// The automata that it needs.
    const AUTOMATA: &[[&str; 2]];
    const REST: Option<(Rest, [&str; 2])> = None;
}

/// What follows those automata.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Rest {
    MoreAutomata,
    AnyWords,
    OneWord,
}

pub(crate) struct One;

impl Roles for One {
    const AUTOMATA: &[[&str; 2]] = &[["INPUT", "The automaton, or `-` for standard input"]];
}

pub(crate) struct Two;

impl Roles for Two {
    const AUTOMATA: &[[&str; 2]] = &[
        ["FIRST", "An automaton, or `-` for standard input"],
        ["SECOND", "Another automaton. Letters are matched by name"],
    ];
}

/// A command's automata in the order of the command line, with the flags for reading each.
pub(crate) struct Operands<R> {
    pub(crate) inputs: Vec<Input>,
    /// The positional arguments that are no automata.
    pub(crate) words: Vec<OsString>,
    roles: PhantomData<R>,
}

impl<R: Roles> Operands<R> {
    fn rest() -> Option<Rest> {
        R::REST.map(|(rest, _)| rest)
    }

    fn takes_several() -> bool {
        R::AUTOMATA.len() > 1 || Self::rest() == Some(Rest::MoreAutomata)
    }

    /// The automata and the other words. A pattern is always an automaton, wherever it stands.
    fn sort(matches: &ArgMatches) -> Result<(Vec<Content>, Vec<OsString>), clap::Error> {
        let ids = R::AUTOMATA.iter().map(|[name, _]| *name).chain(R::REST.map(|_| REST));
        let mut words = Vec::from_iter(ids.flat_map(|id| given::<OsString>(matches, id)));
        let patterns =
            given::<String>(matches, PATTERN).map(|(at, text)| (at, Content::Pattern(text)));
        let mut automata = Vec::from_iter(patterns);
        let files = match Self::rest() {
            None | Some(Rest::MoreAutomata) => words.len(),
            _ => words.len().min(R::AUTOMATA.len().saturating_sub(automata.len())),
        };
        automata.extend(words.drain(..files).map(|(at, path)| (at, Content::File(path.into()))));
        automata.sort_by_key(|&(at, _)| at);

        let (needed, count) = (R::AUTOMATA.len(), automata.len());
        let refuse = |cause| Err(clap::Error::raw(ErrorKind::WrongNumberOfValues, cause));
        if count < needed || count > needed && Self::rest() != Some(Rest::MoreAutomata) {
            let tip =
                if count > needed { "; for a choice of patterns, write -e 'A|B'" } else { "" };
            return refuse(format!(
                "this command takes {}, each a file or -e PATTERN, but got {count}{tip}",
                counted(needed, "input")
            ));
        }
        if let Some((Rest::OneWord, [name, _])) = R::REST
            && words.len() != 1
        {
            return refuse(format!("one {name} must follow the automata"));
        }
        Ok((
            automata.into_iter().map(|own| own.1).collect(),
            words.into_iter().map(|own| own.1).collect(),
        ))
    }
}

impl<R> Operands<R> {
    pub(crate) fn first(&self) -> &Input {
        &self.inputs[0]
    }
}

/// A command's operands come before its output flags, since parsing those takes their values away.
fn asks_for_pattern(matches: &ArgMatches) -> bool {
    matches!(matches.try_get_one("to"), Ok(Some(OutputFormat::Regex)))
}

/// The values of an argument, each after its position on the command line.
fn given<T: Clone + Send + Sync + 'static>(
    matches: &ArgMatches,
    id: &str,
) -> impl Iterator<Item = (usize, T)> {
    let values = matches.get_many::<T>(id).into_iter().flatten().cloned();
    matches.indices_of(id).into_iter().flatten().zip(values)
}

impl<R: Roles> Args for Operands<R> {
    fn augment_args(command: Command) -> Command {
        let positional = |id, [name, help]: [&'static str; 2]| {
            let arg = Arg::new(id).value_name(name).help(help).help_heading(None);
            arg.value_parser(OsStringValueParser::new())
                .allow_negative_numbers(Self::rest() == Some(Rest::AnyWords))
        };
        let automata = R::AUTOMATA
            .iter()
            .map(|&role| positional(role[0], role).required_unless_present(PATTERN));
        let rest = R::REST.map(|(rest, role)| {
            positional(REST, role).action(if rest == Rest::OneWord {
                ArgAction::Set
            } else {
                ArgAction::Append
            })
        });
        let pattern = Arg::new(PATTERN)
            .short('e')
            .long(PATTERN)
            .value_name("PATTERN")
            .help("A regular expression in the place of a file. Its letters are characters")
            .help_heading("Input")
            .action(ArgAction::Append)
            .allow_hyphen_values(true);
        let command = command.args(automata).args(rest).arg(pattern);
        if Self::takes_several() {
            per_file::with_twins(command)
        } else {
            InputFlags::augment_args(command)
        }
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl<R: Roles> FromArgMatches for Operands<R> {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let ((automata, words), mut inputs) = (Self::sort(matches)?, Vec::new());
        for (at, content) in automata.into_iter().enumerate() {
            let mut flags = match Self::takes_several() {
                true => per_file::flags_for(Position::ALL.get(at).copied(), matches)?,
                false => InputFlags::from_arg_matches(matches)?,
            };
            if matches!(content, Content::Pattern(_)) {
                flags.take_as_pattern();
            }
            // A pattern that is written reads characters.
            flags.chars |= flags.list().is_some() && asks_for_pattern(matches);
            inputs.push(Input { content, flags });
        }
        // Characters could meet no bytes, and would meet the byte 5 as the digit.
        if inputs.iter().any(|input| input.flags.gives_text()) {
            inputs.iter_mut().for_each(|input| input.flags.chars = true);
        }
        Ok(Self { inputs, words, roles: PhantomData })
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|operands| *self = operands)
    }
}
