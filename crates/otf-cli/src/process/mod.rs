//! The process and the system around it: arguments, streams, signals and refused memory.

pub(crate) mod destination;
pub(crate) mod exhaustion;
pub(crate) mod invocation;
pub(crate) mod signals;
pub(crate) mod source;
