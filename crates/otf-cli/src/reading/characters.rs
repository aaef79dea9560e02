//! Where characters meet other letters: what is refused, and what gets a note.

use otf::formats::{Document, DotLabels, Format, Tracks};
use otf::{Alphabet, CharSet};

use super::flags::InputFlags;
use super::operands::Input;
use crate::failure::Failure;

/// Whether all names are values of bytes, and not all could be digits.
pub(crate) fn has_bytes(alphabet: &Alphabet) -> bool {
    alphabet.spell_all().all(|name| name.parse::<u8>().is_ok()) && alphabet.to_characters().is_err()
}

const FROM_BYTES: &str =
    "its letters may be bytes; make it from its patterns or words with --chars";

/// The document over the characters that the flags allow, or over the digits of `--tracks`, and a note
/// if that has dropped a character.
pub(crate) fn convert(
    document: &Document,
    input: &Input,
) -> Result<(Document, Option<String>), Failure> {
    let (flags, refusal) = (&input.flags, |error| Failure::at(input.name(), error));
    let may_be_bytes = document.notation.tracks().is_none() && has_bytes(document.nfa.alphabet());
    let over = |allowed: &[CharSet]| {
        document
            .over_characters(allowed)
            .map_err(|error| refusal(error).with_tip(may_be_bytes.then(|| FROM_BYTES.into())))
    };
    let text = over(&[CharSet::all()])?;
    let (result, kept) = match flags.tracks(input.path().unwrap_or("-".as_ref()))? {
        Some(tracks) => {
            check_digits(document, &tracks, input)?;
            let result = text.over_digits(&tracks).map_err(refusal)?;
            (
                result,
                tracks
                    .digits(0)
                    .iter()
                    .filter_map(|&digit| char::from_digit(digit as u32, 10))
                    .collect(),
            )
        }
        None if flags.alphabet.is_none() => return Ok((text, None)),
        None => {
            let allowed = flags.allowed_characters();
            (over(&allowed)?, allowed.iter().flat_map(CharSet::ranges).collect())
        }
    };
    let note = text.lost_character(&kept).map(|lost| {
        format!("{}: the alphabet lacks {lost:?}, so words with it are left out", input.name())
    });
    Ok((result, note))
}

/// Refuses a file whose names `--tracks` has taken for letter numbers, if as characters they are other digits.
fn check_digits(document: &Document, tracks: &Tracks, input: &Input) -> Result<(), Failure> {
    let has_names = input.flags.list().is_none() && document.notation.format() != Format::Walnut;
    if has_names && tracks.digits(0).iter().zip(0..).any(|(&digit, number)| digit != number) {
        let cause = format!(
            "--tracks takes its letters for letter numbers, and --chars for digits, which differ in \"{tracks}\""
        );
        return Err(Failure::at(input.name(), cause));
    }
    Ok(())
}

/// If one file has a letter such as `[a-z]` as a mere name, it is that in all. Gives a note if this changes any.
pub(crate) fn settle_names(documents: &mut [Document], inputs: &[Input]) -> Option<String> {
    let is_class = |name: &str| name.parse::<char>().is_err() && CharSet::named(name).is_some();
    let has_such_names =
        |own: &Alphabet| !own.is_of_characters() && !own.is_numbered() && own.names().any(is_class);
    let named = documents.iter().position(|own| has_such_names(own.nfa.alphabet()))?;
    let mut note = None;
    for document in documents.iter_mut().filter(|own| own.nfa.alphabet().is_of_characters()) {
        let classes = document.nfa.alphabet();
        let names = Alphabet::new(classes.names());
        document.nfa = document.nfa.map_letters(names.clone(), |own| names.find(classes.name(own)));
        note = Some(format!(
            "letters such as `[a-z]` are read as names, as they are in {}; for classes of characters, pass --chars",
            inputs[named].name()
        ));
    }
    note
}

/// Refuses bytes beside a file of classes, where the byte 5 would meet the digit. Gives a note if the
/// classes of files that were not declared to be such are split.
pub(crate) fn check_meeting(
    documents: &[Document],
    inputs: &[Input],
) -> Result<Option<&'static str>, Failure> {
    let alphabets = Vec::from_iter(documents.iter().map(|own| own.nfa.alphabet()));
    let Some(classes) = alphabets.iter().position(|own| own.is_of_characters()) else {
        return Ok(None);
    };
    let is_bytes =
        |own: &Document| own.notation.tracks().is_none() && has_bytes(own.nfa.alphabet());
    if let Some(bytes) = documents.iter().position(is_bytes) {
        let cause = format!(
            "its letters cannot meet the classes of characters in {}",
            inputs[classes].name()
        );
        let tip = if inputs[bytes].flags.list().is_some() {
            "read the list with --chars"
        } else {
            FROM_BYTES
        };
        return Err(Failure::at(inputs[bytes].name(), cause).with_tip(Some(tip.into())));
    }
    let joint = Alphabet::joined(alphabets.iter().copied());
    let is_guessed_and_split = |(own, input): (&Document, &Input)| {
        !input.flags.gives_text()
            && own.notation.dot_labels() != DotLabels::Ranges
            && own.nfa.alphabet().spell_all().any(|name| joint.find(&name).is_none())
    };
    Ok(documents.iter().zip(inputs).any(is_guessed_and_split).then_some(
        "letters such as `[a-z]` are read as classes of characters; confirm that with --chars, or pass --literal if they are names",
    ))
}

/// A note for a file of classes whose complement is not over all text.
pub(crate) fn note_on_rejected(input: &Document, flags: &InputFlags) -> Option<&'static str> {
    let alphabet = input.nfa.alphabet();
    let classes = alphabet.letters().filter_map(|letter| alphabet.characters(letter));
    (alphabet.is_of_characters()
        && !flags.gives_text()
        && classes.map(CharSet::len).sum::<usize>() < CharSet::all().len())
    .then_some("only words over the file's own letters count here; for all text, pass --chars")
}
