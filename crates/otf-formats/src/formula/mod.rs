//! Mata's Boolean formulas, in which `!` binds tighter than `&`, and `&` tighter than `|`.

pub(crate) mod tokens;

use self::tokens::{Token, Tokens};
use crate::limits;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Term<'t> {
    Constant(bool),
    Name(&'t str),
    Not,
    And,
    Or,
}

/// The terms in postfix order, with every operand in place.
///
/// Chains group to the right, where a variable joins a diagram of later ones in one step.
pub(crate) fn parse(text: &str) -> Result<Vec<Term<'_>>, String> {
    let (mut tokens, mut terms) = (Tokens { rest: text }, Vec::new());
    // `None` is an open parenthesis.
    let mut pending: Vec<Option<Term<'_>>> = Vec::new();
    let (mut wants_operand, mut depth) = (true, 0);
    while let Some(token) = tokens.next()? {
        let mut release = |wanted: &[Term<'_>]| {
            while let Some(term) =
                pending.pop_if(|top| top.is_some_and(|term| wanted.contains(&term)))
            {
                terms.extend(term);
            }
        };
        match (wants_operand, token) {
            (true, Token::Word("\\true" | "true")) => terms.push(Term::Constant(true)),
            (true, Token::Word("\\false" | "false")) => terms.push(Term::Constant(false)),
            (true, Token::Word(name) | Token::Quoted(name)) => terms.push(Term::Name(name)),
            (true, Token::Operator(b'!')) => pending.push(Some(Term::Not)),
            (true, Token::Operator(b'(')) if depth == limits::NESTING => {
                return Err(format!("the formula is nested more than {depth} deep"));
            }
            (true, Token::Operator(b'(')) => {
                pending.push(None);
                depth += 1;
            }
            (false, Token::Operator(b'&')) => {
                release(&[Term::Not]);
                pending.push(Some(Term::And));
            }
            (false, Token::Operator(b'|')) => {
                release(&[Term::Not, Term::And]);
                pending.push(Some(Term::Or));
            }
            (false, Token::Operator(b')')) if depth > 0 => {
                release(&[Term::Not, Term::And, Term::Or]);
                pending.pop();
                depth -= 1;
            }
            (true, _) => return Err("the formula lacks an operand".into()),
            (false, _) => return Err("the formula lacks an operator or a `(`".into()),
        }
        wants_operand = matches!(token, Token::Operator(operator) if operator != b')');
    }
    if wants_operand || depth > 0 {
        return Err("the formula is not complete".into());
    }
    terms.extend(pending.into_iter().rev().flatten());
    Ok(terms)
}
