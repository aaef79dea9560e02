//! Writing AT&T text.

use std::borrow::Cow;

use hashbrown::HashSet;
use otf_core::{Alphabet, FastHash};

use super::record::ends_in_number;
use super::{HFST_ESCAPES, SPELLED_ZERO};
use crate::invisible::BYTE_ORDER_MARK;
use crate::lines::{is_digits, trim, trim_number};
use crate::pair::{self, Sides};
use crate::remedy::{Setting, message};
use crate::sink::Sink;
use crate::spelling::{
    CONTROL, FOMA_EPSILON, Labels, OPENFST_EPSILON, Refusal, Spelling, is_special_to_foma,
    stored_name,
};
use crate::view::View;
use crate::{AttDialect, Format, Notation, WriteError};

/// A letter's text is all label fields of its arcs. An empty side is written as [`epsilon`].
pub(crate) fn spell<'a>(letter: &'a str, epsilon: &str, notation: &Notation) -> Spelling<'a> {
    let sides = sides(letter, notation);
    let [input, output] = sides.each_ref().map(|side| match side {
        Some(name) => label(name, letter, notation),
        None => Ok(epsilon.into()),
    });
    let (input, output) = (input?, output?);
    match notation.att_dialect {
        AttDialect::Acceptor if input == output => Ok(input.into_owned().into()),
        AttDialect::Acceptor => {
            let advice = message!["pass ", Setting::WriteDialect.to(AttDialect::OpenFst)];
            Err(Refusal("a pair needs two labels", Some(advice)))
        }
        _ => Ok(format!("{input}\t{output}").into()),
    }
}

fn sides(letter: &str, notation: &Notation) -> Sides<String> {
    if notation.has_pairs { pair::split(letter) } else { [(); 2].map(|()| Some(letter.into())) }
}

fn all_sides(alphabet: &Alphabet, notation: &Notation) -> impl Iterator<Item = String> {
    alphabet
        .letters()
        .flat_map(|letter| sides(&stored_name(alphabet, letter, Format::Att), notation))
        .flatten()
}

/// The label for the empty side of a pair.
pub(crate) fn epsilon<'n>(alphabet: &Alphabet, notation: &'n Notation) -> &'n str {
    let mut names = all_sides(alphabet, notation);
    match &notation.symbols {
        _ if !notation.att_dialect.is_openfst() => FOMA_EPSILON[0],
        Some(table) => table.name(0).unwrap_or(OPENFST_EPSILON[0]),
        None if alphabet.is_numbered() || names.all(|name| is_digits(&name)) => "0",
        None => OPENFST_EPSILON[0],
    }
}

/// The label for a `name` that is a letter, or a side of it.
fn label<'a>(name: &'a str, letter: &str, notation: &Notation) -> Spelling<'a> {
    let (dialect, table) = (notation.att_dialect, notation.symbols.as_ref());
    let source = notation.source_of(letter);
    if table.is_some_and(|table| table.name(0) == Some(name))
        || is_special_to_foma(name) && source.is_none()
    {
        return Err("readers give it a special meaning".into());
    }
    let source = source.filter(|source| source.att_dialect == dialect);
    if source.is_none_or(|source| !source.is_literal) {
        check_meaning(name, dialect.is_openfst() && table.is_none() && source.is_none())?;
    }
    let label: Cow<'_, str> = match dialect {
        AttDialect::Hfst if table.is_none() => HFST_ESCAPES
            .iter()
            .fold(name.to_owned(), |name, (escape, c)| name.replace(c, escape))
            .into(),
        _ => name.into(),
    };
    let allows_blanks = dialect == AttDialect::Foma
        && table.is_none()
        && (name == " " || name.trim_ascii() == name);
    // Beside a number or at the end of a pair's line a blank could be padding,
    // and at the start of a table's a mark is dropped.
    let loses_blank = notation.has_pairs && name != " " && trim(name) != name
        || table.is_some() && name.starts_with(BYTE_ORDER_MARK)
        || trim_number(name) != name
        || dialect == AttDialect::Acceptor && ends_in_number(name);
    match () {
        () if label.contains(char::is_control) => Err(CONTROL.into()),
        () if label.contains(' ') && !allows_blanks || loses_blank => {
            Err("a blank would end the label".into())
        }
        () => Ok(label),
    }
}

