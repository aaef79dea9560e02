//! Walnut's `.txt`: a header of tracks, then each state with its output and its moves.

mod header;
mod read;
mod tracks;

use std::borrow::Cow;

pub use header::NumberSystem;
pub(crate) use read::read;
pub use tracks::{DigitOrder, Tracks};

use crate::WriteError;
use crate::sink::Sink;
use crate::view::View;
use crate::write::Spelling;

pub(crate) fn spell<'a>(name: &str, tracks: &Tracks) -> Spelling<'a> {
    let letter = tracks.numbered(name).ok_or("it is not a letter number of the tracks")?;
    Ok(tracks.join(letter, " ").into())
}

/// Writes an automaton that starts in state 0.
pub(crate) fn write(
    view: &impl View,
    labels: &[Cow<'_, str>],
    tracks: &Tracks,
    sink: &mut Sink<'_>,
) -> Result<(), WriteError> {
    if tracks.is_empty() {
        return sink.text(if view.is_final(0) { "true" } else { "false" }).end();
    }
    sink.text(&tracks.to_string()).end()?;
    for state in 0..view.size() {
        sink.text("\n").number(state).text(if view.is_final(state) { " 1" } else { " 0" }).end()?;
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
    }
    Ok(())
}
