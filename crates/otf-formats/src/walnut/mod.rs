//! Walnut's `.txt`: a header, then each state with its output and its moves. A letter is a tuple of
//! digits, and the header names the number system of each component, or *track*.
//!
//! Some files need more than their text:
//!
//! | Input | What to do |
//! |---|---|
//! | a number system other than a base, `neg_` a base, `fib`, `neg_fib`, `trib`, `nara`, `pisot4`, `pell`, `kim`, `ns`, `tib` | nothing, if the Walnut folder has it; else `--digits NAME=0,1,2`, in the order of the first track of its addition automaton |
//! | outputs other than 0 and 1 | nothing, to keep it a word automaton; `--accept-output 2,3` makes it an acceptor |
//! | a transducer | it cannot be read |
//!
//! To learn the digits of any other number system, the command looks for `Custom Bases/msd_NAME_addition.txt`
//! and its `lsd_` counterpart. It tries the four folders above the input, nearest first, and then the current
//! one. It skips a folder in which the two files disagree. `--digits` overrides what it finds.
//!
//! In two cases, a track's digits are taken to be 0 up to the greatest that a move uses, and a note says so:
//!
//! - the file is a word automaton, and its number system is unknown;
//! - the file is a complete transition table, and uses more digits than its named system has.
//!
//! This does not happen if a move has a `*` or a negative digit on any track of a named system whose
//! digits are not given.
//!
//! A word automaton is written only if each state has exactly one output. A missing move stays missing.
//!
//! Walnut's automata `true` and `false` have no tracks, and so one letter: the empty tuple. An automaton
//! without tracks is written as `true` if it accepts the empty word, and as `false` otherwise.

mod digits;
mod read;
mod write;

pub(crate) use read::read;
pub(crate) use write::{spell, write};
