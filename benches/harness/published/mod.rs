//! The results of the paper's authors, on their hardware.

mod authors;

use std::collections::HashMap;
use std::path::Path;

use anyhow::{Context, Result, ensure};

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
        let rows = |mut reader: csv::Reader<_>| {
            reader.deserialize().map(|row| Self::checked(row?)).collect::<Result<_>>()
        };
        reader.map_err(Into::into).and_then(rows).with_context(|| path.display().to_string())
    }

    /// A size that cannot be read would pass for an unknown one, and any answer would be right.
    fn checked(cells: HashMap<String, String>) -> Result<Self> {
        let file = cells.get("file").context("there is no column `file`")?;
        if let Some(size) = cells.get("complete_states") {
            let is_readable = matches!(&**size, "" | "-") || size.parse::<u64>().is_ok();
            ensure!(
                is_readable,
                "`complete_states` of {file} is {size:?}, and not a number or `-`"
            );
        }
        Ok(Self(cells))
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_size_that_cannot_be_read_is_an_error() {
        let corpus = tempfile::tempdir().unwrap();
        let size = |text: &str| {
            std::fs::write(corpus.path().join("published.tsv"), text).unwrap();
            Published::read(corpus.path()).ok().map(|rows| rows[0].complete_states())
        };
        assert_eq!(size("file\tcomplete_states\na.ba\t1234\n"), Some(Some(1234)));
        assert_eq!(size("file\tcomplete_states\na.ba\t-\n"), Some(None));
        assert_eq!(size("file\tcomplete_states\na.ba\t1,234\n"), None);
        assert_eq!(size("file,complete_states\na.ba,1234\n"), None);
    }
}
