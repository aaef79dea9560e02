//! Changing the letters of every word.

use otf_core::{Alphabet, AsLetter, CharSet, Checkpoint, Nfa, Stop};

/// The words with each letter replaced by the one that `image` gives for its name. Several letters
/// may become one.
///
/// A class of characters is renamed as a whole: `image` sees its name, such as `[b-z]`, and not its
/// characters. If all images are named like characters or classes, the result has those as its letters.
///
/// ```
/// use otf_ops::{Dfa, rename};
///
/// let nfa = Dfa::from_table(["a", "B"], [[0, 0]], [0])?.to_nfa();
/// assert!(rename(&nfa, str::to_lowercase).accepts_word(["b", "a"]));
/// # Ok::<(), otf_ops::TableError>(())
/// ```
pub fn rename<'n, L: AsLetter>(nfa: &'n Nfa, image: impl FnMut(&'n str) -> L) -> Nfa {
    let images = Vec::from_iter(nfa.alphabet().names().map(image));
    let alphabet = Alphabet::of(&images);
    let letters = alphabet.word(&images).expect("the alphabet is that of the images");
    let classes =
        nfa.alphabet().is_of_characters().then(|| alphabet.named_characters().ok()).flatten();
    let renamed = nfa.map_letters(alphabet, |letter| Some(letters[letter.index()]));
    match classes {
        Some(classes) => renamed.with_alphabet(&classes),
        None => renamed,
    }
}

/// Deletes these letters from every word, and from the alphabet. A letter that the alphabet lacks
/// is ignored.
///
/// A character is taken out of its class, whose other characters stay. The name of a class, such as
/// `[b-z]`, stands for all its characters.
///
/// ```
/// use otf_ops::{Alphabet, CharSet, Checkpoint, Dfa, erase};
///
/// let one = Dfa::from_table(["[a-z]"], [[Some(1)], [None]], [1])?.to_nfa();
/// let one = one.with_alphabet(&Alphabet::of_characters([CharSet::from('a'..='z')]));
/// let erased = erase(&one, ['q'], &mut Checkpoint::unlimited())?;
/// assert!(erased.accepts(&[]) && erased.accepts_word(['r']) && !erased.accepts_word(['q']));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// At a limit of the checkpoint's budget.
pub fn erase(
    nfa: &Nfa,
    letters: impl IntoIterator<Item: AsLetter>,
    checkpoint: &mut Checkpoint,
) -> Result<Nfa, Stop> {
    let names = Vec::from_iter(letters.into_iter().map(|letter| letter.with_name(str::to_owned)));
    let find_all =
        |alphabet: &Alphabet| Vec::from_iter(names.iter().filter_map(|name| alphabet.find(name)));
    let own = nfa.alphabet();
    if !own.is_of_characters() {
        return nfa.remove_epsilon(&find_all(own), checkpoint);
    }
    let named = Vec::from_iter(names.iter().filter_map(|name| CharSet::named(name)));
    let known = own.letters().filter_map(|letter| own.characters(letter));
    let characters = CharSet::from_iter(named.iter().flat_map(CharSet::ranges))
        .intersection(&known.flat_map(CharSet::ranges).collect());
    let split = Alphabet::joined([own, &Alphabet::of_characters([&characters])]);
    let erased = [split.letters_within(&characters), find_all(&split)].concat();
    let _lease = checkpoint.reserve(2 * nfa.memory())?;
    nfa.matched_to(&split).remove_epsilon(&erased, checkpoint)
}
