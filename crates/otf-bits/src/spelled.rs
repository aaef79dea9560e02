//! The library's calls for an automaton of any notation. Only for one that reads single bits do they do more.

use std::num::NonZeroUsize;

use otf_core::{Checkpoint, Dfa, Letter, Nfa, Phase, Stop};
use otf_formats::{BitOrder, Document, Levels, Notation, SyntaxError};
use otf_strategy::{Canonized, Config};

use crate::completion::completed;
use crate::{least, reversal};

/// Does work on automata of this notation, so that sizes, the state limit and lower bounds count only own states.
pub fn within<T>(
    notation: &Notation,
    checkpoint: &mut Checkpoint,
    work: impl FnOnce(&mut Checkpoint) -> T,
) -> T {
    let width = notation.bit_order().and_then(|order| NonZeroUsize::new(order.width()));
    checkpoint.spelled(width.unwrap_or(NonZeroUsize::MIN), work)
}

/// The automaton's letters for one of the user's: its bits, or one letter, or none if no move reads it.
///
/// # Errors
/// If the text is no letter of this notation.
pub fn find_letters(document: &Document, text: &str) -> Result<Option<Vec<Letter>>, SyntaxError> {
    match document.notation.bit_order() {
        Some(order) => order.spell(text).map(Some),
        None => Ok(document.find_letter(text)?.map(|letter| vec![letter])),
    }
}

/// Like [`otf_strategy::canonize`]. The counts of work are divided by the number of bits.
///
/// # Errors
/// At a limit of the checkpoint's budget.
pub fn canonize(
    nfa: &Nfa,
    notation: &Notation,
    config: &Config,
    checkpoint: &mut Checkpoint,
) -> Result<Canonized, Stop> {
    let Some(order) = notation.bit_order() else {
        return otf_strategy::canonize(nfa, config, checkpoint);
    };
    let canonize =
        |inner: &mut Checkpoint| otf_strategy::canonize(nfa, &config.complete(false), inner);
    let mut result = within(notation, checkpoint, canonize)?;
    result.dfa = finished(&result.dfa, order, config.is_complete(), checkpoint)?;
    result.stats.counts = result.stats.counts.by_whole_letters(order.width());
    Ok(result)
}

/// Numbers a minimal DFA by whole letters.
fn finished(
    minimal: &Dfa,
    order: &BitOrder,
    is_complete: bool,
    checkpoint: &mut Checkpoint,
) -> Result<Dfa, Stop> {
    checkpoint.enter(Phase::Minimize);
    let dfa = least::numbered(minimal, order, checkpoint)?;
    if is_complete { completed(dfa, order, checkpoint) } else { Ok(dfa) }
}

/// The minimal DFA of the words that a minimal DFA rejects.
///
/// As in [`otf_ops::complement_dfa`], the state limit does not count the dead state, which comes to accept here.
///
/// # Errors
/// At a limit of the checkpoint's budget.
pub fn complement(
    minimal: &Dfa,
    notation: &Notation,
    is_complete: bool,
    checkpoint: &mut Checkpoint,
) -> Result<Dfa, Stop> {
    let Some(order) = notation.bit_order() else {
        let dfa = otf_ops::complement_dfa(minimal, checkpoint)?;
        return if is_complete { dfa.complete_within(checkpoint) } else { Ok(dfa) };
    };
    let mut opposite = completed(minimal.clone(), order, checkpoint)?;
    for state in Levels::of_dfa(&opposite, order).own() {
        opposite.set_accepting(state, !opposite.is_accepting(state));
    }
    finished(&otf_minimize::minimize(&opposite, checkpoint)?, order, is_complete, checkpoint)
}

/// Like [`otf_ops::reverse`]. The result needs the [reversed](Notation::reversed) notation. Either may be given.
pub fn reverse(nfa: &Nfa, notation: &Notation) -> Nfa {
    match notation.bit_order() {
        Some(order) => reversal::reversed(nfa, order),
        None => otf_ops::reverse(nfa),
    }
}

/// Like [`otf_ops::shortest_accepted`].
///
/// # Errors
/// At a limit of the checkpoint's budget.
pub fn shortest_accepted(
    nfa: &Nfa,
    notation: &Notation,
    checkpoint: &mut Checkpoint,
) -> Result<Option<Vec<Letter>>, Stop> {
    match notation.bit_order() {
        Some(order) => least::shortest(nfa, order, checkpoint),
        None => Ok(otf_ops::shortest_accepted(nfa)),
    }
}

/// Like [`otf_ops::shortest_rejected`].
///
/// # Errors
/// At a limit of the checkpoint's budget.
pub fn shortest_rejected(
    nfa: &Nfa,
    notation: &Notation,
    checkpoint: &mut Checkpoint,
) -> Result<Option<Vec<Letter>>, Stop> {
    let Some(order) = notation.bit_order() else {
        return otf_ops::shortest_rejected(nfa, checkpoint);
    };
    if !nfa.accepts(&[]) {
        return Ok(Some(Vec::new()));
    }
    let minimal = canonize(nfa, notation, &Config::new(), checkpoint)?.dfa;
    least::shortest(&complement(&minimal, notation, false, checkpoint)?.to_nfa(), order, checkpoint)
}

/// The states of a trim or complete DFA as it is, and with a dead state.
pub fn dfa_sizes(dfa: &Dfa, notation: &Notation) -> [usize; 2] {
    let Some(order) = notation.bit_order() else {
        return [dfa.state_count(), dfa.complete_state_count()];
    };
    let own = Levels::of_dfa(dfa, order).own().count();
    [own, own + dfa.complete_state_count() - dfa.state_count()]
}

/// The states of an NFA.
pub fn state_count(nfa: &Nfa, notation: &Notation) -> usize {
    notation.bit_order().map_or(nfa.state_count(), |order| Levels::of_nfa(nfa, order).own().count())
}

/// The whole letters of a word, as a user would write them.
pub fn shown_letters(word: &[Letter], nfa: &Nfa, notation: &Notation) -> Vec<String> {
    let show = |&letter: &Letter| notation.show_letter(&nfa.alphabet().spell(letter));
    notation.bit_order().map_or_else(|| word.iter().map(show).collect(), |order| order.show(word))
}
