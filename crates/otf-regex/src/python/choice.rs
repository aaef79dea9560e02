//! The form that `re` gives to a choice: `ab|ac` becomes `a[bc]`.
//!
//! This would change no answer, if a class always matched what its members do. See
//! [`folding`](super::folding) and [`search`](super::search) for where it does not.

use indexmap::IndexSet;
use otf_core::FastHash;

use super::tree::{Atom, Class, Member, Node};

/// The sequence for a choice among these branches.
pub(super) fn of(mut branches: Vec<Vec<Node>>) -> Vec<Node> {
    if branches.len() <= 1 {
        return branches.pop().unwrap_or_default();
    }
    let shared = branches[1..].iter().map(|branch| shared_atoms(&branches[0], branch)).min();
    let mut nodes = Vec::new();
    for branch in &mut branches {
        let rest = branch.split_off(shared.unwrap_or(0));
        nodes = std::mem::replace(branch, rest);
    }
    nodes.push(match as_class(&branches) {
        Some(class) => Node::Atom(Atom::Class(class)),
        None => Node::Choice(branches),
    });
    nodes
}

/// How many atoms both begin with. To `re`, no two groups or repeats are equal.
fn shared_atoms(one: &[Node], other: &[Node]) -> usize {
    let pairs = one.iter().zip(other);
    pairs
        .take_while(|pair| matches!(pair, (Node::Atom(one), Node::Atom(other)) if one == other))
        .count()
}

fn as_class(branches: &[Vec<Node>]) -> Option<Class> {
    let mut members = IndexSet::<_, FastHash>::default();
    for branch in branches {
        match &branch[..] {
            &[Node::Atom(Atom::Literal(code))] => _ = members.insert(Member::Literal(code)),
            [Node::Atom(Atom::Class(class))] if !class.is_negated => {
                members.extend(class.members.iter().copied());
            }
            _ => return None,
        }
    }
    Some(Class { is_negated: false, members: Vec::from_iter(members) })
}