/// Refuses a name that some reader would take for something else.
fn check_meaning(name: &str, is_numbered: bool) -> Result<(), Refusal> {
    // Even among names, a file may happen to use only the letters that are numbers.
    if is_numbered && is_digits(name) && name.starts_with('0') {
        let advice = message!["pass ", Setting::WriteSymbols];
        Err(Refusal("OpenFst reads it as a number, and 0 as epsilon", Some(advice)))
    } else if FOMA_EPSILON.contains(&name) || OPENFST_EPSILON.contains(&name) {
        let advice = message!["if it is that, name it with ", Setting::Epsilon];
        Err(Refusal("readers take it for the empty word", Some(advice)))
    // The `@` on either side could come from a neighbouring escape.
    } else if HFST_ESCAPES.iter().any(|(escape, _)| name.contains(escape.trim_matches('@'))) {
        Err("HFST could take a part of it for an escape".into())
    } else {
        Ok(())
    }
}

/// Whether the arcs would look like OpenFst's numbers, although one has a name such as 0.
fn could_pass_for_numbers(
    view: &impl View,
    notation: &Notation,
    sink: &mut Sink<'_>,
) -> Result<bool, WriteError> {
    let (alphabet, has_zero) = (view.letters(), |name: String| name.starts_with('0'));
    if !all_sides(alphabet, notation).any(has_zero) {
        return Ok(false);
    }
    let used = view.used_letters(sink.checkpoint)?.into_iter();
    let mut names = used.flat_map(|letter| sides(&alphabet.spell(letter), notation)).flatten();
    Ok(names.clone().all(|name| is_digits(&name)) && names.any(has_zero))
}

/// Writes an automaton that starts in state 0. That state is on the first line, where OpenFst
/// looks for it.
pub(crate) fn write(
    view: &impl View,
    labels: &Labels,
    notation: &Notation,
    sink: &mut Sink<'_>,
) -> Result<(), WriteError> {
    let dialect = notation.att_dialect;
    let weight = format!("\t{SPELLED_ZERO}");
    let arc_ending = if dialect == AttDialect::Hfst { &*weight } else { "" };
    let final_ending =
        if could_pass_for_numbers(view, notation, sink)? { &weight } else { arc_ending };
    let arc = |sink: &mut Sink<'_>, source, target, labels: &str| {
        sink.number(source).text("\t").number(target).text("\t").text(labels).text(arc_ending).end()
    };
    if view.arcs(0).next().is_none() {
        return match (view.is_final(0), dialect.is_openfst()) {
            (true, _) => sink.text("0").text(arc_ending).end(),
            (false, true) => sink.text("0\tInfinity").end(),
            // These dialects cannot name a state that is neither final nor on an arc.
            (false, false) => {
                arc(sink, 0, 1, labels.texts.first().map_or("@0@\t@0@", |label| label))
            }
        };
    }
    sink.states(view, |sink, state| {
        view.arcs(state)
            .try_for_each(|(letter, target)| arc(sink, state, target, labels.of(letter)))
    })?;
    view.finals().try_for_each(|state| sink.number(state).text(final_ending).end())
}

/// Writes the table of a notation that has one, with every label of these letters.
pub(crate) fn write_symbols(
    alphabet: &Alphabet,
    notation: &Notation,
    sink: &mut Sink<'_>,
) -> Result<(), WriteError> {
    let mut names = Vec::from_iter(all_sides(alphabet, notation));
    names.dedup();
    // Only pairs share a name with other letters.
    if notation.has_pairs {
        let mut seen = HashSet::<_, FastHash>::default();
        names.retain(|name| seen.insert(name.clone()));
    }
    notation.symbols.clone().unwrap_or_default().write(names.iter().map(|name| &**name), sink)
}
