//! The Markdown table, a line at a time.

use super::row::{Row, Run};
use super::tools::Tool;
use crate::bench::caps::Caps;
use crate::sample::rounded;

pub(super) fn heading(tools: &[Tool]) -> String {
    let names: Vec<_> = tools.iter().map(|tool| tool.name()).collect();
    format!(
        "| shape | fastest peer / otf | otf's memory / foma's | answer | {} |\n|---|{}",
        names.join(" | "),
        "--:|".repeat(tools.len() + 3)
    )
}

pub(super) fn line(row: &Row, tools: &[Tool], caps: Caps) -> String {
    let answer = match row.answers()[..] {
        [] => None,
        [answer] => Some(answer.to_string()),
        _ => Some("**differs**".into()),
    };
    let runs = tools.iter().map(|&tool| describe(row, tool, caps));
    let cells: Vec<_> = [Some(row.case.title()), time_ratio(row, caps), memory_ratio(row), answer]
        .into_iter()
        .chain(runs)
        .map(|cell| cell.unwrap_or("-".into()))
        .collect();
    format!("| {} |", cells.join(" | "))
}

fn describe(row: &Row, tool: Tool, caps: Caps) -> Option<String> {
    Some(match row.median(tool)? {
        Run::Done { megabytes, .. } => format!("{}, {megabytes} MB", row.seconds(tool)?),
        Run::OutOfTime => format!("over {}", caps.seconds),
        Run::OutOfMemory => "out of memory".into(),
        Run::Failed => "failed".into(),
    })
}

/// Where one side ran out of time, the cap gives a bound.
fn time_ratio(row: &Row, caps: Caps) -> Option<String> {
    let peers = Tool::ALL.into_iter().filter(|tool| tool.is_peer());
    let mut peers = peers.filter_map(|tool| row.median(tool));
    let fastest = peers.clone().filter_map(Run::seconds).reduce(f64::min);
    match (row.median(Tool::Otf)?, fastest) {
        (Run::Done { seconds, .. }, Some(fastest)) => Some(rounded(fastest / seconds)),
        (Run::OutOfTime, Some(fastest)) => {
            Some(format!("under {}", rounded(fastest / caps.seconds)))
        }
        (Run::Done { seconds, .. }, None) if peers.any(|run| run == Run::OutOfTime) => {
            Some(format!("over {}", rounded(caps.seconds / seconds)))
        }
        _ => None,
    }
}

fn memory_ratio(row: &Row) -> Option<String> {
    let [otf, foma] = [Tool::Otf, Tool::Foma].map(|tool| row.median(tool)?.megabytes());
    Some(format!("{:.2}", otf? as f64 / foma?.max(1) as f64))
}

#[cfg(test)]
mod tests {
    use super::super::row::tests::{done, single_runs};
    use super::*;

    #[test]
    fn ratios_are_against_the_fastest_peer_and_foma() {
        let tools = [Tool::Otf, Tool::Foma, Tool::Mata];
        let line = |runs: &[Run]| {
            let runs: Vec<_> = tools.into_iter().zip(runs.iter().copied()).collect();
            line(&single_runs(&runs), &tools, Caps::new(20.0, 100).unwrap())
        };
        let (otf, foma, mata) = (done(5, 1.0, 30), done(5, 4.0, 10), done(5, 2.0, 90));
        assert_eq!(
            line(&[otf, foma, mata]),
            "| chain 4 | 2.0 | 3.00 | 5 | 1.0, 30 MB | 4.0, 10 MB | 2.0, 90 MB |"
        );
        assert_eq!(
            line(&[Run::OutOfTime, foma]),
            "| chain 4 | under 0.20 | - | 5 | over 20 | 4.0, 10 MB | - |"
        );
        assert_eq!(
            line(&[otf, Run::OutOfTime, Run::Failed]),
            "| chain 4 | over 20 | - | 5 | 1.0, 30 MB | over 20 | failed |"
        );
        assert!(line(&[otf, done(6, 1.0, 1)]).contains("**differs**"));
        assert!(heading(&tools).lines().all(|line| line.matches('|').count() == 8));
    }
}
