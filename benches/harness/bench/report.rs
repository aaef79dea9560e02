//! A campaign's merged CSV, plots and tables.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::fmt::Write;
use std::path::Path;

use anyhow::{Result, ensure};

use super::compare::{Comparison, judge};
use super::plot::cactus;
use super::record::{Ending, Record};
use super::{ALGORITHMS, side_by_side};

/// Runs by tool: ours in their usual order, then the peers.
type ByTool<'r> = Vec<(&'r str, Vec<&'r Record>)>;

fn position(tool: &str) -> Option<usize> {
    ALGORITHMS.split(',').position(|name| name == tool)
}

pub(super) fn is_ours(tool: &str) -> bool {
    position(tool).is_some()
}

fn by_tool<'r>(records: impl Iterator<Item = &'r Record>) -> ByTool<'r> {
    let mut tools: BTreeMap<_, Vec<_>> = BTreeMap::new();
    records.for_each(|record| {
        tools
            .entry((position(&record.tool).unwrap_or(usize::MAX), &*record.tool))
            .or_default()
            .push(record)
    });
    tools.into_iter().map(|((_, tool), runs)| (tool, runs)).collect()
}

/// Text from file and peer names, made inert for Markdown.
pub(super) fn escaped(text: &str) -> String {
    text.chars()
        .flat_map(|c| "\\|*<[`&".contains(c).then_some('\\').into_iter().chain([c]))
        .collect()
}

/// `records` are sorted by system. `algorithms` are the names that otf was given, which may be other
/// spellings of ours, or wrong ones.
pub(super) fn write(
    folder: &Path,
    mut records: Vec<Record>,
    baseline: Option<&[Record]>,
    algorithms: &[String],
) -> Result<()> {
    ensure!(!records.is_empty(), "{} has no results", folder.display());
    let mut unconfirmed = Vec::new();
    for runs in records.chunk_by_mut(|a, b| a.system == b.system) {
        if !judge(runs) {
            unconfirmed.push(escaped(&runs[0].system));
        }
    }
    let mut csv = csv::Writer::from_path(folder.join("results.csv"))?;
    records.iter().try_for_each(|record| csv.serialize(record))?;
    csv.flush()?;

    let mut text =
        "# Benchmark report\n\nTimes are wall-clock seconds of the whole process. After ± comes half the range of repeated runs.\n\n".to_owned();
    let setting = |r: &Record| {
        format!(
            "- commit {}, {}, {}; caps of {} s and {} MB\n",
            r.commit, r.compiler, r.cpu, r.timeout, r.max_megabytes
        )
    };
    text.extend(records.iter().map(setting).collect::<BTreeSet<_>>());
    side_by_side::write(&mut text, folder, &records)?;
    for group in records.iter().map(|record| &*record.group).collect::<BTreeSet<_>>() {
        let tools = by_tool(records.iter().filter(|record| record.group == group));
        writeln!(text, "\n## {}", escaped(group))?;
        totals(&mut text, &tools)?;
        plots(&mut text, folder, group, &tools)?;
        minimizations(&mut text, &tools)?;
        comparisons(&mut text, &tools, baseline)?;
    }
    if !unconfirmed.is_empty() {
        writeln!(
            text,
            "\nOnly one tool finished these, and no size is known: {}.",
            unconfirmed.join(", ")
        )?;
    }
    let faults: Vec<_> = records
        .iter()
        .filter(|record| matches!(record.ending, Ending::Wrong | Ending::Failed))
        .collect();
    for record in &faults {
        writeln!(
            text,
            "\n**{:?}**: {} on {}.",
            record.ending,
            escaped(&record.tool),
            escaped(&record.system)
        )?;
    }
    std::fs::write(folder.join("report.md"), &text)?;
    println!("\n{text}\nThe report, its plots and results.csv are in {}", folder.display());
    let is_fatal = |record: &&Record| {
        record.ending == Ending::Wrong || is_ours(&record.tool) || algorithms.contains(&record.tool)
    };
    ensure!(!faults.iter().any(is_fatal), "some answers are wrong, or otf failed");
    Ok(())
}

fn totals(text: &mut String, tools: &ByTool<'_>) -> std::fmt::Result {
    writeln!(
        text,
        "\n| tool | finished | seconds in those | most MB in those |\n|---|--:|--:|--:|"
    )?;
    for (tool, runs) in tools {
        let done = runs.iter().filter(|run| run.is_done());
        let (seconds, most) = (
            done.clone().fold(0.0, |sum, run| sum + run.seconds),
            done.clone().map(|run| run.megabytes).max(),
        );
        writeln!(
            text,
            "| {} | {} of {} | {seconds:.2} | {} |",
            escaped(tool),
            done.count(),
            runs.len(),
            most.unwrap_or(0)
        )?;
    }
    Ok(())
}

