//! Writing in the shape that Mata itself gives a file.

use crate::bits::{BitOrder, Guards, Levels, for_each_guard};
use crate::format::MataDialect;
use crate::formula::tokens::ends_word;
use crate::notation::Meaning;
use crate::sink::Sink;
use crate::spelling::{Labels, MATA_EPSILON_NUMBER, Spelling};
use crate::view::View;
use crate::{Notation, WriteError};

pub(crate) fn spell<'a>(name: &'a str, notation: &Notation) -> Spelling<'a> {
    match (&notation.meaning, name) {
        (Meaning::Assignments(classes), _) => classes
            .alphabet
            .find(name)
            .map(|_| name.into())
            .ok_or("it is no class of the guards".into()),
        (_, MATA_EPSILON_NUMBER) if notation.source_of(name).is_some() => {
            Ok(format!("\"{name}\"").into())
        }
        (_, MATA_EPSILON_NUMBER) => Err("Mata takes this number for epsilon".into()),
        _ => token(name),
    }
}

fn token(name: &str) -> Spelling<'_> {
    if name.ends_with('\\') || name.contains("\\\\") || name.contains("\\\"") {
        Err("readers disagree on a backslash before a quote or another backslash".into())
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

/// Writes the section's name and what it says of the letters.
fn header(
    view: &impl View,
    labels: &Labels,
    dialect: MataDialect,
    sink: &mut Sink<'_>,
) -> Result<(), WriteError> {
    let labels = &labels.texts;
    let is_vector =
        |label: &str, bits| label.len() == bits && label.trim_matches(['0', '1']).is_empty();
    let (section, key) = match dialect {
        MataDialect::Vectors { bits, is_bdd } if labels.iter().all(|l| is_vector(l, bits)) => {
            sink.text(if is_bdd { "@NFA-BDD" } else { "@NFA" });
            return sink.text("\n%Symbol-Vars ").number(bits).end();
        }
        MataDialect::Explicit if view.used_letters(sink.checkpoint)?.len() == labels.len() => {
            return sink.text("@NFA-explicit\n%Alphabet-auto").end();
        }
        MataDialect::Explicit => ("@NFA-explicit", "%Alphabet-enum"),
        MataDialect::Legacy | MataDialect::Vectors { .. } => ("@NFA", "%Alphabet"),
    };
    sink.text(section).end()?;
    sink.list([key, key], labels.iter(), |sink, label| sink.text(label))
}

pub(crate) fn write(
    view: &impl View,
    labels: &Labels,
    notation: &Notation,
    sink: &mut Sink<'_>,
) -> Result<(), WriteError> {
    if let Meaning::Assignments(classes) = &notation.meaning {
        return write_bits(view, Guards::new(classes, view.letters(), sink.checkpoint)?, sink);
    }
    header(view, labels, notation.mata_dialect, sink)?;
    roles(view, sink)?;
    sink.states(view, |sink, state| {
        view.arcs(state)
            .try_for_each(|(letter, target)| record(state, labels.of(letter), target, sink))
    })
}

fn write_bits(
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
    guards.unmentioned().map_or(Ok(()), |guard| record(0, &guard, 0, sink))
}

/// Like [`write_bits`], for an automaton that reads single bits.
pub(crate) fn write_spelled(
    view: &impl View,
    order: &BitOrder,
    sink: &mut Sink<'_>,
) -> Result<(), WriteError> {
    let levels = Levels::of(view, order);
    let numbers = levels.numbers();
    sink.text("@NFA-bits").end()?;
    states("%Initial", view.starts().map(|state| numbers[state] as usize), sink)?;
    states("%Final", view.finals().map(|state| numbers[state] as usize), sink)?;
    let checkpoint = &mut sink.checkpoint.helper();
    for_each_guard(view, order, &levels, &numbers, checkpoint, |source, guard, target| {
        record(source, guard, target, sink)
    })
}
