//! Rewriting a pattern so that `\w`, `\d`, `\s`, `\b` and case folding know only ASCII.
//!
//! The flag `(?-u)` would do more: with it `.` and `[^a]` match single bytes, and `[é]` is refused.

use regex_syntax::ast::{
    Ast, ClassAscii, ClassAsciiKind, ClassBracketed, ClassPerlKind, ClassSet, ClassSetItem,
    ClassSetUnion, Flag, Flags, FlagsItem, FlagsItemKind, Group, GroupKind, Literal, LiteralKind,
};
use regex_syntax::hir::translate::Translator;
use regex_syntax::hir::{Class, HirKind};

use crate::walk::{Mode, is_word_boundary};

/// Rewrites one node, unless a flag has chosen between Unicode and bytes there.
pub(crate) fn rewrite(node: &mut Ast, mode: Mode) {
    if mode.is_unicode.is_some() {
        return;
    }
    let mut item = match &*node {
        _ if is_word_boundary(node) => return switch_off(Flag::Unicode, node),
        Ast::Literal(literal) if mode.ignores_case => ClassSetItem::Literal((**literal).clone()),
        Ast::ClassUnicode(class) if mode.ignores_case => ClassSetItem::Unicode((**class).clone()),
        Ast::ClassPerl(class) => ClassSetItem::Perl((**class).clone()),
        Ast::ClassBracketed(class) => ClassSetItem::Bracketed(class.clone()),
        _ => return,
    };
    rewrite_item(&mut item, mode.ignores_case);
    *node = Ast::class_bracketed(bracketed(vec![item], false));
    switch_off(Flag::CaseInsensitive, node);
}

fn switch_off(flag: Flag, node: &mut Ast) {
    let span = *node.span();
    let kinds = [FlagsItemKind::Negation, FlagsItemKind::Flag(flag)];
    let flags = Flags { span, items: kinds.map(|kind| FlagsItem { span, kind }).into() };
    let ast = Box::new(std::mem::replace(node, Ast::empty(span)));
    *node = Ast::group(Group { span, kind: GroupKind::NonCapturing(flags), ast });
}

pub(crate) fn bracketed(items: Vec<ClassSetItem>, negated: bool) -> ClassBracketed {
    let span = *items[0].span();
    ClassBracketed { span, negated, kind: ClassSet::union(ClassSetUnion { span, items }) }
}

fn rewrite_set(set: &mut ClassSet, ignores_case: bool) {
    match set {
        ClassSet::Item(item) => rewrite_item(item, ignores_case),
        ClassSet::BinaryOp(operation) => {
            rewrite_set(&mut operation.lhs, ignores_case);
            rewrite_set(&mut operation.rhs, ignores_case);
        }
    }
}

fn rewrite_item(item: &mut ClassSetItem, ignores_case: bool) {
    match item {
        ClassSetItem::Bracketed(class) => rewrite_set(&mut class.kind, ignores_case),
        ClassSetItem::Union(union) => {
            union.items.iter_mut().for_each(|item| rewrite_item(item, ignores_case));
        }
        // These have both cases of their letters already.
        ClassSetItem::Perl(class) => {
            let kind = match class.kind {
                ClassPerlKind::Digit => ClassAsciiKind::Digit,
                ClassPerlKind::Space => ClassAsciiKind::Space,
                ClassPerlKind::Word => ClassAsciiKind::Word,
            };
            *item =
                ClassSetItem::Ascii(ClassAscii { span: class.span, kind, negated: class.negated });
        }
        _ if ignores_case => fold(item),
        _ => {}
    }
}

/// Adds the other case of each ASCII letter. As in Unicode, that comes before a negation.
fn fold(item: &mut ClassSetItem) {
    let negated = match item {
        ClassSetItem::Ascii(class) => std::mem::take(&mut class.negated),
        ClassSetItem::Unicode(class) => {
            let negated = class.is_negated();
            class.negated ^= negated;
            negated
        }
        _ => false,
    };
    let (span, ranges) = (*item.span(), ranges(item));
    let letters = ('a'..='z').chain('A'..='Z');
    let members =
        letters.filter(|c| ranges.iter().any(|(first, last)| (first..=last).contains(&c)));
    let others = members.map(|letter| {
        let c = char::from(letter as u8 ^ (b'a' - b'A'));
        ClassSetItem::Literal(Literal { span, kind: LiteralKind::Verbatim, c })
    });
    let items = [item.clone()].into_iter().chain(others).collect();
    *item = ClassSetItem::Bracketed(Box::new(bracketed(items, negated)));
}

/// Its characters. A faulty item has none here, and is refused with the whole pattern.
pub(crate) fn ranges(item: &ClassSetItem) -> Vec<(char, char)> {
    if let ClassSetItem::Literal(literal) = item {
        return vec![(literal.c, literal.c)];
    }
    let class = Ast::class_bracketed(bracketed(vec![item.clone()], false));
    match Translator::new().translate("", &class).map(|hir| hir.into_kind()) {
        Ok(HirKind::Class(Class::Unicode(class))) => {
            class.iter().map(|range| (range.start(), range.end())).collect()
        }
        Ok(HirKind::Literal(one)) => {
            String::from_utf8_lossy(&one.0).chars().map(|c| (c, c)).collect()
        }
        _ => Vec::new(),
    }
}
