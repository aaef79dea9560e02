//! The minimal DFA of a sorted word list, without the tree of its prefixes, which is several times as large.
//!
//! This is the method of Daciuk, Mihov, Watson and Watson. Only the states along the latest word are *open*, and can
//! get more moves. Once a word branches off before one, that is closed, and is dropped if an equal state exists.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use otf_core::{Checkpoint, Dfa, FastHash, Letter, StateId, Stop};
use otf_minimize::{merge_characters, renumber};

use crate::graph_letters::GraphLetters;

#[derive(Clone, Copy)]
struct OpenState {
    accepts: bool,
    /// Where its moves to closed states begin.
    first_move: usize,
}

struct Dictionary {
    /// The closed states. The initial one is closed last.
    dfa: Dfa,
    /// Those again, each with the hash of its moves.
    known: HashTable<(u64, StateId)>,
    /// The latest word, and the state after each of its prefixes.
    word: Vec<Letter>,
    open: Vec<OpenState>,
    moves: Vec<(Letter, StateId)>,
    row_letters: Vec<Letter>,
}

pub(super) fn minimal_dfa<'a>(
    sorted_words: impl Iterator<Item = &'a [u8]>,
    letters: &GraphLetters,
    checkpoint: &mut Checkpoint,
) -> Result<Dfa, Stop> {
    checkpoint.call(|checkpoint| {
        let mut dictionary = Dictionary {
            dfa: Dfa::new(letters.alphabet.clone(), false),
            known: HashTable::new(),
            word: Vec::new(),
            open: vec![OpenState { accepts: false, first_move: 0 }],
            moves: Vec::new(),
            row_letters: Vec::new(),
        };
        let (mut word, mut lease) = (Vec::new(), checkpoint.reserve(0)?);
        for text in sorted_words {
            word.clear();
            letters.spell(text, &mut word);
            dictionary.add(&word);
            checkpoint.tick(8 * (1 + word.len()))?;
            checkpoint.hold(&mut lease, dictionary.memory())?;
            checkpoint.count(|counts| counts.states = dictionary.dfa.state_count())?;
        }
        dictionary.close_beyond(0);
        dictionary.moves.sort_unstable();
        dictionary.fill(Dfa::START, dictionary.open[0]);
        checkpoint.count(|counts| counts.states = dictionary.dfa.state_count())?;
        merge_characters(renumber(&dictionary.dfa, checkpoint)?, checkpoint)
    })
}

impl Dictionary {
    fn add(&mut self, word: &[Letter]) {
        let common = self.word.iter().zip(word).take_while(|(old, new)| old == new).count();
        self.close_beyond(common);
        self.word.extend(&word[common..]);
        self.open
            .resize(word.len() + 1, OpenState { accepts: false, first_move: self.moves.len() });
        self.open[word.len()].accepts = true;
    }

    /// Closes the states after more than `length` letters.
    fn close_beyond(&mut self, length: usize) {
        for depth in (length..self.word.len()).rev() {
            let state = self.open[depth + 1];
            // Words come in the order of their bytes, which need not be that of the letters.
            self.moves[state.first_move..].sort_unstable();
            let moves = &self.moves[state.first_move..];
            let hash = FastHash::default().hash_one((state.accepts, moves));
            let is_equal = |&(other_hash, other): &(u64, StateId)| {
                other_hash == hash
                    && self.dfa.is_accepting(other) == state.accepts
                    && self.dfa.row(other).iter().eq(moves.iter().copied())
            };
            let closed =
                self.known.find(hash, is_equal).map(|known| known.1).unwrap_or_else(|| {
                    let new = self.dfa.add_state(false);
                    self.fill(new, state);
                    self.known.insert_unique(hash, (hash, new), |known| known.0);
                    new
                });
            self.moves.truncate(state.first_move);
            self.moves.push((self.word[depth], closed));
        }
        self.word.truncate(length);
        self.open.truncate(length + 1);
    }

    fn fill(&mut self, id: StateId, state: OpenState) {
        let moves = &self.moves[state.first_move..];
        self.row_letters.clear();
        self.row_letters.extend(moves.iter().map(|step| step.0));
        self.dfa.set_accepting(id, state.accepts);
        self.dfa.set_row(id, &self.row_letters, moves.iter().map(|step| step.1));
    }

    fn memory(&self) -> usize {
        // The table may be about to double.
        let table = 3 * self.known.capacity() * size_of::<(u64, StateId)>();
        self.dfa.memory() + table + size_of_val(&*self.open) + size_of_val(&*self.word)
    }
}
