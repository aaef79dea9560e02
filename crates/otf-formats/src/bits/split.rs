//! Splitting guards into disjoint classes.

use hashbrown::{HashMap, HashSet};
use otf_core::{Checkpoint, FastHash, Groups, Letter, Nfa, Transition};

use super::arrange::{evaluate, levels_by_name};
use super::classes::{Classes, joint_variables, rank_among};
use super::diagram::{Diagram, Node, Overflow};
use super::guarded::Guarded;
use super::{BitOrder, Source, bound};
use crate::draft::reserve_nfa;
use crate::limits;
use crate::remedy::Excess;

/// The most classes, and the most nodes that finding them may take.
#[derive(Clone, Copy)]
pub(super) struct Bounds {
    pub(super) classes: usize,
    pub(super) nodes: usize,
    /// Those that one operator of a guard may take.
    pub(super) guard_nodes: usize,
}

impl Bounds {
    pub(super) const WIDEST: Self = Self {
        classes: limits::LETTERS,
        nodes: limits::DIAGRAM_NODES,
        guard_nodes: limits::DIAGRAM_NODES,
    };
}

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

/// The classes of the guards so far.
struct Splitter {
    diagram: Diagram,
    /// A leaf is the part of an earlier leaf where one more guard holds. Leaf 0 has no guard.
    parts: Pairs,
    partition: Node,
    most_classes: usize,
    /// Most parts are soon split again, so the classes are counted only when those have doubled.
    next_count: usize,
    lease: otf_core::Lease,
}

impl Splitter {
    fn new(
        mut diagram: Diagram,
        bounds: Bounds,
        checkpoint: &mut Checkpoint,
    ) -> Result<Self, Overflow> {
        diagram.allow(bounds.nodes);
        let mut parts = Pairs::default();
        let (partition, lease) = (parts.leaf([0, usize::MAX]), checkpoint.reserve(0)?);
        Ok(Self {
            diagram,
            parts,
            partition,
            most_classes: bounds.classes,
            next_count: bounds.classes,
            lease,
        })
    }

    fn add(
        &mut self,
        guard: Letter,
        holds: Node,
        checkpoint: &mut Checkpoint,
    ) -> Result<(), Overflow> {
        let refine = |[part, holds]: [Node; 2]| match holds {
            Node::FALSE => Some(part),
            Node::TRUE if part.is_leaf() => Some(self.parts.leaf([part.index(), guard.index()])),
            _ => None,
        };
        self.partition = self.diagram.apply([self.partition, holds], refine, checkpoint)?;
        let parts = self.parts.pairs.len();
        self.diagram.account(parts, checkpoint)?;
        if parts > self.next_count && self.most_classes < limits::LETTERS {
            self.next_count = 2 * parts;
            if self.class_count() > self.most_classes {
                return Err(Overflow::of_classes(self.most_classes));
            }
        }
        Ok(checkpoint.hold(&mut self.lease, 48 * parts)?)
    }

    fn class_count(&self) -> usize {
        let (mut seen, mut pending) = (HashSet::<_, FastHash>::default(), vec![self.partition]);
        while let Some(node) = pending.pop() {
            if seen.insert(node) && !node.is_leaf() {
                pending.extend(self.diagram.branches[node.index()].children);
            }
        }
        seen.iter().filter(|node| node.is_leaf()).count()
    }

    fn finish(
        self,
        nfa: &Nfa,
        variables: Vec<String>,
        checkpoint: &mut Checkpoint,
    ) -> Result<(Classes, Nfa), Overflow> {
        let (classes, leaves) =
            Classes::new(variables, &self.diagram, self.partition, self.most_classes, checkpoint)?;
        let pairs = &self.parts.pairs;
        let members = Letter::first(leaves.len()).zip(&leaves).flat_map(|(class, &leaf)| {
            let ancestors = std::iter::successors(Some(leaf), |&leaf| Some(pairs[leaf][0]));
            ancestors.take_while(|&leaf| leaf != 0).map(move |leaf| (pairs[leaf][1], class))
        });
        let nfa = expand(nfa, members, &classes, checkpoint)?;
        Ok((classes, nfa))
    }
}

/// Turns an automaton whose letters are the texts of guards into one over classes. An error comes with its line.
pub(super) fn of_texts(
    source: &Source,
    bounds: Bounds,
    checkpoint: &mut Checkpoint,
) -> Result<(Classes, Nfa), (Overflow, usize)> {
    bound::check(source, bounds.classes, checkpoint)?;
    let (order, mut last) = (BitOrder::by_name(source.variables.clone()), 1);
    let levels = levels_by_name(&order);
    let mut split = || {
        let mut splitter = Splitter::new(Diagram::new(checkpoint)?, bounds, checkpoint)?;
        for (guard, terms, line) in source.guards() {
            last = line;
            splitter.diagram.allow_each_step(bounds.guard_nodes.min(bounds.nodes));
            let holds = evaluate(&terms, &levels, &mut splitter.diagram, checkpoint)?;
            splitter.diagram.allow_each_step(bounds.nodes);
            splitter.add(guard, holds, checkpoint)?;
        }
        splitter.finish(&source.nfa, source.variables.clone(), checkpoint)
    };
    split().map_err(|overflow| (overflow, last))
}

/// Likewise for guards whose levels are ranks.
pub(super) fn of_diagrams(
    guarded: Guarded,
    variables: Vec<String>,
    checkpoint: &mut Checkpoint,
) -> Result<(Classes, Nfa), Overflow> {
    let mut splitter = Splitter::new(guarded.diagram, Bounds::WIDEST, checkpoint)?;
    for (guard, holds) in guarded.nfa.alphabet().letters().zip(guarded.guards) {
        splitter.add(guard, holds, checkpoint)?;
    }
    splitter.finish(&guarded.nfa, variables, checkpoint)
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
            return Err(Overflow::Size(Excess::Moves, limits::EXPANSION));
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
pub(super) fn join(
    sides: [(&Classes, &Nfa); 2],
    bounds: Bounds,
    checkpoint: &mut Checkpoint,
) -> Result<(Classes, [Nfa; 2]), Overflow> {
    let variables = joint_variables(sides.map(|side| &side.0.variables[..]));
    let (mut diagram, mut roots) = (Diagram::new(checkpoint)?, [Node::FALSE; 2]);
    for ((classes, _), root) in sides.iter().zip(&mut roots) {
        let position = |name: &String| rank_among(&variables, name);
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
    diagram.allow(bounds.nodes);
    let root = diagram.apply(roots, pair, checkpoint)?;
    let (mut joint, leaves) = Classes::new(variables, &diagram, root, bounds.classes, checkpoint)?;
    if sides.iter().all(|side| !side.0.sources.is_empty()) {
        joint.sources = [&sides[0].0.sources[..], &sides[1].0.sources].concat();
    }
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
