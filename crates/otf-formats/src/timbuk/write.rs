//! Writing Timbuk.

use super::read::is_name;
use crate::sink::Sink;
use crate::spelling::{Labels, Spelling};
use crate::view::View;
use crate::{Notation, WriteError};

pub(crate) fn spell(name: &str) -> Spelling<'_> {
    if is_name(name) && !name.contains(':') {
        Ok(name.into())
    } else {
        Err("a name cannot hold a blank, a parenthesis, `,`, `:` or `->`".into())
    }
}

pub(crate) fn write(
    view: &impl View,
    labels: &Labels,
    _: &Notation,
    sink: &mut Sink<'_>,
) -> Result<(), WriteError> {
    // A run of `x` that is longer than any among the letters is not one of them.
    let runs = labels.texts.iter().filter(|label| label.bytes().all(|byte| byte == b'x'));
    let start = "x".repeat(1 + runs.map(|label| label.len()).max().unwrap_or(0));
    let symbols = labels.texts.iter().map(|label| (&**label, ":1")).chain([(&*start, ":0")]);
    sink.list(["Ops", ""], symbols, |sink, (name, arity)| sink.text(name).text(arity))?;
    sink.text("Automaton A").end()?;
    sink.list(["States", ""], 0..view.size(), |sink, state| sink.text("q").number(state))?;
    sink.list(["Final States", ""], view.finals(), |sink, state| sink.text("q").number(state))?;
    sink.text("Transitions").end()?;
    view.starts().try_for_each(|state| sink.text(&start).text(" -> q").number(state).end())?;
    sink.states(view, |sink, state| {
        view.arcs(state).try_for_each(|(letter, target)| {
            sink.text(labels.of(letter))
                .text("(q")
                .number(state)
                .text(") -> q")
                .number(target)
                .end()
        })
    })
}
