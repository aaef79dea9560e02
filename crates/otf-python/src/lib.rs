//! `otf_automata._native`, on which the classes in `python/otf_automata` are built.
//!
//! It turns Python's values into those of the library and back, and holds no algorithm. Its states
//! are numbers: their names, and all else that is arbitrary Python, stay on the Python side.

#![cfg(feature = "module")]

mod alphabets;
mod automaton;
mod call;
mod certificates;
mod chars;
mod effort;
mod failure;
mod labels;
mod letters;
mod limits;
mod meeting;
mod membership;
mod operations;
mod parts;
mod patterns;
mod prover;
mod questions;
mod reading;
mod relations;
mod stream;
mod tables;
mod value;
mod writing;

use std::ffi::OsString;

use otf::powerset::{HugePages, OrElse};
use pyo3::prelude::*;

#[global_allocator]
static ALLOCATOR: OrElse<HugePages> = otf_cli::ALLOCATOR;

/// Runs the `otf` command, and gives its exit status. The process must end afterwards.
#[pyfunction]
fn command(python: Python<'_>, words: Vec<OsString>, launcher: Vec<OsString>) -> u8 {
    python.detach(|| otf_cli::run(otf_cli::Invocation { words, launcher: Some(launcher) }))
}

#[pymodule(name = "_native")]
mod native {
    use pyo3::prelude::*;

    /// PyO3 lists every name there, which the stubs would have to do again.
    #[pymodule_init]
    fn forget_all(module: &Bound<'_, PyModule>) -> PyResult<()> {
        module.delattr("__all__")
    }

    #[pymodule_export]
    use crate::{
        alphabets::{with_alphabet, with_tracks},
        automaton::Automaton,
        certificates::{certify, verify},
        chars::Chars,
        command,
        labels::Labels,
        limits::check_limits,
        membership::{accepts, accepts_at_once, outputs_after, trace},
        operations::{Binary, Unary, combine, determinize, minimal, repeat, transform},
        parts::{alphabet, build, mata_text, moves, restore_mata, roles, track_header},
        patterns::{pattern, word_list},
        prover::{Command, Prover, commands},
        questions::{
            are_equal, count, counterexample, fingerprint, includes, is_disjoint, is_empty,
            is_finite, samples, to_regex, words,
        },
        reading::{parse, read, read_text},
        relations::{Relation, Word},
        stream::Stream,
        tables::Table,
        writing::{draw, to_text, write, write_bytes},
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    #[pymodule_export]
    const MOST_DRAWN_STATES: usize = otf::formats::Picture::MAX_STATES;
}
