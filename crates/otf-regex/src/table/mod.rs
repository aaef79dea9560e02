//! A minimal DFA as a dense table, which matches a text with two lookups for each byte.

mod lookahead;
#[cfg(feature = "serde")]
mod stored;
mod tokens;

use indexmap::IndexSet;
use otf_core::{Checkpoint, FastHash, Groups, OutputDfa, StateId, Stop};

use self::lookahead::Lookahead;
pub(crate) use self::lookahead::Unit;
pub use self::tokens::{Token, Tokens, Unmatched};
use crate::PatternId;
use crate::letter_ranges::LetterRanges;

/// A minimal DFA as a table with a row for each state and a column for each class of bytes. Two bytes
/// are in one class exactly if no state tells them apart.
///
/// Row 0 is [dead](Self::DEAD), and row `n + 1` is state `n` of the canonical DFA.
///
/// With the feature `serde` it is stored as in this JSON, here with only 2 of the 256 classes:
///
/// ```json
/// {"classes": [0, 1], "moves": [[0, 0], [0, 2], [0, 2]], "patterns": [[], [], [0]],
///  "skipped": [], "lookahead": null}
/// ```
///
/// A `lookahead` has `classes`, `moves` and `patterns` of its own, which accept a match with one
/// more `unit` after it: a `"byte"` or a `"character"`. Reading refuses a table that cannot be run,
/// but does not check that it is minimal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ByteTable {
    classes: [u8; 256],
    class_count: usize,
    moves: Vec<StateId>,
    patterns: Groups<PatternId>,
    /// The rules whose tokens are left out, in increasing order.
    skipped: Vec<PatternId>,
    /// There is none unless what follows a match can matter.
    lookahead: Option<Box<Lookahead>>,
}

impl ByteTable {
    /// The state after which nothing matches any more.
    pub const DEAD: StateId = StateId::new(0);
    /// The state before the first byte.
    pub const START: StateId = StateId::new(1);

    pub(crate) fn new(
        ranges: &LetterRanges,
        automaton: &OutputDfa<PatternId>,
        checkpoint: &mut Checkpoint,
    ) -> Result<Self, Stop> {
        let (dfa, mut patterns) = (automaton.dfa(), Groups::default());
        let rows = dfa.state_count() + 1;
        let _lease = checkpoint
            .reserve(dfa.memory().saturating_add(rows.saturating_mul(8 * ranges.len())))?;
        let mut columns = vec![vec![Self::DEAD; rows]; ranges.len()];
        patterns.push([]);
        for state in dfa.states() {
            for (range, target) in dfa.row(state).iter() {
                columns[range.index()][state.index() + 1] = StateId::new(target.index() + 1);
            }
            patterns.push(automaton.outputs(state).iter().copied());
            checkpoint.tick(2 * ranges.len())?;
        }
        let mut distinct = IndexSet::<Vec<StateId>, FastHash>::default();
        let class_of_range =
            Vec::from_iter(columns.into_iter().map(|column| distinct.insert_full(column).0 as u8));
        let classes = std::array::from_fn(|byte| class_of_range[ranges.class(byte as u8).index()]);
        let mut moves = Vec::with_capacity(rows * distinct.len());
        (0..rows).for_each(|row| moves.extend(distinct.iter().map(|column| column[row])));
        let class_count = distinct.len();
        Ok(Self { classes, class_count, moves, patterns, skipped: Vec::new(), lookahead: None })
    }

    /// The same table with other numbers for its patterns, skipped ones too. `number` must be
    /// increasing, so that the same patterns win.
    #[doc(hidden)]
    #[must_use]
    pub fn renumbered(mut self, number: impl Fn(PatternId) -> PatternId) -> Self {
        let renumber = |table: &mut Self| {
            let old = std::mem::take(&mut table.patterns);
            for state in 0..old.keys() {
                table.patterns.push(old.get(state).iter().copied().map(&number));
            }
            table.skipped.iter_mut().for_each(|rule| *rule = number(*rule));
        };
        renumber(&mut self);
        if let Some(ahead) = &mut self.lookahead {
            renumber(&mut ahead.table);
        }
        self
    }

    /// The patterns of all states, some of them often.
    #[doc(hidden)]
    pub fn all_patterns(&self) -> impl Iterator<Item = PatternId> {
        let ahead = self.lookahead().map(|ahead| &ahead.table);
        [self].into_iter().chain(ahead).flat_map(|own| own.patterns.items()).copied()
    }

    /// The number of rows, the dead one included.
    pub fn state_count(&self) -> usize {
        self.patterns.keys()
    }

    /// The number of columns.
    pub fn class_count(&self) -> usize {
        self.class_count
    }

    /// The column of each byte.
    pub fn classes(&self) -> &[u8; 256] {
        &self.classes
    }

    /// The whole table, row after row.
    pub fn moves(&self) -> &[StateId] {
        &self.moves
    }

    /// The state after one more byte.
    ///
    /// # Panics
    /// Like [`Self::patterns_at`], if there is no such state.
    #[inline]
    pub fn next(&self, state: StateId, byte: u8) -> StateId {
        self.moves[state.index() * self.class_count + usize::from(self.classes[usize::from(byte)])]
    }

    /// The patterns that match the texts that lead to a state, in order.
    #[inline]
    pub fn patterns_at(&self, state: StateId) -> &[PatternId] {
        self.patterns.get(state.index())
    }

    /// The patterns that match a text, in order.
    pub fn matches(&self, text: impl AsRef<[u8]>) -> &[PatternId] {
        self.patterns_at(
            text.as_ref().iter().fold(Self::START, |state, &byte| self.next(state, byte)),
        )
    }

    /// Whether any pattern matches a text.
    pub fn is_match(&self, text: impl AsRef<[u8]>) -> bool {
        !self.matches(text).is_empty()
    }

    /// A lexer's step: finds the longest prefix of a text that matches. Returns the first pattern that
    /// matches it, and its length in bytes.
    ///
    /// In [`Scope::Whole`](crate::Scope::Whole), `$` and `\b` see the byte after the prefix. No anchor sees a
    /// byte before the text.
    ///
    /// ```
    /// use otf_regex::{Checkpoint, Keep, PatternId, Patterns};
    ///
    /// let tokens = Patterns::new(["if", "[a-z]+"])?;
    /// let lexer = tokens.table_with_outputs(Keep::Least, &mut Checkpoint::unlimited())?;
    /// assert_eq!(lexer.longest_prefix("iffy x"), Some((PatternId::new(1), 4)));
    /// assert_eq!(lexer.longest_prefix("42"), None);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn longest_prefix(&self, text: impl AsRef<[u8]>) -> Option<(PatternId, usize)> {
        let text = text.as_ref();
        let longest = self.longest_accepted(text);
        match self.lookahead() {
            Some(ahead) if longest.is_none_or(|(_, length)| ahead.sees_more(&text[length..])) => {
                ahead.longest_prefix(text)
            }
            _ => longest,
        }
    }

    /// The longest prefix that matches if it is taken as a whole text.
    fn longest_accepted(&self, text: &[u8]) -> Option<(PatternId, usize)> {
        let (mut state, mut bytes, mut longest) = (Self::START, text.iter(), None);
        for length in 0.. {
            longest = self.patterns_at(state).first().map(|&pattern| (pattern, length)).or(longest);
            match bytes.next().map(|&byte| self.next(state, byte)) {
                None | Some(Self::DEAD) => break,
                Some(next) => state = next,
            }
        }
        longest
    }
}
