//! Writing sets of classes as formulas.

use hashbrown::HashMap;
use indexmap::IndexMap;
use otf_core::{Alphabet, Checkpoint, FastHash, Groups, Lease, Letter, Stop};

use super::classes::Classes;
use super::diagram::{Branch, Diagram, Node, Overflow};
use super::formulas::Text;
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
    cache: IndexMap<Vec<Letter>, String, FastHash>,
    cached_bytes: usize,
    text: Text<'a>,
    lease: Lease,
}

fn slot(classes: &Classes, node: Node) -> usize {
    node.index() + if node.is_leaf() { classes.branches.len() } else { 0 }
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
            cache: IndexMap::default(),
            cached_bytes: 0,
            text: Text::new(&classes.variables),
            lease: checkpoint.reserve(0)?,
        })
    }

    pub(crate) fn formula(
        &mut self,
        letters: &[Letter],
        checkpoint: &mut Checkpoint,
    ) -> Result<&str, WriteError> {
        checkpoint.tick(letters.len())?;
        if let Some(position) = self.cache.get_index_of(letters) {
            return Ok(&self.cache[position]);
        }
        if self.cached_bytes > CACHE_BYTES {
            (self.cache, self.cached_bytes) = Default::default();
        }
        let mut diagram = Diagram::new(checkpoint)?;
        let root = self.select(letters, &mut diagram, checkpoint)?;
        self.text.plain(&diagram, root, checkpoint)?;
        let text = self.text.take();
        self.cached_bytes += 96 + size_of_val(letters) + text.len();
        checkpoint.hold(&mut self.lease, self.cached_bytes + self.parents.memory())?;
        Ok(self.cache.entry(letters.into()).or_insert(text))
    }

    /// A guard that names the variables that no formula has named yet.
    pub(crate) fn unmentioned(&self) -> Option<String> {
        self.text.unmentioned()
    }

    /// The node that is true on these letters. Only the branches above them are visited.
    pub(super) fn select(
        &self,
        letters: &[Letter],
        diagram: &mut Diagram,
        checkpoint: &mut Checkpoint,
    ) -> Result<Node, Overflow> {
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
        for at in above {
            let Branch { variable, children } = self.classes.branches[at];
            let children = children.map(|child| copies.get(&child).copied().unwrap_or(Node::FALSE));
            copies.insert(Node::branch(at), diagram.test(variable, children));
            diagram.account(0, checkpoint)?;
        }
        Ok(copies[&self.classes.root])
    }
}
