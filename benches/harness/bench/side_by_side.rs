//! The part of a report that sets the default algorithm beside the peers.
//!
//! A peer that ran with several algorithms, as `mata sc` and `mata brz`, counts with its best for each system.

use std::collections::BTreeSet;
use std::fmt::Write;
use std::path::Path;

use anyhow::Result;

use super::plot::cactus;
use super::record::{Ending, Record};
use super::report::{escaped, is_ours};
use crate::sample::{geometric_mean, rounded, with_spread};

/// The runs on one system.
struct Line<'r> {
    ours: &'r Record,
    /// For each peer, its best run.
    peers: Vec<Option<&'r Record>>,
}

fn peer_of(run: &Record) -> &str {
    run.tool.split(' ').next().unwrap_or_default()
}

/// Only such a run gives a bound on a time. One that lacked memory does not.
fn is_out_of_time(run: &Record) -> bool {
    run.ending == Ending::Limit && run.seconds >= run.timeout
}

fn best<'r>(runs: impl Iterator<Item = &'r Record>) -> Option<&'r Record> {
    let rank = |run: &Record| (!run.is_done(), !is_out_of_time(run));
    runs.min_by(|a, b| rank(a).cmp(&rank(b)).then(a.seconds.total_cmp(&b.seconds)))
}

/// Writes nothing unless both `auto` and a peer have run. `records` are sorted by system.
pub(super) fn write(text: &mut String, folder: &Path, records: &[Record]) -> Result<()> {
    let is_peer = |run: &&Record| !is_ours(&run.tool);
    let peers = Vec::from_iter(BTreeSet::from_iter(records.iter().filter(is_peer).map(peer_of)));
    let lines = Vec::from_iter(records.chunk_by(|a, b| a.system == b.system).filter_map(|runs| {
        let of_peer =
            |&peer: &&str| best(runs.iter().filter(is_peer).filter(|run| peer_of(run) == peer));
        Some(Line {
            ours: runs.iter().find(|run| run.tool == "auto")?,
            peers: peers.iter().map(of_peer).collect(),
        })
    }));
    if peers.is_empty() || lines.is_empty() {
        return Ok(());
    }
    let threads = lines[0].ours.threads;
    writeln!(
        text,
        "\n## Beside the peers\n\nThe threads of otf: {threads}. Each peer uses as many as it does by default."
    )?;
    writeln!(text, "\n![peers](peers.svg)")?;
    summary(text, &peers, &lines)?;
    table(text, &peers, &lines)?;

    let times = |runs: &mut dyn Iterator<Item = &Record>| {
        runs.filter(|run| run.is_done()).map(|run| run.seconds).collect()
    };
    let mut series = vec![("otf", times(&mut lines.iter().map(|line| line.ours)))];
    series.extend(
        peers
            .iter()
            .enumerate()
            .map(|(at, &peer)| (peer, times(&mut lines.iter().filter_map(|line| line.peers[at])))),
    );
    let title = format!(
        "{} systems, each run capped at {} s; threads of otf: {threads}",
        lines.len(),
        lines[0].ours.timeout
    );
    cactus(&folder.join("peers.svg"), &title, "seconds", &series)
}

