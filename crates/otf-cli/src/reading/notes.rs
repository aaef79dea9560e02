//! Notes on inputs that are probably not taken as was meant.

use otf::Alphabet;
use otf::formats::{Document, Note, Rewrite};

use super::characters;
use super::flags::InputFlags;
use super::origin::Scope;
use crate::format_names::ListFormat;
use crate::messages::remedies;

/// The notes of the reader on the file `name`. A flag that was given for `others` too has
/// done its job if it had an effect on any.
pub(crate) fn on_input(
    name: &str,
    document: &Document,
    flags: &InputFlags,
    others: &[(&Document, &InputFlags)],
) -> Vec<String> {
    let show = |note: &Note| {
        let place = note.line().map_or(name.into(), |line| format!("{name}:{line}"));
        let message = note.message();
        let Some(unused) = note.unused_setting() else {
            return Some(format!("{place}: {}", remedies::worded(&message)));
        };
        let bare = &remedies::flag(unused);
        let is_shared = |flags: &InputFlags| flags.origin.scope(bare) == Scope::BothFiles;
        let serves_other = others.iter().any(|(other, other_flags)| {
            is_shared(flags) && is_shared(other_flags) && !other.notes.contains(note)
        });
        let text =
            message.worded(|remedy| remedies::arguments(&flags.origin.spelling(bare), remedy));
        (!serves_other).then(|| format!("{place}: {text}"))
    };
    let idle = |flag: &str, is_given: bool, is_used: fn(&InputFlags) -> bool| {
        let serves_other = flags.origin.scope(flag) == Scope::BothFiles
            && others.iter().any(|(_, flags)| is_used(flags));
        (is_given && !is_used(flags) && !serves_other)
            .then(|| format!("{name}: {} has no effect on this input", flags.origin.spelling(flag)))
    };
    let search = idle("search", flags.search, |own| own.search && own.list().is_some());
    let ascii =
        idle("ascii", flags.ascii, |own| own.ascii && own.list() == Some(ListFormat::Regex));
    let syntax = idle("syntax", flags.syntax.is_some(), |own| {
        own.syntax.is_some() && own.list() == Some(ListFormat::Regex)
    });
    document.notes.iter().filter_map(show).chain(search).chain(ascii).chain(syntax).collect()
}

/// A note for a file whose automaton is called deterministic, though the file is not.
pub(crate) fn on_rewrite(name: &str, rewrite: Rewrite) -> String {
    format!("{name}: the file itself is no DFA: {rewrite}")
}

/// A note for two automata whose letters cannot be meant to match, such as bytes and characters.
pub(crate) fn on_pair([first, second]: [&Document; 2]) -> Option<&'static str> {
    let is_plain = |own: &Document| {
        own.notation.tracks().is_none()
            && own.notation.variables().is_none()
            && !own.nfa.alphabet().is_empty()
    };
    let (own, other) = (first.nfa.alphabet(), second.nfa.alphabet());
    let joint = (own.is_of_characters() || other.is_of_characters())
        .then(|| Alphabet::joined([own, other]));
    let is_shared = |name: &str| own.letter(name).is_some() && other.letter(name).is_some();
    let letters = joint.as_ref().unwrap_or(own);
    (is_plain(first)
        && is_plain(second)
        && !letters.letters().any(|letter| is_shared(&letters.example(letter))))
    .then_some("the two automata have no letter in common")
}

/// A note on the words that count as rejected.
pub(crate) fn on_rejected(input: &Document, flags: &InputFlags) -> Option<String> {
    on_all_words(input).or_else(|| characters::note_on_rejected(input, flags).map(String::from))
}

/// A note for a result that may accept words of a Walnut automaton that are no numbers.
fn on_all_words(input: &Document) -> Option<String> {
    let tracks = input.notation.tracks()?;
    let name = (0..tracks.len()).find_map(|track| tracks.named_system(track))?;
    Some(format!(
        "all words of digits count here, also those that `{name}` does not allow as numbers"
    ))
}

/// A note for the reverse of a Walnut automaton whose header says which digit comes first.
pub(crate) fn on_reversal(input: &Document) -> Option<&'static str> {
    let tracks = input.notation.tracks()?;
    (0..tracks.len()).any(|track| tracks.order(track).is_some()).then_some(
        "the header is kept; for the same numbers, give one with msd and lsd swapped in --tracks",
    )
}
