//! Reading the user's automata.

use std::path::Path;

use otf::formats::{self, AlignError, Document, Excess, List, ReadError, Symbols};
use otf::{Checkpoint, Phase};

use super::flags::InputFlags;
pub(crate) use super::flags::Takes;
use super::lists::Rules;
use super::operands::{Content, Input};
use super::{characters, notes};
use crate::failure::Failure;
use crate::messages::remedies::worded;
use crate::process::destination::Destination;
use crate::process::source::Source;
use crate::session::{Blame, Session};

/// The tip for an automaton over bits that has too many classes of assignments.
const WITHOUT_CLASSES: &str = "certificates, pictures, `subsets` and formats other than mata and mona list those classes; \
    canonize, equiv and their like need none";

/// Whether a file's own states are wanted, with their names.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum States {
    Numbered,
    Named,
}

/// Reads an automaton.
pub(crate) fn read(
    input: &Input,
    takes: Takes,
    session: &mut Session,
) -> Result<Document, Failure> {
    let (document, _) = read_with_rules(input, takes, States::Numbered, session)?;
    Ok(document)
}

/// Like [`read`], and gives the rules of a list too, if the automaton is just theirs.
pub(crate) fn read_with_rules<'a>(
    input: &'a Input,
    takes: Takes,
    states: States,
    session: &mut Session,
) -> Result<(Document, Option<Rules<'a>>), Failure> {
    let (document, rules) = parse(input, takes, states, session)?.build(input, session)?;
    note_on(input, &document, &[], session);
    Ok((document, rules))
}

/// Like [`read_with_rules`], but with the rules it gives only an [outline](Rules::outline) of the document.
pub(crate) fn read_lazily<'a>(
    input: &'a Input,
    takes: Takes,
    session: &mut Session,
) -> Result<(Document, Option<Rules<'a>>), Failure> {
    let (document, rules) = match parse(input, takes, States::Numbered, session)? {
        Parsed::List(list, rules) if keeps_letters_of_list(&input.flags) => {
            (rules.outline(list), Some(rules))
        }
        parsed => parsed.build(input, session)?,
    };
    note_on(input, &document, &[], session);
    Ok((document, rules))
}

/// Like [`read`], for inputs that may share flags. Their letters can then be matched by name.
pub(crate) fn read_all(
    inputs: &[Input],
    takes: Takes,
    session: &mut Session,
) -> Result<Vec<Document>, Failure> {
    if inputs.iter().filter(|input| input.is_standard_input()).count() > 1 {
        return Err(Failure::at("-", "only one automaton can come from standard input"));
    }
    let parsed = inputs.iter().map(|input| parse(input, takes, States::Numbered, session));
    let parsed = parsed.collect::<Result<Vec<_>, _>>()?;
    check_systems(&parsed, inputs)?;
    let documents =
        parsed.into_iter().zip(inputs).map(|(own, input)| Ok(own.build(input, session)?.0));
    let mut documents = documents.collect::<Result<Vec<_>, Failure>>()?;
    session.note_all(characters::settle_names(&mut documents, inputs));
    let all = Vec::from_iter(documents.iter().zip(inputs.iter().map(|input| &input.flags)));
    for (at, input) in inputs.iter().enumerate() {
        note_on(input, &documents[at], &[&all[..at], &all[at + 1..]].concat(), session);
    }
    session.note_all(characters::check_meeting(&documents, inputs)?);
    if let [first, second] = &documents[..] {
        session.note_all(notes::on_pair([first, second]));
    }
    // The first has the letters of all once it has met the last. It then gives them to the others.
    let later = 1..documents.len();
    for at in later.clone().chain(later.rev().skip(1)) {
        let pair = [&documents[0], &documents[at]];
        [documents[0], documents[at]] = align(pair, [&inputs[0], &inputs[at]], session)?;
    }
    Ok(documents)
}

/// Like [`read_all`], for exactly two.
pub(crate) fn read_both(
    inputs: &[Input],
    takes: Takes,
    session: &mut Session,
) -> Result<[Document; 2], Failure> {
    Ok(read_all(inputs, takes, session)?.try_into().expect("the command takes two automata"))
}

fn align(
    [first, second]: [&Document; 2],
    inputs: [&Input; 2],
    session: &mut Session,
) -> Result<[Document; 2], Failure> {
    formats::align(first, second, &mut session.checkpoint).map_err(|error| match error {
        AlignError::Stopped(stop) => stop.into(),
        other => {
            let conflict = conflict([first, second]).unwrap_or(other.to_string());
            Failure::at(inputs.map(Input::argument).join(" and "), conflict)
        }
    })
}

