//! Pieces of messages that several commands share.

use otf::Letter;
use otf::bits::spelled;
use otf::formats::Document;
pub(crate) use otf::wording::{counted, shell_word};

/// Whether its words are given and shown as text, and not letter by letter.
pub(crate) fn is_text(document: &Document) -> bool {
    document.nfa.alphabet().is_text()
}

/// A text as one word for a shell, on one line.
pub(crate) fn shell_text(text: &str) -> String {
    escaped(text.as_bytes()).unwrap_or_else(|| shell_word(text))
}

/// A text in the shell's form `$'a\n'`, if it could not stand on a line as it is, or would pass for that form.
pub(crate) fn escaped(text: &[u8]) -> Option<String> {
    // These end a line, or turn the direction of the text after them.
    let is_control = |own: char| {
        own.is_control() || matches!(own, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
    };
    if str::from_utf8(text).is_ok_and(|text| !text.contains(is_control) && !text.starts_with("$'"))
    {
        return None;
    }
    let mut shown = String::new();
    for chunk in text.utf8_chunks() {
        for character in chunk.valid().chars() {
            if is_control(character) || matches!(character, '\\' | '\'') {
                shown.push_str(&character.to_string().as_bytes().escape_ascii().to_string());
            } else {
                shown.push(character);
            }
        }
        shown.push_str(&chunk.invalid().escape_ascii().to_string());
    }
    Some(format!("$'{shown}'"))
}

/// A word as the arguments of `otf accepts`.
pub(crate) fn shown_word(word: &[Letter], document: &Document) -> String {
    if let Some(text) = document.nfa.alphabet().values::<char>(word).filter(|_| is_text(document)) {
        let text = String::from_iter(text);
        return if text.is_empty() { text } else { letter_arguments(&[text]) };
    }
    letter_arguments(&spelled::shown_letters(word, &document.nfa, &document.notation))
}

/// Letters as they can be pasted at the end of `otf accepts`: after `--`, if one would pass for a flag.
pub(crate) fn letter_arguments(letters: &[impl AsRef<str>]) -> String {
    let letters = letters.iter().map(AsRef::as_ref);
    // A lone dash and a negative number are taken as they are.
    let is_flag = |letter: &str| {
        letter.strip_prefix('-').is_some_and(|rest| !rest.bytes().all(|byte| byte.is_ascii_digit()))
    };
    let end_of_flags = letters.clone().any(is_flag).then(|| "--".to_owned());
    Vec::from_iter(end_of_flags.into_iter().chain(letters.map(shell_text))).join(" ")
}

/// A word whose letters are bytes, in quotes and with escapes for what cannot be seen.
pub(crate) fn shown_text(word: &[Letter], document: &Document) -> Option<String> {
    let bytes = document
        .nfa
        .alphabet()
        .values::<u8>(word)
        .filter(|_| !is_text(document) && document.notation.tracks().is_none())?;
    let pieces = bytes
        .utf8_chunks()
        .map(|piece| format!("{}{}", piece.valid().escape_debug(), piece.invalid().escape_ascii()));
    Some(format!("\"{}\"", pieces.collect::<String>()))
}

/// "output 2", "outputs 1, 3" or "no output".
pub(crate) fn shown_outputs(outputs: &[i32]) -> String {
    let list = Vec::from_iter(outputs.iter().map(i32::to_string)).join(", ");
    match outputs.len() {
        0 => "no output".into(),
        1 => format!("output {list}"),
        _ => format!("outputs {list}"),
    }
}
