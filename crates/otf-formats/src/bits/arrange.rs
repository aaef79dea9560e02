//! Choosing the order of the bits, and building the guards' diagrams in it.

use std::collections::BTreeSet;
use std::sync::Arc;

use hashbrown::HashMap;
use otf_core::{Checkpoint, FastHash, Letter, Nfa};

use super::diagram::{Diagram, Node, Overflow};
use super::guarded::Guarded;
use super::{BitOrder, is_in_variable, ties, variable_order};
use crate::error::{invalid, refuse};
use crate::formula::{self, Term};
use crate::remedy::Excess;
use crate::syntax::quote;
use crate::{ReadError, limits};

/// An automaton whose letters are the texts of guards.
#[derive(Debug)]
pub(crate) struct Source {
    pub(super) nfa: Nfa,
    /// Each guard with the line on which it is first met.
    pub(super) lines: Vec<(Box<str>, usize)>,
    /// Sorted by [`variable_order`].
    pub(super) variables: Vec<String>,
}

impl Source {
    pub(crate) fn new(
        nfa: Nfa,
        lines: Vec<(Box<str>, usize)>,
        checkpoint: &mut Checkpoint,
    ) -> Result<Self, ReadError> {
        let mut variables = BTreeSet::new();
        for (text, line) in &lines {
            for term in formula::parse(text).map_err(|cause| invalid(*line, cause))? {
                checkpoint.tick(8)?;
                let Term::Name(name) = term else { continue };
                if !name.starts_with('a') || !name.chars().all(is_in_variable) {
                    refuse!(
                        *line,
                        "{} is no variable: those are words that begin with `a`",
                        quote(name)
                    );
                }
                if variables.insert(variable_order(name)) && variables.len() > limits::VARIABLES {
                    refuse!(*line, "there are more than {} variables", limits::VARIABLES);
                }
            }
        }
        let variables = variables.into_iter().map(|(_, name)| name.into()).collect();
        Ok(Self { nfa, lines, variables })
    }

    /// Each guard as its letter, its terms and its line.
    pub(super) fn guards(&self) -> impl Iterator<Item = (Letter, Vec<Term<'_>>, usize)> {
        self.lines.iter().filter_map(|(text, line)| {
            Some((
                self.nfa.alphabet().find(text)?,
                formula::parse(text).expect("it was parsed before"),
                *line,
            ))
        })
    }

    fn in_order(
        &self,
        order: &BitOrder,
        checkpoint: &mut Checkpoint,
    ) -> Result<Guarded, (Overflow, usize)> {
        let levels = levels_by_name(order);
        let mut diagram = Diagram::new(checkpoint).map_err(|stop| (stop.into(), 1))?;
        let mut guards = vec![Node::FALSE; self.nfa.alphabet().len()];
        for (guard, terms, line) in self.guards() {
            diagram.allow(limits::GUARD_NODES);
            guards[guard.index()] =
                evaluate(&terms, &levels, &mut diagram, checkpoint).map_err(|own| (own, line))?;
        }
        diagram.allow(usize::MAX);
        Ok(Guarded { nfa: self.nfa.clone(), diagram, guards })
    }
}

pub(super) fn levels_by_name(order: &BitOrder) -> HashMap<&str, usize, FastHash> {
    order.ranks.iter().map(|&rank| &*order.variables[rank]).zip(0..).collect()
}

pub(super) fn evaluate(
    terms: &[Term<'_>],
    levels: &HashMap<&str, usize, FastHash>,
    diagram: &mut Diagram,
    checkpoint: &mut Checkpoint,
) -> Result<Node, Overflow> {
    let mut stack = Vec::new();
    for term in terms {
        checkpoint.tick(1)?;
        let mut pop = || stack.pop().unwrap_or(Node::FALSE);
        let node = match *term {
            Term::Constant(value) => Node::leaf(value.into()),
            Term::Name(name) => diagram.test(levels[name], [Node::FALSE, Node::TRUE]),
            Term::Not => diagram.negate(pop(), checkpoint)?,
            Term::And => diagram.connect(Node::FALSE, [pop(), pop()], checkpoint)?,
            Term::Or => diagram.connect(Node::TRUE, [pop(), pop()], checkpoint)?,
        };
        stack.push(node);
    }
    Ok(stack[0])
}

/// The first promising order in which no guard is huge, and the guards of each source in it. An error comes with its line.
pub(super) fn arrange(
    sources: Vec<Arc<Source>>,
    variables: Vec<String>,
    checkpoint: &mut Checkpoint,
) -> Result<(BitOrder, Vec<Guarded>), (Overflow, usize)> {
    let (mut order, borrowed) =
        (BitOrder::by_name(variables), Vec::from_iter(sources.iter().map(|own| &**own)));
    let mut line = 1;
    for ranks in ties::candidates(&borrowed, &order, checkpoint).map_err(|stop| (stop.into(), 1))? {
        order.ranks = ranks;
        match borrowed.iter().map(|source| source.in_order(&order, checkpoint)).collect() {
            Ok(guarded) => return Ok((BitOrder { sources, ..order }, guarded)),
            Err((Overflow::Size(..), at)) => line = at,
            Err(stopped) => return Err(stopped),
        }
    }
    Err((Overflow::Size(Excess::NodesInEachOrder, limits::GUARD_NODES), line))
}
