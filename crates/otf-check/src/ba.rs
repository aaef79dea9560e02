//! Reading BA: initial states, then lines `letter,source->target`, then accepting states.

use std::collections::{BTreeMap, BTreeSet};

use crate::{Automaton, Checked, Failure, Letter, State};

/// Reads an NFA and a DFA. States are numbered as they appear, and letters by bytes, the NFA's first.
/// # Errors
/// If a text is not strict BA.
pub fn read_ba([nfa, dfa]: [&str; 2]) -> Checked<[Automaton; 2]> {
    let names = |text| lines(text).filter_map(|line| Some(line.1.split_once(',')?.0.trim_ascii()));
    let [own, other] = [nfa, dfa].map(|text| names(text).collect::<BTreeSet<_>>());
    let letters = own.iter().chain(&(&other - &own)).copied().zip((0..).map(Letter)).collect();
    Ok([read(nfa, "NFA", &letters)?, read(dfa, "DFA", &letters)?])
}

/// The lines that are neither empty nor comments, with their numbers.
fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let lines = (1..).zip(text.trim_start_matches('\u{feff}').lines().map(str::trim_ascii));
    lines.filter(|(_, s)| !s.is_empty() && (!s.starts_with('%') || s.contains(['\r', '\0'])))
}

/// Whatever another reader might take for a blank, the end of a line or a comment is refused.
fn is_name(text: &str) -> bool {
    let is_odd = |c: char| c.is_control() || c.is_whitespace() || ",\u{feff}\u{200b}".contains(c);
    !text.is_empty() && !text.contains("->") && !text.contains(|c| c != ' ' && is_odd(c))
}

fn read(text: &str, role: &str, letters: &BTreeMap<&str, Letter>) -> Checked<Automaton> {
    let mut states = BTreeMap::new();
    let mut state = |name| {
        let next = State::new(states.len());
        *states.entry(name).or_insert(next)
    };
    let (mut initial, mut moves, mut last) = (Vec::new(), Vec::new(), Vec::new());
    for (number, line) in lines(text) {
        let is_prose = !line.starts_with('[') && line.contains([' ', '#', '/', ';', '"', '\'']);
        let is_bare = || is_name(line) && !is_prose && !matches!(line, "true" | "false");
        let parts = line.split_once(',').and_then(|(a, rest)| Some((a, rest.split_once("->")?)));
        match parts.map(|(a, (p, q))| [a, p, q].map(str::trim_ascii)) {
            None if is_bare() && moves.is_empty() => initial.push(state(line)),
            None if is_bare() => last.push(state(line)),
            Some(names @ [a, p, q]) if last.is_empty() && names.into_iter().all(is_name) => {
                moves.push((state(p), letters[a], state(q)));
            }
            _ => return Err(Failure::Unreadable(format!("the {role}, line {number}: not BA"))),
        }
    }
    match moves.first() {
        Some(first) => initial.extend(initial.is_empty().then_some(first.0)),
        // Without moves, the first line starts and a second accepts.
        None if matches!(initial.len(), 1 | 2) => last = initial.split_off(1),
        None => return Err(Failure::Unreadable(format!("the {role} has no transition of BA"))),
    }
    // Without accepting lines, every state accepts.
    let mut accepting = vec![last.is_empty(); states.len()];
    last.iter().for_each(|state| accepting[state.index()] = true);
    Ok(Automaton::of(initial, accepting, moves))
}
