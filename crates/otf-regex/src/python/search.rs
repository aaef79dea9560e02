//! Where `re.search` misses a match that `re.fullmatch` finds.
//!
//! If a pattern begins with a class, a search tries only the places that have a character of it. For
//! that, it reads `\d`, `\s` and `\w` with the global flags, whatever those of the class are. So a search
//! for `(?a:\W)` does not find `é`.

use super::flags::Flags;
use super::folding::{LAST_NARROW, has_cased, of_class};
use super::tree::{Atom, Class, Member, Node, Tree};
use super::unicode::between;
use crate::expression::{Expression, Translator};

/// What a search finds of the tree's expression, if that is not all of it.
pub(super) fn narrowed(
    tree: &Tree,
    expression: &Expression,
    translator: &mut Translator,
) -> Option<Expression> {
    let (class, flags) = leading_class(tree)?;
    if flags.is_ascii == tree.flags.is_ascii || flags.ignores_case && may_fold(class, flags) {
        return None;
    }
    let matched = of_class(class, flags);
    let found = of_class(class, Flags { ignores_case: false, ..tree.flags }).intersection(&matched);
    if found == matched {
        return None;
    }
    let mut narrowed = expression.clone();
    let mut first = &mut narrowed;
    while let Expression::Sequence(parts) = first {
        first = parts.first_mut()?;
    }
    *first = translator.class(found);
    Some(narrowed)
}

fn leading_class(tree: &Tree) -> Option<(&Class, Flags)> {
    let (mut nodes, mut flags) = (&tree.nodes, tree.flags);
    loop {
        match nodes.first()? {
            Node::Group(inner, content) => (nodes, flags) = (content, *inner),
            Node::Atom(Atom::Class(class)) => return Some((class, flags)),
            _ => return None,
        }
    }
}

/// Whether `re` thinks that the flag `i` may change the class. It then tries all places.
fn may_fold(class: &Class, flags: Flags) -> bool {
    class.members.iter().any(|&member| match member {
        Member::Literal(code) => has_cased(&between(code, code), flags.is_ascii),
        Member::Range(first, last) => {
            last > LAST_NARROW || has_cased(&between(first, last), flags.is_ascii)
        }
        Member::Category(_) | Member::Outside(_) => false,
    })
}
