//! `cargo xtask walnut`: stock Walnut beside `otf walnut`.

mod folder;
mod peanut;
pub(crate) mod prover;

use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use xtask_support::{cargo, is_selected};

use self::folder::{Folder, Results};
use crate::process::{DEFAULT_MEGABYTES, Usage, measure_capped};
use crate::sample::Sample;

#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    setting: Setting,
    /// Also time these strategies of stock Walnut, such as CCLS,BRZ
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    strategies: Vec<String>,
    /// Also run `otf walnut --all-steps`
    #[arg(long)]
    all_steps: bool,
}

/// What both comparisons with Walnut need.
#[derive(clap::Args)]
struct Setting {
    /// A Walnut folder, which is copied for each run
    #[arg(long, value_name = "DIR")]
    home: PathBuf,
    /// Walnut's jar, or its class path
    #[arg(long, value_name = "PATH")]
    class_path: OsString,
    /// The folder of the scripts [default: the Walnut folder's `Command Files`]
    #[arg(long, value_name = "DIR")]
    scripts: Option<PathBuf>,
    /// Parts of the names of the scripts to run
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    only: Vec<String>,
    /// The runs of each, whose median time is shown
    #[arg(long, value_name = "N", default_value = "1")]
    runs: std::num::NonZeroUsize,
    /// The cap on each run
    #[arg(long, value_name = "SECONDS", default_value_t = 60)]
    timeout: u64,
    /// The binary to run [default: a release build of this checkout]
    #[arg(long, value_name = "FILE")]
    otf: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq)]
enum Way<'a> {
    Stock,
    Strategy(&'a str),
    Otf,
    OtfAllSteps,
    Prove,
    ProveAsWritten,
}

impl Way<'_> {
    fn name(&self) -> &str {
        match self {
            Self::Stock => "stock",
            Self::Strategy(name) => name,
            Self::Otf => "otf",
            Self::OtfAllSteps => "otf --all-steps",
            Self::Prove => "otf prove",
            Self::ProveAsWritten => "`--as-written`",
        }
    }
}

impl Setting {
    /// The binary, which has compiled its agent.
    fn warmed_otf(&self) -> Result<PathBuf> {
        let otf = self.otf.clone().map_or_else(cargo::build_otf, |otf| Ok(otf.canonicalize()?))?;
        run_once(self, &otf, Way::Otf, "exit;")?;
        Ok(otf)
    }
}

pub(crate) fn run(Args { setting: args, strategies, all_steps }: &Args) -> Result<()> {
    let otf = args.warmed_otf()?;
    let mut ways = vec![Way::Stock];
    ways.extend(strategies.iter().map(|name| Way::Strategy(name)));
    ways.extend(all_steps.then_some(Way::OtfAllSteps));
    ways.push(Way::Otf);

    let names = Vec::from_iter(ways.iter().map(Way::name));
    println!("| script | {} | stock / otf | equal files |", names.join(" | "));
    println!("|---|{}", "--:|".repeat(ways.len() + 2));
    let mut faults = Vec::new();
    for script in scripts(args)? {
        faults.extend(compare(args, &otf, &ways, &script)?);
    }
    ensure!(faults.is_empty(), "{}", faults.join("\n"));
    Ok(())
}

fn scripts(args: &Setting) -> Result<Vec<PathBuf>> {
    let folder = args.scripts.clone().unwrap_or(args.home.join("Command Files"));
    let entries = fs::read_dir(&folder).with_context(|| folder.display().to_string())?;
    let mut scripts = entries.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
    scripts.retain(|script| {
        script.extension().is_some_and(|own| own == "txt")
            && is_selected(&name_of(script), &args.only)
    });
    scripts.sort();
    ensure!(!scripts.is_empty(), "no script was chosen");
    Ok(scripts)
}

fn name_of(script: &Path) -> String {
    script.file_stem().unwrap_or_default().to_string_lossy().into()
}

