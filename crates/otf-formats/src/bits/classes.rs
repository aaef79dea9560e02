//! The map from assignments to letters.

use std::sync::Arc;

use hashbrown::HashMap;
use otf_core::{Alphabet, Checkpoint, FastHash};

use super::diagram::{Branch, Diagram, Node, Overflow};
use super::formulas::most_paths;
use super::{MonaHeader, Source};
use crate::SyntaxError;
use crate::draft::LETTER_BYTES;
use crate::lines::trim;
use crate::syntax::quote;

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
    /// The guards that made it, if its automaton may be spelled when it meets another.
    pub(super) sources: Vec<Arc<Source>>,
    pub(super) mona: MonaHeader,
}

/// Puts `a2` before `a10`.
pub(crate) fn variable_order(name: &str) -> (usize, &str) {
    (name.len(), name)
}

/// The position of a name among sorted variables.
pub(crate) fn rank_among(variables: &[String], name: &str) -> usize {
    variables.partition_point(|own| variable_order(own) < variable_order(name))
}

/// The variables of both, sorted.
pub(super) fn joint_variables(sides: [&[String]; 2]) -> Vec<String> {
    let mut variables = sides.concat();
    variables.sort_by(|a, b| variable_order(a).cmp(&variable_order(b)));
    variables.dedup();
    variables
}

/// Whether the name of a variable may hold this character.
pub(crate) fn is_in_variable(character: char) -> bool {
    character.is_alphanumeric() || "_-.".contains(character)
}

impl Classes {
    /// The partition that has a class for each leaf below `root`, and the leaf of each class.
    pub(super) fn new(
        variables: Vec<String>,
        diagram: &Diagram,
        root: Node,
        most: usize,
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
                if leaves.len() == most {
                    return Err(Overflow::of_classes(most));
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
        let (alphabet, sources, mona) = (Alphabet::new(names), Vec::new(), MonaHeader::default());
        Ok((Self { variables, alphabet, branches, root, paths, sources, mona }, leaves))
    }

    /// Whether every set of classes surely has a plain formula.
    pub(crate) fn is_writable(&self) -> bool {
        self.paths <= most_paths(self.variables.len().min(self.branches.len()), &self.variables)
    }

    /// An assignment of the class with this name.
    pub(crate) fn example(&self, name: &str) -> Option<String> {
        self.alphabet.find(name)?;
        Some(show_assignment(&self.variables, name.chars().skip(1).map(|bit| bit == '1')))
    }

    /// The name of the class of an assignment such as `a1&!a2`.
    pub(crate) fn class_of(&self, text: &str) -> Result<&str, SyntaxError> {
        let (values, mut node) = (parse_assignment(&self.variables, text)?, self.root);
        while !node.is_leaf() {
            let branch = self.branches[node.index()];
            node = branch.children[values[branch.variable]];
        }
        Ok(self.alphabet.name(otf_core::Letter::new(node.index())))
    }
}

pub(super) fn show_assignment(
    variables: &[String],
    values: impl IntoIterator<Item = bool>,
) -> String {
    let literal = |(variable, is_set)| format!("{}{variable}", if is_set { "" } else { "!" });
    let literals = Vec::from_iter(variables.iter().zip(values).map(literal));
    if literals.is_empty() { "\\true".into() } else { literals.join("&") }
}

/// The bit of each of these variables in a text such as `a1&!a2`. Others are free in every guard, and so make no difference.
pub(super) fn parse_assignment(
    variables: &[String],
    text: &str,
) -> Result<Vec<usize>, SyntaxError> {
    let mut values = vec![None; variables.len()];
    for literal in text.split('&').map(trim).filter(|&literal| literal != "\\true") {
        let (name, bit) = literal.strip_prefix('!').map_or((literal, 1), |name| (trim(name), 0));
        let position =
            variables.binary_search_by(|own| variable_order(own).cmp(&variable_order(name))).ok();
        let is_contradicted = position.is_some_and(|at| values[at].replace(bit) == Some(1 - bit));
        if is_contradicted || !name.starts_with('a') || name.contains(['|', '(', ')', '!', ' ']) {
            return Err(SyntaxError::new(format!(
                "{} is no assignment such as a1&!a2",
                quote(text)
            )));
        }
    }
    let given = |(value, variable): (Option<usize>, &String)| {
        value.ok_or_else(|| {
            SyntaxError::new(format!("{} gives no value to {variable}", quote(text)))
        })
    };
    values.into_iter().zip(variables).map(given).collect()
}
