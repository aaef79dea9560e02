//! From tokens to a tree, by the precedence of the operators.

use otf_numeration::Connective;

use crate::error::{Error, invalid};
use crate::lexer::{Symbol, Token, tokens};
use crate::tree::{Arithmetic, Kind, Node};

/// It bounds the recursions over a formula.
const MAX_DEPTH: usize = 500;

/// How tightly an operator binds, from the loosest on.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Level {
    Quantifier,
    Iff,
    Implies,
    Connective,
    Not,
    Comparison,
    Sum,
    Product,
    Negative,
}

fn binary_level(kind: &Kind) -> Option<Level> {
    Some(match kind {
        Kind::Connective(Connective::Iff) => Level::Iff,
        Kind::Connective(Connective::Implies) => Level::Implies,
        Kind::Connective(_) => Level::Connective,
        Kind::Comparison(_) => Level::Comparison,
        Kind::Arithmetic(Arithmetic::Plus | Arithmetic::Minus) => Level::Sum,
        Kind::Arithmetic(_) => Level::Product,
        _ => return None,
    })
}

pub(crate) fn parse(text: &str) -> Result<Node, Error> {
    let mut parser = Parser { tokens: tokens(text)?, next: 0, depth: 0 };
    let node = parser.above(Level::Quantifier)?;
    if parser.peek().symbol == Symbol::End {
        Ok(node)
    } else {
        Err(parser.expected("an operator or the end"))
    }
}

struct Parser {
    tokens: Vec<Token>,
    next: usize,
    depth: usize,
}

impl Parser {
    fn peek(&self) -> &Token {
        &self.tokens[self.next]
    }

    fn expected(&self, what: &str) -> Error {
        invalid(format!("expected {what}")).at(&self.peek().span)
    }

    fn too_deep(&self, at: usize) -> Error {
        invalid(format!(
            "the formula nests more than {MAX_DEPTH} deep; define a part of it as a predicate"
        ))
        .at(&self.tokens[at].span)
    }

    fn skips(&mut self, punctuation: char) -> bool {
        let is_next = self.peek().symbol == Symbol::Punctuation(punctuation);
        self.next += usize::from(is_next);
        is_next
    }

    fn expect(&mut self, punctuation: char) -> Result<(), Error> {
        if self.skips(punctuation) {
            Ok(())
        } else {
            Err(self.expected(&format!("`{punctuation}`")))
        }
    }

    /// The longest expression whose binary operators bind more tightly than this.
    fn above(&mut self, level: Level) -> Result<Node, Error> {
        if self.depth == MAX_DEPTH {
            return Err(self.too_deep(self.next));
        }
        self.depth += 1;
        let first = self.next;
        let mut node = self.operand()?;
        while let Symbol::Node(kind) = &self.peek().symbol
            && let Some(own) = binary_level(kind).filter(|&own| own > level)
        {
            let operator = self.next;
            self.next += 1;
            let operands = vec![node, self.above(own)?];
            node = self.node(first, operator, operands)?;
        }
        self.depth -= 1;
        Ok(node)
    }

    fn operand(&mut self) -> Result<Node, Error> {
        if self.skips('(') {
            let node = self.above(Level::Quantifier)?;
            return self.expect(')').map(|()| node);
        }
        let (first, mut operands) = (self.next, Vec::new());
        let kind = match &self.peek().symbol {
            Symbol::Node(Kind::Arithmetic(Arithmetic::Minus)) => {
                return Err(self.expected("an operand; a negative number is written as in _1"));
            }
            Symbol::Node(kind) if binary_level(kind).is_none() => kind.clone(),
            _ => return Err(self.expected("an operand")),
        };
        self.next += 1;
        match kind {
            Kind::Negative => operands.push(self.above(Level::Negative)?),
            Kind::Not | Kind::Reverse => operands.push(self.above(Level::Not)?),
            Kind::Quantifier(..) => operands.push(self.above(Level::Quantifier)?),
            Kind::Word(_) => {
                while operands.is_empty() || self.peek().symbol == Symbol::Punctuation('[') {
                    self.expect('[')?;
                    operands.push(self.above(Level::Quantifier)?);
                    self.expect(']')?;
                }
            }
            Kind::Call(_) => {
                self.expect('(')?;
                while operands.is_empty() || self.skips(',') {
                    operands.push(self.above(Level::Quantifier)?);
                }
                self.expect(')')?;
            }
            _ => {}
        }
        self.node(first, first, operands)
    }

    /// The node of the tokens from `first` to the latest, whose kind is that of the `operator`.
    fn node(&self, first: usize, operator: usize, operands: Vec<Node>) -> Result<Node, Error> {
        let Token { symbol: Symbol::Node(kind), marker, .. } = self.tokens[operator].clone() else {
            unreachable!("punctuation makes no node")
        };
        let height = 1 + operands.iter().map(|operand| operand.height).max().unwrap_or(0);
        if height > MAX_DEPTH {
            return Err(self.too_deep(operator));
        }
        let span = self.tokens[first].span.start..self.tokens[self.next - 1].span.end;
        Ok(Node { span, marker, kind, operands, height })
    }
}
