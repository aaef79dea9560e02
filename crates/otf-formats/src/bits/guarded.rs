//! An automaton whose letters are decision diagrams: the form between all others.

use hashbrown::HashMap;
use indexmap::IndexSet;
use otf_core::{Alphabet, Checkpoint, FastHash, Letter, Nfa, StateId, Stop, Transition};

use super::diagram::{Branch, Diagram, Node, Overflow};
use super::fold::Folder;
use super::{BitOrder, Classes, Guards, Levels};
use crate::view::View;

pub(super) struct Guarded {
    pub(super) nfa: Nfa,
    /// Its variables are levels.
    pub(super) diagram: Diagram,
    /// By letter.
    pub(super) guards: Vec<Node>,
}

/// Collects moves, and numbers their guards.
#[derive(Default)]
struct Moves {
    guards: IndexSet<Node, FastHash>,
    transitions: Vec<Transition>,
}

impl Moves {
    fn add(&mut self, source: usize, guard: Node, target: usize) {
        let letter = Letter::new(self.guards.insert_full(guard).0);
        self.transitions.push(Transition {
            source: StateId::new(source),
            letter,
            target: StateId::new(target),
        });
    }

    fn memory(&self) -> usize {
        32 * self.transitions.capacity()
    }

    /// `number` gives the states of `view` their new numbers.
    fn finish(
        self,
        view: &impl View,
        states: usize,
        number: impl Fn(usize) -> usize,
        diagram: Diagram,
    ) -> Guarded {
        let state = |own| StateId::new(number(own));
        let (alphabet, moves) =
            (Alphabet::numbered(self.guards.len()), self.transitions.iter().copied());
        let nfa =
            Nfa::new(alphabet, states, moves, view.starts().map(state), view.finals().map(state));
        Guarded { nfa, diagram, guards: self.guards.into_iter().collect() }
    }
}

impl Guarded {
    /// Its levels are the ranks of the variables.
    pub(super) fn of_classes(
        view: &impl View,
        classes: &Classes,
        checkpoint: &mut Checkpoint,
    ) -> Result<Self, Overflow> {
        let (guards, mut diagram) =
            (Guards::new(classes, view.letters(), checkpoint)?, Diagram::new(checkpoint)?);
        let (mut moves, mut scratch, mut lease) =
            (Moves::default(), Vec::new(), checkpoint.reserve(0)?);
        let mut known = HashMap::<Vec<Letter>, Node, FastHash>::default();
        for state in 0..view.size() {
            view.for_each_target(state, &mut scratch, |target, arcs| {
                let letters = Vec::from_iter(arcs.iter().map(|&(_, letter)| letter));
                checkpoint.tick(letters.len())?;
                let guard = match known.get(&letters) {
                    Some(&guard) => guard,
                    None => guards.select(&letters, &mut diagram, checkpoint)?,
                };
                known.insert(letters, guard);
                moves.add(state, guard, target);
                Ok::<_, Overflow>(checkpoint.hold(&mut lease, moves.memory())?)
            })?;
        }
        Ok(moves.finish(view, view.size(), |state| state, diagram))
    }

    /// The inverse of [`Self::spell`].
    pub(super) fn of_spelled(
        view: &impl View,
        order: &BitOrder,
        checkpoint: &mut Checkpoint,
    ) -> Result<Self, Overflow> {
        let (levels, mut folder) = (Levels::of(view, order), Folder::new(view, order, checkpoint)?);
        let (numbers, mut moves, mut lease) =
            (levels.numbers(), Moves::default(), checkpoint.reserve(0)?);
        let number = |state: usize| numbers[state] as usize;
        for state in levels.own() {
            for &(target, guard) in folder.moves(state.index(), 0, checkpoint)?.iter() {
                moves.add(number(state.index()), guard, number(target));
            }
            checkpoint.hold(&mut lease, moves.memory())?;
        }
        Ok(moves.finish(view, levels.own().count(), number, folder.diagram))
    }

    /// The same automaton with each variable at another level, by its present one.
    pub(super) fn reordered(
        self,
        levels: &[usize],
        checkpoint: &mut Checkpoint,
    ) -> Result<Self, Overflow> {
        let (mut diagram, mut copies) = (Diagram::new(checkpoint)?, HashMap::default());
        let copy = |&guard: &Node| {
            diagram.allow(crate::limits::GUARD_NODES);
            diagram.import(&self.diagram, guard, levels, &mut copies, checkpoint)
        };
        let guards = self.guards.iter().map(copy).collect::<Result<_, _>>()?;
        diagram.allow(usize::MAX);
        Ok(Self { nfa: self.nfa, diagram, guards })
    }

    /// The automaton over 0 and 1. A state between stands for a level, what is left of a guard, and a target.
    pub(super) fn spell(&self, order: &BitOrder, checkpoint: &mut Checkpoint) -> Result<Nfa, Stop> {
        let (own, mut between) =
            (self.nfa.state_count(), IndexSet::<(usize, Node, StateId), FastHash>::default());
        let (mut transitions, mut lease) = (Vec::new(), checkpoint.reserve(0)?);
        let (mut moves, mut done) = (self.nfa.transitions(), 0);
        loop {
            let (source, (level, guard, target)) = match (moves.next(), between.get_index(done)) {
                (Some(step), _) => {
                    (step.source, (0, self.guards[step.letter.index()], step.target))
                }
                (None, Some(&rest)) => {
                    done += 1;
                    (StateId::new(own + done - 1), rest)
                }
                (None, None) => break,
            };
            let Branch { children, .. } = self.diagram.at_level(guard, level);
            for (letter, rest) in
                Letter::first(2).zip(children).filter(|&(_, rest)| rest != Node::FALSE)
            {
                let target = match level + 1 == order.width() {
                    true => target,
                    false => StateId::new(own + between.insert_full((level + 1, rest, target)).0),
                };
                transitions.push(Transition { source, letter, target });
            }
            checkpoint.tick(16)?;
            checkpoint.hold(&mut lease, 64 * between.len() + 32 * transitions.len())?;
            if own + between.len() > crate::limits::NAMES {
                return Err(Stop::Invalid(otf_core::InvalidInput::TooManyStates));
            }
        }
        let (initial, states) = (self.nfa.initial().iter().copied(), own + between.len());
        Ok(Nfa::new(
            BitOrder::alphabet(),
            states,
            transitions.iter().copied(),
            initial,
            self.nfa.accepting(),
        ))
    }
}
