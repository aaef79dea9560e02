//! Reading what `otf canonize --stats` writes.

/// The fields of a finished run that the harness reads.
#[derive(serde::Deserialize)]
pub struct Stats {
    /// The algorithm that gave the answer.
    pub winner: String,
    /// The size of the result as written.
    pub states: u64,
    /// Its size with a dead state where one is needed.
    pub complete_states: u64,
    /// By how many states the largest intermediate DFA exceeded the result.
    pub overhead: u64,
    /// The minimizations before the final one.
    pub minimizations: u64,
    /// The most metastates held at one time.
    pub peak_kept: u64,
}
