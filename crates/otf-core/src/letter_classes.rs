//! Merging the letters that no state tells apart.

use indexmap::IndexMap;

use crate::{
    Alphabet, Checkpoint, Dfa, FastHash, Groups, InvalidInput, Letter, Nfa, StateId, Stop,
    Transition,
};

/// The classes of letters that have exactly the same transitions in an NFA.
///
/// Classes are ordered by their first letter, so a breadth-first numbering over classes is also
/// the breadth-first numbering over letters. Letters without a transition are in no class.
#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct LetterClasses {
    alphabet: Alphabet,
    members: Vec<Vec<Letter>>,
}

impl LetterClasses {
    /// Finds the classes, and returns them with the automaton that reads one letter for each.
    pub fn merge(nfa: &Nfa) -> (Nfa, LetterClasses) {
        let slots = nfa.letter_slots();
        let pairs = nfa.transitions().map(|t| (slots.of(t.letter), (t.source, t.target)));
        let by_slot = Groups::new(slots.count(), pairs);
        let mut classes: IndexMap<&[(StateId, StateId)], Vec<Letter>, FastHash> =
            IndexMap::default();
        for (slot, letter) in slots.letters().enumerate() {
            let pairs = by_slot.get(slot);
            if !pairs.is_empty() {
                classes.entry(pairs).or_default().push(letter);
            }
        }
        let transitions =
            classes.keys().zip(Letter::first(classes.len())).flat_map(|(pairs, letter)| {
                pairs.iter().map(move |&(source, target)| Transition { source, letter, target })
            });
        let merged = nfa.with_transitions(Alphabet::numbered(classes.len()), transitions);
        (
            merged,
            Self { alphabet: nfa.alphabet().clone(), members: classes.into_values().collect() },
        )
    }

    /// The letters of a class, in order.
    pub fn members(&self, class: Letter) -> &[Letter] {
        &self.members[class.index()]
    }

    /// Turns a DFA over the classes into the same DFA over the original letters.
    ///
    /// # Errors
    /// [`Stop::Invalid`] unless it has one letter for each class and all its targets exist, or a
    /// limit of the `checkpoint`.
    pub fn expand(&self, mut dfa: Dfa, checkpoint: &mut Checkpoint) -> Result<Dfa, Stop> {
        if dfa.alphabet().len() != self.members.len() {
            return Err(Stop::Invalid(InvalidInput::OtherAutomaton));
        }
        dfa.check_targets()?;
        if self.members.len() == self.alphabet.len() {
            dfa.rename_letters(self.alphabet.clone());
            return Ok(dfa);
        }
        let mut expanded = Dfa::new(self.alphabet.clone(), dfa.is_accepting(Dfa::START));
        for state in dfa.states().skip(1) {
            expanded.add_state(dfa.is_accepting(state));
        }
        let mut lease = checkpoint.reserve(0)?;
        // Each letter of the current shape, with its class's position in the row.
        let (mut letters, mut positions): (Vec<Letter>, Vec<usize>) = Default::default();
        let mut shape = None;
        for state in dfa.states() {
            let row = dfa.row(state);
            if shape.replace(row.shape()) != Some(row.shape()) {
                let mut pairs = Vec::new();
                for (position, &class) in row.letters().iter().enumerate() {
                    pairs.extend(self.members(class).iter().map(|&letter| (letter, position)));
                }
                pairs.sort_unstable();
                (letters, positions) = pairs.into_iter().unzip();
            }
            expanded.set_row(state, &letters, positions.iter().map(|&at| row.targets()[at]));
            checkpoint.tick(1 + letters.len())?;
            checkpoint.hold(&mut lease, dfa.memory() + expanded.memory())?;
        }
        Ok(expanded)
    }
}
