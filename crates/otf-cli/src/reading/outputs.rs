//! Applying `--outputs least` for the commands that do not canonize anyway.

use otf::formats::Document;
use otf::{Checkpoint, Config, Keep, OutputNfa, Stop};

/// The document's automaton with the outputs that `keep` asks for, if it has outputs. Which is the
/// least can depend on all states that a word leads to, so that may take the DFA.
pub(crate) fn kept(
    document: &Document,
    keep: Keep,
    checkpoint: &mut Checkpoint,
) -> Result<Option<OutputNfa<i32>>, Stop> {
    let Some(nfa) = document.with_outputs() else { return Ok(None) };
    let has_one_at_most = || {
        nfa.nfa().is_deterministic() && nfa.nfa().states().all(|state| nfa.outputs(state).len() < 2)
    };
    if keep == Keep::All || has_one_at_most() {
        return Ok(Some(nfa));
    }
    Ok(Some(otf::canonize_outputs(&nfa, keep, &Config::new(), checkpoint)?.dfa.to_nfa()))
}
