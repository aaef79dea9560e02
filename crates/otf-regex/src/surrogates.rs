//! Rewriting a pattern so that its negated classes are right around the surrogates.
//!
//! No character lies between U+D7FF and U+E000. If a class has these two in separate ranges, the
//! parser's negation takes them for a gap, and so keeps both. As one range, they are negated properly.

use regex_syntax::ast::{
    Ast, ClassBracketed, ClassSet, ClassSetItem, ClassSetRange, Literal, LiteralKind,
};

use crate::ascii::{bracketed, ranges};
use crate::walk::Mode;

const BEFORE: char = '\u{d7ff}';
const AFTER: char = '\u{e000}';

/// Rewrites one node of the pattern `text`.
pub(crate) fn rewrite(text: &str, node: &mut Ast, mode: Mode) {
    let source = &text[node.span().start.offset..node.span().end.offset];
    let may_name_one = || {
        !source.is_ascii()
            || [r"\p", r"\P", r"\u", r"\U"].iter().any(|own| source.contains(own))
            // With `(?x)`, blanks may stand before the brace.
            || source.contains(r"\x") && source.contains('{')
    };
    match node {
        _ if mode.is_unicode == Some(false) => {}
        Ast::ClassBracketed(class) if may_name_one() => rewrite_class(class),
        Ast::ClassUnicode(class) if class.is_negated() => {
            let mut class = bracketed(vec![ClassSetItem::Unicode((**class).clone())], false);
            rewrite_class(&mut class);
            *node = Ast::class_bracketed(class);
        }
        _ => {}
    }
}

fn rewrite_class(class: &mut ClassBracketed) {
    rewrite_set(&mut class.kind);
    if !class.negated {
        return;
    }
    let inner =
        ClassSetItem::Bracketed(Box::new(ClassBracketed { negated: false, ..class.clone() }));
    if ranges(&inner).windows(2).any(|pair| (pair[0].1, pair[1].0) == (BEFORE, AFTER)) {
        let span = class.span;
        let [start, end] =
            [BEFORE, AFTER].map(|c| Literal { span, kind: LiteralKind::Verbatim, c });
        *class =
            bracketed(vec![inner, ClassSetItem::Range(ClassSetRange { span, start, end })], true);
    }
}

fn rewrite_set(set: &mut ClassSet) {
    match set {
        ClassSet::Item(item) => rewrite_item(item),
        ClassSet::BinaryOp(operation) => {
            rewrite_set(&mut operation.lhs);
            rewrite_set(&mut operation.rhs);
        }
    }
}

fn rewrite_item(item: &mut ClassSetItem) {
    match item {
        ClassSetItem::Bracketed(class) => rewrite_class(class),
        ClassSetItem::Union(union) => union.items.iter_mut().for_each(rewrite_item),
        ClassSetItem::Unicode(class) if class.is_negated() => {
            class.negated ^= true;
            let mut class = bracketed(vec![item.clone()], true);
            rewrite_class(&mut class);
            *item = ClassSetItem::Bracketed(Box::new(class));
        }
        _ => {}
    }
}
