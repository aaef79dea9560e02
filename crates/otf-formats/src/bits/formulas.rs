//! The text of guards. It depends on the automaton and the names alone, and not on how that is held.
//!
//! A *plain* formula follows the paths of the guard's diagram in the order of the names. If any guard of
//! an automaton has too many of those, all are written by their [factors](super::factors).

use hashbrown::HashMap;
use otf_core::{Checkpoint, FastHash, Stop, size_threshold};

use super::diagram::{Branch, Diagram, Node, Overflow};
use super::factors::Factors;
use super::fold::Folder;
use super::{Assignment, BitOrder, Levels};
use crate::view::View;
use crate::{WriteError, limits};

/// The diagrams and what is known of them start afresh beyond this size.
const MOST_KEPT: usize = size_threshold(1 << 21, 16);

/// A formula that is being written, and the variables that any has named.
pub(super) struct Text<'a> {
    variables: &'a [String],
    text: String,
    is_mentioned: Vec<bool>,
}

enum Piece {
    Text(&'static str),
    Literal(usize, bool),
    Node(Node),
}

impl<'a> Text<'a> {
    pub(super) fn new(variables: &'a [String]) -> Self {
        Self { variables, text: String::new(), is_mentioned: vec![false; variables.len()] }
    }

    pub(super) fn len(&self) -> usize {
        self.text.len()
    }

    pub(super) fn push(&mut self, text: &str) {
        self.text.push_str(text);
    }

    pub(super) fn literal(&mut self, rank: usize, is_set: bool) {
        self.is_mentioned[rank] = true;
        self.text.extend([if is_set { "" } else { "!" }, &self.variables[rank]]);
    }

    pub(super) fn take(&mut self) -> String {
        std::mem::take(&mut self.text)
    }

    /// A guard that never holds, and names the variables that no other has named. The format cannot declare them.
    pub(super) fn unmentioned(&self) -> Option<String> {
        let names =
            self.variables.iter().zip(&self.is_mentioned).filter(|(_, is_named)| !**is_named);
        let parts = Vec::from_iter(names.map(|(name, _)| format!("{name} & !{name}")));
        (!parts.is_empty()).then(|| parts.join(" & "))
    }

    /// Writes the plain formula of a guard whose levels are ranks.
    pub(super) fn plain(
        &mut self,
        diagram: &Diagram,
        root: Node,
        checkpoint: &mut Checkpoint,
    ) -> Result<(), Stop> {
        use Piece::{Node as Sub, Text};
        let mut pieces = vec![if root == Node::TRUE { Text("\\true") } else { Sub(root) }];
        while let Some(piece) = pieces.pop() {
            checkpoint.tick(1)?;
            let Branch { variable, children } = match piece {
                Text(piece) => {
                    self.push(piece);
                    continue;
                }
                Piece::Literal(rank, is_set) => {
                    self.literal(rank, is_set);
                    continue;
                }
                Sub(node) => diagram.branches[node.index()],
            };
            let [no, yes] = [false, true].map(|is_set| Piece::Literal(variable, is_set));
            let first = pieces.len();
            // Disjunctions carry their own parentheses, so every piece can stand beside `&`.
            match children {
                [Node::FALSE, Node::TRUE] => pieces.push(yes),
                [Node::TRUE, Node::FALSE] => pieces.push(no),
                [Node::FALSE, high] => pieces.extend([yes, Text(" & "), Sub(high)]),
                [low, Node::FALSE] => pieces.extend([no, Text(" & "), Sub(low)]),
                [Node::TRUE, high] => {
                    pieces.extend([Text("("), no, Text(" | "), Sub(high), Text(")")])
                }
                [low, Node::TRUE] => {
                    pieces.extend([Text("("), yes, Text(" | "), Sub(low), Text(")")])
                }
                [low, high] => {
                    pieces.extend([Text("("), no, Text(" & "), Sub(low), Text(" | ")]);
                    pieces.extend([yes, Text(" & "), Sub(high), Text(")")]);
                }
            }
            pieces[first..].reverse();
        }
        Ok(())
    }
}

/// The most paths with which a diagram over so many variables is written plainly. A formula spends at most two
/// literals and their operators on each fork between paths, and one literal for each variable along a path.
pub(super) fn most_paths(tested: usize, variables: &[String]) -> usize {
    let longest = variables.iter().map(String::len).max().unwrap_or(0);
    limits::GUARD_PATHS.min(limits::LINE_BYTES / ((tested + 2) * (longest + 6)))
}

/// By branch, the number of paths below it.
#[derive(Default)]
struct Paths(Vec<usize>);

impl Paths {
    fn below(&mut self, node: Node, diagram: &Diagram) -> usize {
        let of = |node: Node, known: &[usize]| if node.is_leaf() { 1 } else { known[node.index()] };
        for Branch { children: [low, high], .. } in &diagram.branches[self.0.len()..] {
            self.0.push(of(*low, &self.0).saturating_add(of(*high, &self.0)));
        }
        of(node, &self.0)
    }
}

/// The guards of a spelled automaton, and what has been found out about them.
struct Workspace<'a, V> {
    order: &'a BitOrder,
    folder: Folder<'a, V>,
    paths: Paths,
    factors: Factors<'a>,
    /// By branch, the least assignment on which it holds.
    least: Vec<Assignment>,
    /// The guards in the order of the names, unless that is theirs.
    by_name: Diagram,
    copies: HashMap<Node, Node, FastHash>,
    paths_by_name: Paths,
}

