//! The BA format of RABIT, AutomataLib and Walnut: start states, `letter,source->target` lines,
//! then accepting states. If no state is listed as accepting, all are.

use std::io::Write;

use otf_core::{Checkpoint, Dfa, Nfa, NfaBuilder, StateId};

use crate::names::Names;
use crate::{ReadError, WriteError};

/// Reads an automaton.
pub fn read(input: &[u8], checkpoint: &mut Checkpoint) -> Result<Nfa, ReadError> {
    let text = std::str::from_utf8(input).map_err(|error| ReadError::Invalid {
        line: 1 + memchr::memchr_iter(b'\n', &input[..error.valid_up_to()]).count(),
        cause: "the text is not UTF-8".into(),
    })?;
    let text = text.trim_start_matches('\u{feff}');
    let mut builder = NfaBuilder::new();
    let (mut states, mut letters) = (Names::new(text.len()), Names::new(text.len()));
    let (mut leading, mut trailing) = (Vec::new(), Vec::new());
    for (line, content) in (1..).zip(text.lines().map(str::trim_ascii)) {
        checkpoint.tick(1 + content.len())?;
        let invalid = |cause: &str| ReadError::Invalid { line, cause: cause.into() };
        if content.is_empty() || content.starts_with('%') {
            continue;
        }
        let mut state = |name| states.get_or(name, || builder.add_state());
        let Some([letter, source, target]) = transition(content).map_err(invalid)? else {
            let state = state(content);
            if builder.move_count() == 0 {
                leading.push(state)
            } else {
                trailing.push(state)
            }
            continue;
        };
        if !trailing.is_empty() {
            return Err(invalid("a transition follows the accepting states"));
        }
        let (source, target) = (state(source), state(target));
        let letter = letters.get_or(letter, || builder.letter(letter));
        if leading.is_empty() {
            leading.push(source);
        }
        builder.add_move(source, letter, target);
    }
    if leading.is_empty() {
        return Err(ReadError::Invalid { line: 1, cause: "the input has no states".into() });
    }
    if builder.move_count() == 0 {
        trailing = leading.split_off(1);
    }
    if trailing.is_empty() {
        trailing.extend(StateId::first(builder.state_count()));
    }
    leading.into_iter().for_each(|state| builder.add_initial(state));
    trailing.into_iter().for_each(|state| builder.add_accepting(state));
    Ok(builder.build())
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
                [&line[..comma], &line[comma + 1..arrow], &line[arrow + 2..]].map(str::trim_ascii);
            if parts.contains(&"") {
                Err("a transition needs a letter, a source and a target")
            } else {
                Ok(Some(parts))
            }
        }
        _ => Err("expected `letter,source->target` or the name of a state"),
    }
}

/// Writes a DFA. Nothing is written if one of its letters cannot be.
pub fn write(
    dfa: &Dfa,
    mut output: impl Write,
    checkpoint: &mut Checkpoint,
) -> Result<(), WriteError> {
    let is_unsafe = |name: &&str| {
        name.is_empty()
            || name.starts_with('%')
            || name.trim() != *name
            || name.contains([',', '\n', '\r'])
            || name.contains("->")
    };
    if let Some(name) = dfa.alphabet().names().find(is_unsafe) {
        return Err(WriteError::Letter(name.into()));
    }
    let (mut buffer, mut digits) = (b"0\n".to_vec(), [itoa::Buffer::new(); 2]);
    let [source_digits, target_digits] = &mut digits;
    for state in dfa.states() {
        let source = source_digits.format(state.index());
        for (letter, target) in dfa.row(state).iter() {
            for part in [
                dfa.alphabet().name(letter),
                ",",
                source,
                "->",
                target_digits.format(target.index()),
                "\n",
            ] {
                buffer.extend_from_slice(part.as_bytes());
            }
        }
        if buffer.len() >= 1 << 16 {
            output.write_all(&buffer)?;
            checkpoint.tick(buffer.len())?;
            buffer.clear();
        }
    }
    // An empty list would mean that all states accept, so the empty language names an extra one.
    let extra = dfa.accepting().next().is_none().then_some(dfa.state_count());
    for state in dfa.accepting().map(StateId::index).chain(extra) {
        buffer.extend_from_slice(source_digits.format(state).as_bytes());
        buffer.push(b'\n');
    }
    Ok(output.write_all(&buffer)?)
}
