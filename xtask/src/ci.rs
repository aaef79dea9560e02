//! `cargo xtask ci`.

use anyhow::Result;

use crate::cargo::{self, cargo};

pub(crate) fn run() -> Result<()> {
    cargo::run(&mut cargo("fmt --all --check"))?;
    cargo::run(&mut cargo("clippy --workspace --all-targets --locked -- --deny warnings"))?;
    cargo::run(&mut cargo(
        "clippy --package otf --no-default-features --locked -- --deny warnings",
    ))?;
    cargo::run(cargo("doc --workspace --no-deps --locked").env("RUSTDOCFLAGS", "--deny warnings"))?;
    cargo::run(&mut cargo("test --workspace --locked"))
}
