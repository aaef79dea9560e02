//! The `otf` binary, as users call it.

mod bits;
#[cfg(unix)]
mod bridge;
mod canonize;
mod certificates;
mod characters;
mod commands;
#[cfg(unix)]
mod descriptors;
mod formats;
mod generate;
#[cfg(unix)]
mod manual;
mod notes;
mod operations;
mod outputs;
mod patterns;
mod peers;
mod per_file;
#[cfg(unix)]
mod placing;
mod prove;
mod questions;
mod safety;
mod sandbox;
#[cfg(target_os = "linux")]
mod signals;
#[cfg(unix)]
mod terminal;
mod usage;
mod walnut;
