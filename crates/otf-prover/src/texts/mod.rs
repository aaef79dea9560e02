//! The files of automata, drawings and matrices.

pub(crate) mod automata;
pub(crate) mod drawing;
pub(crate) mod matrices;

use std::io;

use otf_core::{Dfa, StateId, Stop};
use otf_numeration::{Relation, Word};

/// A predicate or a word.
#[derive(Clone)]
pub(crate) enum Automaton {
    Predicate(Relation),
    Word(Word),
}

impl Automaton {
    pub(crate) fn dfa(&self) -> &Dfa {
        match self {
            Self::Predicate(predicate) => predicate.dfa(),
            Self::Word(word) => word.dfa(),
        }
    }

    pub(crate) fn tracks(&self) -> Vec<otf_numeration::Track> {
        match self {
            Self::Predicate(predicate) => predicate.tracks(),
            Self::Word(word) => word.tracks(),
        }
    }

    fn output(&self, state: StateId) -> i32 {
        match self {
            Self::Predicate(predicate) => predicate.dfa().is_accepting(state).into(),
            Self::Word(word) => word.output(state),
        }
    }
}

/// A writer passes a limit on as an error of its output, from which it can be recovered.
fn stopped(stop: Stop) -> io::Error {
    io::Error::other(stop)
}