/// Why two documents' tracks are in different number systems, if they are.
fn conflict([first, second]: [&Document; 2]) -> Option<String> {
    Some(worded(&first.notation.tracks()?.conflict_with(second.notation.tracks()?)?))
}

/// Refuses Walnut automata in different number systems, before their digits become mere characters.
fn check_systems(parsed: &[Parsed<'_>], inputs: &[Input]) -> Result<(), Failure> {
    let mut with_tracks = parsed.iter().zip(inputs).filter_map(|(own, input)| match own {
        Parsed::Automaton(own) if input.flags.gives_text() && own.notation.tracks().is_some() => {
            Some((&**own, input))
        }
        _ => None,
    });
    let Some((first, first_input)) = with_tracks.next() else { return Ok(()) };
    with_tracks.try_for_each(|(own, input)| {
        let place = [first_input, input].map(Input::argument).join(" and ");
        conflict([first, own]).map_or(Ok(()), |cause| Err(Failure::at(place, cause)))
    })
}

fn note_on(
    input: &Input,
    document: &Document,
    others: &[(&Document, &InputFlags)],
    session: &mut Session,
) {
    session.note_all(notes::on_input(&input.name(), document, &input.flags, others));
}

/// A file as messages call it.
pub(crate) fn name(path: &Path) -> &Path {
    if path == "-" { Path::new("standard input") } else { path }
}

/// The files that are read for these automata, which an output of another kind must not replace.
pub(crate) fn destinations_of(inputs: &[Input]) -> Vec<Destination> {
    let symbols = inputs.iter().map(|input| input.flags.symbols.as_deref());
    let paths = inputs.iter().filter_map(Input::path).map(Some).chain(symbols);
    paths.filter_map(|path| Destination::of(path).ok()).collect()
}

/// What an input holds.
enum Parsed<'a> {
    Automaton(Box<Document>),
    List(List, Rules<'a>),
}

fn keeps_letters_of_list(flags: &InputFlags) -> bool {
    !flags.reads_characters() || flags.alphabet.is_none() && !flags.has_tracks()
}

impl<'a> Parsed<'a> {
    fn build(
        self,
        input: &Input,
        session: &mut Session,
    ) -> Result<(Document, Option<Rules<'a>>), Failure> {
        let flags = &input.flags;
        let document = match self {
            Self::Automaton(document) if !flags.reads_characters() => return Ok((*document, None)),
            Self::Automaton(document) => *document,
            Self::List(list, rules) if keeps_letters_of_list(flags) => {
                return Ok((rules.document(list, session)?, Some(rules)));
            }
            Self::List(list, rules) => rules.document(list, session)?,
        };
        let (result, note) = characters::convert(&document, input)?;
        session.note_all(note);
        Ok((result, None))
    }
}

fn parse<'a>(
    input: &'a Input,
    takes: Takes,
    states: States,
    session: &mut Session,
) -> Result<Parsed<'a>, Failure> {
    let flags = &input.flags;
    session.checkpoint.enter(Phase::Parse);
    if let Some(doubt) = flags.doubt() {
        session.note(doubt);
    }
    let options = flags.options(input.path().unwrap_or(Path::new("-")), takes)?;
    let mut options = options.keep_states(states == States::Named).bits(session.bits);
    if let Some(path) = &flags.symbols {
        options = options.symbols(read_from(path, flags, session, Symbols::read)?);
    }
    let list = match (&input.content, flags.list()) {
        (Content::Pattern(_), _) => List::empty(&options, &mut session.checkpoint)
            .map_err(|error| Failure::at(input.name(), error))?,
        (Content::File(path), Some(_)) => read_from(path, flags, session, |input, checkpoint| {
            List::read(input, &options, checkpoint)
        })?,
        (Content::File(path), None) => {
            return read_from(path, flags, session, |input, checkpoint| {
                formats::read(input, &options, checkpoint).map(Box::new).map(Parsed::Automaton)
            });
        }
    };
    let rules = session.while_reading(input.name(), Blame::LatestLine, |session| {
        Rules::new(&list, input, session)
    })?;
    Ok(Parsed::List(list, rules))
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
            let has_too_many = message.is_about(Excess::Classes);
            let tip = flags.origin.tip(&message).or(has_too_many.then(|| WITHOUT_CLASSES.into()));
            Failure::at(format!("{}:{line}", name.display()), worded(&message)).with_tip(tip)
        }
        ReadError::Stopped(stop) => stop.into(),
        other => Failure::at(name.display(), other),
    };
    session.while_reading(name.display().to_string(), Blame::LatestLine, |session| {
        open(session).map_err(explain)
    })
}
