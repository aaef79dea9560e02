//! What both `xtask` and the benchmark harness need.
//!
//! It must never depend on an `otf` crate, since every task waits for it to compile.

pub mod cargo;
mod stats;

pub use self::stats::Stats;

/// Whether a folder on the `PATH` has this program.
pub fn is_installed(program: &str) -> bool {
    let path = std::env::var_os("PATH").unwrap_or_default();
    std::env::split_paths(&path).any(|folder| folder.join(program).is_file())
}

/// What every `--only` means: the name contains one of these parts, or there are none.
pub fn is_selected(name: &str, only: &[String]) -> bool {
    only.is_empty() || only.iter().any(|part| name.contains(part))
}
