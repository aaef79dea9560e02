//! The tokens of a formula, each with the numeration system that holds there.

use std::ops::Range;

use otf_numeration::{BigInt, Connective};

use super::tree::{Kind, Marker};
use crate::error::{Cause, Error, invalid};
use crate::statement::{Arithmetic, Comparison, Quantifier};

/// The decimal digits of a constant. Finding its numeral can take their square.
pub(crate) const MAX_DIGITS: usize = 1000;

pub(crate) fn too_large() -> Cause {
    let remedy = "give its numeral as a pattern with `reg`, if it is needed";
    invalid(format!("a constant has more than {MAX_DIGITS} digits"), remedy)
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Symbol {
    /// An operand or an operator.
    Node(Kind),
    /// A bracket or a comma.
    Punctuation(char),
    End,
}

#[derive(Clone, Debug)]
pub(crate) struct Token {
    pub(crate) symbol: Symbol,
    pub(crate) span: Range<usize>,
    pub(crate) marker: Marker,
}

/// Each comes before those that it begins with.
const OPERATORS: [(&str, Kind); 20] = [
    ("<=>", Kind::Connective(Connective::Iff)),
    ("=>", Kind::Connective(Connective::Implies)),
    ("&", Kind::Connective(Connective::And)),
    ("|", Kind::Connective(Connective::Or)),
    ("^", Kind::Connective(Connective::Xor)),
    ("<=", Kind::Comparison(Comparison::AtMost)),
    (">=", Kind::Comparison(Comparison::AtLeast)),
    ("!=", Kind::Comparison(Comparison::Unequal)),
    ("=", Kind::Comparison(Comparison::Equal)),
    ("<", Kind::Comparison(Comparison::Less)),
    (">", Kind::Comparison(Comparison::Greater)),
    ("+", Kind::Arithmetic(Arithmetic::Plus)),
    ("-", Kind::Arithmetic(Arithmetic::Minus)),
    ("*", Kind::Arithmetic(Arithmetic::Times)),
    ("/", Kind::Arithmetic(Arithmetic::Divide)),
    ("_", Kind::Negative),
    ("`", Kind::Reverse),
    ("~", Kind::Not),
    // A tilde as it is copied from a paper.
    ("\u{2dc}", Kind::Not),
    ("\u{303}", Kind::Not),
];

/// The last token is the end.
pub(crate) fn tokens(text: &str) -> Result<Vec<Token>, Error> {
    let (mut lexer, mut tokens) = (Lexer { rest: text }, Vec::new());
    // The markers that held before each open bracket.
    let (mut marker, mut outer) = (Marker { name: "2".into(), span: 0..0 }, Vec::new());
    loop {
        lexer.rest = lexer.rest.trim_start();
        let start = text.len() - lexer.rest.len();
        if lexer.skips("?") {
            let name = lexer.take(is_in_name);
            if name.is_empty() {
                return Err(invalid(
                    "a numeration system must follow `?`",
                    "write it as in ?msd_fib",
                )
                .at(&(start..start + 1)));
            }
            marker = Marker { name: name.into(), span: start..text.len() - lexer.rest.len() };
            continue;
        }
        let symbol = lexer.symbol();
        let span = start..text.len() - lexer.rest.len();
        let symbol = symbol.map_err(|cause| cause.at(&span))?;
        match symbol {
            Symbol::Punctuation('(' | '[') => outer.push(marker.clone()),
            Symbol::Punctuation(')' | ']') => marker = outer.pop().unwrap_or(marker),
            Symbol::Punctuation(_) => marker = outer.last().cloned().unwrap_or(marker),
            _ => {}
        }
        let is_last = symbol == Symbol::End;
        tokens.push(Token { symbol, span, marker: marker.clone() });
        if is_last {
            return Ok(tokens);
        }
    }
}

/// Whether a name may have this character. Commands define the names that formulas use, so both ask here.
pub fn is_in_name(character: char) -> bool {
    character.is_ascii_alphanumeric() || character == '_'
}

struct Lexer<'t> {
    rest: &'t str,
}

impl<'t> Lexer<'t> {
    /// Skips this text with the blanks before it, if it comes next.
    fn skips(&mut self, text: &str) -> bool {
        let rest = self.rest.trim_start().strip_prefix(text);
        self.rest = rest.unwrap_or(self.rest);
        rest.is_some()
    }

