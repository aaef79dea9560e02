//! Andrew Hingston's prover Peanut, on the equality of factors in the sequences of its own benchmarks.

use std::fs;
use std::path::Path;
use std::process::Command;
use std::time::Duration;

use anyhow::{Context, Result, ensure};

use crate::process::{DEFAULT_MEGABYTES, measure_capped, peanut_settings};
use crate::sample::rounded;

/// By the formula, and by guessing and checking.
const WAYS: [&str; 2] = ["let FE(i,j,n) A t. t < n => T[i+t] = T[j+t]", "learnfe FE"];

/// Prints a row for each script that has the name of a sequence. It comes with the seconds of `otf prove`.
pub(super) fn compare(checkout: &Path, scripts: &[(String, f64)], cap: u64) -> Result<()> {
    let panel = checkout.join("bench/panel.json");
    let panel = fs::read_to_string(&panel).with_context(|| panel.display().to_string())?;
    let sequences: Vec<(String, String)> = serde_json::from_str(&panel)?;
    let folder = tempfile::tempdir()?;
    let [input, output] = ["input", "output"].map(|name| folder.path().join(name));
    println!("\n| script | Peanut | ratio | its `learnfe` | ratio |\n|---|--:|--:|--:|--:|");
    for (name, own) in scripts {
        let Some((_, definition)) = sequences.iter().find(|own| own.0 == *name) else { continue };
        print!("| `{name}` |");
        for way in WAYS {
            fs::write(&input, format!("mode msd\n{definition}\n{way}\nquit\n"))?;
            let mut command = Command::new("sh");
            command
                .args(["-c", r#"exec "$0" <"$1" >"$2""#])
                .arg(checkout.join("engine/target/release/peanut"))
                .args([&input, &output]);
            peanut_settings(&mut command, DEFAULT_MEGABYTES);
            let usage = measure_capped(&mut command, Duration::from_secs(cap))?;
            let printed = fs::read_to_string(&output)?;
            ensure!(
                usage.status.code().is_none() || printed.contains("OK def"),
                "Peanut does not run: {printed}"
            );
            // It has reached the cap, or its own limit on memory.
            let over =
                if printed.lines().any(|line| line.starts_with("OK le")) { "" } else { "over " };
            print!(" {over}{} | {over}{} |", rounded(usage.seconds), rounded(usage.seconds / own));
        }
        println!();
    }
    Ok(())
}
