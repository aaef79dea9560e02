//! The definitions: those of this run, then those in files, then the built-in ones.

mod cache;
mod saving;
mod systems;

use std::collections::{BTreeSet, HashMap};

use otf_core::Checkpoint;
use otf_logic::{Definitions, LookUp};
use otf_numeration::{Relation, System, SystemName, Track, Word};

use self::cache::Cache;
pub(crate) use self::systems::Role;
use crate::fault::{Fault, closest, fault};
use crate::files::{Files, Found, Shelf};
use crate::script::TrackName;
use crate::texts::automata::{self, Content, read_fault};
use crate::words::built_in::WORDS;
use crate::words::morphism::Morphism;
use crate::words::transducer::Transducer;

/// The bytes of `msd_` or `lsd_`, with which the full name of a system begins.
const DIRECTION_BYTES: usize = "msd_".len();

pub(crate) struct Store {
    pub(crate) files: Box<dyn Files>,
    predicates: Cache<Relation>,
    words: Cache<Word>,
    systems: Cache<System>,
    macros: Cache<String>,
    morphisms: Cache<Morphism>,
    /// The names whose latest definition has failed, each with the place of that command.
    failed: HashMap<(Shelf, String), String>,
}

/// A file that has been read.
pub(crate) struct Text {
    pub(crate) path: String,
    pub(crate) text: String,
}

impl Store {
    pub(crate) fn new(files: Box<dyn Files>) -> Self {
        let (predicates, words, systems, macros, morphisms, failed) = Default::default();
        Self { files, predicates, words, systems, macros, morphisms, failed }
    }

    /// Until the name is defined again, no older definition of it is used.
    pub(crate) fn mark_failed(&mut self, shelf: Shelf, name: &str, place: String) {
        self.failed.insert((shelf, name.into()), place);
    }

    fn check_not_failed(&self, shelf: Shelf, name: &str) -> Result<(), Fault> {
        let Some(place) = self.failed.get(&(shelf, name.into())) else { return Ok(()) };
        let message = format!(
            "the {} `{name}` has no definition, since the command at {place} failed",
            shelf.noun()
        );
        Err(fault(message, "mend that command, and run it again"))
    }

    pub(crate) fn find(&mut self, shelf: Shelf, file: &str) -> Result<Option<Found>, Fault> {
        self.files
            .find(shelf, file)
            .map_err(|error| fault(error.to_string(), "check the folder and its permissions"))
    }

    pub(crate) fn read(
        &mut self,
        file: &Found,
        checkpoint: &mut Checkpoint,
    ) -> Result<Text, Fault> {
        let path = file.path.display().to_string();
        let text = self
            .files
            .open(file)
            .map_err(Into::into)
            .and_then(|mut input| otf_formats::read_text(&mut input, checkpoint));
        Ok(Text { text: text.map_err(|error| read_fault(error, &path))?, path })
    }

    /// What `make` gives for the file of a name or for its lack, unless that is known.
    fn cached<T: Clone>(
        &mut self,
        (shelf, name): (Shelf, &str),
        cache: fn(&mut Self) -> &mut Cache<T>,
        checkpoint: &mut Checkpoint,
        make: impl FnOnce(&mut Self, Option<Text>, &mut Checkpoint) -> Result<Option<T>, Fault>,
    ) -> Result<T, Fault> {
        self.check_not_failed(shelf, name)?;
        let file = [self.find(shelf, &format!("{name}.txt"))?];
        if let Some(known) = cache(self).get(name, &file) {
            return Ok(known);
        }
        let text = file[0].as_ref().map(|file| self.read(file, checkpoint)).transpose()?;
        let value = make(self, text, checkpoint)?.ok_or_else(|| self.missing(shelf, name))?;
        cache(self).remember(name, &file, value.clone());
        Ok(value)
    }

    pub(crate) fn predicate(
        &mut self,
        name: &str,
        checkpoint: &mut Checkpoint,
    ) -> Result<Relation, Fault> {
        self.cached(
            (Shelf::Predicates, name),
            |own| &mut own.predicates,
            checkpoint,
            |store, file, checkpoint| {
                let Some(file) = file else { return Ok(None) };
                let (tracks, content) = store.automaton(&file, checkpoint)?;
                Ok(Some(Relation::new(&tracks, &content.nfa, checkpoint)?))
            },
        )
    }

    pub(crate) fn word(&mut self, name: &str, checkpoint: &mut Checkpoint) -> Result<Word, Fault> {
        self.cached(
            (Shelf::Words, name),
            |own| &mut own.words,
            checkpoint,
            |store, file, checkpoint| {
                if let Some(file) = file {
                    let (tracks, content) = store.automaton(&file, checkpoint)?;
                    return content
                        .into_word(&tracks, checkpoint)
                        .map(Some)
                        .map_err(|fault| fault.in_file(&file.path));
                }
                let Some(known) = WORDS.iter().find(|known| known.name == name) else {
                    return Ok(None);
                };
                known.word(&store.system(&known.system.into(), checkpoint)?, checkpoint).map(Some)
            },
        )
    }

    pub(crate) fn morphism(
        &mut self,
        name: &str,
        checkpoint: &mut Checkpoint,
    ) -> Result<Morphism, Fault> {
        self.cached(
            (Shelf::Morphisms, name),
            |own| &mut own.morphisms,
            checkpoint,
            |_, file, _| {
                let parse = |Text { path, text }| {
                    Morphism::parse(&text).map_err(|fault| fault.in_text(&path, &text))
                };
                file.map(parse).transpose()
            },
        )
    }

