//! The map from assignments to letters.

use hashbrown::HashMap;
use otf_core::{Alphabet, Checkpoint, FastHash};

use super::diagram::{Branch, Diagram, Node, Overflow};
use crate::draft::LETTER_BYTES;
use crate::lines::trim;
use crate::syntax::quote;
use crate::{SyntaxError, limits};

/// A partition of all assignments.
///
/// A class is named by `c` and the bits of its least assignment. So the order of letters, and
/// with it the numbering of a canonical DFA, does not depend on how finely a file splits them.
#[derive(Debug)]
pub(crate) struct Classes {
    /// Sorted by [`variable_order`].
    pub(crate) variables: Vec<String>,
    pub(crate) alphabet: Alphabet,
    /// The leaves are the positions of letters.
    pub(super) branches: Vec<Branch>,
    pub(super) root: Node,
    paths: usize,
}

/// Puts `a2` before `a10`.
pub(super) fn variable_order(name: &str) -> (usize, &str) {
    (name.len(), name)
}

impl Classes {
    /// The partition that has a class for each leaf below `root`, and the leaf of each class.
    pub(super) fn new(
        variables: Vec<String>,
        diagram: &Diagram,
        root: Node,
        checkpoint: &mut Checkpoint,
    ) -> Result<(Self, Vec<usize>), Overflow> {
        let (mut names, mut leaves, mut branches) = (Vec::new(), Vec::new(), Vec::new());
        // Each node's copy, and the number of paths below it.
        let mut copies = HashMap::<Node, (Node, usize), FastHash>::default();
        let (mut path, mut bits) = (vec![root], vec!['0'; variables.len()]);
        let mut lease = checkpoint.reserve(0)?;
        // A search that tries 0 first meets each leaf at its least assignment.
        while let Some(&node) = path.last() {
            checkpoint.tick(8)?;
            let copy = if node.is_leaf() {
                if leaves.len() == limits::LETTERS {
                    return Err(Overflow::TOO_MANY_CLASSES);
                }
                checkpoint.tick(bits.len())?;
                names.push(['c'].iter().chain(&bits).collect::<String>());
                leaves.push(node.index());
                (Node::leaf(leaves.len() - 1), 1)
            } else {
                let Branch { variable, children } = diagram.branches[node.index()];
                let [low, high] = children.map(|child| copies.get(&child).copied());
                let (Some(low), Some(high)) = (low, high) else {
                    bits[variable] = if low.is_some() { '1' } else { '0' };
                    path.push(children[usize::from(low.is_some())]);
                    continue;
                };
                bits[variable] = '0';
                branches.push(Branch { variable, children: [low.0, high.0] });
                (Node::branch(branches.len() - 1), low.1.saturating_add(high.1))
            };
            copies.insert(node, copy);
            path.pop();
            checkpoint.hold(
                &mut lease,
                64 * copies.len() + names.len() * (LETTER_BYTES + 2 * bits.len()),
            )?;
        }
        let (root, paths) = copies[&root];
        Ok((Self { variables, alphabet: Alphabet::new(names), branches, root, paths }, leaves))
    }

    pub(crate) fn is_writable(&self) -> bool {
        let longest = self.variables.iter().map(String::len).max().unwrap_or(0);
        // A guard spends at most two literals and their operators on each fork between paths,
        // and one literal for each variable along a path.
        let bytes = self.paths.saturating_mul(self.variables.len().min(self.branches.len()) + 2);
        self.paths <= limits::GUARD_PATHS && bytes.saturating_mul(longest + 6) <= limits::LINE_BYTES
    }

    /// An assignment of the class with this name.
    pub(crate) fn example(&self, name: &str) -> Option<String> {
        self.alphabet.find(name)?;
        let literal = |(variable, bit)| format!("{}{variable}", if bit == '0' { "!" } else { "" });
        let literals: Vec<_> =
            self.variables.iter().zip(name.chars().skip(1)).map(literal).collect();
        Some(if literals.is_empty() { "\\true".into() } else { literals.join("&") })
    }

    /// The name of the class of an assignment such as `a1&!a2`. Other variables are free in every
    /// guard, and so make no difference.
    pub(crate) fn class_of(&self, text: &str) -> Result<&str, SyntaxError> {
        let mut values = vec![None; self.variables.len()];
        for literal in text.split('&').map(trim).filter(|&literal| literal != "\\true") {
            let (name, bit) =
                literal.strip_prefix('!').map_or((literal, 1), |name| (trim(name), 0));
            let position = self.variables.iter().position(|variable| variable == name);
            let is_contradicted = position.is_some_and(|at| values[at] == Some(1 - bit));
            if let Some(at) = position {
                values[at] = Some(bit);
            }
            if is_contradicted || !name.starts_with('a') || name.contains(['|', '(', ')', '!', ' '])
            {
                return Err(SyntaxError::new(format!(
                    "{} is no assignment such as a1&!a2",
                    quote(text)
                )));
            }
        }
        if let Some(missing) = values.iter().position(Option::is_none) {
            let variable = &self.variables[missing];
            return Err(SyntaxError::new(format!("{} gives no value to {variable}", quote(text))));
        }
        let mut node = self.root;
        while !node.is_leaf() {
            let branch = self.branches[node.index()];
            node = branch.children[values[branch.variable].unwrap_or(0)];
        }
        Ok(self.alphabet.name(otf_core::Letter::new(node.index())))
    }
}
