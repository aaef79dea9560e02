//! The `otf` binary, as users call it.

mod canonize;
mod sandbox;
