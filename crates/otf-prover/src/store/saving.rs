//! Keeping new definitions, and writing their files.

use std::io::{self, Write};

use otf_core::{Checkpoint, Stop};

use super::Store;
use super::cache::Cache;
use crate::fault::{Fault, fault};
use crate::files::Shelf;
use crate::texts::{Automaton, automata, drawing};
use crate::words::morphism::Morphism;

/// A larger automaton is read again when it is needed, so that it takes no memory from other commands.
const MOST_REMEMBERED_BYTES: usize = 64 << 20;

impl Store {
    /// Writes a file, if there is a session.
    pub(crate) fn write(
        &mut self,
        shelf: Shelf,
        file: &str,
        mut fill: impl FnMut(&mut dyn Write) -> io::Result<()>,
    ) -> Result<(), Fault> {
        if !self.files.has_session() {
            return Ok(());
        }
        let mut stop = None;
        let written = self.files.write(shelf, file, &mut |output| {
            fill(output).inspect_err(|error| {
                stop = error.get_ref().and_then(|own| own.downcast_ref::<Stop>()).copied()
            })
        });
        let refused = |error: io::Error| {
            fault(
                error.to_string(),
                "check the session's folder: its permissions, and the room on its disk",
            )
        };
        written.map_err(|error| stop.map_or_else(|| refused(error), Fault::from))
    }

    /// Writes a definition to its library, and uses it from now on.
    fn keep<T: Clone>(
        &mut self,
        (shelf, name): (Shelf, &str),
        cache: fn(&mut Self) -> &mut Cache<T>,
        value: T,
        fill: impl FnMut(&mut dyn Write) -> io::Result<()>,
    ) -> Result<(), Fault> {
        if self.files.has_session() {
            let file = format!("{name}.txt");
            self.write(shelf, &file, fill)?;
            let found = [self.find(shelf, &file)?];
            cache(self).remember(name, &found, value);
        } else {
            cache(self).keep_unsaved(name, value);
        }
        self.failed.remove(&(shelf, name.into()));
        Ok(())
    }

    /// `title` is the caption of its drawing.
    pub(crate) fn define(
        &mut self,
        name: &str,
        automaton: &Automaton,
        title: &str,
        checkpoint: &mut Checkpoint,
    ) -> Result<(), Fault> {
        self.define_as(name, automaton, automaton, title, checkpoint)
    }

    /// Like [`Self::define`], with files that show another automaton for the same.
    pub(crate) fn define_as(
        &mut self,
        name: &str,
        automaton: &Automaton,
        written: &Automaton,
        title: &str,
        checkpoint: &mut Checkpoint,
    ) -> Result<(), Fault> {
        let notation =
            self.files.has_session().then(|| automata::notation(&written.tracks())).transpose()?;
        let mut fill = |output: &mut dyn Write| {
            automata::write(
                written,
                notation.as_ref().expect("there is a session"),
                output,
                checkpoint,
            )
        };
        match automaton.clone() {
            Automaton::Predicate(own) => {
                self.keep((Shelf::Predicates, name), |own| &mut own.predicates, own, &mut fill)?
            }
            Automaton::Word(own) => {
                self.keep((Shelf::Words, name), |own| &mut own.words, own, &mut fill)?
            }
        }
        self.write(Shelf::Results, &format!("{name}.txt"), fill)?;
        self.write(Shelf::Results, &format!("{name}.gv"), |output| {
            drawing::write(written, title, output, checkpoint)
        })
    }

    pub(crate) fn define_macro(&mut self, name: &str, text: &str) -> Result<(), Fault> {
        self.keep(
            (Shelf::Macros, name),
            |own| &mut own.macros,
            text.into(),
            |output| output.write_all(text.as_bytes()),
        )
    }

    pub(crate) fn define_morphism(&mut self, name: &str, morphism: Morphism) -> Result<(), Fault> {
        let text = morphism.to_string();
        let fill = |output: &mut dyn Write| output.write_all(text.as_bytes());
        self.keep((Shelf::Morphisms, name), |own| &mut own.morphisms, morphism, fill)?;
        self.write(Shelf::Results, &format!("{name}.txt"), fill)
    }

    /// To be called between commands.
    pub(crate) fn forget_large(&mut self) {
        self.predicates.forget(|predicate| predicate.dfa().memory() > MOST_REMEMBERED_BYTES);
        self.words.forget(|word| word.dfa().memory() > MOST_REMEMBERED_BYTES);
    }
}
