//! A word as it is given to the caller.

use otf_core::{Alphabet, CharSet, Letter};

/// A word of a language. Its automaton's alphabet decides which kind it is.
///
/// ```
/// use otf_ops::{Checkpoint, Dfa, Letter, Word, Words};
///
/// let named = Dfa::from_table(['a'], [[Some(1)], [None]], [1])?.to_nfa();
/// let text = named.with_alphabet(&named.alphabet().to_characters().unwrap());
/// let run = &mut Checkpoint::unlimited();
/// assert_eq!(Words::new(&named, run)?.next(), Some(Word::Letters(vec![Letter::new(0)])));
/// assert_eq!(Words::new(&text, run)?.next(), Some(Word::Text("a".into())));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Word {
    /// Over an alphabet in which every letter has [characters](Alphabet::characters).
    Text(String),
    /// Over any other alphabet. If that has some classes among its letters, each is one letter here.
    Letters(Vec<Letter>),
}

/// One position of a word. Symbols compare in the order in which words are listed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Symbol {
    /// Only in a [`Word::Text`].
    character: Option<char>,
    pub(crate) letter: Letter,
}

/// Knows the symbols of an alphabet's letters, and makes words of them.
#[derive(Debug)]
pub(crate) struct Speller {
    /// `None` if its words are no text.
    classes: Option<Alphabet>,
}

impl Speller {
    pub(crate) fn new(alphabet: &Alphabet) -> Self {
        let is_text = alphabet.is_of_characters()
            && alphabet.letters().all(|letter| alphabet.characters(letter).is_some());
        Self { classes: is_text.then(|| alphabet.clone()) }
    }

    /// The symbol of a letter that has so many before it. The class must be large enough.
    pub(crate) fn symbol(&self, letter: Letter, mut position: usize) -> Symbol {
        let character = self.class(letter).and_then(|class| {
            class.ranges().find_map(|range| {
                let found = range.clone().nth(position);
                position = position.saturating_sub(range.size_hint().0);
                found
            })
        });
        Symbol { character, letter }
    }

    /// The next symbol of the same letter.
    pub(crate) fn after(&self, symbol: Symbol) -> Option<Symbol> {
        let least = (symbol.character?..=char::MAX).nth(1)?;
        let range = self.class(symbol.letter)?.ranges().find(|range| least <= *range.end())?;
        Some(Symbol { character: Some(least.max(*range.start())), ..symbol })
    }

    pub(crate) fn word(&self, symbols: impl Iterator<Item = Symbol>) -> Word {
        match self.classes {
            Some(_) => Word::Text(symbols.filter_map(|symbol| symbol.character).collect()),
            None => Word::Letters(symbols.map(|symbol| symbol.letter).collect()),
        }
    }

    fn class(&self, letter: Letter) -> Option<&CharSet> {
        self.classes.as_ref()?.characters(letter)
    }
}
