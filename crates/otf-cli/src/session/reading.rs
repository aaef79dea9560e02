//! What a limit is blamed on while a file is being read.

use super::Session;
use crate::failure::Failure;

/// The file that is being read.
pub(super) struct Reading {
    name: String,
    blame: Blame,
}

#[derive(Clone, Copy)]
pub(crate) enum Blame {
    /// The line that the reader has come to.
    LatestLine,
    /// The patterns are parsed, and the one on this line has the largest automaton.
    LargestPattern(usize),
    /// The input is one pattern, and has no lines.
    WholeInput,
}

impl Reading {
    /// The failure with its place.
    pub(super) fn report(&self, failure: &Failure, latest_line: Option<usize>) -> String {
        let name = &self.name;
        match (self.blame, latest_line) {
            (Blame::LargestPattern(line), _) => {
                format!("{name}:{line}: {failure} on these patterns, of which this is the largest")
            }
            (Blame::LatestLine, Some(line)) => format!("{name}:{line}: {failure} while reading"),
            (Blame::LatestLine, None) | (Blame::WholeInput, _) => {
                format!("{name}: {failure} while reading")
            }
        }
    }
}

impl Session {
    /// Does work on the file `name`, in which no algorithm of the user's choice has a part.
    pub(crate) fn while_reading<T>(
        &mut self,
        name: String,
        blame: Blame,
        work: impl FnOnce(&mut Self) -> Result<T, Failure>,
    ) -> Result<T, Failure> {
        self.shared.lock().reading = Some(Reading { name, blame });
        let result = work(self)?;
        self.shared.lock().reading = None;
        Ok(result)
    }

    /// Advice that goes with any limit from now on.
    pub(crate) fn advise_at_limit(&self, tip: String) {
        self.shared.lock().tip = Some(tip);
    }
}
