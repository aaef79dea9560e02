//! The faults that rules can have in a lexer, where the longest match and then the first rule wins.

use otf_core::{Checkpoint, Keep, Stop};

use crate::{ByteTable, PatternId, Patterns};

/// What is wrong with a rule of a lexer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum RuleFault {
    /// Earlier rules match all that it does.
    #[error("this rule can never win: other rules win on every text that it matches")]
    NeverWins,
    /// It gives tokens of no bytes.
    #[error("this rule matches the empty text, on which a lexer would never advance")]
    MatchesEmpty,
}

/// Why there is no lexer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum LexerError {
    /// These rules have faults. There is at least one, and they are in order.
    #[error("{}", Vec::from_iter(.0.iter().map(describe)).join("\n"))]
    Rules(Vec<(PatternId, RuleFault)>),
    /// The run reached a limit.
    #[error(transparent)]
    Stopped(#[from] Stop),
}

fn describe((rule, fault): &(PatternId, RuleFault)) -> String {
    format!("the pattern at index {}: {fault}", rule.index())
}

impl Patterns {
    /// The table for [`ByteTable::longest_prefix`], if each rule can win and none with the empty text.
    /// [`Self::table_with_outputs`] gives it without that check.
    ///
    /// ```
    /// use otf_regex::{Checkpoint, LexerError, PatternId, Patterns, RuleFault};
    ///
    /// let checkpoint = &mut Checkpoint::unlimited();
    /// assert!(Patterns::new(["if", "[a-z]+"])?.lexer(checkpoint).is_ok());
    /// let faults = vec![(PatternId::new(1), RuleFault::NeverWins)];
    /// assert_eq!(Patterns::new(["[a-z]+", "if"])?.lexer(checkpoint), Err(LexerError::Rules(faults)));
    /// # Ok::<(), otf_regex::PatternError>(())
    /// ```
    ///
    /// # Errors
    /// If a rule has a fault, or at a limit of the checkpoint's budget.
    pub fn lexer(&self, checkpoint: &mut Checkpoint) -> Result<ByteTable, LexerError> {
        let table = self.table_with_outputs(Keep::Least, checkpoint)?;
        let mut faults = vec![Some(RuleFault::NeverWins); self.len()];
        table.all_patterns().for_each(|rule| faults[rule.index()] = None);
        let empty = self.matching_empty_text().chain(table.matches("").iter().copied());
        empty.for_each(|rule| faults[rule.index()] = Some(RuleFault::MatchesEmpty));
        let faults = PatternId::first(self.len()).zip(faults);
        let faults = Vec::from_iter(faults.filter_map(|(rule, fault)| Some((rule, fault?))));
        if faults.is_empty() { Ok(table) } else { Err(LexerError::Rules(faults)) }
    }
}