/// Prints one row, and returns its faults.
fn compare(args: &Setting, otf: &Path, ways: &[Way<'_>], script: &Path) -> Result<Vec<String>> {
    let (name, text) = (name_of(script), fs::read_to_string(script)?);
    let (mut times, mut faults) = (vec![Vec::new(); ways.len()], Vec::new());
    let mut reference: Option<Results> = None;
    for round in 0..args.runs.get() {
        // One that has reached the cap is not run again.
        for (way, times) in ways.iter().zip(&mut times).filter(|(_, times)| times.len() == round) {
            let Some((usage, results)) = run_once(args, otf, *way, &text)? else { continue };
            times.push(usage.seconds);
            let fault = |file| format!("{name}, {}: {file} differs", way.name());
            match (way, &reference) {
                (Way::Stock, _) => reference = Some(results),
                // A strategy changes what Walnut prints.
                (Way::Strategy(_), Some(reference)) => {
                    let expected = reference.clone().definitions();
                    faults.extend(expected.differences(&results.definitions()).map(fault));
                }
                (_, Some(reference)) => faults.extend(reference.differences(&results).map(fault)),
                (_, None) => {}
            }
        }
    }
    let samples = Vec::from_iter(times.into_iter().map(|times| Sample::of_all(args.runs, times)));
    let medians = Vec::from_iter(samples.iter().map(|sample| sample.as_ref().map(Sample::median)));
    let cap = args.timeout;
    let cell =
        |sample: &Option<Sample>| sample.as_ref().map_or(format!("over {cap}"), Sample::to_string);
    let ratio = match (medians[0], medians[ways.len() - 1]) {
        (Some(stock), Some(ours)) => format!("{:.1}", stock / ours),
        (None, Some(ours)) => format!("over {:.0}", (cap as f64 / ours).floor()),
        (_, None) => "-".into(),
    };
    let is_ours_late = ways
        .iter()
        .zip(&medians)
        .any(|(way, time)| matches!(way, Way::Otf | Way::OtfAllSteps) && time.is_none());
    if is_ours_late && medians[0].is_some() {
        faults.push(format!("{name}: stock Walnut finished, and otf did not"));
    }
    let files =
        reference.filter(|_| faults.is_empty()).map_or("-".into(), |all| all.count().to_string());
    let cells = Vec::from_iter(samples.iter().map(cell)).join(" | ");
    println!("| `{name}` | {cells} | {ratio} | {files} |");
    Ok(faults)
}

/// What it took and the results, or `None` at the cap.
fn run_once(
    args: &Setting,
    otf: &Path,
    way: Way<'_>,
    script: &str,
) -> Result<Option<(Usage, Results)>> {
    let script =
        if let Way::Strategy(name) = way { with_strategy(script, name) } else { script.into() };
    let folder = Folder::new(&args.home, &script)?;
    let class_path = std::env::split_paths(&args.class_path).map(std::path::absolute);
    let class_path = std::env::join_paths(class_path.collect::<Result<Vec<_>, _>>()?)?;
    let (heap, limit) =
        (format!("-Xmx{DEFAULT_MEGABYTES}m"), format!("--max-memory={DEFAULT_MEGABYTES}M"));
    let mut command;
    if let Way::Stock | Way::Strategy(_) = way {
        command = Command::new("java");
        command.args([&heap, "-cp"]).arg(class_path).arg("Main.Prover");
    } else if let Way::Prove | Way::ProveAsWritten = way {
        command = Command::new(otf);
        command.args(["prove", &limit]).args((way != Way::Prove).then_some("--as-written"));
    } else {
        command = Command::new(otf);
        command.args(["walnut", &limit, "--java-option", &heap, "--class-path"]).arg(class_path);
        command.args((way == Way::OtfAllSteps).then_some("--all-steps")).arg("--");
    }
    let cap = Duration::from_secs(args.timeout);
    let usage = measure_capped(folder.prepare(&mut command)?, cap)?;
    let Some(status) = usage.code_within(cap).context(way.name().to_owned())? else {
        return Ok(None);
    };
    Ok(Some((usage, folder.results(status)?)))
}

/// Walnut heeds a strategy only in a command that ends with `::`.
fn with_strategy(script: &str, strategy: &str) -> String {
    let (mut changed, mut is_within) = (String::new(), false);
    for line in script.lines().map(str::trim) {
        if !is_within && (line.starts_with("eval ") || line.starts_with("def ")) {
            changed += &format!("[strategy * {strategy}]");
            is_within = true;
        }
        if is_within && !line.starts_with('#') && line.ends_with([';', ':']) {
            changed += &format!("{}::\n", line.trim_end_matches([';', ':']));
            is_within = false;
        } else {
            changed += &format!("{line}\n");
        }
    }
    changed
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_strategy_reaches_every_formula() {
        assert_eq!(
            super::with_strategy("def a \"x=\n1\":\nreg r {0} \"0\";\neval b \"y=1\"::", "BRZ"),
            "[strategy * BRZ]def a \"x=\n1\"::\nreg r {0} \"0\";\n[strategy * BRZ]eval b \"y=1\"::\n"
        );
    }
}
