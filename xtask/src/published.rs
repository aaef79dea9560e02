//! A corpus's `published.tsv`: the results of the paper's authors, on their hardware.

use std::collections::HashMap;
use std::path::Path;

use anyhow::{Context, Result};

/// One line of the table. A `-` stands for a run that did not finish.
#[derive(Clone)]
pub(crate) struct Published(HashMap<String, String>);

impl Published {
    pub(crate) fn read(corpus: &Path) -> Result<Vec<Self>> {
        let path = corpus.join("published.tsv");
        let reader = csv::ReaderBuilder::new().delimiter(b'\t').from_path(&path);
        let rows =
            reader.and_then(|mut reader| reader.deserialize().map(|row| row.map(Self)).collect());
        rows.with_context(|| path.display().to_string())
    }

    /// The path within the corpus.
    pub(crate) fn file(&self) -> &str {
        self.0.get("file").map_or("", String::as_str)
    }

    pub(crate) fn complete_states(&self) -> Option<u64> {
        self.0.get("complete_states")?.parse().ok()
    }

    /// The time of an algorithm, or the best time if the algorithm is not one of the paper's.
    pub(crate) fn seconds(&self, algorithm: &str) -> Option<f64> {
        self.0.get(&format!("t:{algorithm}")).or(self.0.get("t:best"))?.parse().ok()
    }

    pub(crate) fn peak(&self, algorithm: &str) -> Option<u64> {
        self.0.get(&format!("peak:{algorithm}"))?.parse().ok()
    }
}
