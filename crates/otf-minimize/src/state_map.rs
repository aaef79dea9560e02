//! Minimization that says what became of each state, and that can keep colours or outputs apart.

use std::hash::Hash;

use otf_core::{Checkpoint, Dfa, EndMarkers, InvalidInput, OutputDfa, StateId, Stop};

use crate::numbering::breadth_first;
use crate::{Partition, Refiner, minimize};

/// A minimal DFA, and how it came from the original.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Minimized {
    /// The result, numbered breadth-first with letters in order.
    pub dfa: Dfa,
    /// The new state for each old one, or `None` for one that was dropped.
    pub map: Vec<Option<StateId>>,
}

/// Like [`minimize`], with the map from old states to new. It drops the states that the start does
/// not reach, and those other than the start that accept no word.
///
/// ```
/// use otf_minimize::{Checkpoint, Dfa, StateId, minimize_with_map};
///
/// let dfa = Dfa::from_table(["a"], [[1], [2], [1], [0]], [1, 2])?;
/// let minimized = minimize_with_map(&dfa, &mut Checkpoint::unlimited())?;
/// let map = Vec::from_iter(minimized.map.iter().map(|new| new.map(StateId::index)));
/// assert_eq!(map, [Some(0), Some(1), Some(1), None]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// Like [`minimize`].
pub fn minimize_with_map(dfa: &Dfa, checkpoint: &mut Checkpoint) -> Result<Minimized, Stop> {
    let minimal = minimize(dfa, checkpoint)?;
    with_map(dfa, minimal, checkpoint)
}

/// Minimizes without merging states of different colours. A *colour* is any label of yours, and
/// `colours` gives one for each state in turn. The result is the smallest DFA in which every word
/// leads to the same colour and acceptance as in `dfa`.
///
/// Only unreachable states are dropped. A state that accepts no word stays, because its colour still
/// counts. So a complete table stays complete, and a missing move differs from a move to such a state.
///
/// ```
/// use otf_minimize::{Checkpoint, Dfa, minimize_coloured};
///
/// let dfa = Dfa::from_table(["a"], [[1], [2], [3], [0]], [])?;
/// let minimized = minimize_coloured(&dfa, ["even", "odd", "even", "odd"], &mut Checkpoint::unlimited())?;
/// assert_eq!(minimized.dfa.state_count(), 2);
/// assert_eq!(minimized.map[1], minimized.map[3]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// Like [`minimize`], and with [`Stop::Invalid`] unless there are as many colours as states.
pub fn minimize_coloured<C: Hash + Eq>(
    dfa: &Dfa,
    colours: impl IntoIterator<Item = C>,
    checkpoint: &mut Checkpoint,
) -> Result<Minimized, Stop> {
    let _lease = checkpoint.reserve(16 * dfa.state_count())?;
    // The extra item lets `zip` take one colour too many, if there is one, so that the check sees it.
    let accepts = dfa.states().map(|state| dfa.is_accepting(state)).chain([false]);
    let mut partition = Partition::by_key(accepts.zip(colours));
    if partition.state_count() != dfa.state_count() {
        return Err(Stop::Invalid(InvalidInput::ColourCount { states: dfa.state_count() }));
    }
    Refiner::new().refine(dfa, &mut partition, checkpoint)?;
    let leader = |state| Some(partition.leader(partition.block(state)));
    let minimal = breadth_first(dfa, leader, checkpoint)?.dfa;
    with_map(dfa, minimal, checkpoint)
}

/// The canonical DFA that gives every word the same outputs. It has no state from which no output
/// can be reached, unless that is the start.
///
/// ```
/// use otf_minimize::{Checkpoint, Dfa, OutputDfa, StateId, minimize_outputs};
///
/// let cycle = Dfa::from_table(["a"], [[1], [2], [3], [0]], [])?;
/// let outputs = StateId::first(4).zip(["even", "odd", "even", "odd"]);
/// let minimal = minimize_outputs(&OutputDfa::new(cycle, outputs), &mut Checkpoint::unlimited())?;
/// assert_eq!(minimal.dfa().state_count(), 2);
/// assert_eq!(minimal.outputs_of_word(["a", "a", "a"]), ["odd"]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// Like [`minimize`], and with [`Stop::Invalid`] if letters and outputs together are 2³² or more.
pub fn minimize_outputs<O: Ord + Clone>(
    automaton: &OutputDfa<O>,
    checkpoint: &mut Checkpoint,
) -> Result<OutputDfa<O>, Stop> {
    automaton.dfa().check_targets()?;
    let _lease = checkpoint.reserve(2 * automaton.dfa().memory())?;
    let markers = EndMarkers::of_dfa(automaton)?;
    Ok(markers.unmark_dfa(&minimize(&markers.mark_dfa(automaton), checkpoint)?))
}

/// Finds the map by following the moves of both automata from their starts.
fn with_map(old: &Dfa, new: Dfa, checkpoint: &mut Checkpoint) -> Result<Minimized, Stop> {
    let _lease = checkpoint.reserve(new.memory() + 16 * old.state_count())?;
    let mut map = vec![None; old.state_count()];
    map[Dfa::START.index()] = Some(Dfa::START);
    let mut open = vec![(Dfa::START, Dfa::START)];
    while let Some((state, image)) = open.pop() {
        let mut kept = new.row(image).iter().peekable();
        for (letter, target) in old.row(state).iter() {
            if let Some((_, image)) = kept.next_if(|&(own, _)| own == letter)
                && map[target.index()].replace(image).is_none()
            {
                open.push((target, image));
            }
        }
        checkpoint.tick(1 + old.row(state).targets().len())?;
    }
    Ok(Minimized { dfa: new, map })
}
