//! Reading and writing the user's files.

use std::io::Write;
use std::path::{Path, PathBuf};

use flate2::Compression;
use flate2::write::GzEncoder;
use otf::formats::{self, AlignError, Document, List, Notation, ReadError, Symbols, WriteError};
use otf::{Checkpoint, Dfa, Nfa, OutputDfa, OutputNfa, Phase};

use crate::destination::{self, Destination, cannot_write};
use crate::failure::Failure;
use crate::format_names::is_gzip;
pub(crate) use crate::input_flags::{InputFlags, Takes, destinations_of};
use crate::lists::Rules;
use crate::notes;
pub(crate) use crate::output_flags::OutputFlags;
use crate::remedies::worded;
use crate::session::{Blame, Session};
use crate::source::Source;

/// Reads an automaton from a file, or from standard input for `-`.
pub(crate) fn read(
    path: &Path,
    flags: &InputFlags,
    takes: Takes,
    session: &mut Session,
) -> Result<Document, Failure> {
    let document = parse(path, flags, takes, session)?.into_document(session)?;
    notes::on_input(name(path), &document, flags, None).iter().for_each(|note| session.note(note));
    Ok(document)
}

/// Like [`read`], but of a list it gives the rules, and only an [outline](Rules::outline) of the document.
pub(crate) fn read_lazily<'a>(
    path: &'a Path,
    flags: &'a InputFlags,
    takes: Takes,
    session: &mut Session,
) -> Result<(Document, Option<Rules<'a>>), Failure> {
    let (document, rules) = match parse(path, flags, takes, session)? {
        Content::Automaton(document) => (document, None),
        Content::List(list, rules) => (rules.outline(list), Some(rules)),
    };
    notes::on_input(name(path), &document, flags, None).iter().for_each(|note| session.note(note));
    Ok((document, rules))
}

/// Like [`read`], for two files that may share flags. Their letters can then be matched by name.
pub(crate) fn read_both(
    paths: [&PathBuf; 2],
    flags: &[InputFlags; 2],
    takes: Takes,
    session: &mut Session,
) -> Result<[Document; 2], Failure> {
    if paths.iter().all(|&path| path == "-") {
        return Err(Failure::at("-", "only one automaton can come from standard input"));
    }
    let mut document =
        |at: usize| parse(paths[at], &flags[at], takes, session)?.into_document(session);
    let documents = [document(0)?, document(1)?];
    for (own, other) in [(0, 1), (1, 0)] {
        let other = Some((&documents[other], &flags[other]));
        let notes = notes::on_input(name(paths[own]), &documents[own], &flags[own], other);
        notes.iter().for_each(|note| session.note(note));
    }
    notes::on_pair(&documents).into_iter().for_each(|note| session.note(note));
    let conflict =
        || documents[0].notation.tracks()?.conflict_with(documents[1].notation.tracks()?);
    formats::align(&documents[0], &documents[1], &mut session.checkpoint).map_err(|error| {
        match error {
            AlignError::Stopped(stop) => stop.into(),
            other => Failure::at(
                format_args!("{} and {}", paths[0].display(), paths[1].display()),
                conflict().map_or(other.to_string(), |message| worded(&message)),
            ),
        }
    })
}

/// A file as messages call it.
pub(crate) fn name(path: &Path) -> &Path {
    if path == "-" { Path::new("standard input") } else { path }
}

/// What a file holds.
enum Content<'a> {
    Automaton(Document),
    List(List, Rules<'a>),
}

impl Content<'_> {
    fn into_document(self, session: &mut Session) -> Result<Document, Failure> {
        match self {
            Self::Automaton(document) => Ok(document),
            Self::List(list, rules) => rules.document(list, session),
        }
    }
}

