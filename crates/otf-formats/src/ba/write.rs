//! Writing BA.

use super::read::holds_comment;
use crate::lines::trim;
use crate::sink::Sink;
use crate::spelling::{Labels, Spelling};
use crate::view::View;
use crate::{Notation, WriteError};

pub(crate) fn spell<'a>(name: &'a str, notation: &Notation) -> Spelling<'a> {
    if name.contains(',') || name.contains("->") {
        Err("a name cannot hold `,` or `->`".into())
    } else if name.starts_with('%') || holds_comment(name) && notation.source_of(name).is_none() {
        Err("it would be taken for a comment".into())
    } else if trim(name) != name {
        Err("a name cannot begin or end with a blank".into())
    } else {
        Ok(name.into())
    }
}

/// Writes an automaton that starts in state 0.
pub(crate) fn write(
    view: &impl View,
    labels: &Labels,
    _: &Notation,
    sink: &mut Sink<'_>,
) -> Result<(), WriteError> {
    sink.text("0").end()?;
    sink.states(view, |sink, state| {
        let mut digits = itoa::Buffer::new();
        let source = digits.format(state);
        view.arcs(state).try_for_each(|(letter, target)| {
            sink.text(labels.of(letter)).text(",").text(source).text("->").number(target).end()
        })
    })?;
    if (0..view.size()).all(|state| view.arcs(state).len() == 0) {
        // A longer list of bare names could not be told from other text.
        return sink.number(usize::from(!view.is_final(0))).end();
    }
    // An empty list would mean that all states accept, so the empty language names an extra one.
    let extra = view.finals().next().is_none().then_some(view.size());
    view.finals().chain(extra).try_for_each(|state| sink.number(state).end())
}
