//! Pieces of messages that several commands share.

use otf::Letter;
use otf::formats::Document;
pub(crate) use otf::wording::{counted, shell_word};

/// A word as the arguments of `otf accepts`.
pub(crate) fn shown_word(word: &[Letter], document: &Document) -> String {
    let names = word.iter().map(|&letter| document.nfa.alphabet().spell(letter));
    letter_arguments(&Vec::from_iter(names.map(|name| document.notation.show_letter(&name))))
}

/// Letters as they can be pasted at the end of `otf accepts`: after `--`, if one would pass for a flag.
pub(crate) fn letter_arguments(letters: &[impl AsRef<str>]) -> String {
    let letters = letters.iter().map(AsRef::as_ref);
    // A lone dash and a negative number are taken as they are.
    let is_flag = |letter: &str| {
        letter.strip_prefix('-').is_some_and(|rest| !rest.bytes().all(|byte| byte.is_ascii_digit()))
    };
    let end_of_flags = letters.clone().any(is_flag).then(|| "--".to_owned());
    Vec::from_iter(end_of_flags.into_iter().chain(letters.map(shell_word))).join(" ")
}

/// A word whose letters are bytes, in quotes and with escapes for what cannot be seen.
pub(crate) fn shown_text(word: &[Letter], document: &Document) -> Option<String> {
    let bytes = document.nfa.alphabet().values::<u8>(word)?;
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
