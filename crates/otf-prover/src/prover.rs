//! The prover, with its definitions.

use otf_core::Checkpoint;
use otf_formats::Notation;
use otf_logic::{Memory, Method};
use otf_numeration::{Relation, Track, Word};

use crate::commands::Run;
use crate::diagnostic::{Diagnostic, Error};
use crate::fault::{Fault, fault};
use crate::files::{Files, NoFiles, Shelf};
use crate::outcome::{Listener, Outcome, Verdict};
use crate::script::{Command, Instruction, Scanner, Script, defined_names, possibly_defined_names};
use crate::store::Store;
use crate::texts::automata;

/// Runs commands, and keeps what they define. After a definition has failed, its name has none until the next.
pub struct Prover {
    store: Store,
    method: Method,
    memory: Memory,
    warnings: Vec<Diagnostic>,
}

impl Default for Prover {
    fn default() -> Self {
        Self::new()
    }
}

impl Prover {
    /// One that has the built-in systems and words, and touches no file.
    pub fn new() -> Self {
        Self::with_files(NoFiles)
    }

    /// One that works in a Walnut folder.
    pub fn with_files(files: impl Files + 'static) -> Self {
        Self {
            store: Store::new(Box::new(files)),
            method: Method::new(),
            memory: Memory::new(),
            warnings: Vec::new(),
        }
    }

    /// Chooses how later commands are evaluated.
    pub fn set_method(&mut self, method: Method) {
        // What was built without checks must not pass for checked.
        (self.method, self.memory) = (method, Memory::new());
    }

    /// Decides a formula without free variables.
    ///
    /// # Errors
    /// If the formula is faulty or has free variables, or at a limit.
    pub fn prove(&mut self, formula: &str, checkpoint: &mut Checkpoint) -> Result<Verdict, Error> {
        let command = Command::formula("formula", formula);
        match self.run(&command, &mut (), checkpoint)? {
            Outcome::Verdict(verdict) => Ok(verdict),
            other => {
                let free =
                    Vec::from_iter(relation_of(other).variables().iter().map(ToString::to_string))
                        .join(",");
                let remedy =
                    format!("begin it with A{free} or E{free}, or define it as a predicate");
                Err(command.error(fault(
                    format!("it is neither true nor false, since it leaves {free} free"),
                    remedy,
                )))
            }
        }
    }

    /// The relation between the free variables of a formula, which can [test values](Relation::holds) and
    /// [list solutions](Relation::solutions).
    ///
    /// # Errors
    /// If the formula is faulty, or at a limit.
    pub fn evaluate(
        &mut self,
        formula: &str,
        checkpoint: &mut Checkpoint,
    ) -> Result<Relation, Error> {
        self.run(&Command::formula("formula", formula), &mut (), checkpoint).map(relation_of)
    }

    /// Like [`Self::evaluate`], and later formulas can call the result as `$name`.
    ///
    /// # Errors
    /// Also if the name is not a letter followed by letters, digits and underscores, or its files cannot be written.
    pub fn define(
        &mut self,
        name: &str,
        formula: &str,
        checkpoint: &mut Checkpoint,
    ) -> Result<Relation, Error> {
        as_name(name)?;
        let command = Command::formula(name, formula);
        let outcome = self.attempt(
            &command,
            &[(Shelf::Predicates, name.into())],
            &mut (),
            checkpoint,
            |run| {
                run.formula(
                    Some(name),
                    &[],
                    &crate::script::Piece { text: formula, span: 0..formula.len() },
                )
            },
        );
        outcome.map(relation_of)
    }

    /// Runs one command. What [`Outcome::Load`], [`Outcome::Clear`] and [`Outcome::Exit`] ask for is left to the caller.
    ///
    /// # Errors
    /// If the command is faulty, if a file cannot be read or written, or at a limit.
    pub fn run(
        &mut self,
        command: &Command,
        listener: &mut dyn Listener,
        checkpoint: &mut Checkpoint,
    ) -> Result<Outcome, Error> {
        let instruction = Instruction::of(command);
        let names = match instruction {
            Ok(_) => defined_names(command),
            Err(_) => possibly_defined_names(command),
        };
        self.attempt(command, &names, listener, checkpoint, |run| run.carry_out(instruction?))
    }

