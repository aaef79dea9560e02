//! Writing in the shape that Mata itself gives a file.

use std::borrow::Cow;

use super::read::PRINTED_EPSILON;
use super::tokens::ends_word;
use crate::WriteError;
use crate::bits::Guards;
use crate::sink::Sink;
use crate::view::View;
use crate::write::Spelling;

pub(crate) fn spell(name: &str) -> Spelling<'_> {
    if name == PRINTED_EPSILON {
        Err("Mata takes this number for epsilon")
    } else if name.ends_with('\\') || name.contains("\\\\") || name.contains("\\\"") {
        Err("readers disagree on a backslash before a quote or another backslash")
    } else if name.contains(|c| ends_word(c) || c == '\\') {
        Ok(format!("\"{}\"", name.replace('"', "\\\"")).into())
    } else {
        Ok(name.into())
    }
}

/// Writes a key with its states, unless there are none.
fn states(
    key: &str,
    states: impl Iterator<Item = usize>,
    sink: &mut Sink<'_>,
) -> Result<(), WriteError> {
    let mut states = states.peekable();
    if states.peek().is_none() {
        return Ok(());
    }
    sink.list([key, key], states, |sink, state| sink.text("q").number(state))
}

fn roles(view: &impl View, sink: &mut Sink<'_>) -> Result<(), WriteError> {
    states("%Initial", view.starts(), sink)?;
    states("%Final", view.finals(), sink)
}

fn record(
    source: usize,
    guard: &str,
    target: usize,
    sink: &mut Sink<'_>,
) -> Result<(), WriteError> {
    sink.text("q").number(source).text(" ").text(guard).text(" q").number(target).end()
}

pub(crate) fn write(
    view: &impl View,
    labels: &[Cow<'_, str>],
    is_legacy: bool,
    sink: &mut Sink<'_>,
) -> Result<(), WriteError> {
    let mut is_used = vec![false; labels.len()];
    for state in 0..view.size() {
        sink.checkpoint
            .tick(view.arcs(state).map(|(letter, _)| is_used[letter.index()] = true).count())?;
    }
    sink.text(if is_legacy { "@NFA" } else { "@NFA-explicit" }).end()?;
    if is_legacy || is_used.contains(&false) {
        let key = if is_legacy { "%Alphabet" } else { "%Alphabet-enum" };
        sink.list([key, key], labels.iter(), |sink, label| sink.text(label))?;
    } else {
        sink.text("%Alphabet-auto").end()?;
    }
    roles(view, sink)?;
    for state in 0..view.size() {
        view.arcs(state).try_for_each(|(letter, target)| {
            record(state, &labels[letter.index()], target, sink)
        })?;
    }
    Ok(())
}

pub(crate) fn write_bits(
    view: &impl View,
    mut guards: Guards<'_>,
    sink: &mut Sink<'_>,
) -> Result<(), WriteError> {
    sink.text("@NFA-bits").end()?;
    roles(view, sink)?;
    let (mut scratch, mut letters) = (Vec::new(), Vec::new());
    for state in 0..view.size() {
        view.for_each_target(state, &mut scratch, |target, arcs| {
            letters.clear();
            letters.extend(arcs.iter().map(|&(_, letter)| letter));
            record(state, guards.formula(&letters, sink.checkpoint)?, target, sink)
        })?;
    }
    // The format cannot declare a variable, so a move that is never taken keeps the unused ones.
    let unused: Vec<_> = guards.unmentioned().map(|name| format!("{name} & !{name}")).collect();
    if unused.is_empty() { Ok(()) } else { record(0, &unused.join(" & "), 0, sink) }
}
