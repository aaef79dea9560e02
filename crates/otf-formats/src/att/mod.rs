//! The AT&T text of OpenFst, foma, HFST and lttoolbox: one arc or final state on each line.
//!
//! If the labels are names and there is no symbol table, `<eps>` and `<epsilon>` are OpenFst's epsilon. `ε`
//! is epsilon in the text of `lt-print`, whose arcs end in a tab. Lines that begin with `#` are skipped. An
//! empty file is the empty language only with `--from att`, since a failed export looks the same.

mod layout;
mod read;
mod record;
mod survey;
mod write;

pub(crate) use read::read;
pub(crate) use write::{epsilon, spell, write, write_symbols};

const HFST_ESCAPES: [(&str, &str); 3] = [("@_SPACE_@", " "), ("@_TAB_@", "\t"), ("@_COLON_@", ":")];

/// No weight, as HFST spells it. OpenFst never does, so it shows that a label 0 is a letter.
const SPELLED_ZERO: &str = "0.000000";
