//! Formats that we know but do not read, with what to export instead.

use crate::lines::{is_blank, trim};

/// The refusal of a binary automaton that begins with these bytes.
pub(crate) fn binary(bytes: &[u8]) -> Option<String> {
    let (format, command) = match bytes {
        [0xd6, 0xfd, 0xb2, 0x7e, ..] => ("a binary OpenFst file", "fstprint"),
        [b'H', b'F', b'S', b'T', 0, ..] => ("a binary HFST file", "hfst-fst2txt"),
        [b'L', b'T', b'T', b'B', 0, ..] => ("a binary lttoolbox file", "lt-print"),
        _ if bytes.starts_with(b"##foma-net") => {
            ("a saved foma network", "foma's `load stack` and `write att`")
        }
        _ => return None,
    };
    Some(refusal(format, &format!("export AT&T text with {command}")))
}

/// The refusal of a text that no reader took, if it is of a known kind.
pub(crate) fn text(text: &str) -> Option<String> {
    let text = trim(text);
    let opens = |bracket, next| {
        text.strip_prefix(bracket).is_some_and(|r| r.trim_start_matches(is_blank).starts_with(next))
    };
    let is_xml = ["<?xml", "<structure", "<!DOCTYPE", "<svg"].iter().any(|s| text.starts_with(s));
    let (format, advice) = match () {
        () if is_xml && text.contains("<structure") => (
            "a JFLAP file",
            "export its moves as BA lines such as `a,q0->q1`, \
             between the start state and the accepting states",
        ),
        () if is_xml && text.contains("<svg") => {
            ("an SVG picture", "export the DOT text that it was drawn from")
        }
        () if is_xml => ("XML", "export DOT, AT&T text or BA from the tool that wrote it"),
        () if text.starts_with("HOA:") => (
            "HOA, a format for automata on infinite words",
            "if finite words are meant, export BA or Mata's @NFA-bits",
        ),
        () if opens('{', '"') || opens('{', '}') || opens('[', '{') => {
            ("JSON", "export DOT, AT&T text or BA from the tool that wrote it")
        }
        () if text.starts_with("@DFA ") || text.starts_with("@NFA ") && is_fado(text) => {
            ("FAdo's own format", "export DOT with dotFormat()")
        }
        () => return None,
    };
    Some(refusal(format, advice))
}

/// FAdo lists the accepting states on the line of `@NFA`, where VTF has at most a comment.
fn is_fado(text: &str) -> bool {
    let rest = text.lines().next().and_then(|line| line.get("@NFA".len()..)).map_or("", trim);
    !rest.is_empty() && !rest.starts_with('#')
}

fn refusal(format: &str, advice: &str) -> String {
    format!("this is {format}, which otf does not read; {advice}")
}
