//! The BA format of RABIT, AutomataLib and Walnut: start states, `letter,source->target` lines,
//! then accepting states. If no state is listed as accepting, all are.

mod read;
mod write;

pub(crate) use read::read;
pub(crate) use write::{spell, write, write_named};