impl<'a, V: View> Workspace<'a, V> {
    fn new(view: &'a V, order: &'a BitOrder, checkpoint: &mut Checkpoint) -> Result<Self, Stop> {
        Ok(Self {
            order,
            folder: Folder::new(view, order, checkpoint)?,
            paths: Paths::default(),
            factors: Factors::new(order),
            least: Vec::new(),
            by_name: Diagram::new(checkpoint)?,
            copies: HashMap::default(),
            paths_by_name: Paths::default(),
        })
    }

    fn moves(
        &mut self,
        view: &'a V,
        state: usize,
        checkpoint: &mut Checkpoint,
    ) -> Result<Vec<(usize, Node)>, Overflow> {
        if self.folder.size() + self.by_name.branches.len() > MOST_KEPT {
            *self = Self::new(view, self.order, checkpoint)?;
        }
        Ok(self.folder.moves(state, 0, checkpoint)?.to_vec())
    }

    fn least(&mut self, guard: Node) -> Assignment {
        let of = |node: Node, known: &[Assignment]| match node {
            Node::FALSE => None,
            Node::TRUE => Some(self.order.zero()),
            _ => Some(known[node.index()].clone()),
        };
        for &Branch { variable, children: [low, high] } in
            &self.folder.diagram.branches[self.least.len()..]
        {
            let high = of(high, &self.least).map(|own| own.with(self.order.rank(variable)));
            let least = of(low, &self.least).into_iter().chain(high).min();
            self.least.push(least.expect("the children differ"));
        }
        of(guard, &self.least).expect("no move has the guard false")
    }

    /// Whether a guard has too many paths. A `quick` answer may be no where the truth is yes.
    fn is_long(
        &mut self,
        guard: Node,
        is_quick: bool,
        checkpoint: &mut Checkpoint,
    ) -> Result<bool, Overflow> {
        if guard.is_leaf() {
            return Ok(false);
        }
        let diagram = &mut self.folder.diagram;
        let most = most_paths(self.factors.support(guard, diagram).count(), &self.order.variables);
        let is_long_here = self.paths.below(guard, diagram) > most;
        if self.order.is_by_name() || is_quick && !is_long_here {
            return Ok(is_long_here);
        }
        if is_quick {
            // In any order, each factor but a literal doubles the paths.
            for dominant in [Node::FALSE, Node::TRUE] {
                let factors = self.factors.of(guard, dominant, diagram, checkpoint)?;
                let doubling =
                    factors.iter().filter(|&&own| self.paths.below(own, diagram) > 2).count();
                if doubling > most.max(1).ilog2() as usize {
                    return Ok(true);
                }
            }
            return Ok(false);
        }
        // Each step of the conversion builds a part of the result, which has more paths than nodes.
        self.by_name.allow_each_step(most);
        let copy =
            self.by_name.import(diagram, guard, &self.order.ranks, &mut self.copies, checkpoint);
        self.by_name.allow_each_step(usize::MAX);
        match copy {
            Ok(copy) => Ok(self.paths_by_name.below(copy, &self.by_name) > most),
            Err(Overflow::Size(_, limit)) if limit == most => Ok(true),
            Err(other) => Err(other),
        }
    }

    fn print(
        &mut self,
        guard: Node,
        is_plain: bool,
        text: &mut Text<'_>,
        checkpoint: &mut Checkpoint,
    ) -> Result<(), Overflow> {
        let diagram = &mut self.folder.diagram;
        if !is_plain && !guard.is_leaf() {
            return self.factors.print(guard, diagram, text, checkpoint);
        }
        if self.order.is_by_name() {
            return Ok(text.plain(diagram, guard, checkpoint)?);
        }
        let copy =
            self.by_name.import(diagram, guard, &self.order.ranks, &mut self.copies, checkpoint)?;
        Ok(text.plain(&self.by_name, copy, checkpoint)?)
    }
}

/// Visits the moves of a spelled automaton as source, formula and target: by source, and then by their least
/// assignments. A last one may never be taken, and only name the variables that no other does.
///
/// States are given by their `numbers`, which are [`Levels::numbers`].
pub(crate) fn for_each_guard(
    view: &impl View,
    order: &BitOrder,
    levels: &Levels,
    numbers: &[u32],
    checkpoint: &mut Checkpoint,
    mut visit: impl FnMut(usize, &str, usize) -> Result<(), WriteError>,
) -> Result<(), WriteError> {
    let mut workspace = Workspace::new(view, order, checkpoint)?;
    let could_be_long =
        order.width() >= most_paths(order.width(), &order.variables).max(1).ilog2() as usize;
    let mut has_long_guard = |is_quick| -> Result<bool, Overflow> {
        for state in levels.own() {
            for (_, guard) in workspace.moves(view, state.index(), checkpoint)? {
                if workspace.is_long(guard, is_quick, checkpoint)? {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    };
    let is_plain =
        !could_be_long || !has_long_guard(true)? && (order.is_by_name() || !has_long_guard(false)?);
    let mut text = Text::new(&order.variables);
    for state in levels.own() {
        let mut moves = workspace.moves(view, state.index(), checkpoint)?;
        moves.sort_by_cached_key(|&(target, guard)| (workspace.least(guard), target));
        for (target, guard) in moves {
            text.text.clear();
            workspace.print(guard, is_plain, &mut text, checkpoint)?;
            visit(numbers[state.index()] as usize, &text.text, numbers[target] as usize)?;
        }
    }
    text.unmentioned().map_or(Ok(()), |guard| visit(0, &guard, 0))
}
