//! The AT&T text of OpenFst, foma, HFST and lttoolbox: one arc or final state on each line.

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
