//! The `otf` binary, as users call it.

#[cfg(unix)]
mod bridge;
mod canonize;
mod certificates;
mod commands;
mod formats;
mod generate;
mod notes;
mod operations;
mod outputs;
mod patterns;
mod peers;
mod per_file;
mod safety;
mod sandbox;
#[cfg(unix)]
mod terminal;
mod usage;
mod walnut;
