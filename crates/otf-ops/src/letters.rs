//! Changing the letters of every word.

use otf_core::{Alphabet, AsLetter, Checkpoint, Nfa, Stop};

/// The words with each letter replaced by the one that `image` gives for its name. Several letters
/// may become one.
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
    nfa.map_letters(alphabet, |letter| Some(letters[letter.index()]))
}

/// Deletes these letters from every word, and from the alphabet. A letter that the alphabet lacks
/// is ignored.
///
/// # Errors
/// At a limit of the checkpoint's budget.
pub fn erase(
    nfa: &Nfa,
    letters: impl IntoIterator<Item: AsLetter>,
    checkpoint: &mut Checkpoint,
) -> Result<Nfa, Stop> {
    let known = letters.into_iter().filter_map(|letter| nfa.alphabet().letter(letter));
    nfa.remove_epsilon(&Vec::from_iter(known), checkpoint)
}
