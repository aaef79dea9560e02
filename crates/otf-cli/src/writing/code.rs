//! An automaton for a program to run: as a pattern, or as a table.

use otf::regex::{ByteTable, ByteTableError, PatternId, ToPatternError, to_pattern};
use otf::{Alphabet, Config, Keep, Letter, Nfa, OutputNfa};

use super::flags::{OutputFlags, Target};
use super::{Automaton, write_text};
use crate::failure::Failure;
use crate::format_names::OutputFormat;
use crate::process::destination::cannot_write;
use crate::session::Session;

pub(super) fn pattern(
    automaton: Automaton<'_>,
    flags: &OutputFlags,
    session: &mut Session,
) -> Result<String, Failure> {
    let mut nfa = match automaton {
        Automaton::Dfa(dfa) => dfa.to_nfa(),
        Automaton::Nfa(nfa) => nfa.clone(),
        _ => unreachable!("a pattern is asked for only without outputs and names"),
    };
    if nfa.alphabet().to_characters().is_err() {
        nfa = as_ascii(&nfa).ok_or_else(|| {
            cannot_write(flags.path(), "a pattern reads characters, and not bytes beyond ASCII")
        })?;
    }
    to_pattern(&nfa, flags.max_pattern(), &mut session.checkpoint).map_err(|error| match error {
        ToPatternError::Stopped(stop) => stop.into(),
        ToPatternError::TooLong(_) => {
            Failure::TooLarge(format!("{error}\nWhat may help: a larger --max-pattern."))
        }
        other => cannot_write(flags.path(), other),
    })
}

/// An automaton over bytes with characters as its letters, if it moves only on ASCII.
fn as_ascii(nfa: &Nfa) -> Option<Nfa> {
    let character = |letter: Letter| {
        nfa.alphabet().spell(letter).parse().ok().filter(u8::is_ascii).map(char::from)
    };
    let alphabet = Alphabet::of('\0'..='\x7f');
    let renamed = nfa.map_letters(alphabet.clone(), |letter| alphabet.letter(character(letter)?));
    (renamed.transition_count() == nfa.transition_count()).then_some(renamed)
}

/// An output is the number of a pattern.
pub(super) fn table(
    automaton: Automaton<'_>,
    flags: &OutputFlags,
    session: &mut Session,
) -> Result<ByteTable, Failure> {
    let (checkpoint, config) = (&mut session.checkpoint, Config::new());
    let mut of_outputs = |nfa: &OutputNfa<i32>| {
        let pattern = |(state, &output): (_, &i32)| match usize::try_from(output) {
            Ok(number) => Ok((state, PatternId::new(number))),
            Err(_) => Err(cannot_write(
                flags.path(),
                format!("a table cannot hold the negative output {output}"),
            )),
        };
        let patterns = nfa.all_outputs().map(pattern).collect::<Result<Vec<_>, _>>()?;
        let nfa = OutputNfa::new(nfa.nfa().clone(), patterns);
        let dfa = otf::canonize_outputs(&nfa, Keep::All, &config, checkpoint)?.dfa;
        Ok::<_, Failure>(ByteTable::from_dfa_with_outputs(&dfa, checkpoint))
    };
    let table = match automaton {
        Automaton::OutputDfa(dfa) => of_outputs(&dfa.to_nfa())?,
        Automaton::OutputNfa(nfa) => of_outputs(nfa)?,
        Automaton::Dfa(dfa) => ByteTable::from_dfa(dfa, checkpoint),
        Automaton::Nfa(nfa) => {
            ByteTable::from_dfa(&otf::canonize(nfa, &config, checkpoint)?.dfa, checkpoint)
        }
        Automaton::Named(_) => unreachable!("a table is asked for only without names"),
    };
    table.map_err(|error| match error {
        ByteTableError::Stopped(stop) => stop.into(),
        other => cannot_write(flags.path(), other),
    })
}

pub(super) fn write_table(
    table: ByteTable,
    target: &Target,
    flags: &OutputFlags,
    session: &mut Session,
) -> Result<(), Failure> {
    let skipped = Vec::from_iter(flags.skip.iter().map(|&output| PatternId::new(output as usize)));
    if let Some(idle) = skipped.iter().find(|&&rule| table.all_patterns().all(|own| own != rule)) {
        session.note(format_args!(
            "--skip {0} has no effect: no token has the output {0}",
            idle.index()
        ));
    }
    let table = table.skipping(skipped);
    let text = match target.format {
        OutputFormat::Rust => table.to_rust(),
        _ => serde_json::to_string(&table).map_err(|error| cannot_write(flags.path(), error))?,
    };
    write_text(&text, flags, session)
}
