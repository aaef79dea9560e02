//! Writing Walnut's states and moves.

use crate::sink::Sink;
use crate::spelling::{Labels, Spelling};
use crate::view::View;
use crate::{Notation, Tracks, WriteError};

pub(crate) fn spell<'a>(name: &'a str, notation: &Notation) -> Spelling<'a> {
    let label = |tracks: &Tracks| Some(tracks.join(tracks.numbered(name)?, " ").into());
    notation.tracks().and_then(label).ok_or("it is not a letter number of the tracks".into())
}

/// Writes an automaton that starts in state 0. If it has outputs, each state has one.
pub(crate) fn write(
    view: &impl View,
    labels: &Labels,
    notation: &Notation,
    sink: &mut Sink<'_>,
) -> Result<(), WriteError> {
    let tracks = notation.tracks().ok_or(WriteError::NoTracks)?;
    if tracks.is_empty() {
        return sink.text(if view.is_final(0) { "true" } else { "false" }).end();
    }
    let header =
        if notation.has_walnuts_spacing { tracks.as_walnut_spaces() } else { tracks.to_string() };
    sink.text(&header).end()?;
    sink.states(view, |sink, state| {
        let output = view.outputs(state).map_or(view.is_final(state).into(), |outputs| outputs[0]);
        sink.text("\n").number(state).text(" ").number(output).end()?;
        let mut arcs = view.arcs(state).peekable();
        while let Some((letter, target)) = arcs.next() {
            sink.text(labels.of(letter)).text(" -> ").number(target);
            // The cap keeps the line short. Lines for one letter add up.
            let others = std::iter::from_fn(|| arcs.next_if(|arc| arc.0 == letter));
            for (_, target) in others.take(1 << 16) {
                sink.text(" ").number(target);
            }
            sink.end()?;
        }
        Ok(())
    })
}