    pub(crate) fn transducer(
        &mut self,
        name: &str,
        checkpoint: &mut Checkpoint,
    ) -> Result<Transducer, Fault> {
        let Some(file) = self.find(Shelf::Transducers, &format!("{name}.txt"))? else {
            return Transducer::built_in(name)
                .ok_or_else(|| self.missing(Shelf::Transducers, name));
        };
        let Text { path, text } = self.read(&file, checkpoint)?;
        Transducer::parse(&text).map_err(|fault| fault.in_text(&path, &text))
    }

    fn automaton(
        &mut self,
        Text { path, text }: &Text,
        checkpoint: &mut Checkpoint,
    ) -> Result<(Vec<Track>, Content), Fault> {
        let tracks = automata::header(text).and_then(|names| self.tracks(&names, checkpoint));
        let tracks = tracks.map_err(|fault| fault.in_text(path, text))?;
        let content = automata::read(text, path, &tracks, checkpoint)?;
        Ok((tracks, content))
    }

    pub(crate) fn tracks(
        &mut self,
        names: &[TrackName],
        checkpoint: &mut Checkpoint,
    ) -> Result<Vec<Track>, Fault> {
        let track = |name: &TrackName| match name {
            TrackName::Digits(digits) => Ok(Track::Digits(digits[..].into())),
            TrackName::System(name, span) => {
                self.system(name, checkpoint).map(Track::Number).map_err(|fault| fault.at(span))
            }
        };
        names.iter().map(track).collect()
    }

    /// The names that a shelf has, in order. Those of systems have no direction, and those of scripts their extension.
    pub(crate) fn names(&mut self, shelf: Shelf) -> Vec<String> {
        let files = self.files.names(shelf);
        let mut names = BTreeSet::<&str>::new();
        let stems = files.iter().filter_map(|file| file.strip_suffix(".txt"));
        match shelf {
            Shelf::Systems => names.extend(stems.filter_map(|stem| {
                stem.strip_suffix(Role::Adder.ending())?.get(DIRECTION_BYTES..)
            })),
            Shelf::Scripts => names.extend(files.iter().map(String::as_str)),
            _ => names.extend(stems),
        }
        match shelf {
            Shelf::Predicates => names.extend(self.predicates.unsaved()),
            Shelf::Words => {
                names.extend(self.words.unsaved().chain(WORDS.iter().map(|known| known.name)))
            }
            Shelf::Systems => names.extend(
                self.systems
                    .unsaved()
                    .map(|name| &name[DIRECTION_BYTES..])
                    .chain(["2", "neg_2", "fib", "trib", "pell", "nara"]),
            ),
            Shelf::Macros => names.extend(self.macros.unsaved()),
            Shelf::Morphisms => names.extend(self.morphisms.unsaved()),
            Shelf::Transducers => names.extend(["RUNSUM2", "RUNSUM3", "RUNSUM4"]),
            Shelf::Scripts | Shelf::Results => {}
        }
        names.into_iter().map(String::from).collect()
    }

    pub(crate) fn has(&mut self, shelf: Shelf, name: &str) -> bool {
        self.failed.contains_key(&(shelf, name.into()))
            || self.names(shelf).iter().any(|own| own == name)
    }

    pub(crate) fn missing(&mut self, shelf: Shelf, name: &str) -> Fault {
        let remedy = match (shelf, closest(name, self.names(shelf))) {
            (Shelf::Predicates, _) if self.has(Shelf::Words, name) => {
                format!(
                    "it is a word: in a formula write {name}[n]=@1, and in a command leave out the `$`"
                )
            }
            (Shelf::Words, _) if self.has(Shelf::Predicates, name) => {
                format!(
                    "it is a predicate: write ${name}, and in a formula put its arguments in parentheses"
                )
            }
            (_, Some(meant)) => format!("did you mean `{meant}`?"),
            (Shelf::Scripts, _) => format!("give its path, or put it into {}", shelf.folder()),
            (Shelf::Transducers, _) => format!("put {name}.txt into {}", shelf.folder()),
            (Shelf::Systems, _) if name.starts_with("neg_") => {
                format!("put its files, such as msd_{name}_addition.txt, into {}", shelf.folder())
            }
            (Shelf::Systems, _) => format!(
                "define it with `ost`, `recurrence` or `fixedpoint`, or put msd_{name}_addition.txt into {}",
                shelf.folder()
            ),
            _ => format!("define it first, or put {name}.txt into {}", shelf.folder()),
        };
        fault(format!("there is no {} `{name}`", shelf.noun()), remedy)
    }
}

impl Definitions for Store {
    fn predicate(&mut self, name: &str, checkpoint: &mut Checkpoint) -> LookUp<Relation> {
        Ok(Some(self.predicate(name, checkpoint)?))
    }

    fn word(&mut self, name: &str, checkpoint: &mut Checkpoint) -> LookUp<Word> {
        Ok(Some(self.word(name, checkpoint)?))
    }

    fn system(&mut self, name: &SystemName, checkpoint: &mut Checkpoint) -> LookUp<System> {
        Ok(Some(self.system(name, checkpoint)?))
    }

    fn macro_text(&mut self, name: &str, checkpoint: &mut Checkpoint) -> LookUp<String> {
        let text = self.cached(
            (Shelf::Macros, name),
            |own| &mut own.macros,
            checkpoint,
            |_, file, _| {
                let is_comment = |line: &&str| line.trim_start().starts_with("# ");
                Ok(file.map(|file| {
                    Vec::from_iter(file.text.lines().filter(|line| !is_comment(line))).join(" ")
                }))
            },
        )?;
        Ok(Some(text))
    }
}
