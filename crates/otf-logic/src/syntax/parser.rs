//! From tokens to a tree, by the precedence of the operators.

use std::ops::Range;

use otf_numeration::Connective;

use super::lexer::{Symbol, Token, tokens};
use super::tree::{Kind, Node};
use crate::error::{Error, invalid};
use crate::statement::{Arithmetic, Comparison};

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
        Err(parser.expected_operator("the end"))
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

    fn expected(&self, what: &str, remedy: &str) -> Error {
        invalid(format!("expected {what}"), remedy).at(&self.peek().span)
    }

    /// For a token that follows a whole operand, where an operator or `end` must.
    fn expected_operator(&self, end: &str) -> Error {
        let remedy = match self.peek().symbol {
            Symbol::End => "close each bracket that is opened",
            Symbol::Punctuation(')' | ']') => {
                "this bracket closes none of its kind; remove it, or open one"
            }
            Symbol::Punctuation('(') => {
                "write a product as in 2*(x+1), a call as in $p(x), and a letter as in T[x]"
            }
            _ => "write a product as in 2*x, and join statements with & or |",
        };
        self.expected(&format!("an operator or {end}"), remedy)
    }

    fn expected_operand(&self) -> Error {
        let remedy = match &self.peek().symbol {
            Symbol::Node(Kind::Arithmetic(Arithmetic::Minus)) => {
                "a negative number is written as in _1"
            }
            Symbol::Node(Kind::Comparison(Comparison::Equal)) => "equality is written with one =",
            Symbol::Node(Kind::Connective(_)) => {
                "the connectives are &, |, ^, => and <=>, each between two statements"
            }
            _ => "put a variable, a number or a statement here",
        };
        self.expected("an operand", remedy)
    }

    fn too_deep(&self, at: usize) -> Error {
        let fault = format!("the formula nests more than {MAX_DEPTH} deep");
        invalid(fault, "define a part of it as a predicate").at(&self.tokens[at].span)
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
            let end = format!("`{punctuation}`");
            Err(match punctuation {
                '(' => self.expected(&end, "call a predicate as in $name(x,y)"),
                '[' => self.expected(&end, "write a word's letter as in .EVEN[n]"),
                _ => self.expected_operator(&end),
            })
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
            let right = self.above(own)?;
            node = self.joined(first, operator, node, right)?;
        }
        self.depth -= 1;
        Ok(node)
    }

    fn operand(&mut self) -> Result<Node, Error> {
        let (first, mut operands) = (self.next, Vec::new());
        if self.skips('(') {
            let node = self.above(Level::Quantifier)?;
            return self.expect(')').map(|()| Node { span: self.span_from(first), ..node });
        }
        let kind = match &self.peek().symbol {
            Symbol::Node(kind) if binary_level(kind).is_none() => kind.clone(),
            _ => return Err(self.expected_operand()),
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

    fn span_from(&self, first: usize) -> Range<usize> {
        self.tokens[first].span.start..self.tokens[self.next - 1].span.end
    }

    /// The node of a binary operator. A connective lengthens a chain to its left.
    #[inline(never)]
    fn joined(
        &self,
        first: usize,
        operator: usize,
        left: Node,
        right: Node,
    ) -> Result<Node, Error> {
        let Symbol::Node(Kind::Connective(connective)) = self.tokens[operator].symbol else {
            return self.node(first, operator, vec![left, right]);
        };
        // Within parentheses it begins before its first operand.
        let is_open_chain =
            matches!(left.kind, Kind::Chain(_)) && left.span.start == left.operands[0].span.start;
        let mut chain = if is_open_chain {
            left
        } else {
            Node { kind: Kind::Chain(Vec::new()), ..self.node(first, operator, vec![left])? }
        };
        if let Kind::Chain(connectives) = &mut chain.kind {
            connectives.push(connective);
        }
        (chain.span, chain.height) = (self.span_from(first), chain.height.max(right.height + 1));
        chain.operands.push(right);
        if chain.height > MAX_DEPTH { Err(self.too_deep(operator)) } else { Ok(chain) }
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
        Ok(Node { span: self.span_from(first), marker, kind, operands, height })
    }
}