fn plots(text: &mut String, folder: &Path, group: &str, tools: &ByTool<'_>) -> Result<()> {
    type Measure = fn(&Record) -> Option<f64>;
    let measures: [(&str, &str, Measure); 2] = [
        ("runtime", "seconds", |run| Some(run.seconds)),
        ("overhead", "intermediate states beyond the result's, plus 1", |run| {
            Some(run.overhead? as f64 + 1.0)
        }),
    ];
    for (name, unit, measure) in measures {
        let values = |runs: &[&Record]| {
            runs.iter()
                .filter(|run| run.is_done())
                .filter_map(|run| measure(run))
                .collect::<Vec<_>>()
        };
        let ours = tools.iter().filter(|(tool, _)| is_ours(tool));
        let mut series: Vec<_> = ours.map(|(tool, runs)| (*tool, values(runs))).collect();
        series.retain(|(_, values)| !values.is_empty());
        let file = format!("{name}-{}.svg", group.replace(|c: char| !c.is_alphanumeric(), "_"));
        cactus(&folder.join(&file), &format!("{group}: {name}"), unit, &series)?;
        writeln!(text, "\n![{name}]({file})")?;
    }
    Ok(())
}

/// The paper's tables of how often the threshold triggered.
fn minimizations(text: &mut String, tools: &ByTool<'_>) -> std::fmt::Result {
    let mut heading = "\n| minimizations | min | median | max | average |\n|---|--:|--:|--:|--:|\n";
    for (tool, runs) in tools.iter().filter(|(tool, _)| tool.contains("otf")) {
        let mut counts: Vec<_> =
            runs.iter().filter(|run| run.is_done()).filter_map(|run| run.minimizations).collect();
        counts.sort_unstable();
        let (Some(min), Some(max), len) = (counts.first(), counts.last(), counts.len()) else {
            continue;
        };
        let (median, average) = (
            (counts[(len - 1) / 2] + counts[len / 2]) as f64 / 2.0,
            counts.iter().sum::<u64>() as f64 / len as f64,
        );
        writeln!(
            text,
            "{}| {tool} | {min} | {median} | {max} | {average:.2} |",
            std::mem::take(&mut heading)
        )?;
    }
    Ok(())
}

fn comparisons(
    text: &mut String,
    tools: &ByTool<'_>,
    baseline: Option<&[Record]>,
) -> std::fmt::Result {
    let mut heading = "\n| tool | against | both finished | speed-up (geometric mean) | least speed-up | only the tool finished | only the other |\n|---|---|--:|--:|---|--:|--:|\n";
    let mut row =
        |tool: &str, against: &str, runs: &[&Record], other: HashMap<&str, Option<f64>>| {
            let comparison = Comparison::new(runs.iter().copied(), &other);
            let Comparison { speedups, only_this, only_other } = &comparison;
            if speedups.len() + only_this + only_other == 0 {
                return Ok(());
            }
            let figures = speedups.first().map_or("- | -".into(), |(system, least)| {
                format!("{:.2} | {least:.2} ({})", comparison.mean(), escaped(system))
            });
            writeln!(
                text,
                "{}| {} | {against} | {} | {figures} | {only_this} | {only_other} |",
                std::mem::take(&mut heading),
                escaped(tool),
                speedups.len()
            )
        };
    for (tool, runs) in tools {
        let published = runs
            .iter()
            .filter_map(|run| Some((&*run.system, Some(run.published_seconds_on_other_hardware?))));
        row(tool, "published, on other hardware", runs, published.collect())?;
        let earlier = baseline.into_iter().flatten().filter(|run| run.tool == *tool);
        row(
            tool,
            "the earlier campaign",
            runs,
            earlier.map(|run| (&*run.system, run.is_done().then_some(run.seconds))).collect(),
        )?;
        if *tool == "auto" {
            let mut ours = fastest(tools, |tool| tool != "auto" && is_ours(tool));
            ours.retain(|_, seconds| seconds.is_none_or(|seconds| seconds > 0.05));
            row(tool, "our fastest other, where over 50 ms", runs, ours)?;
        }
    }
    Ok(())
}

/// For each system that a chosen tool ran, the best time of those that finished.
fn fastest<'r>(
    tools: &ByTool<'r>,
    is_chosen: impl Fn(&str) -> bool,
) -> HashMap<&'r str, Option<f64>> {
    let mut times = HashMap::new();
    for run in tools.iter().filter(|(tool, _)| is_chosen(tool)).flat_map(|(_, runs)| runs) {
        let best: &mut Option<f64> = times.entry(&*run.system).or_default();
        *best = best.iter().copied().chain(run.is_done().then_some(run.seconds)).reduce(f64::min);
    }
    times
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_failure_of_otf_is_fatal_under_any_name_and_that_of_a_peer_is_not() {
        let folder = tempfile::tempdir().unwrap();
        let passes = |tool: &str| {
            let run = Record { tool: tool.into(), ending: Ending::Failed, ..Record::default() };
            write(folder.path(), vec![run], None, &["ccl".into()]).is_ok()
        };
        assert_eq!(["sc", "ccl", "foma"].map(passes), [false, false, true]);
    }
}