    /// Runs a script with those that it loads, up to its end or `exit`, and gives the outcomes of the other commands.
    ///
    /// # Errors
    /// That of the first command that fails.
    pub fn run_script(
        &mut self,
        script: Script,
        checkpoint: &mut Checkpoint,
    ) -> Result<Vec<Outcome>, Error> {
        let (mut scripts, mut outcomes, mut warnings) = (vec![script], Vec::new(), Vec::new());
        let result = loop {
            let Some(script) = scripts.last_mut() else { break Ok(outcomes) };
            let outcome = script.next().map(|command| self.run(&command, &mut (), checkpoint));
            warnings.append(&mut self.warnings);
            match outcome {
                None => drop(scripts.pop()),
                Some(Ok(Outcome::Load(inner))) => scripts.push(inner),
                Some(Ok(Outcome::Exit)) => break Ok(outcomes),
                Some(Ok(other)) => outcomes.push(other),
                Some(Err(error)) => break Err(error),
            }
        };
        self.warnings = warnings;
        result
    }

    /// The predicate that formulas call as `$name`. Its variables are by position.
    ///
    /// # Errors
    /// If there is none, if its file is faulty, or at a limit.
    pub fn predicate(
        &mut self,
        name: &str,
        checkpoint: &mut Checkpoint,
    ) -> Result<Relation, Error> {
        let command = as_name(name)?;
        self.store.predicate(name, checkpoint).map_err(|fault| command.error(fault))
    }

    /// The word that formulas index as `name[i]`.
    ///
    /// ```
    /// use otf_prover::{Checkpoint, Prover};
    ///
    /// let run = &mut Checkpoint::unlimited();
    /// assert_eq!(Prover::new().word("T", run)?.letter_at(&[7.into()], run)?, Some(1));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// Like [`Self::predicate`].
    pub fn word(&mut self, name: &str, checkpoint: &mut Checkpoint) -> Result<Word, Error> {
        let command = as_name(name)?;
        self.store.word(name, checkpoint).map_err(|fault| command.error(fault))
    }

    /// The tracks that a file's header names.
    #[doc(hidden)]
    pub fn tracks(
        &mut self,
        header: &str,
        checkpoint: &mut Checkpoint,
    ) -> Result<Vec<Track>, Error> {
        let tracks =
            automata::header(header).and_then(|names| self.store.tracks(&names, checkpoint));
        tracks.map_err(|fault| Command::formula("header", header).error(fault))
    }

    /// The warnings of the latest call, such as where two numeration systems met.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// The names that are defined on a shelf, in order. Those of systems have no direction.
    pub fn names(&mut self, shelf: Shelf) -> Vec<String> {
        self.store.names(shelf)
    }

    fn attempt(
        &mut self,
        command: &Command,
        defined: &[(Shelf, String)],
        listener: &mut dyn Listener,
        checkpoint: &mut Checkpoint,
        work: impl FnOnce(&mut Run<'_>) -> Result<Outcome, Fault>,
    ) -> Result<Outcome, Error> {
        let Self { store, method, memory, warnings } = self;
        warnings.clear();
        store.files.log(&format!("{}\n", command.echo()));
        let outcome = method.applied_to(checkpoint, |checkpoint| {
            work(&mut Run {
                command,
                method: *method,
                memory,
                store,
                listener,
                warnings,
                checkpoint,
            })
        });
        store.forget_large();
        outcome.map_err(|fault| {
            for (shelf, name) in defined {
                store.mark_failed(*shelf, name, format!("{}:{}", command.file(), command.line()));
            }
            let error = command.error(fault);
            store.files.log(&format!("error: {error}\n"));
            error
        })
    }
}

/// The place for errors about a name, if it is one.
fn as_name(name: &str) -> Result<Command, Error> {
    let command = Command::formula("name", name);
    if Scanner::within(name, 0..name.len()).name("").is_ok_and(|own| own.text == name) {
        return Ok(command);
    }
    let remedy = "begin it with a letter, and go on with letters, digits and underscores";
    Err(command.error(fault("this is no name", remedy)))
}

/// How an automaton over these tracks is written and drawn, or why it cannot be.
#[doc(hidden)]
pub fn notation(tracks: &[Track]) -> Result<Notation, String> {
    automata::notation(tracks).map_err(|fault| fault.message)
}

fn relation_of(outcome: Outcome) -> Relation {
    match outcome {
        Outcome::Verdict(verdict) => Relation::closed(verdict.is_true),
        Outcome::Relation(relation) => relation,
        _ => unreachable!("a formula gives a verdict or a relation"),
    }
}
