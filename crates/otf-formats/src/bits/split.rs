//! Splitting guards into disjoint classes.

use std::collections::BTreeSet;

use hashbrown::HashMap;
use otf_core::{Checkpoint, FastHash, Groups, Letter, Nfa, Transition};

use super::bound;
use super::classes::{Classes, variable_order};
use super::diagram::{Diagram, Node, Overflow};
use crate::draft::{Raw, reserve_nfa};
use crate::error::{invalid, refuse};
use crate::formula::{self, Term};
use crate::syntax::quote;
use crate::{AlignError, ReadError, limits};

/// Numbers pairs of leaves as new leaves.
#[derive(Default)]
struct Pairs {
    leaves: HashMap<[usize; 2], Node, FastHash>,
    pairs: Vec<[usize; 2]>,
}

impl Pairs {
    fn leaf(&mut self, pair: [usize; 2]) -> Node {
        *self.leaves.entry(pair).or_insert_with(|| {
            self.pairs.push(pair);
            Node::leaf(self.pairs.len() - 1)
        })
    }
}

/// Turns an automaton whose letters are the texts of guards into one over classes.
pub(crate) fn split(raw: &Raw, checkpoint: &mut Checkpoint) -> Result<(Classes, Nfa), ReadError> {
    let variables = variables(raw, checkpoint)?;
    bound::check(raw, variables.len(), checkpoint)?;
    let positions: HashMap<_, _, FastHash> = variables.iter().copied().zip(0..).collect();
    let (mut diagram, mut lease) = (Diagram::new(checkpoint)?, checkpoint.reserve(0)?);
    // A leaf is the part of an earlier leaf where one more guard holds. Leaf 0 has no guard.
    let mut parts = Pairs::default();
    let (mut partition, mut last) = (parts.leaf([0, usize::MAX]), 1);
    for (text, line) in &raw.lines {
        let Some(guard) = raw.nfa.alphabet().find(text) else { continue };
        let terms = formula::parse(text).map_err(|cause| invalid(*line, cause))?;
        let holds =
            evaluate(&terms, &positions, &mut diagram, checkpoint).map_err(|e| e.at(*line))?;
        let refine = |[part, holds]: [Node; 2]| match holds {
            Node::FALSE => Some(part),
            Node::TRUE if part.is_leaf() => Some(parts.leaf([part.index(), guard.index()])),
            _ => None,
        };
        partition =
            diagram.apply([partition, holds], refine, checkpoint).map_err(|e| e.at(*line))?;
        diagram.account(parts.pairs.len(), checkpoint).map_err(|e| e.at(*line))?;
        checkpoint.hold(&mut lease, 48 * parts.pairs.len())?;
        last = *line;
    }
    let variables = variables.into_iter().map(String::from).collect();
    let (classes, leaves) =
        Classes::new(variables, &diagram, partition, checkpoint).map_err(|e| e.at(last))?;
    let pairs = &parts.pairs;
    let members = Letter::first(leaves.len()).zip(&leaves).flat_map(|(class, &leaf)| {
        let ancestors = std::iter::successors(Some(leaf), |&leaf| Some(pairs[leaf][0]));
        ancestors.take_while(|&leaf| leaf != 0).map(move |leaf| (pairs[leaf][1], class))
    });
    let nfa = expand(&raw.nfa, members, &classes, checkpoint).map_err(|e| e.at(last))?;
    Ok((classes, nfa))
}

