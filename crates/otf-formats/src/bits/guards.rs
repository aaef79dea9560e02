//! Writing sets of classes as formulas.

use hashbrown::HashMap;
use otf_core::{Alphabet, Checkpoint, FastHash, Groups, Lease, Letter, Stop};

use super::classes::Classes;
use super::diagram::{Branch, Diagram, Node};
use crate::WriteError;

/// The cache starts afresh beyond this size.
const CACHE_BYTES: usize = otf_core::size_threshold(1 << 26, 256);

/// Gives the formula of a set of letters. It depends only on the assignments in that set.
pub(crate) struct Guards<'a> {
    classes: &'a Classes,
    /// The leaf of each letter of the automaton.
    leaves: Vec<Node>,
    /// The branches above each node, keyed by [`slot`].
    parents: Groups<usize>,
    cache: HashMap<Vec<Letter>, String, FastHash>,
    cached_bytes: usize,
    is_mentioned: Vec<bool>,
    lease: Lease,
}

fn slot(classes: &Classes, node: Node) -> usize {
    node.index() + if node.is_leaf() { classes.branches.len() } else { 0 }
}

enum Piece<'a> {
    Text(&'a str),
    Node(Node),
}

impl<'a> Guards<'a> {
    pub(crate) fn new(
        classes: &'a Classes,
        alphabet: &Alphabet,
        checkpoint: &mut Checkpoint,
    ) -> Result<Self, Stop> {
        let leaves = alphabet.names().filter_map(|name| classes.alphabet.find(name));
        let edges = classes
            .branches
            .iter()
            .zip(0..)
            .flat_map(|(branch, at)| branch.children.map(|child| (slot(classes, child), at)));
        Ok(Self {
            classes,
            leaves: leaves.map(|class| Node::leaf(class.index())).collect(),
            parents: Groups::new(classes.branches.len() + classes.alphabet.len(), edges),
            cache: HashMap::default(),
            cached_bytes: 0,
            is_mentioned: vec![false; classes.variables.len()],
            lease: checkpoint.reserve(0)?,
        })
    }

    pub(crate) fn formula(
        &mut self,
        letters: &[Letter],
        checkpoint: &mut Checkpoint,
    ) -> Result<&str, WriteError> {
        checkpoint.tick(letters.len())?;
        if !self.cache.contains_key(letters) {
            if self.cached_bytes > CACHE_BYTES {
                (self.cache, self.cached_bytes) = Default::default();
            }
            let (diagram, root) = self.select(letters, checkpoint)?;
            let text = self.print(&diagram, root, checkpoint)?;
            self.cached_bytes += 96 + size_of_val(letters) + text.len();
            checkpoint.hold(&mut self.lease, self.cached_bytes + self.parents.memory())?;
            self.cache.insert(letters.into(), text);
        }
        Ok(&self.cache[letters])
    }

    /// The variables that no formula has named yet.
    pub(crate) fn unmentioned(&self) -> impl Iterator<Item = &str> {
        let variables = self.classes.variables.iter().zip(&self.is_mentioned);
        variables.filter(|(_, mentioned)| !**mentioned).map(|(name, _)| name.as_str())
    }

    /// The diagram that is true on these letters. Only the branches above them are visited.
    fn select(
        &self,
        letters: &[Letter],
        checkpoint: &mut Checkpoint,
    ) -> Result<(Diagram, Node), WriteError> {
        let mut pending: Vec<_> =
            letters.iter().map(|letter| self.leaves[letter.index()]).collect();
        let mut copies: HashMap<_, _, FastHash> =
            pending.iter().map(|&leaf| (leaf, Node::TRUE)).collect();
        let mut above = Vec::new();
        while let Some(node) = pending.pop() {
            for &parent in self.parents.get(slot(self.classes, node)) {
                checkpoint.tick(8)?;
                if copies.insert(Node::branch(parent), Node::FALSE).is_none() {
                    above.push(parent);
                    pending.push(Node::branch(parent));
                }
            }
        }
        above.sort_unstable();
        let mut diagram = Diagram::new(checkpoint)?;
        for at in above {
            let Branch { variable, children } = self.classes.branches[at];
            let children = children.map(|child| copies.get(&child).copied().unwrap_or(Node::FALSE));
            copies.insert(Node::branch(at), diagram.test(variable, children));
            diagram.account(0, checkpoint).map_err(|e| e.into_error(|_| WriteError::GuardSize))?;
        }
        Ok((diagram, copies[&self.classes.root]))
    }

    fn print(
        &mut self,
        diagram: &Diagram,
        root: Node,
        checkpoint: &mut Checkpoint,
    ) -> Result<String, Stop> {
        use Piece::{Node as Sub, Text};
        let (mut text, mut pieces) = (String::new(), vec![Sub(root)]);
        while let Some(piece) = pieces.pop() {
            checkpoint.tick(1)?;
            let node = match piece {
                Text(piece) => {
                    text.push_str(piece);
                    continue;
                }
                Sub(Node::TRUE) => return Ok("\\true".into()),
                Sub(node) => node,
            };
            let Branch { variable, children } = diagram.branches[node.index()];
            self.is_mentioned[variable] = true;
            let name = || Text(&self.classes.variables[variable]);
            // Disjunctions carry their own parentheses, so every piece can stand beside `&`.
            let parts = match children {
                [Node::FALSE, Node::TRUE] => vec![name()],
                [Node::TRUE, Node::FALSE] => vec![Text("!"), name()],
                [Node::FALSE, high] => vec![name(), Text(" & "), Sub(high)],
                [low, Node::FALSE] => vec![Text("!"), name(), Text(" & "), Sub(low)],
                [Node::TRUE, high] => vec![Text("(!"), name(), Text(" | "), Sub(high), Text(")")],
                [low, Node::TRUE] => vec![Text("("), name(), Text(" | "), Sub(low), Text(")")],
                [low, high] => vec![
                    Text("(!"),
                    name(),
                    Text(" & "),
                    Sub(low),
                    Text(" | "),
                    name(),
                    Text(" & "),
                    Sub(high),
                    Text(")"),
                ],
            };
            pieces.extend(parts.into_iter().rev());
        }
        Ok(text)
    }
}
