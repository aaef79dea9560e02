//! What a command asks for.

use std::str::FromStr;

use super::command::{Command, Ending};
use super::keyword::Keyword;
use super::scanner::{Piece, Scanner, TrackName};
use crate::fault::{Fault, fault};

pub(crate) enum Instruction<'t> {
    Formula { name: Option<Piece<'t>>, matrix_variables: Vec<Piece<'t>>, formula: Piece<'t> },
    Pattern { name: Piece<'t>, tracks: Vec<TrackName>, pattern: Piece<'t> },
    Macro { name: Piece<'t>, text: Piece<'t> },
    Morphism { name: Piece<'t>, rules: Piece<'t> },
    Ostrowski { name: Piece<'t>, first: Vec<u32>, period: Vec<u32> },
    Recurrence { name: Piece<'t>, factors: Vec<i32>, first: Vec<i32> },
    FixedPoint { name: Piece<'t>, system: Piece<'t>, morphism: Piece<'t> },
    Word { name: Piece<'t>, recipe: WordRecipe<'t> },
    Operation { name: Piece<'t>, operation: Operation, operands: Vec<Piece<'t>> },
    Reverse { name: Piece<'t>, operand: Operand<'t> },
    Alphabet { name: Piece<'t>, tracks: Vec<TrackName>, operand: Operand<'t> },
    Convert { name: Operand<'t>, system: TrackName, operand: Operand<'t> },
    Inf(Piece<'t>),
    Test(Piece<'t>, usize),
    Describe(Operand<'t>),
    Export(Operand<'t>, Export),
    Load(Piece<'t>),
    Help(Option<Piece<'t>>),
    Clear,
    Exit,
}

/// A predicate if it has `$`, and else a word.
pub(crate) struct Operand<'t> {
    pub(crate) name: Piece<'t>,
    pub(crate) is_predicate: bool,
}

pub(crate) enum WordRecipe<'t> {
    Promote {
        morphism: Piece<'t>,
    },
    Image {
        morphism: Piece<'t>,
        word: Operand<'t>,
    },
    Combine(Vec<(Piece<'t>, Option<i32>)>),
    /// Each word with its variables.
    Join(Vec<(Operand<'t>, Vec<Piece<'t>>)>),
    Transduce {
        transducer: Piece<'t>,
        word: Operand<'t>,
    },
    Split(Operand<'t>, Vec<Option<Sign>>),
    Rsplit(Operand<'t>, Vec<Option<Sign>>),
    Minimize(Operand<'t>),
}

/// On the digits that predicates accept.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Operation {
    Union,
    Intersect,
    Concat,
    Star,
    LeftQuotient,
    RightQuotient,
    FixLeadingZeros,
    FixTrailingZeros,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Sign {
    Plus,
    Minus,
}

#[derive(Clone, Copy)]
pub(crate) enum Export {
    Drawing,
    Ba,
}

impl<'t> Instruction<'t> {
    pub(crate) fn of(command: &'t Command) -> Result<Self, Fault> {
        let mut scanner = command.scanner();
        if command.ending == Ending::Formula {
            let length = scanner.rest().len();
            return Ok(Self::Formula {
                name: None,
                matrix_variables: Vec::new(),
                formula: scanner.take(length),
            });
        }
        let advise = |fault: Fault, example: &str| Fault {
            remedy: fault.remedy.or_else(|| Some(format!("write it as in {example}"))),
            ..fault
        };
        let keyword = scanner.keyword().map_err(|fault| advise(fault, Keyword::Eval.example()))?;
        let instruction =
            scanner.instruction(keyword).map_err(|fault| advise(fault, keyword.example()))?;
        let end = scanner.position();
        let is_cut_off = command.ending == Ending::Missing
            && !matches!(instruction, Self::Exit | Self::Help(_) | Self::Clear);
        if scanner.is_done() && !is_cut_off {
            return Ok(instruction);
        }
        if scanner.is_done() || scanner.clone().keyword().is_ok() {
            return Err(fault("the command has no terminator", "end it with `;`").at(&(end..end)));
        }
        Err(advise(scanner.expected("the end of the command"), keyword.example()))
    }
}

/// How many operands an operation takes.
#[derive(Clone, Copy)]
enum Arity {
    Exactly(usize),
    AtLeast(usize),
}

impl<'t> Scanner<'t> {
    fn instruction(&mut self, keyword: Keyword) -> Result<Instruction<'t>, Fault> {
        use Keyword::*;
        Ok(match keyword {
            Eval | Def => {
                let mut names = self.list(0, Self::comes_name, |own| own.name(""))?.into_iter();
                let (name, formula) = (names.next(), self.quoted("a formula")?);
                Instruction::Formula { name, matrix_variables: names.collect(), formula }
            }
            Reg => Instruction::Pattern {
                name: self.new_name()?,
                tracks: self.list(1, |own| !own.is_done() && !own.comes("\""), Self::track)?,
                pattern: self.quoted("a pattern")?,
            },
            Macro => Instruction::Macro { name: self.new_name()?, text: self.quoted("a text")? },
            Morphism => {
                Instruction::Morphism { name: self.new_name()?, rules: self.quoted("its rules")? }
            }
            Ost => Instruction::Ostrowski {
                name: self.new_name()?,
                first: self.terms()?,
                period: self.terms()?,
            },
            Recurrence => Instruction::Recurrence {
                name: self.new_name()?,
                factors: self.terms()?,
                first: if self.comes("[") { self.terms()? } else { Vec::new() },
            },
            FixedPoint => Instruction::FixedPoint {
                name: self.new_name()?,
                system: self.name("a name for the system")?,
                morphism: self.name("a morphism")?,
            },
            Reverse => Instruction::Reverse { name: self.new_name()?, operand: self.operand()? },
            Alphabet => {
                let is_track =
                    |own: &mut Self| own.clone().track().is_ok() && !own.is_last_operand();
                let name = self.new_name()?;
                Instruction::Alphabet {
                    name,
                    tracks: self.list(1, is_track, Self::track)?,
                    operand: self.operand()?,
                }
            }
            Convert => Instruction::Convert {
                name: self.operand()?,
                system: self.track()?,
                operand: self.operand()?,
            },
            Promote | Image | Combine | Join | Transduce | Split | Rsplit | Minimize => {
                Instruction::Word { name: self.new_name()?, recipe: self.recipe(keyword)? }
            }
            Union => self.operation(Operation::Union, Arity::AtLeast(1))?,
            Intersect => self.operation(Operation::Intersect, Arity::AtLeast(1))?,
            Concat => self.operation(Operation::Concat, Arity::AtLeast(2))?,
            Star => self.operation(Operation::Star, Arity::Exactly(1))?,
            LeftQuotient => self.operation(Operation::LeftQuotient, Arity::Exactly(2))?,
            RightQuotient => self.operation(Operation::RightQuotient, Arity::Exactly(2))?,
            FixLeadingZeros => self.operation(Operation::FixLeadingZeros, Arity::Exactly(1))?,
            FixTrailingZeros => self.operation(Operation::FixTrailingZeros, Arity::Exactly(1))?,
            Inf => Instruction::Inf(self.predicate()?),
            Test => Instruction::Test(self.predicate()?, self.integer()?),
            Describe => Instruction::Describe(self.operand()?),
            Export => Instruction::Export(self.operand()?, self.export()?),
            Load if self.comes("\"") => Instruction::Load(self.quoted("a file")?),
            Load if self.is_done() => return Err(self.expected("the name of a file")),
            Load => {
                let length = self.rest().lines().next().unwrap_or("").trim_end().len();
                Instruction::Load(self.take(length))
            }
            Help => Instruction::Help(self.list(0, Self::comes_name, |own| own.name(""))?.pop()),
            Clear => Instruction::Clear,
            Exit => Instruction::Exit,
        })
    }

    fn recipe(&mut self, keyword: Keyword) -> Result<WordRecipe<'t>, Fault> {
        let goes_on = |own: &mut Self| !own.is_done();
        let has_bracket = |own: &mut Self| own.comes("[");
        Ok(match keyword {
            Keyword::Promote => WordRecipe::Promote { morphism: self.name("a morphism")? },
            Keyword::Image => {
                WordRecipe::Image { morphism: self.name("a morphism")?, word: self.operand()? }
            }
            Keyword::Transduce => WordRecipe::Transduce {
                transducer: self.name("a transducer")?,
                word: self.operand()?,
            },
            Keyword::Combine => WordRecipe::Combine(self.list(1, goes_on, |own| {
                Ok((own.predicate()?, own.skips("=").then(|| own.integer()).transpose()?))
            })?),
            Keyword::Join => WordRecipe::Join(self.list(1, goes_on, |own| {
                let variable = |own: &mut Self| own.bracketed(|own| own.name("a variable"));
                Ok((own.operand()?, own.list(1, has_bracket, variable)?))
            })?),
            Keyword::Split => {
                WordRecipe::Split(self.operand()?, self.list(1, has_bracket, Self::sign)?)
            }
            Keyword::Rsplit => {
                let signs = self.list(1, has_bracket, Self::sign)?;
                WordRecipe::Rsplit(self.operand()?, signs)
            }
            _ => WordRecipe::Minimize(self.operand()?),
        })
    }

    fn operation(&mut self, operation: Operation, arity: Arity) -> Result<Instruction<'t>, Fault> {
        let (fewest, takes_more) = match arity {
            Arity::Exactly(count) => (count, false),
            Arity::AtLeast(count) => (count, true),
        };
        let name = self.new_name()?;
        let operands = self.list(fewest, |own| takes_more && !own.is_done(), Self::predicate)?;
        Ok(Instruction::Operation { name, operation, operands })
    }

    fn list<T>(
        &mut self,
        fewest: usize,
        goes_on: impl Fn(&mut Self) -> bool,
        item: impl Fn(&mut Self) -> Result<T, Fault>,
    ) -> Result<Vec<T>, Fault> {
        let mut items = Vec::new();
        while items.len() < fewest || goes_on(self) {
            items.push(item(self)?);
        }
        Ok(items)
    }

    fn bracketed<T>(&mut self, inner: impl Fn(&mut Self) -> Result<T, Fault>) -> Result<T, Fault> {
        self.expect("[")?;
        let item = inner(self)?;
        self.expect("]").map(|()| item)
    }

    fn new_name(&mut self) -> Result<Piece<'t>, Fault> {
        self.name("a name for the result")
    }

    fn operand(&mut self) -> Result<Operand<'t>, Fault> {
        Ok(Operand { is_predicate: self.skips("$"), name: self.name("the name of an automaton")? })
    }

    fn is_last_operand(&self) -> bool {
        let mut ahead = self.clone();
        ahead.operand().is_ok() && ahead.is_done()
    }

    /// Where only a predicate can stand, `$` may be left out.
    fn predicate(&mut self) -> Result<Piece<'t>, Fault> {
        self.skips("$");
        self.name("the name of a predicate")
    }

    fn sign(&mut self) -> Result<Option<Sign>, Fault> {
        let signs = [("+", Sign::Plus), ("-", Sign::Minus)];
        self.bracketed(|own| {
            Ok(signs.into_iter().find(|(text, _)| own.skips(text)).map(|(_, sign)| sign))
        })
    }

    /// Those of a continued fraction, or of a recurrence.
    fn terms<T: FromStr>(&mut self) -> Result<Vec<T>, Fault> {
        let term = |own: &mut Self| own.integer().inspect(|_| _ = own.skips(","));
        self.bracketed(|own| own.list(0, |own| !own.is_done() && !own.comes("]"), term))
    }

    fn export(&mut self) -> Result<Export, Fault> {
        let mut before = self.clone();
        match &*self.take_while(char::is_alphanumeric).text.to_uppercase() {
            "GV" => Ok(Export::Drawing),
            "BA" => Ok(Export::Ba),
            _ => Err(before.expected("GV or BA")),
        }
    }
}
