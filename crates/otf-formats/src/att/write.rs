//! Writing AT&T text.

use std::borrow::Cow;

use super::{AttDialect, FOMA_EPSILON, HFST_ESCAPES, OPENFST_EPSILON, is_special};
use crate::lines::{is_blank, is_digits, trim};
use crate::sink::Sink;
use crate::view::View;
use crate::write::{CONTROL, Spelling};
use crate::{Notation, WriteError};

pub(crate) fn speller<'a>(notation: &Notation) -> impl Fn(&'a str) -> Spelling<'a> {
    let (dialect, table) = (notation.att_dialect, notation.symbols.as_ref());
    // Even among names, a file may happen to use only the letters that are numbers.
    let is_numbered = dialect.is_openfst() && table.is_none();
    let has_table = table.is_some();
    move |name| {
        if is_numbered && is_digits(name) && name.starts_with('0') {
            return Err("OpenFst reads it as a number, and 0 as epsilon; pass --write-symbols");
        }
        let is_epsilon = FOMA_EPSILON.contains(&name) || OPENFST_EPSILON.contains(&name);
        if is_epsilon || is_special(name) || table.is_some_and(|table| table.name(0) == Some(name))
        {
            return Err("readers give it a special meaning");
        }
        // The `@` on either side could come from a neighbouring escape.
        if HFST_ESCAPES.iter().any(|(escape, _)| name.contains(escape.trim_matches('@'))) {
            return Err("HFST could take a part of it for an escape");
        }
        let label: Cow<'_, str> = match dialect {
            AttDialect::Hfst if !has_table => HFST_ESCAPES
                .iter()
                .fold(name.to_owned(), |name, (escape, c)| name.replace(c, escape))
                .into(),
            _ => name.into(),
        };
        let allows_blanks =
            dialect == AttDialect::Foma && !has_table && (name == " " || trim(name) == name);
        match () {
            () if label.contains(char::is_control) => Err(CONTROL),
            () if label.contains(is_blank) && !allows_blanks => Err("a blank would end the label"),
            () => Ok(label),
        }
    }
}

/// Writes an automaton that starts in state 0. That state is on the first line, where OpenFst
/// looks for it.
pub(crate) fn write(
    view: &impl View,
    labels: &[Cow<'_, str>],
    dialect: AttDialect,
    sink: &mut Sink<'_>,
) -> Result<(), WriteError> {
    let ending = if dialect == AttDialect::Hfst { "\t0.000000" } else { "" };
    let arc = |sink: &mut Sink<'_>, source, target, label: &str| {
        sink.number(source).text("\t").number(target).text("\t").text(label);
        if dialect != AttDialect::Acceptor {
            sink.text("\t").text(label);
        }
        sink.text(ending).end()
    };
    if view.arcs(0).next().is_none() {
        return match (view.is_final(0), dialect.is_openfst()) {
            (true, _) => sink.text("0").text(ending).end(),
            (false, true) => sink.text("0\tInfinity").end(),
            // These dialects cannot name a state that is neither final nor on an arc.
            (false, false) => {
                arc(sink, 0, 1, labels.first().map_or(FOMA_EPSILON[0], |label| label))
            }
        };
    }
    for state in 0..view.size() {
        view.arcs(state)
            .try_for_each(|(letter, target)| arc(sink, state, target, &labels[letter.index()]))?;
    }
    view.finals().try_for_each(|state| sink.number(state).text(ending).end())
}
