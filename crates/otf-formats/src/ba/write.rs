//! Writing BA.

use hashbrown::HashSet;
use otf_core::FastHash;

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

/// Like [`write()`], with a name for each state.
pub(crate) fn write_named(
    view: &impl View,
    labels: &Labels,
    names: &[String],
    notation: &Notation,
    sink: &mut Sink<'_>,
) -> Result<(), WriteError> {
    // A name that no move has would pass for stray text.
    if view.move_letters().next().is_none() {
        return write(view, labels, notation, sink);
    }
    let mut seen = HashSet::<_, FastHash>::default();
    let is_unfit = |name: &str| name.contains(char::is_control) || spell(name, notation).is_err();
    if let Some(name) = names.iter().find(|&name| is_unfit(name) || !seen.insert(name)) {
        return Err(WriteError::StateName(name.clone()));
    }
    sink.text(&names[0]).end()?;
    sink.states(view, |sink, state| {
        view.arcs(state).try_for_each(|(letter, target)| {
            sink.text(labels.of(letter))
                .text(",")
                .text(&names[state])
                .text("->")
                .text(&names[target])
                .end()
        })
    })?;
    if view.finals().next().is_none() {
        let unused = (view.size()..).find(|number| !seen.contains(&number.to_string()));
        return sink.number(unused.expect("the names are finitely many")).end();
    }
    view.finals().try_for_each(|state| sink.text(&names[state]).end())
}
