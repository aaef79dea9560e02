//! Telling the format from the content.

use otf_core::Checkpoint;

use crate::error::refuse;
use crate::lines::{Lines, is_digits, split_arrow, words};
use crate::remedy::Setting;
use crate::syntax::quote;
use crate::transducer::Weight;
use crate::{Format, ReadError, dot, timbuk};

pub(crate) fn detect(
    text: &str,
    hint: Option<Format>,
    checkpoint: &mut Checkpoint,
) -> Result<Format, ReadError> {
    if dot::begins(text, checkpoint)? {
        return Ok(Format::Dot);
    }
    let (mut lines, mut head) = (Lines::new(text), [""; 3]);
    for slot in &mut head {
        *slot = lines.next_uncommented(b"#%", checkpoint)?.map_or("", |line| line.text);
    }
    if crate::lines::words(head[0]).eq(crate::mona::HEADING.split(' '))
        && head[1].starts_with("number of")
    {
        return Ok(Format::Mona);
    }
    match by_head(head) {
        Some(format) => Ok(format),
        None => by_first_transition(text, hint, checkpoint),
    }
}

/// Tells `1 0,5` from a BA move whose letter has a blank.
fn is_comma_weight(field: &str, line: &str) -> bool {
    Weight::parse(field).is_some() && split_arrow(line).is_none()
}

fn is_ba_transition(line: &str) -> bool {
    split_arrow(line).is_some_and(|(left, _)| left.contains(','))
}

/// The formats that begin with a header.
fn by_head([first, second, third]: [&str; 3]) -> Option<Format> {
    let word = words(first).next()?;
    if word.starts_with("@NFA") && !is_ba_transition(first) {
        return Some(Format::Mata);
    }
    // A Timbuk rule with several arguments has the shape of a BA transition.
    if [first, second].into_iter().any(is_ba_transition) && first != "Transitions" {
        return None;
    }
    let declares_state = words(second).next().is_some_and(is_digits) && words(second).count() <= 3;
    let is_walnut = match word {
        "true" | "false" => first == word && !is_ba_transition(third),
        _ if ["{", "msd", "lsd"].iter().any(|prefix| word.starts_with(prefix)) => {
            !is_ba_transition(third)
        }
        // A header may name bare bases, but none is 0 or 1.
        "0" | "1" => false,
        _ if is_digits(word) => declares_state && third.contains("->") && !is_ba_transition(third),
        _ => declares_state && words(second).count() == 2,
    };
    match word {
        _ if word.starts_with('@') && !is_ba_transition(third) => Some(Format::Mata),
        _ if timbuk::HEADINGS.contains(&word) => Some(Format::Timbuk),
        _ => is_walnut.then_some(Format::Walnut),
    }
}

/// BA and AT&T text both may begin with bare states.
fn by_first_transition(
    text: &str,
    hint: Option<Format>,
    checkpoint: &mut Checkpoint,
) -> Result<Format, ReadError> {
    let (mut lines, mut first, mut count) = (Lines::new(text), None, 0);
    let (mut all_numbers, mut all_words, mut all_bracketed) = (true, true, true);
    while let Some(line) = lines.next_uncommented(b"%", checkpoint)? {
        let text = line.text;
        let mut fields = words(text);
        let is_att = fields.next().is_some_and(is_digits)
            && fields
                .next()
                .is_some_and(|field| field.parse::<f64>().is_ok() || is_comma_weight(field, text));
        if is_att && (text.contains('\t') || !is_ba_transition(text)) {
            return Ok(Format::Att);
        }
        let is_faulty_ba = hint == Some(Format::Ba) && (text.contains(',') || text.contains("->"));
        if is_ba_transition(text) || is_faulty_ba {
            return Ok(Format::Ba);
        }
        first.get_or_insert(line);
        count += 1;
        all_numbers &= is_digits(text);
        all_words &= text.chars().all(|c| c.is_alphanumeric() || c == '_');
        all_bracketed &= text.starts_with('[') && text.ends_with(']');
    }
    // Any text is a list of BA states, so only what BA writers give for a lone state passes.
    match (first, hint) {
        (Some(_), Some(Format::Att)) if all_numbers => Ok(Format::Att),
        // An export that failed leaves an empty file too.
        (None, _) => {
            let cause = "the input is empty; if that is the empty language, pass ";
            refuse!(1, [cause, Setting::Format.to(Format::Att)])
        }
        (_, Some(Format::Ba)) if all_numbers || all_bracketed || all_words && count <= 2 => {
            Ok(Format::Ba)
        }
        (Some(line), _)
            if count <= 2
                && (all_numbers && line.text == "0" || all_bracketed && line.text == "[0]") =>
        {
            Ok(Format::Ba)
        }
        (Some(line), _) => refuse!(
            line.number,
            [quote(line.text), " begins no known format; name the format with ", Setting::Format]
        ),
    }
}
