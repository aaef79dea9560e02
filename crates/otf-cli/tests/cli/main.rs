//! The `otf` binary, as users call it.

mod canonize;
mod commands;
mod formats;
mod peers;
mod safety;
mod sandbox;
mod usage;
mod walnut;
