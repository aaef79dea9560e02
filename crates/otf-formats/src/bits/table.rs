//! A DFA as MONA holds it: one diagram that leads from each state and assignment to the next state.

use indexmap::IndexSet;
use otf_core::{Checkpoint, FastHash, Groups, Letter, Nfa, StateId, Stop, Transition};

use super::diagram::{Branch, Diagram, Node, Overflow};
use super::guarded::Guarded;
use super::{BitOrder, Levels};
use crate::view::View;

pub(crate) struct Table {
    /// Its variables are levels. Its leaves are states, and the leaf after the last stands for no move.
    pub(crate) diagram: Diagram,
    /// By state.
    pub(crate) roots: Vec<Node>,
    pub(crate) accepting: Vec<bool>,
    pub(crate) initial: usize,
}

impl Table {
    /// `None` unless it has one initial state, and at most one move from each state on each assignment.
    pub(crate) fn of(
        view: &impl View,
        order: &BitOrder,
        checkpoint: &mut Checkpoint,
    ) -> Result<Option<Self>, Overflow> {
        let levels = Levels::of(view, order);
        let (numbers, own) = (levels.numbers(), Vec::from_iter(levels.own().map(StateId::index)));
        let [initial] = Vec::from_iter(view.starts())[..] else { return Ok(None) };
        let has_one_move_for_a_bit = |state| {
            let mut bits = view.arcs(state).map(|arc| arc.0);
            bits.len() < 2 || bits.len() == 2 && bits.next() != bits.next()
        };
        let missing = Node::leaf(own.len());
        let found = if (0..view.size()).all(has_one_move_for_a_bit) {
            let (mut diagram, _lease) =
                (Diagram::new(checkpoint)?, checkpoint.reserve(24 * view.size())?);
            let by_level = StateId::first(view.size()).map(|state| (levels.level(state), state));
            let (by_level, mut nodes) =
                (Groups::new(order.width(), by_level), vec![missing; view.size()]);
            for level in (0..order.width()).rev() {
                let is_last = level + 1 == order.width();
                for state in by_level.get(level) {
                    let mut children = [missing; 2];
                    for (bit, next) in view.arcs(state.index()) {
                        children[bit.index()] =
                            if is_last { Node::leaf(numbers[next] as usize) } else { nodes[next] };
                    }
                    nodes[state.index()] = diagram.test(level, children);
                    diagram.account(0, checkpoint)?;
                }
            }
            Some((diagram, own.iter().map(|&state| nodes[state]).collect()))
        } else {
            of_guards(Guarded::of_spelled(view, order, checkpoint)?, missing, checkpoint)?
        };
        let accepting = own.iter().map(|&state| view.is_final(state)).collect();
        Ok(found.map(|(diagram, roots)| Self {
            diagram,
            roots,
            accepting,
            initial: numbers[initial] as usize,
        }))
    }

    /// The automaton over 0 and 1. A state between stands for a level and a node. No move may lead to the state that is left out.
    pub(crate) fn spell(
        &self,
        left_out: Option<usize>,
        order: &BitOrder,
        checkpoint: &mut Checkpoint,
    ) -> Result<Nfa, Stop> {
        let (mut transitions, mut lease) = (Vec::new(), checkpoint.reserve(0)?);
        let kept = (0..self.roots.len()).filter(|&state| Some(state) != left_out);
        let number = |state: usize| state - usize::from(left_out.is_some_and(|own| own < state));
        let (mut nodes, mut first) =
            (Vec::from_iter(kept.clone().map(|state| self.roots[state])), 0);
        for level in 0..order.width() {
            let (mut next, next_first) =
                (IndexSet::<Node, FastHash>::default(), first + nodes.len());
            for (source, &node) in (first..).zip(&nodes) {
                let Branch { children, .. } = self.diagram.at_level(node, level);
                for (letter, child) in Letter::first(2).zip(children) {
                    let target = if level + 1 == order.width() {
                        number(child.index())
                    } else {
                        next_first + next.insert_full(child).0
                    };
                    transitions.push(Transition {
                        source: StateId::new(source),
                        letter,
                        target: StateId::new(target),
                    });
                }
                checkpoint.tick(16)?;
                checkpoint.hold(&mut lease, 40 * transitions.len())?;
            }
            (nodes, first) = (next.into_iter().collect(), next_first);
            if first + nodes.len() > crate::limits::NAMES {
                return Err(Stop::Invalid(otf_core::InvalidInput::TooManyStates));
            }
        }
        let accepting =
            kept.filter(|&state| self.accepting[state]).map(|state| StateId::new(number(state)));
        Ok(Nfa::new(
            BitOrder::alphabet(),
            first,
            transitions.iter().copied(),
            [StateId::new(number(self.initial))],
            accepting,
        ))
    }
}

fn of_guards(
    guarded: Guarded,
    missing: Node,
    checkpoint: &mut Checkpoint,
) -> Result<Option<(Diagram, Vec<Node>)>, Overflow> {
    let (Guarded { nfa, mut diagram, guards }, mut roots) = (guarded, Vec::new());
    for state in nfa.states() {
        let mut root = missing;
        for step in nfa.moves(state) {
            let mut has_two_moves = false;
            let overlay = |[old, guard]: [Node; 2]| match guard {
                Node::FALSE => Some(old),
                Node::TRUE => {
                    has_two_moves |= old != missing;
                    Some(Node::leaf(step.target.index()))
                }
                _ => None,
            };
            root = diagram.apply([root, guards[step.letter.index()]], overlay, checkpoint)?;
            if has_two_moves {
                return Ok(None);
            }
        }
        roots.push(root);
    }
    Ok(Some((diagram, roots)))
}
