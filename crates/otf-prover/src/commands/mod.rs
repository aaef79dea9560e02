//! Carrying out a command.

mod formulas;
mod languages;
mod questions;
mod systems;
mod words;

use otf_core::Checkpoint;
use otf_logic::{Memory, Method};
use otf_numeration::Relation;

use crate::diagnostic::Diagnostic;
use crate::fault::{Fault, fault};
use crate::files::Shelf;
use crate::outcome::{Listener, Outcome};
use crate::script::{Command, Instruction, Operand, Piece, Script};
use crate::store::{Store, Text};
use crate::texts::Automaton;
use crate::words::morphism::Morphism;

/// Scripts that load scripts.
const MAX_LOADS: usize = 64;

/// A command at work.
pub(crate) struct Run<'a> {
    pub(crate) command: &'a Command,
    pub(crate) method: Method,
    pub(crate) memory: &'a mut Memory,
    pub(crate) store: &'a mut Store,
    pub(crate) listener: &'a mut dyn Listener,
    pub(crate) warnings: &'a mut Vec<Diagnostic>,
    pub(crate) checkpoint: &'a mut Checkpoint,
}

impl Run<'_> {
    pub(crate) fn carry_out(&mut self, instruction: Instruction<'_>) -> Result<Outcome, Fault> {
        match instruction {
            Instruction::Formula { name, matrix_variables, formula } => {
                self.formula(name.map(|name| name.text), &matrix_variables, &formula)
            }
            Instruction::Pattern { name, tracks, pattern } => {
                let tracks = self.store.tracks(&tracks, self.checkpoint)?;
                let nfa = crate::pattern::compile(&pattern, &tracks, self.checkpoint)?;
                let predicate = Relation::new(&tracks, &nfa, self.checkpoint)?;
                self.define(&name, Automaton::Predicate(predicate))
            }
            Instruction::Macro { name, text } => {
                let lines = Vec::from_iter(text.text.lines());
                self.store.define_macro(name.text, &lines.join(" ")).map(|()| Outcome::Done)
            }
            Instruction::Morphism { name, rules } => {
                let morphism =
                    Morphism::parse(rules.text).map_err(|fault| fault.shifted(rules.span.start))?;
                self.store.define_morphism(name.text, morphism).map(|()| Outcome::Done)
            }
            Instruction::Ostrowski { name, first, period } => {
                self.ostrowski(&name, &first, &period)
            }
            Instruction::Recurrence { name, factors, first } => {
                self.recurrence(&name, &factors, &first)
            }
            Instruction::FixedPoint { name, system, morphism } => {
                self.fixed_point(&name, &system, &morphism)
            }
            Instruction::Word { name, recipe } => {
                let word = self.word_from(recipe)?;
                self.define(&name, Automaton::Word(word))
            }
            Instruction::Operation { name, operation, operands } => {
                let predicate = self.operation(operation, &operands)?;
                self.define(&name, Automaton::Predicate(predicate))
            }
            Instruction::Reverse { name, operand } => {
                let reversed = match self.automaton(&operand)? {
                    Automaton::Predicate(own) => {
                        Automaton::Predicate(own.reversed(self.checkpoint)?)
                    }
                    Automaton::Word(own) => {
                        Automaton::Word(crate::words::reversed(&own, self.checkpoint)?)
                    }
                };
                self.define(&name, reversed)
            }
            Instruction::Alphabet { name, tracks, operand } => {
                let moved = self.with_tracks(&operand, &tracks)?;
                self.define(&name, moved)
            }
            Instruction::Convert { name, system, operand } => self.convert(&name, system, &operand),
            Instruction::Inf(name) => self.infinitely_many(&name).map(Outcome::Text),
            Instruction::Test(name, count) => self.first_numerals(&name, count).map(Outcome::Text),
            Instruction::Describe(operand) => self.describe(&operand).map(Outcome::Text),
            Instruction::Export(operand, export) => {
                self.export(&operand, export).map(|()| Outcome::Done)
            }
            Instruction::Load(file) => {
                self.load(&file).map(Outcome::Load).map_err(|fault| fault.at(&file.span))
            }
            Instruction::Help(topic) => questions::help(topic.as_ref()).map(Outcome::Text),
            Instruction::Clear => Ok(Outcome::Clear),
            Instruction::Exit => Ok(Outcome::Exit),
        }
    }

    fn warn(&mut self, warning: Fault) {
        let warning = self.command.diagnostic(warning);
        self.listener.warn(&warning);
        self.warnings.push(warning);
    }

    fn define(&mut self, name: &Piece<'_>, automaton: Automaton) -> Result<Outcome, Fault> {
        self.store.define(name.text, &automaton, &self.command.title(), self.checkpoint)?;
        Ok(match automaton {
            Automaton::Predicate(predicate) => Outcome::Predicate(predicate),
            Automaton::Word(word) => Outcome::Word(word),
        })
    }

    /// With its variables by position.
    fn predicate(&mut self, name: &Piece<'_>) -> Result<Relation, Fault> {
        let predicate = self
            .store
            .predicate(name.text, self.checkpoint)
            .map_err(|fault| fault.at(&name.span))?;
        let variables = otf_numeration::Variable::by_position(predicate.columns().len());
        Ok(predicate.applied(&variables, self.checkpoint)?)
    }

    /// Like [`Self::predicate`], for a command that needs its digits.
    fn open_predicate(&mut self, name: &Piece<'_>) -> Result<Relation, Fault> {
        let predicate = self.predicate(name)?;
        if predicate.truth().is_some() {
            let message = format!("`{}` is true or false, and has no tracks", name.text);
            return Err(fault(message, "leave a variable free in its definition").at(&name.span));
        }
        Ok(predicate)
    }

    fn automaton(
        &mut self,
        Operand { name, is_predicate }: &Operand<'_>,
    ) -> Result<Automaton, Fault> {
        if *is_predicate {
            return self.predicate(name).map(Automaton::Predicate);
        }
        self.store
            .word(name.text, self.checkpoint)
            .map(Automaton::Word)
            .map_err(|fault| fault.at(&name.span))
    }

    fn load(&mut self, name: &Piece<'_>) -> Result<Script, Fault> {
        let file = self.store.find(Shelf::Scripts, name.text)?;
        let file = file.ok_or_else(|| self.store.missing(Shelf::Scripts, name.text))?;
        let Text { path, text } = self.store.read(&file, self.checkpoint)?;
        let loaders = [&self.command.loaders[..], &[self.command.file().into()]].concat();
        if loaders.contains(&path) || loaders.len() > MAX_LOADS {
            let message = format!(
                "a script loads itself, or scripts load each other more than {MAX_LOADS} deep"
            );
            return Err(fault(message, "remove this command"));
        }
        let mut script = Script::new(&path, &text);
        script.loaders = loaders.into();
        Ok(script)
    }
}
