//! Writing a command's result.

mod code;
pub(crate) mod flags;
pub(crate) mod notes;

use std::io::Write;
use std::path::Path;

use otf::formats::{self, Format, Notation, Picture, WriteError};
use otf::{Alphabet, Dfa, Nfa, OutputDfa, OutputNfa, Phase};
use otf_host::file_names::encode;

use self::flags::{OutputFlags, Target};
use crate::failure::Failure;
use crate::format_names::OutputFormat;
use crate::messages::remedies::worded;
use crate::process::destination::{self, Destination, cannot_write};
use crate::reading::lists::Rules;
use crate::session::Session;

/// An automaton of any kind.
#[derive(Clone, Copy)]
pub(crate) enum Automaton<'a> {
    Dfa(&'a Dfa),
    Nfa(&'a Nfa),
    OutputDfa(&'a OutputDfa<i32>),
    OutputNfa(&'a OutputNfa<i32>),
    /// With the names of its states. Only DOT with ranges and pictures show its epsilon moves, and BA
    /// takes only a DFA.
    Named(&'a Picture),
}

impl Automaton<'_> {
    fn alphabet(&self) -> &Alphabet {
        match self {
            Self::Dfa(dfa) => dfa.alphabet(),
            Self::Nfa(nfa) => nfa.alphabet(),
            Self::OutputDfa(dfa) => dfa.dfa().alphabet(),
            Self::OutputNfa(nfa) => nfa.nfa().alphabet(),
            Self::Named(picture) => picture.nfa().alphabet(),
        }
    }

    fn draw(self, notation: &Notation, session: &mut Session) -> Result<String, WriteError> {
        let fits = |states| {
            if states > Picture::MAX_STATES { Err(WriteError::PictureSize) } else { Ok(()) }
        };
        let picture = match self {
            Self::Dfa(dfa) => &fits(dfa.state_count()).map(|()| Picture::new(dfa.to_nfa()))?,
            Self::Nfa(nfa) => &fits(nfa.state_count()).map(|()| Picture::new(nfa.clone()))?,
            Self::OutputDfa(dfa) => {
                &fits(dfa.dfa().state_count()).map(|()| Picture::with_outputs(dfa.to_nfa()))?
            }
            Self::OutputNfa(nfa) => {
                &fits(nfa.nfa().state_count()).map(|()| Picture::with_outputs(nfa.clone()))?
            }
            Self::Named(picture) => fits(picture.nfa().state_count()).map(|()| picture)?,
        };
        let classes = self.alphabet().is_text().then(otf::regex::known_classes).unwrap_or_default();
        picture.clone().with_class_names(classes).to_svg(notation, &mut session.checkpoint)
    }
}

/// Writes an automaton in the way that [`OutputFlags::target`] gave.
pub(crate) fn write(
    automaton: Automaton<'_>,
    target: &Target,
    flags: &OutputFlags,
    session: &mut Session,
) -> Result<(), Failure> {
    session.checkpoint.enter(Phase::Write);
    session.note_all(notes::on_output(automaton.alphabet(), target, flags));
    let text = match target.format {
        OutputFormat::Automaton(_) => {
            return write_automaton(automaton, &target.notation, flags, session);
        }
        OutputFormat::Svg => automaton
            .draw(&target.notation, session)
            .map_err(|error| failure(flags.path(), error))?,
        OutputFormat::Regex => code::pattern(automaton, flags, session)?,
        OutputFormat::Rust | OutputFormat::Json => {
            let table = code::table(automaton, flags, session)?;
            return code::write_table(table, target, flags, session);
        }
    };
    write_text(&text, flags, session)
}

/// Like [`write()`], for an automaton that may have the language of these rules. Its table can then see beyond a token.
pub(crate) fn write_of_rules(
    automaton: Automaton<'_>,
    rules: Option<&Rules<'_>>,
    target: &Target,
    flags: &OutputFlags,
    session: &mut Session,
) -> Result<(), Failure> {
    if let Some(rules) = rules.filter(|_| target.format.is_table())
        && let Some(table) = rules.table_with_anchors(session)?
    {
        return code::write_table(table, target, flags, session);
    }
    write(automaton, target, flags, session)
}

fn write_text(text: &str, flags: &OutputFlags, session: &Session) -> Result<(), Failure> {
    make_way(flags.path(), session);
    let ending = if text.ends_with('\n') { "" } else { "\n" };
    write_to(flags.path(), |output| Ok(write!(output, "{text}{ending}")?))
}

fn write_automaton(
    automaton: Automaton<'_>,
    notation: &Notation,
    flags: &OutputFlags,
    session: &mut Session,
) -> Result<(), Failure> {
    make_way(flags.path(), session);
    let (alphabet, checkpoint) = (automaton.alphabet(), &mut session.checkpoint);
    let written = write_to(flags.path(), |output| match automaton {
        Automaton::Dfa(dfa) => formats::write_dfa(dfa, notation, output, checkpoint),
        Automaton::Nfa(nfa) => formats::write_nfa(nfa, notation, output, checkpoint),
        Automaton::OutputDfa(dfa) => formats::write_output_dfa(dfa, notation, output, checkpoint),
        Automaton::OutputNfa(nfa) => formats::write_output_nfa(nfa, notation, output, checkpoint),
        Automaton::Named(picture) => match notation.format() {
            Format::Ba => picture.write_ba(notation, output, checkpoint),
            _ => picture.write_dot(notation, output, checkpoint),
        },
    });
    let Some(path) = flags.write_symbols.as_deref() else { return written };
    let table = encoded(Some(path), |output| {
        formats::write_symbols(alphabet, notation, output, checkpoint)
    });
    match written {
        Ok(()) => destination::write(Some(path), table),
        // The kept automaton cannot be read without its table.
        Err(Failure::Kept(first)) => {
            Err(Failure::Kept(match destination::write_without_replacing(Some(path), table) {
                Ok(()) => first,
                Err(second) => format!("{first}\nerror: {second}"),
            }))
        }
        Err(other) => Err(other),
    }
}

/// Ends the progress display if an output may be going to its terminal.
pub(crate) fn make_way(path: Option<&Path>, session: &Session) {
    if !matches!(Destination::of(path), Ok(Destination::File(_))) {
        session.hide_progress();
    }
}

/// Writes to standard output or to a file, which is compressed if its name says so.
pub(crate) fn write_to(
    path: Option<&Path>,
    content: impl FnOnce(&mut dyn Write) -> Result<(), WriteError>,
) -> Result<(), Failure> {
    destination::write(path, encoded(path, content))
}

fn encoded(
    path: Option<&Path>,
    content: impl FnOnce(&mut dyn Write) -> Result<(), WriteError>,
) -> impl FnOnce(&mut dyn Write) -> Result<(), Failure> {
    move |output| encode(path, output, content).map_err(|error| failure(path, error))
}

fn failure(path: Option<&Path>, error: WriteError) -> Failure {
    match error {
        WriteError::Stopped(stop) => stop.into(),
        other => cannot_write(path, worded(&other.message())),
    }
}