fn variables<'a>(raw: &'a Raw, checkpoint: &mut Checkpoint) -> Result<Vec<&'a str>, ReadError> {
    let mut variables = BTreeSet::new();
    for (text, line) in &raw.lines {
        for term in formula::parse(text).map_err(|cause| invalid(*line, cause))? {
            checkpoint.tick(8)?;
            let Term::Name(name) = term else { continue };
            if !name.starts_with('a')
                || name.contains(|c: char| !c.is_alphanumeric() && !"_-.".contains(c))
            {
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
    Ok(variables.into_iter().map(|(_, name)| name).collect())
}

fn evaluate(
    terms: &[Term<'_>],
    positions: &HashMap<&str, usize, FastHash>,
    diagram: &mut Diagram,
    checkpoint: &mut Checkpoint,
) -> Result<Node, Overflow> {
    let mut stack = Vec::new();
    for term in terms {
        checkpoint.tick(1)?;
        let mut pop = || stack.pop().unwrap_or(Node::FALSE);
        let node = match *term {
            Term::Constant(value) => Node::leaf(value.into()),
            Term::Name(name) => diagram.test(positions[name], [Node::FALSE, Node::TRUE]),
            Term::Not => diagram.negate(pop(), checkpoint)?,
            Term::And => diagram.connect(Node::FALSE, [pop(), pop()], checkpoint)?,
            Term::Or => diagram.connect(Node::TRUE, [pop(), pop()], checkpoint)?,
        };
        stack.push(node);
    }
    Ok(stack[0])
}

/// Replaces each move by one for every class that `members` pairs with its letter.
fn expand(
    nfa: &Nfa,
    members: impl Iterator<Item = (usize, Letter)> + Clone,
    classes: &Classes,
    checkpoint: &mut Checkpoint,
) -> Result<Nfa, Overflow> {
    let mut uses = vec![0; nfa.alphabet().len()];
    nfa.transitions().for_each(|t| uses[t.letter.index()] += 1);
    let mut moves = 0;
    for (letter, _) in members.clone() {
        checkpoint.tick(1)?;
        moves += uses[letter];
        if moves > limits::EXPANSION.max(nfa.transition_count()) {
            return Err(Overflow::Size("moves", limits::EXPANSION));
        }
    }
    let _lease = reserve_nfa(nfa.state_count(), moves + moves / 2, checkpoint)?;
    let members = Groups::new(uses.len(), members);
    let transitions = nfa.transitions().flat_map(|t| {
        members.get(t.letter.index()).iter().map(move |&letter| Transition { letter, ..t })
    });
    Ok(nfa.with_transitions(classes.alphabet.clone(), transitions))
}

/// Two automata over the common refinement of their classes.
pub(crate) fn join(
    sides: [(&Classes, &Nfa); 2],
    checkpoint: &mut Checkpoint,
) -> Result<(Classes, [Nfa; 2]), AlignError> {
    refine(sides, checkpoint).map_err(|error| error.into_error(AlignError::Incompatible))
}

fn refine(
    sides: [(&Classes, &Nfa); 2],
    checkpoint: &mut Checkpoint,
) -> Result<(Classes, [Nfa; 2]), Overflow> {
    let mut variables = [&sides[0].0.variables[..], &sides[1].0.variables[..]].concat();
    variables.sort_by(|a, b| variable_order(a).cmp(&variable_order(b)));
    variables.dedup();
    let (mut diagram, mut roots) = (Diagram::new(checkpoint)?, [Node::FALSE; 2]);
    for ((classes, _), root) in sides.iter().zip(&mut roots) {
        let position =
            |name: &String| variables.partition_point(|v| variable_order(v) < variable_order(name));
        let positions: Vec<_> = classes.variables.iter().map(position).collect();
        let mut copies = Vec::new();
        let copy =
            |node: Node, copies: &[Node]| if node.is_leaf() { node } else { copies[node.index()] };
        for branch in &classes.branches {
            let children = branch.children.map(|child| copy(child, &copies));
            copies.push(diagram.test(positions[branch.variable], children));
            diagram.account(0, checkpoint)?;
        }
        *root = copy(classes.root, &copies);
    }
    let mut parts = Pairs::default();
    let pair = |[a, b]: [Node; 2]| {
        (a.is_leaf() && b.is_leaf()).then(|| parts.leaf([a.index(), b.index()]))
    };
    let root = diagram.apply(roots, pair, checkpoint)?;
    let (joint, leaves) = Classes::new(variables, &diagram, root, checkpoint)?;
    let mut over_joint = |side: usize| {
        let (classes, nfa) = sides[side];
        let members = Letter::first(leaves.len()).zip(&leaves).filter_map(|(class, &leaf)| {
            let name = classes.alphabet.name(Letter::new(parts.pairs[leaf][side]));
            Some((nfa.alphabet().find(name)?.index(), class))
        });
        expand(nfa, members, &joint, checkpoint)
    };
    let automata = [over_joint(0)?, over_joint(1)?];
    Ok((joint, automata))
}
