//! The fewest classes of characters that a minimal DFA can have as its letters.

use hashbrown::HashMap;
use otf_core::{
    Alphabet, CharSet, Checkpoint, Dfa, FastHash, Groups, Letter, OutputDfa, StateId, Stop,
};

use crate::{minimize_outputs, renumber};

/// Merges the [classes of characters](Alphabet::of_characters) that no state of a canonical DFA
/// tells apart. The result is canonical too, and depends only on the language and on the characters
/// that have a letter. A DFA over other letters stays as it is.
///
/// ```
/// use otf_minimize::otf_core::CharSet;
/// use otf_minimize::{Alphabet, Checkpoint, Dfa, merge_characters};
///
/// let alphabet = Alphabet::of_characters([CharSet::from('a'), ('b'..='z').into()]);
/// let dfa = merge_characters(Dfa::new(alphabet, true).complete(), &mut Checkpoint::unlimited())?;
/// assert!(dfa.alphabet().names().eq(["[a-z]"]));
/// # Ok::<(), otf_minimize::Stop>(())
/// ```
///
/// # Errors
/// Like [`minimize`](crate::minimize).
pub fn merge_characters(dfa: Dfa, checkpoint: &mut Checkpoint) -> Result<Dfa, Stop> {
    match merged(&dfa, checkpoint)? {
        Some(merged) if is_breadth_first(&merged) => Ok(merged),
        Some(merged) => renumber(&merged, checkpoint),
        None => Ok(dfa),
    }
}

/// Like [`merge_characters`], for a DFA with outputs.
///
/// # Errors
/// Like [`minimize`](crate::minimize).
pub fn merge_characters_with_outputs<O: Ord + Clone>(
    dfa: OutputDfa<O>,
    checkpoint: &mut Checkpoint,
) -> Result<OutputDfa<O>, Stop> {
    let Some(merged) = merged(dfa.dfa(), checkpoint)? else { return Ok(dfa) };
    let outputs = dfa.all_outputs().map(|(state, output)| (state, output.clone()));
    let merged = OutputDfa::new(merged, outputs);
    if is_breadth_first(merged.dfa()) { Ok(merged) } else { minimize_outputs(&merged, checkpoint) }
}

/// The same states over fewer classes, if any two can be merged.
fn merged(dfa: &Dfa, checkpoint: &mut Checkpoint) -> Result<Option<Dfa>, Stop> {
    dfa.check_targets()?;
    let Some(Coarser { alphabet, images }) = coarser_letters(dfa, checkpoint)? else {
        return Ok(None);
    };
    let _lease = checkpoint.reserve(2 * dfa.memory())?;
    let mut result = Dfa::new(alphabet, dfa.is_accepting(Dfa::START));
    dfa.states().skip(1).for_each(|state| _ = result.add_state(dfa.is_accepting(state)));
    let (mut moves, mut letters) = (Vec::new(), Vec::new());
    for state in dfa.states() {
        let row = dfa.row(state);
        moves.extend(row.iter().filter_map(|(letter, to)| Some((images[letter.index()]?, to))));
        moves.sort_unstable();
        letters.clear();
        letters.extend(moves.iter().map(|&(letter, _)| letter));
        result.set_row(state, &letters, moves.drain(..).map(|(_, target)| target));
        checkpoint.tick(1 + row.letters().len())?;
    }
    Ok(Some(result))
}

/// The merged classes.
struct Coarser {
    alphabet: Alphabet,
    /// The class that each letter becomes, if it is the first of those that merge.
    images: Vec<Option<Letter>>,
}

fn coarser_letters(dfa: &Dfa, checkpoint: &mut Checkpoint) -> Result<Option<Coarser>, Stop> {
    let own = dfa.alphabet();
    let sets: Option<Vec<_>> = own.letters().map(|letter| own.characters(letter)).collect();
    let Some(sets) = sets else { return Ok(None) };
    let _lease = checkpoint.reserve(3 * dfa.memory())?;
    let moves = dfa.transitions().map(|t| (t.letter.index(), (t.source, t.target)));
    let columns = Groups::new(own.len(), moves);
    checkpoint.tick(2 * columns.items().len())?;
    let mut alike = HashMap::<&[(StateId, StateId)], Vec<Letter>, FastHash>::default();
    for letter in own.letters() {
        alike.entry(columns.get(letter.index())).or_default().push(letter);
    }
    if alike.len() == own.len() {
        return Ok(None);
    }
    let union = |letters: &Vec<Letter>| {
        CharSet::from_iter(letters.iter().flat_map(|letter| sets[letter.index()].ranges()))
    };
    let (alphabet, mut images) =
        (Alphabet::of_characters(alike.values().map(union)), vec![None; own.len()]);
    for letters in alike.values() {
        images[letters[0].index()] = alphabet.letter(&*own.example(letters[0]));
    }
    Ok(Some(Coarser { alphabet, images }))
}

/// Whether the states are in the order in which the moves first lead to them.
fn is_breadth_first(dfa: &Dfa) -> bool {
    let mut latest = Dfa::START;
    dfa.transitions().all(|t| {
        let is_in_turn = t.target.index() <= latest.index() + 1;
        latest = latest.max(t.target);
        is_in_turn
    })
}
