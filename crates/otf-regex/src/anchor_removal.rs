//! Removing anchors such as `^`, `$` and `\b`.
//!
//! An anchor is a condition on the letters before and after a position. So each state of the result
//! also records what kind of letter came last, and which kinds may come next. After `$`, for example,
//! only the end of the text may come next. A move is kept only for the letters that may come next.

use indexmap::IndexSet;
use otf_core::{Checkpoint, FastHash, StateId, Stop};

use crate::anchor::Neighbour::{self, LastLineFeed, LineFeed, Nothing, Other};
use crate::anchor::Neighbours;
use crate::graph::{Graph, Rows, START};
use crate::graph_letters::LetterRange;

/// A state of the result: a state of the graph, what came before it, and what may come after it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Situation {
    state: StateId,
    before: Neighbour,
    after: Neighbours,
}

/// A graph with the same ends for every text, and without anchors.
pub(crate) fn without_anchors<E: Copy>(
    graph: Graph<E>,
    checkpoint: &mut Checkpoint,
) -> Result<Graph<E>, Stop> {
    if !graph.has_anchors() {
        return Ok(graph);
    }
    let copies = graph.memory_of_rows();
    let mut lease = checkpoint.reserve(copies)?;
    let Rows { steps, skips, ends } = graph.rows();
    let anchored = graph.skips.iter().filter(|skip| skip.anchor.is_some()).map(|skip| skip.source);
    let (runs, reaches_anchor) = (runs_of_letters(&graph), graph.skipping_to(anchored));

    let mut situations = IndexSet::<Situation, FastHash>::default();
    situations.insert(Situation { state: START, before: Nothing, after: Neighbours::ALL });
    let (mut result, mut done) = (Graph::new(graph.letters.clone(), checkpoint)?, 0);
    while let Some(&Situation { state, before, after }) = situations.get_index(done) {
        let source = StateId::new(done);
        let mut find = |state: StateId, before, after| {
            let before = if reaches_anchor[state.index()] { before } else { Other };
            StateId::new(situations.insert_full(Situation { state, before, after }).0)
        };
        for skip in skips.get(state.index()) {
            let allowed = skip.anchor.map_or(Neighbours::ALL, |anchor| anchor.allows_after(before));
            if let Some(after) = after.shared_with(allowed) {
                result.add_skip(source, find(skip.target, before, after));
            }
        }
        for step in steps.get(state.index()) {
            let reached = &runs[runs.partition_point(|run| run.0.last < step.range.first)..];
            for &(run, neighbour) in reached.iter().take_while(|run| run.0.first <= step.range.last)
            {
                let later = match neighbour {
                    _ if after.contains(neighbour) => Neighbours::ALL,
                    LineFeed if after.contains(LastLineFeed) => {
                        Neighbours::such_that(|one| one == Nothing)
                    }
                    _ => continue,
                };
                let (first, last) =
                    (run.first.max(step.range.first), run.last.min(step.range.last));
                result.add_step(
                    source,
                    LetterRange { first, last },
                    find(step.target, neighbour, later),
                );
            }
        }
        if after.contains(Nothing) {
            result
                .ends
                .extend(ends.get(state.index()).iter().map(|&at| (source, graph.ends[at].1)));
        }
        done += 1;
        result.states = situations.len();
        result.account(8 + 4 * steps.get(state.index()).len(), checkpoint)?;
        checkpoint.hold(&mut lease, copies + 48 * situations.capacity())?;
    }
    Ok(result)
}

/// All letters, in the longest ranges that no anchor of the graph tells apart.
fn runs_of_letters<E>(graph: &Graph<E>) -> Vec<(LetterRange, Neighbour)> {
    let anchors =
        IndexSet::<_, FastHash>::from_iter(graph.skips.iter().filter_map(|skip| skip.anchor));
    let matter =
        Neighbours::such_that(|one| anchors.iter().any(|anchor| anchor.tells_from_other(one)));
    let neighbour = |letter| {
        Some(graph.letters.neighbour(letter)).filter(|&own| matter.contains(own)).unwrap_or(Other)
    };
    let letters = Vec::from_iter(graph.letters.alphabet.letters());
    let runs = letters.chunk_by(|&a, &b| neighbour(a) == neighbour(b));
    runs.map(|run| (LetterRange { first: run[0], last: run[run.len() - 1] }, neighbour(run[0])))
        .collect()
}
