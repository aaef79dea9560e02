//! Pieces of messages that several commands share.

use otf::Letter;
use otf::formats::Document;
pub(crate) use otf::wording::{counted, shell_word};

/// A word as the arguments of `otf accepts`.
pub(crate) fn shown_word(word: &[Letter], document: &Document) -> String {
    let names = word.iter().map(|&letter| document.nfa.alphabet().spell(letter));
    Vec::from_iter(names.map(|name| shell_word(&document.notation.show_letter(&name)))).join(" ")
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