    fn take(&mut self, belongs: fn(char) -> bool) -> &'t str {
        let all = self.rest.trim_start();
        self.rest = all.trim_start_matches(belongs);
        &all[..all.len() - self.rest.len()]
    }

    fn name(&mut self, fault: &str, remedy: &str) -> Result<&'t str, Cause> {
        let is_name = self.rest.trim_start().starts_with(|first: char| first.is_ascii_alphabetic());
        if is_name { Ok(self.take(is_in_name)) } else { Err(invalid(fault, remedy)) }
    }

    fn number(&mut self) -> Result<BigInt, Cause> {
        let digits = self.take(|character| character.is_ascii_digit());
        if digits.trim_start_matches('0').len() > MAX_DIGITS {
            return Err(too_large());
        }
        digits
            .parse()
            .map_err(|_| invalid("a number must follow `@`", "write a letter as in @1 or @-1"))
    }

    fn symbol(&mut self) -> Result<Symbol, Cause> {
        let Some(first) = self.rest.chars().next() else { return Ok(Symbol::End) };
        if let Some((_, kind)) = OPERATORS.into_iter().find(|(text, _)| self.skips(text)) {
            return Ok(Symbol::Node(kind));
        }
        if first.is_ascii_digit() {
            return Ok(Symbol::Node(Kind::Constant(self.number()?)));
        }
        if first.is_ascii_alphabetic() && !"AEI".contains(first) {
            let name = self.take(is_in_name);
            let is_word = self.rest.trim_start().starts_with('[');
            return Ok(Symbol::Node(if is_word {
                Kind::Word(name.into())
            } else {
                Kind::Variable(name.into())
            }));
        }
        self.rest = &self.rest[first.len_utf8()..];
        Ok(Symbol::Node(match first {
            '(' | ')' | '[' | ']' | ',' => return Ok(Symbol::Punctuation(first)),
            '@' => Kind::Constant(if self.skips("-") { -self.number()? } else { self.number()? }),
            '$' => Kind::Call(
                self.name("a predicate's name must follow `$`", "call it as in $name(x,y)")?.into(),
            ),
            '.' => Kind::Word(
                self.name(
                    "a word's name must follow `.`",
                    "all numbers are integers; a dot is for words such as .EVEN[n]",
                )?
                .into(),
            ),
            'A' => self.quantifier(Quantifier::All)?,
            'E' => self.quantifier(Quantifier::Exists)?,
            'I' => self.quantifier(Quantifier::InfinitelyMany)?,
            _ => {
                return Err(invalid(
                    format!("{first:?} has no meaning in a formula"),
                    spelling_of(first),
                ));
            }
        }))
    }

    fn quantifier(&mut self, quantifier: Quantifier) -> Result<Kind, Cause> {
        let fault = "A, E and I are quantifiers, which need variables";
        let remedy =
            "no variable begins with those letters, and such a word is written as in .EVEN[n]";
        let mut variables = vec![self.name(fault, remedy)?.into()];
        while self.skips(",") {
            variables.push(
                self.name("a variable must follow this comma", "list variables as in Ex,y")?.into(),
            );
        }
        if self.rest.starts_with('[') {
            Err(invalid(fault, remedy))
        } else {
            Ok(Kind::Quantifier(quantifier, variables))
        }
    }
}

/// How to write what a character means in mathematics or in other languages.
fn spelling_of(character: char) -> &'static str {
    match character {
        '!' | '¬' => "write ~ for not, and != for unequal",
        '∀' => "write A for all, as in Ax,y",
        '∃' => "write E for there is, as in Ex,y",
        '∧' => "write & for and",
        '∨' => "write | for or",
        '→' | '⇒' | '⟹' => "write => for implies",
        '↔' | '⇔' | '⟺' => "write <=> for if and only if",
        '≤' | '≥' | '≠' => "write <=, >= and !=",
        '−' | '–' => "write the minus sign as -",
        '%' => "for the remainder of x by 3, write x-3*(x/3)",
        '{' | '}' => "group with ( and )",
        _ => "remove it",
    }
}
