//! Writing Timbuk.

use otf_core::Alphabet;

use super::read::is_name;
use crate::sink::Sink;
use crate::spelling::{Labels, spell_each};
use crate::view::View;
use crate::{Format, Notation, WriteError};

pub(crate) fn spell<'a>(alphabet: &'a Alphabet, _: &Notation) -> Result<Labels<'a>, WriteError> {
    spell_each(alphabet, Format::Timbuk, |name| {
        if is_name(name) && !name.contains(':') {
            Ok(name.into())
        } else {
            Err("a name cannot hold a blank, a parenthesis, `,`, `:` or `->`")
        }
    })
}

pub(crate) fn write(
    view: &impl View,
    labels: &Labels<'_>,
    _: &Notation,
    sink: &mut Sink<'_>,
) -> Result<(), WriteError> {
    // A run of `x` that is longer than any among the letters is not one of them.
    let runs = labels.iter().filter(|label| label.bytes().all(|byte| byte == b'x'));
    let start = "x".repeat(1 + runs.map(|label| label.len()).max().unwrap_or(0));
    let symbols = labels.iter().map(|label| (&**label, ":1")).chain([(&*start, ":0")]);
    sink.list(["Ops", ""], symbols, |sink, (name, arity)| sink.text(name).text(arity))?;
    sink.text("Automaton A").end()?;
    sink.list(["States", ""], 0..view.size(), |sink, state| sink.text("q").number(state))?;
    sink.list(["Final States", ""], view.finals(), |sink, state| sink.text("q").number(state))?;
    sink.text("Transitions").end()?;
    view.starts().try_for_each(|state| sink.text(&start).text(" -> q").number(state).end())?;
    sink.states(view, |sink, state| {
        view.arcs(state).try_for_each(|(letter, target)| {
            sink.text(&labels[letter.index()])
                .text("(q")
                .number(state)
                .text(") -> q")
                .number(target)
                .end()
        })
    })
}
