//! Reading BA.

use otf_core::{Checkpoint, DraftLetter, StateId};

use crate::draft::{Draft, Raw};
use crate::error::{invalid, refuse};
use crate::lines::{Lines, is_blank, trim, words};
use crate::note::Subject;
use crate::reading::Reading;
use crate::recent::Recent;
use crate::remedy::{Setting, message};
use crate::syntax::quote;
use crate::{Notation, ReadError};

pub(crate) fn read(
    text: &str,
    reading: &Reading<'_>,
    _: &mut Notation,
    checkpoint: &mut Checkpoint,
) -> Result<Raw, ReadError> {
    reading.check_choice(1)?;
    let (mut draft, mut lines) = (Draft::new(text, checkpoint)?, Lines::new(text));
    let (mut leading, mut trailing) = (Vec::new(), Vec::new());
    // Bare lines that read like prose. They pass as states only if a transition names them too.
    let mut doubtful = Vec::new();
    let mut letters = Recent::new(text.len());
    while let Some(line) = lines.next_uncommented(b"%", checkpoint)? {
        draft.account(checkpoint)?;
        let number = line.number;
        let check = |name: &str| {
            if holds_comment(name) && !reading.is_literal() {
                return Err(not_a_name(name, number));
            }
            Ok(())
        };
        let mut state = |name| match draft.find_state(name) {
            Some(state) => Ok(state),
            None => check(name).map(|()| draft.state(name)),
        };
        let Some([name, source, target]) = transition(line.text).map_err(|e| invalid(number, e))?
        else {
            let state = state(line.text)?;
            if is_prose(line.text) {
                doubtful.push((state, line));
            }
            if draft.builder.move_count() == 0 { &mut leading } else { &mut trailing }.push(state);
            continue;
        };
        if !trailing.is_empty() {
            refuse!(number, "a transition follows the accepting states");
        }
        reading.note_padding(line.padded, name, number);
        let (source, target) = (state(source)?, state(target)?);
        let letter = match draft.find_letter(name) {
            Some(known) => known,
            None => check(name).map(|()| draft.letter(name, number))?,
        };
        if leading.is_empty() {
            leading.push(source);
        }
        draft.builder.add_move(source, letter, target);
        letters.insert(name.as_bytes(), letter);
        lines.take_while(checkpoint, |text| add_usual_transition(text, &letters, &mut draft))?;
    }
    if leading.is_empty() {
        refuse!(1, "the input has no states");
    }
    if draft.builder.move_count() == 0 {
        trailing = leading.split_off(1);
    }
    if trailing.is_empty() {
        if reading.options.tracks.is_some() {
            let text = "no state is listed as accepting, which in BA means that all accept. But \
                Walnut exports the empty language in the same way; read its .txt file to be sure";
            reading.add_note(Subject::Automaton, text);
        }
        trailing.extend(StateId::first(draft.builder.state_count()));
    }
    leading.into_iter().for_each(|state| draft.builder.add_initial(state));
    trailing.into_iter().for_each(|state| draft.builder.add_accepting(state));
    reading.name_states(|| draft.state_names().spelled());
    let raw = draft.finish(checkpoint)?;
    if !doubtful.is_empty() {
        let mut is_used = vec![false; raw.nfa.state_count()];
        for transition in raw.nfa.transitions() {
            is_used[transition.source.index()] = true;
            is_used[transition.target.index()] = true;
        }
        let stray = doubtful.iter().find(|(state, _)| !is_used[state.index()]);
        if let Some((_, line)) = stray.filter(|_| !reading.is_literal()) {
            return Err(not_a_name(line.text, line.number));
        }
    }
    Ok(raw)
}

/// The fast path for a line with a recent letter and numbered states, which is nearly every line of
/// an export.
#[inline]
fn add_usual_transition<'a>(
    text: &'a [u8],
    letters: &Recent<DraftLetter>,
    draft: &mut Draft<'_>,
) -> Option<&'a [u8]> {
    let (letter, rest) = letters.leading(text, b',')?;
    let (source, rest) = draft.state_names().leading(rest)?;
    let (target, rest) = draft.state_names().leading(rest.strip_prefix(b"->")?)?;
    let rest = rest.strip_prefix(b"\n").or_else(|| rest.strip_prefix(b"\r\n"))?;
    let (source, target) = (draft.numbered_state(source), draft.numbered_state(target));
    draft.builder.add_move(source, letter, target);
    Some(rest)
}

/// Whether a name of several words has one that begins a comment in some other syntax.
pub(super) fn holds_comment(name: &str) -> bool {
    name.contains(is_blank)
        && words(name).any(|word| word.starts_with(['%', '#']) || word.starts_with("//"))
}

fn is_prose(name: &str) -> bool {
    !name.starts_with('[') && name.contains(|c| is_blank(c) || "#/;\"'".contains(c))
}

fn not_a_name(text: &str, line: usize) -> ReadError {
    let advice = " looks like stray text: a comment is a whole line that begins with `%`; \
                  if this is a name, pass ";
    invalid(line, message![quote(text), advice, Setting::Literal])
}

/// The letter, source and target of a transition, or `None` for a bare name.
fn transition(line: &str) -> Result<Option<[&str; 3]>, &'static str> {
    let (mut comma, mut arrow) = (None, None);
    let bytes = line.as_bytes();
    for (at, &byte) in bytes.iter().enumerate() {
        if byte == b',' && comma.replace(at).is_some() {
            return Err("more than one `,`: a name cannot contain a comma");
        }
        if byte == b'>' && at > 0 && bytes[at - 1] == b'-' && arrow.replace(at - 1).is_some() {
            return Err("more than one `->`");
        }
    }
    match (comma, arrow) {
        (None, None) => Ok(None),
        (Some(comma), Some(arrow)) if comma < arrow => {
            let parts =
                [trim(&line[..comma]), trim(&line[comma + 1..arrow]), trim(&line[arrow + 2..])];
            if parts.iter().any(|part| part.is_empty()) {
                Err("a transition needs a letter, a source and a target")
            } else {
                Ok(Some(parts))
            }
        }
        _ => Err("expected `letter,source->target` or the name of a state"),
    }
}
