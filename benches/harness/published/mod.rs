//! The results of the paper's authors, on their hardware.

mod authors;

use std::collections::HashMap;
use std::path::Path;

use anyhow::{Context, Result};

/// The results for one system, by column of a `published.tsv`. A `-` stands for a run that did not
/// finish.
#[derive(Clone, Debug, Default)]
pub(crate) struct Published(HashMap<String, String>);

impl Published {
    /// Those of the corpus's `published.tsv`, or else of the authors' own files. There may be none.
    pub(crate) fn read(corpus: &Path) -> Result<Vec<Self>> {
        let path = corpus.join("published.tsv");
        if !path.exists() {
            return authors::read(corpus);
        }
        let reader = csv::ReaderBuilder::new().delimiter(b'\t').from_path(&path);
        let rows =
            reader.and_then(|mut reader| reader.deserialize().map(|row| row.map(Self)).collect());
        rows.with_context(|| path.display().to_string())
    }

    /// Whether these are the results for this path within the corpus. A bare name fits in any folder.
    pub(crate) fn is_for(&self, path: &str) -> bool {
        self.0.get("file").is_some_and(|own| own == path || path.rsplit('/').next() == Some(own))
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
