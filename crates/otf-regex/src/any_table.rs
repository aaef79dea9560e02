//! From any DFA over characters or bytes to a table.

use otf_core::{Alphabet, Checkpoint, Dfa, Keep, OutputDfa, Stop};
use otf_strategy::{Config, canonize_outputs};

use crate::encoding::encode;
use crate::letter_ranges::LetterRanges;
use crate::{ByteTable, PatternId};

/// Why a DFA has no table.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ByteTableError {
    /// The letter of this name is no character, and not all letters are bytes.
    #[error("the letters must be all characters or all bytes, but one is {0:?}")]
    Letter(String),
    /// The run reached a limit.
    #[error(transparent)]
    Stopped(#[from] Stop),
}

impl ByteTable {
    /// The table of any DFA over characters or bytes. It reports a match as pattern 0.
    ///
    /// Letters that are all characters or classes of them are read in UTF-8, also if they are the
    /// digits `0` to `9`. Otherwise each must be named by the value of a byte.
    ///
    /// ```
    /// use otf_regex::{ByteTable, Checkpoint, Dfa};
    ///
    /// let odd = Dfa::from_table(['é'], [[1], [0]], [1])?;
    /// let table = ByteTable::from_dfa(&odd, &mut Checkpoint::unlimited())?;
    /// assert!(table.is_match("ééé") && !table.is_match("éé"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the letters are neither, at a limit of the checkpoint's budget, or if a move leads to a
    /// state that does not exist.
    pub fn from_dfa(dfa: &Dfa, checkpoint: &mut Checkpoint) -> Result<Self, ByteTableError> {
        let outputs = dfa.accepting().map(|state| (state, PatternId::new(0)));
        Self::from_dfa_with_outputs(&OutputDfa::new(dfa.clone(), outputs), checkpoint)
    }

    /// Like [`Self::from_dfa`], with a state's outputs as its patterns.
    ///
    /// # Errors
    /// Like [`Self::from_dfa`].
    pub fn from_dfa_with_outputs(
        dfa: &OutputDfa<PatternId>,
        checkpoint: &mut Checkpoint,
    ) -> Result<Self, ByteTableError> {
        dfa.dfa().check_targets()?;
        let alphabet = Self::letters_for(dfa.dfa().alphabet())?;
        let _lease = checkpoint.reserve(4 * dfa.dfa().memory())?;
        let nfa = dfa.to_nfa().with_alphabet(&alphabet);
        let minimal = canonize_outputs(&nfa, Keep::All, &Config::new(), checkpoint)?.dfa;
        Ok(encoded(&minimal, checkpoint)?)
    }

    /// The characters or the bytes that a table takes these letters for.
    ///
    /// # Errors
    /// If they are neither.
    #[doc(hidden)]
    pub fn letters_for(alphabet: &Alphabet) -> Result<Alphabet, ByteTableError> {
        alphabet.to_characters().or_else(|other| {
            let bytes = Alphabet::bytes();
            let are_bytes = alphabet.spell_all().all(|name| bytes.find(&name).is_some());
            are_bytes
                .then_some(bytes)
                .ok_or_else(|| ByteTableError::Letter(alphabet.spell(other).into()))
        })
    }

    /// The table of a canonical DFA over these classes.
    pub(crate) fn over(
        classes: &LetterRanges,
        dfa: &OutputDfa<PatternId>,
        checkpoint: &mut Checkpoint,
    ) -> Result<Self, Stop> {
        if classes.alphabet.is_of_characters() {
            return encoded(dfa, checkpoint);
        }
        Self::new(classes, dfa, checkpoint)
    }
}

fn encoded(minimal: &OutputDfa<PatternId>, checkpoint: &mut Checkpoint) -> Result<ByteTable, Stop> {
    let (classes, dfa) = encode(minimal, checkpoint)?;
    ByteTable::new(&classes, &dfa, checkpoint)
}
