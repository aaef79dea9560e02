//! Visiting a syntax tree with the flags that hold at each node.

use regex_syntax::ast::{self, Ast, Flag};

/// What the flags say at some place of a pattern.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Mode {
    /// `None` unless a flag has said so.
    pub(crate) is_unicode: Option<bool>,
    pub(crate) ignores_case: bool,
    pub(crate) ignores_blanks: bool,
    pub(crate) swaps_greed: bool,
    /// The groups that are open.
    pub(crate) depth: usize,
}

impl Mode {
    fn apply(&mut self, flags: &ast::Flags) {
        let state = |flag, before| flags.flag_state(flag).unwrap_or(before);
        self.is_unicode = flags.flag_state(Flag::Unicode).or(self.is_unicode);
        self.ignores_case = state(Flag::CaseInsensitive, self.ignores_case);
        self.ignores_blanks = state(Flag::IgnoreWhitespace, self.ignores_blanks);
        self.swaps_greed = state(Flag::SwapGreed, self.swaps_greed);
    }
}

/// Visits each node after its parts. The parser limits the depth of this recursion.
pub(crate) fn walk(node: &mut Ast, mode: &mut Mode, visit: &mut dyn FnMut(&mut Ast, Mode)) {
    match node {
        Ast::Flags(set) => mode.apply(&set.flags),
        Ast::Group(group) => {
            let mut inside = Mode { depth: mode.depth + 1, ..*mode };
            group.flags().into_iter().for_each(|flags| inside.apply(flags));
            walk(&mut group.ast, &mut inside, visit);
        }
        Ast::Repetition(repetition) => walk(&mut repetition.ast, mode, visit),
        Ast::Concat(all) => all.asts.iter_mut().for_each(|part| walk(part, mode, visit)),
        Ast::Alternation(all) => all.asts.iter_mut().for_each(|part| walk(part, mode, visit)),
        _ => {}
    }
    visit(node, *mode);
}

/// Whether an assertion asks about words, which takes Unicode unless a flag says otherwise.
pub(crate) fn is_word_boundary(node: &Ast) -> bool {
    use ast::AssertionKind::{EndLine, EndText, StartLine, StartText};
    matches!(node, Ast::Assertion(own) if !matches!(own.kind, StartLine | EndLine | StartText | EndText))
}
