//! `cargo xtask bench prover`: `otf prove` beside stock Walnut and `otf walnut`.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use super::{Setting, Way, name_of, run_once, scripts};
use crate::sample::{Sample, geometric_mean, rounded};

#[derive(clap::Args)]
#[group(skip)]
pub(crate) struct Args {
    #[command(flatten)]
    setting: Setting,
    /// Leave out stock Walnut, for scripts that it cannot finish
    #[arg(long)]
    no_stock: bool,
    /// Leave out `otf walnut` too
    #[arg(long)]
    no_walnut: bool,
    /// Also run `otf prove --as-written`
    #[arg(long)]
    as_written: bool,
    /// A checkout of Peanut with its engine built, for the scripts that are named after its sequences
    #[arg(long, value_name = "DIR")]
    peanut: Option<PathBuf>,
}

pub(crate) fn run(Args { setting, no_stock, no_walnut, as_written, peanut }: &Args) -> Result<()> {
    let otf = setting.warmed_otf()?;
    let others = [
        (!no_stock && !no_walnut).then_some(Way::Stock),
        (!no_walnut).then_some(Way::Otf),
        as_written.then_some(Way::ProveAsWritten),
    ];
    let (others, mut own_times) = (Vec::from_iter(others.into_iter().flatten()), Vec::new());
    let names = Vec::from_iter(
        others.iter().map(|way| if *way == Way::Otf { "`otf walnut`" } else { way.name() }),
    );
    let heads = String::from_iter(names.iter().map(|name| format!(" {name} | ratio |")));
    println!("| script | `otf prove` | its peak MB |{heads}");
    println!("|---|{}", "--:|".repeat(2 + 2 * others.len()));
    let mut ratios = vec![Vec::new(); others.len()];
    for script in scripts(setting)? {
        let (name, text) = (name_of(&script), fs::read_to_string(&script)?);
        // Without it, Walnut would wait at its prompt.
        let row = row(setting, &otf, &others, &format!("{text}\nexit;\n")).context(name.clone())?;
        print!("| `{name}` | {} | {} |", row.own, row.peak_megabytes);
        for (time, ratios) in row.others.iter().zip(&mut ratios) {
            let ratio =
                time.as_ref().map_or(setting.timeout as f64, Sample::median) / row.own.median();
            match time {
                Some(time) => print!(" {time} | {} |", rounded(ratio)),
                None => print!(" over {} | over {} |", setting.timeout, rounded(ratio)),
            }
            ratios.push(ratio);
        }
        println!();
        own_times.push((name, row.own.median()));
    }
    for (name, ratios) in names.iter().zip(ratios) {
        let least = rounded(ratios.iter().copied().fold(f64::INFINITY, f64::min));
        println!(
            "{name}: {} times as long as a geometric mean, and at least {least}",
            rounded(geometric_mean(ratios.into_iter()))
        );
    }
    println!("an empty script: {} s", row(setting, &otf, &[], "")?.own);
    peanut
        .as_ref()
        .map_or(Ok(()), |checkout| super::peanut::compare(checkout, &own_times, setting.timeout))
}

struct Row {
    own: Sample,
    peak_megabytes: u64,
    /// `None` at the cap.
    others: Vec<Option<Sample>>,
}

/// Fails unless all that finish write the same definitions.
fn row(setting: &Setting, otf: &Path, others: &[Way<'_>], script: &str) -> Result<Row> {
    let (mut own, mut times, mut peak_megabytes) = (Vec::new(), vec![Vec::new(); others.len()], 0);
    for round in 0..setting.runs.get() {
        let (usage, results) =
            run_once(setting, otf, Way::Prove, script)?.context("`otf prove` reached the cap")?;
        own.push(usage.seconds);
        peak_megabytes = peak_megabytes.max(usage.peak_megabytes);
        let results = results.definitions();
        // One that has reached the cap is not run again.
        for (&way, times) in others.iter().zip(&mut times).filter(|(_, times)| times.len() == round)
        {
            let Some((usage, theirs)) = run_once(setting, otf, way, script)? else { continue };
            times.push(usage.seconds);
            let differing = Vec::from_iter(theirs.definitions().differences(&results));
            ensure!(differing.is_empty(), "{} differs in {}", way.name(), differing.join(", "));
        }
    }
    let own = Sample::new(own).expect("there is a run");
    let others = times.into_iter().map(|times| Sample::of_all(setting.runs, times)).collect();
    Ok(Row { own, peak_megabytes, others })
}
