//! `cargo xtask fuzz`: coverage-guided fuzzing with libFuzzer, on the stable compiler.

use std::fs;
use std::process::Command;

use anyhow::{Context, Result};
use xtask_support::cargo::{self, cargo, workspace_root};

/// `detect` leaves the format open, `algorithms`, `certificates` and `patterns` are differential, `scripts` runs the prover, and the
/// others name a reader.
const TARGETS: &str =
    "ba,walnut,mata,att,timbuk,dot,mona,detect,algorithms,certificates,patterns,scripts";

const INSTRUMENTATION: &str = "-Cpasses=sancov-module -Cllvm-args=-sanitizer-coverage-level=4 \
    -Cllvm-args=-sanitizer-coverage-inline-8bit-counters -Cllvm-args=-sanitizer-coverage-pc-table \
    -Cllvm-args=-sanitizer-coverage-trace-compares -Cdebug-assertions -Coverflow-checks";

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The targets, separated by commas
    #[arg(value_delimiter = ',', default_value = TARGETS)]
    targets: Vec<String>,
    /// The time for each target
    #[arg(long, default_value_t = 180)]
    seconds: u32,
}

pub(crate) fn run(args: &Args) -> Result<()> {
    let (sources, work) =
        (workspace_root().join("xtask/fuzz"), workspace_root().join("target/fuzz"));
    // Naming the target keeps the instrumentation out of build scripts.
    let host = cargo::output(Command::new("rustc").args(["--print", "host-tuple"]))?;
    let mut build = cargo(&format!("build --release --target {host} --target-dir"));
    cargo::run(build.arg(&work).current_dir(&sources).env("RUSTFLAGS", INSTRUMENTATION))?;
    for target in &args.targets {
        let (corpus, program) = (
            work.join("corpus").join(target),
            if ["algorithms", "certificates", "patterns", "scripts"].contains(&&**target) {
                target
            } else {
                "readers"
            },
        );
        fs::create_dir_all(&corpus)?;
        let mut fuzzer = Command::new(work.join(&host).join("release").join(program));
        fuzzer
            .arg(&corpus)
            .arg(sources.join("seeds"))
            .env("OTF_FUZZ_FORMAT", target)
            .current_dir(&work);
        fuzzer.args([
            "-max_len=1024",
            "-timeout=20",
            "-verbosity=0",
            "-print_funcs=0",
            "-print_final_stats=1",
        ]);
        fuzzer.args([
            format!("-max_total_time={}", args.seconds),
            format!("-artifact_prefix={target}-"),
        ]);
        cargo::run(&mut fuzzer).with_context(|| {
            format!("{target} has a finding; its input is in {}", work.display())
        })?;
    }
    Ok(())
}
