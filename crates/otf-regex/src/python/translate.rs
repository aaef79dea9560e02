//! From the syntax tree to an expression.

use otf_core::CharSet;

use super::flags::Flags;
use super::folding::{of_class, of_literal};
use super::tree::{Assertion, Atom, Node};
use crate::anchor::Anchor;
use crate::anchor::Neighbour::{LastLineFeed, Nothing};
use crate::expression::{Expression, Translator};

/// Literals in a row become one text, so that a plain word is known as one.
pub(super) fn sequence(nodes: &[Node], flags: Flags, translator: &mut Translator) -> Expression {
    let (mut parts, mut text) = (Vec::new(), Vec::new());
    let end_text = |text: &mut Vec<u8>| {
        (!text.is_empty()).then(|| Expression::Text(std::mem::take(text).into()))
    };
    for node in nodes {
        match translate(node, flags, translator) {
            Expression::Text(more) => text.extend(more),
            part => parts.extend(end_text(&mut text).into_iter().chain([part])),
        }
    }
    parts.extend(end_text(&mut text));
    if parts.len() == 1 { parts.swap_remove(0) } else { Expression::Sequence(parts) }
}

fn translate(node: &Node, flags: Flags, translator: &mut Translator) -> Expression {
    match *node {
        Node::Atom(ref atom) => of_atom(atom, flags, translator),
        Node::Group(flags, ref nodes) => sequence(nodes, flags, translator),
        Node::Choice(ref branches) => {
            // A plain loop, since each level of a deep pattern would stack the frames of an iterator.
            let mut parts = Vec::with_capacity(branches.len());
            for branch in branches {
                parts.push(sequence(branch, flags, translator));
            }
            Expression::Choice(parts)
        }
        Node::Repeat { ref body, least, most } => {
            Expression::Repeat { body: Box::new(sequence(body, flags, translator)), least, most }
        }
    }
}

fn of_atom(atom: &Atom, flags: Flags, translator: &mut Translator) -> Expression {
    let characters = match *atom {
        Atom::Assertion(assertion) => return Expression::Anchor(anchor(assertion, flags)),
        Atom::Literal(code) => {
            let characters = of_literal(code, flags);
            if let Some(only) = characters.only() {
                return Expression::Text(only.to_string().into_bytes().into());
            }
            characters
        }
        Atom::AllBut(code) => of_literal(code, flags).complement(),
        Atom::Class(ref class) => of_class(class, flags),
        Atom::Dot if flags.dot_matches_all => CharSet::all(),
        Atom::Dot => CharSet::from('\n').complement(),
    };
    translator.class(characters)
}

fn anchor(assertion: Assertion, flags: Flags) -> Anchor {
    Anchor::such_that(|before, after| {
        let is_boundary = before.is_word(!flags.is_ascii) != after.is_word(!flags.is_ascii);
        match assertion {
            Assertion::Caret if flags.is_multiline => before == Nothing || before.is_line_feed(),
            Assertion::Caret | Assertion::TextStart => before == Nothing,
            Assertion::Dollar if flags.is_multiline => after == Nothing || after.is_line_feed(),
            Assertion::Dollar => after == Nothing || after == LastLineFeed,
            Assertion::TextEnd => after == Nothing,
            Assertion::Boundary => is_boundary,
            // In the empty text, neither `\b` nor `\B` holds.
            Assertion::NoBoundary => !is_boundary && (before, after) != (Nothing, Nothing),
        }
    })
}