fn summary(text: &mut String, peers: &[&str], lines: &[Line<'_>]) -> std::fmt::Result {
    writeln!(
        text,
        "\n| peer | finished | otf finished | its time / otf's, where both finished | least such ratio | only the peer finished |"
    )?;
    writeln!(text, "|---|--:|--:|--:|---|--:|")?;
    for (at, peer) in peers.iter().enumerate() {
        let pairs =
            Vec::from_iter(lines.iter().filter_map(|line| Some((line.peers[at]?, line.ours))));
        let count = |test: fn(bool, bool) -> bool| {
            pairs.iter().filter(|(peer, ours)| test(peer.is_done(), ours.is_done())).count()
        };
        let both = pairs.iter().filter(|(peer, ours)| peer.is_done() && ours.is_done());
        let ratios =
            Vec::from_iter(both.map(|(peer, ours)| (peer.seconds / ours.seconds, &ours.system)));
        let figures = ratios.iter().min_by(|a, b| a.0.total_cmp(&b.0)).map_or(
            "- | -".into(),
            |(least, system)| {
                let mean = geometric_mean(ratios.iter().map(|ratio| ratio.0));
                format!("{} | {} ({})", rounded(mean), rounded(*least), escaped(system))
            },
        );
        let (own, ours, alone) =
            (count(|peer, _| peer), count(|_, ours| ours), count(|peer, ours| peer && !ours));
        writeln!(
            text,
            "| {} | {own} of {} | {ours} | {figures} | {alone} |",
            escaped(peer),
            pairs.len()
        )?;
    }
    Ok(())
}

fn table(text: &mut String, peers: &[&str], lines: &[Line<'_>]) -> std::fmt::Result {
    let names = Vec::from_iter(peers.iter().map(|peer| escaped(peer))).join(" | ");
    writeln!(text, "\n| system | fastest peer / otf | otf | MB | {names} | best published |")?;
    writeln!(text, "|---|{}", "--:|".repeat(peers.len() + 4))?;
    for Line { ours, peers } in lines {
        let ratio = match best(peers.iter().flatten().copied()) {
            Some(peer) if peer.is_done() && ours.is_done() => rounded(peer.seconds / ours.seconds),
            Some(peer) if is_out_of_time(peer) && ours.is_done() => {
                format!("over {}", rounded(peer.timeout / ours.seconds))
            }
            Some(peer) if peer.is_done() && is_out_of_time(ours) => {
                format!("under {}", rounded(peer.seconds / ours.timeout))
            }
            _ => "-".into(),
        };
        let cells =
            Vec::from_iter(peers.iter().map(|run| run.map_or("-".into(), cell))).join(" | ");
        let published = ours.published_seconds_on_other_hardware.map_or("-".into(), rounded);
        let system = escaped(&ours.system);
        writeln!(
            text,
            "| {system} | {ratio} | {} | {} | {cells} | {published} |",
            cell(ours),
            ours.megabytes
        )?;
    }
    Ok(())
}

fn cell(run: &Record) -> String {
    match run.ending {
        Ending::Done => with_spread(run.seconds, run.spread),
        Ending::Limit if is_out_of_time(run) => format!("over {}", run.timeout),
        Ending::Limit => "out of memory".into(),
        Ending::Failed => "failed".into(),
        Ending::Wrong => "**wrong**".into(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_peer_counts_with_its_best_algorithm_and_losses_show() {
        let runs = [
            ("a", "auto", 1.0),
            ("a", "mata brz", 4.0),
            ("a", "mata sc", 10.0),
            ("a", "sc", 0.1),
            ("b", "auto", 2.0),
            ("b", "mata sc", 10.0),
            ("c", "auto", 10.0),
            ("c", "mata sc", 3.0),
        ];
        let records = runs.map(|(system, tool, seconds)| Record {
            system: system.into(),
            tool: tool.into(),
            ending: if seconds < 10.0 { Ending::Done } else { Ending::Limit },
            seconds,
            timeout: 10.0,
            ..Record::default()
        });
        let (mut text, folder) = (String::new(), tempfile::tempdir().unwrap());
        write(&mut text, folder.path(), &records).unwrap();
        for line in [
            "| mata | 2 of 3 | 2 | 4.0 | 4.0 (a) | 1 |",
            "| a | 4.0 | 1.0 | 0 | 4.0 | - |",
            "| b | over 5.0 | 2.0 | 0 | over 10 | - |",
            "| c | under 0.30 | over 10 | 0 | 3.0 | - |",
        ] {
            assert!(text.contains(line), "{line} is not in {text}");
        }
    }
}
