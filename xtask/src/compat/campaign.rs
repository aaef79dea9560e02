//! A release's benchmark campaign.

use std::collections::BTreeMap;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use xtask_support::cargo::{self, cargo};

use super::read;
use crate::harness;

/// A run's cells, by column.
type Row = BTreeMap<String, String>;

/// Runs a campaign that fills every column, and has runs that finish, reach a limit and fail.
pub(super) fn record(folder: &Path, corpus: &Path) -> Result<()> {
    let bench = |arguments: &str| {
        let mut bench =
            cargo(&format!("xtask bench {arguments} --shard 1/1 --runs 2 --timeout 0.5 --out"));
        bench.arg(folder);
        bench
    };
    cargo::run(&mut bench(
        "--only modular-20-seed0,counted-repeat-200 -a sc,otf-s,auto --no-peers",
    ))?;
    let mut with_peers = bench("--only third -a otf");
    with_peers.args(["--peer", "failing, \"quoted\"=false {input} {output}", "--corpus"]);
    cargo::run(with_peers.arg(corpus))
}

/// Every cell must survive being loaded and written again. Loading alone would prove little,
/// because the loader skips the columns that it does not know.
pub(super) fn check(folder: &Path) -> Result<()> {
    let then = rows(&read(&folder.join("shard-1-of-1.csv"))?)?;
    let now = rows(cargo::output(harness::command()?.arg("reload").arg(folder))?.as_bytes())?;
    ensure!(!then.is_empty(), "the campaign has no runs");
    ensure!(now.len() == then.len(), "{} of {} runs were loaded", now.len(), then.len());
    for old in &then {
        let is_same_run =
            |new: &&Row| ["system", "tool"].iter().all(|&key| new.get(key) == old.get(key));
        let new = now.iter().find(is_same_run).with_context(|| format!("lost the run {old:?}"))?;
        for (column, cell) in old {
            let loaded = new.get(column).with_context(|| format!("lost the column `{column}`"))?;
            ensure!(loaded == cell, "`{column}` was {cell:?}, and loads as {loaded:?}");
        }
    }
    Ok(())
}

fn rows(csv: &[u8]) -> Result<Vec<Row>> {
    Ok(csv::Reader::from_reader(csv).deserialize().collect::<Result<_, _>>()?)
}