fn parse<'a>(
    path: &'a Path,
    flags: &'a InputFlags,
    takes: Takes,
    session: &mut Session,
) -> Result<Content<'a>, Failure> {
    session.checkpoint.enter(Phase::Parse);
    if let Some(doubt) = flags.doubt() {
        session.note(doubt);
    }
    let mut options = flags.options(path, takes)?;
    if let Some(path) = &flags.symbols {
        options = options.symbols(read_from(path, flags, session, Symbols::read)?);
    }
    let Some(format) = flags.list() else {
        return read_from(path, flags, session, |input, checkpoint| {
            formats::read(input, &options, checkpoint).map(Content::Automaton)
        });
    };
    let list = read_from(path, flags, session, |input, checkpoint| {
        List::read(input, &options, checkpoint)
    })?;
    let rules = session.while_reading(name(path), Blame::LatestLine, |session| {
        Rules::new(&list, format, name(path), flags, session)
    })?;
    Ok(Content::List(list, rules))
}

fn read_from<T>(
    path: &Path,
    flags: &InputFlags,
    session: &mut Session,
    read: impl FnOnce(Source, &mut Checkpoint) -> Result<T, ReadError>,
) -> Result<T, Failure> {
    let name = name(path);
    session.checkpoint.reach_line(0);
    let open = |session: &mut Session| match Source::open(path) {
        Ok(source) if source.is_terminal() => {
            session.without_progress(|checkpoint| read(source, checkpoint))
        }
        Ok(source) => read(source, &mut session.checkpoint),
        Err(error) => Err(error.into()),
    };
    let explain = |error| match error {
        ReadError::Invalid { line, message, .. } => {
            let tip = flags.origin.tip(&message);
            Failure::at(format!("{}:{line}", name.display()), worded(&message)).with_tip(tip)
        }
        ReadError::Stopped(stop) => stop.into(),
        other => Failure::at(name.display(), other),
    };
    session.while_reading(name, Blame::LatestLine, |session| open(session).map_err(explain))
}

/// An automaton of any kind.
#[derive(Clone, Copy)]
pub(crate) enum Automaton<'a> {
    Dfa(&'a Dfa),
    Nfa(&'a Nfa),
    OutputDfa(&'a OutputDfa<i32>),
    OutputNfa(&'a OutputNfa<i32>),
}

/// Writes an automaton in a notation that [`OutputFlags::notation`] gave.
pub(crate) fn write(
    automaton: Automaton<'_>,
    notation: &Notation,
    flags: &OutputFlags,
    session: &mut Session,
) -> Result<(), Failure> {
    let alphabet = match automaton {
        Automaton::Dfa(dfa) => dfa.alphabet(),
        Automaton::Nfa(nfa) => nfa.alphabet(),
        Automaton::OutputDfa(dfa) => dfa.dfa().alphabet(),
        Automaton::OutputNfa(nfa) => nfa.nfa().alphabet(),
    };
    session.checkpoint.enter(Phase::Write);
    notes::on_output(alphabet, notation, flags).iter().for_each(|note| session.note(note));
    make_way(flags.path(), session);
    let checkpoint = &mut session.checkpoint;
    let written = write_to(flags.path(), |output| match automaton {
        Automaton::Dfa(dfa) => formats::write_dfa(dfa, notation, output, checkpoint),
        Automaton::Nfa(nfa) => formats::write_nfa(nfa, notation, output, checkpoint),
        Automaton::OutputDfa(dfa) => formats::write_output_dfa(dfa, notation, output, checkpoint),
        Automaton::OutputNfa(nfa) => formats::write_output_nfa(nfa, notation, output, checkpoint),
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
    move |output| {
        let result = if path.is_some_and(is_gzip) {
            let mut encoder = GzEncoder::new(output, Compression::default());
            content(&mut encoder).and_then(|()| Ok(encoder.try_finish()?))
        } else {
            content(output)
        };
        result.map_err(|error| match error {
            WriteError::Stopped(stop) => stop.into(),
            other => cannot_write(path, worded(&other.message())),
        })
    }
}
