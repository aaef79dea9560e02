//! Listing a language's words, without determinizing.

mod graph;
mod lengths;
mod section;

use otf_core::{Checkpoint, Lease, Nfa, Stop};

use self::graph::Graph;
use self::lengths::{Length, Lengths};
use self::section::Section;
use crate::word::{Speller, Word};

/// The words of a language, each once. Shorter ones come first. Those of one length are in the
/// order of the letters, or for [`Word::Text`] in that of the characters' code points.
///
/// The time from one word to the next is polynomial in the NFA's size and the word's length, however
/// large the DFA is. [`Self::next_word`] obeys limits, and the [`Iterator`] has none.
///
/// ```
/// use otf_ops::{Checkpoint, Dfa, Word, Words};
///
/// // The words without two `b` in a row.
/// let nfa = Dfa::from_table(['a', 'b'], [[Some(0), Some(1)], [Some(0), None]], [0, 1])?.to_nfa();
/// let nfa = nfa.with_alphabet(&nfa.alphabet().to_characters().unwrap());
/// let words = Words::new(&nfa, &mut Checkpoint::unlimited())?;
/// assert!(words.take(6).eq(["", "a", "b", "aa", "ab", "ba"].map(|text| Word::Text(text.into()))));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Words {
    graph: Graph,
    speller: Speller,
    /// The words that are being given out.
    section: Option<Section>,
    /// The length after theirs, if it has been found. It is kept so that a failure loses no word.
    upcoming: Option<Length>,
    later: Lengths,
    lease: Lease,
}

impl Words {
    /// Prepares the list, in about linear time.
    ///
    /// # Errors
    /// At a limit of the checkpoint's budget.
    pub fn new(nfa: &Nfa, checkpoint: &mut Checkpoint) -> Result<Self, Stop> {
        let graph = Graph::new(nfa, checkpoint)?;
        let (speller, later) = (Speller::new(nfa.alphabet()), Lengths::new(&graph));
        let lease = checkpoint.reserve(later.memory())?;
        Ok(Self { graph, speller, section: None, upcoming: None, later, lease })
    }

    /// Only the words of this length, from the first of them.
    ///
    /// ```
    /// use otf_ops::{Checkpoint, Dfa, Words};
    ///
    /// let all = Dfa::from_table(['a', 'b'], [[0, 0]], [0])?.to_nfa();
    /// assert_eq!(Words::new(&all, &mut Checkpoint::unlimited())?.of_length(3).count(), 8);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn of_length(self, length: usize) -> Self {
        let only = Length { letters: length, ends: self.graph.trimmed.accepting().collect() };
        Self { section: None, upcoming: Some(only), later: Lengths::default(), ..self }
    }

    /// The next word, or `None` after the last.
    ///
    /// ```
    /// use otf_ops::{Checkpoint, Dfa, Word, Words};
    ///
    /// let only_empty = Dfa::from_table(['a'], [[None::<usize>]], [0])?.to_nfa();
    /// let run = &mut Checkpoint::unlimited();
    /// let mut words = Words::new(&only_empty, run)?;
    /// assert_eq!(words.next_word(run)?, Some(Word::Letters(vec![])));
    /// assert_eq!(words.next_word(run)?, None);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// At a limit of the checkpoint's budget. A later call then gives the word that this one would have.
    pub fn next_word(&mut self, checkpoint: &mut Checkpoint) -> Result<Option<Word>, Stop> {
        loop {
            if let Some(section) = &mut self.section {
                match section.next(&self.graph, &self.speller, checkpoint)? {
                    Some(word) => return Ok(Some(word)),
                    None => self.section = None,
                }
            } else if let Some(length) = &self.upcoming {
                self.section = Section::new(&self.graph, length, checkpoint)?;
                self.upcoming = None;
            } else {
                let Some((length, work)) = self.later.next(&self.graph) else { return Ok(None) };
                self.upcoming = Some(length);
                checkpoint.hold(&mut self.lease, self.later.memory())?;
                checkpoint.tick(work)?;
            }
        }
    }
}

impl Iterator for Words {
    type Item = Word;

    fn next(&mut self) -> Option<Word> {
        self.next_word(&mut Checkpoint::unlimited()).expect("only a limit stops the list")
    }
}

impl std::iter::FusedIterator for Words {}
