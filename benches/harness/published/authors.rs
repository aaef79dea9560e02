//! The results in a checkout of the authors' repository: `data/CAMPAIGN/ALGORITHM.csv`.

use std::collections::{BTreeMap, HashMap};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use super::Published;

const ALGORITHMS: [&str; 8] =
    ["sc", "sc-s", "otf", "otf-s", "brz", "brz-s", "brz-otf", "brz-otf-s"];

/// `corpus` is the checkout, its `systems`, or a folder in that.
pub(super) fn read(corpus: &Path) -> Result<Vec<Published>> {
    let corpus = corpus.canonicalize().with_context(|| corpus.display().to_string())?;
    let is_checkout =
        |folder: &&Path| ["systems", "data"].iter().all(|name| folder.join(name).is_dir());
    let Some(checkout) = corpus.ancestors().take(3).find(is_checkout) else {
        return Ok(Vec::new());
    };
    let entries = std::fs::read_dir(checkout.join("data"))?;
    let mut campaigns = entries.map(|entry| Ok(entry?.path())).collect::<Result<Vec<PathBuf>>>()?;
    // Their names end in a date, so a later run replaces an earlier one.
    campaigns.sort();
    let mut systems = BTreeMap::new();
    for (campaign, algorithm) in
        campaigns.iter().flat_map(|campaign| ALGORITHMS.map(|name| (campaign, name)))
    {
        let path = campaign.join(format!("{algorithm}.csv"));
        if path.is_file() {
            add_runs(&path, algorithm, &mut systems).with_context(|| path.display().to_string())?;
        }
    }
    for system in systems.values_mut() {
        for name in ALGORITHMS {
            system.0.entry(format!("t:{name}")).or_insert("-".into());
        }
        let best = ALGORITHMS.iter().filter_map(|name| system.seconds(name)).reduce(f64::min);
        system.0.extend(best.map(|seconds| ("t:best".into(), seconds.to_string())));
    }
    Ok(systems.into_values().collect())
}

fn add_runs(path: &Path, algorithm: &str, systems: &mut BTreeMap<String, Published>) -> Result<()> {
    // The line of a run that crashed has only two fields.
    let mut reader = csv::ReaderBuilder::new().flexible(true).from_path(path)?;
    let header = reader.headers()?.clone();
    for record in reader.records() {
        let record = record?;
        let cells: HashMap<_, _> =
            header.iter().zip(&record).filter(|(_, cell)| !cell.is_empty()).collect();
        let name = *cells.get("name").context("a run has no name")?;
        let Published(columns) = systems.entry(name.into()).or_default();
        let mut set = |column: &str, value: &str| columns.insert(column.into(), value.into());
        set("file", name);
        let Some(nanoseconds) = cells.get("time_total").filter(|_| !cells.contains_key("cancel"))
        else {
            set(&format!("t:{algorithm}"), "-");
            continue;
        };
        set(&format!("t:{algorithm}"), &(nanoseconds.parse::<f64>()? / 1e9).to_string());
        // Only Brzozowski's algorithm has a second determinization.
        if let Some(size) = cells.get("size_sc2_min").or(cells.get("size_sc1_min")) {
            set("complete_states", size);
        }
        if let Some(peak) = cells.get("max_inter") {
            set(&format!("peak:{algorithm}"), peak);
        }
    }
    Ok(())
}
