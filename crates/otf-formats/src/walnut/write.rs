//! Writing Walnut's states and moves.

use otf_core::Alphabet;

use crate::sink::Sink;
use crate::spelling::{Labels, spell_each};
use crate::view::View;
use crate::{Format, Notation, WriteError};

pub(crate) fn spell<'a>(
    alphabet: &'a Alphabet,
    notation: &Notation,
) -> Result<Labels<'a>, WriteError> {
    let tracks = notation.tracks().ok_or(WriteError::NoTracks)?;
    spell_each(alphabet, Format::Walnut, |name| {
        let letter = tracks.numbered(name).ok_or("it is not a letter number of the tracks")?;
        Ok(tracks.join(letter, " ").into())
    })
}

/// Writes an automaton that starts in state 0. If it has outputs, each state has one.
pub(crate) fn write(
    view: &impl View,
    labels: &Labels<'_>,
    notation: &Notation,
    sink: &mut Sink<'_>,
) -> Result<(), WriteError> {
    let tracks = notation.tracks().ok_or(WriteError::NoTracks)?;
    if tracks.is_empty() {
        return sink.text(if view.is_final(0) { "true" } else { "false" }).end();
    }
    sink.text(&tracks.to_string()).end()?;
    sink.states(view, |sink, state| {
        let output = view.outputs(state).map_or(view.is_final(state).into(), |outputs| outputs[0]);
        sink.text("\n").number(state).text(" ").number(output).end()?;
        let mut arcs = view.arcs(state).peekable();
        while let Some((letter, target)) = arcs.next() {
            sink.text(&labels[letter.index()]).text(" -> ").number(target);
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
