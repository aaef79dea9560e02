//! The function `scan`, which runs an automaton from a place in a text for as long as it can.

use super::direct;
use super::graph::Graph;
use super::layout::Layout;
use crate::ByteTable;

const DOC: &str = "
/// The first pattern and the end of the longest match at `start` that is not empty. With it comes the
/// end of the bytes that did not lead to the dead state.";

const BY_TABLE: &str = "
#[inline]
fn scan(text: &[u8], start: usize) -> (Option<(usize, usize)>, usize) {
    let (mut state, mut at, mut last) = (START, start, None);
    while let Some(&byte) = text.get(at) {
        state = next(state, byte);
        if state == DEAD {
            break;
        }
        at += 1;
        last = patterns_at(state).first().map(|&pattern| (pattern, at)).or(last);
    }
    (last, at)
}
";

/// It is direct code unless that would be too large.
pub(super) fn source(table: &ByteTable) -> String {
    let direct =
        Graph::new(table).and_then(|graph| Some(direct::scan(&graph, &Layout::new(&graph)?)));
    [DOC, direct.as_deref().unwrap_or(BY_TABLE)].concat()
}
