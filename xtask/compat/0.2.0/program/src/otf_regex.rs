//! Written by `cargo xtask compat --record`. Do not edit.

use otf_regex::Budget as _;
use otf_regex::Checkpoint as _;
use otf_regex::Dfa as _;
use otf_regex::Keep as _;
use otf_regex::Nfa as _;
use otf_regex::OutputDfa as _;
use otf_regex::OutputNfa as _;
use otf_regex::StateId as _;
use otf_regex::Stop as _;
use otf_regex::Verdict as _;
use otf_regex::equivalent as _;
use otf_regex::includes as _;
use otf_regex::otf_core::Alphabet as _;
use otf_regex::otf_core::AsLetter as _;
use otf_regex::otf_core::Budget as _;
use otf_regex::otf_core::Checkpoint as _;
use otf_regex::otf_core::Counts as _;
use otf_regex::otf_core::Dfa as _;
use otf_regex::otf_core::DraftLetter as _;
use otf_regex::otf_core::Fate as _;
use otf_regex::otf_core::InvalidInput as _;
use otf_regex::otf_core::Keep as _;
use otf_regex::otf_core::Lease as _;
use otf_regex::otf_core::Letter as _;
use otf_regex::otf_core::Merge as _;
use otf_regex::otf_core::Metastate as _;
use otf_regex::otf_core::MetastateList as _;
use otf_regex::otf_core::Move as _;
use otf_regex::otf_core::Nfa as _;
use otf_regex::otf_core::NfaBuilder as _;
use otf_regex::otf_core::OutputDfa as _;
use otf_regex::otf_core::OutputNfa as _;
use otf_regex::otf_core::Phase as _;
use otf_regex::otf_core::Progress as _;
use otf_regex::otf_core::Registry as _;
use otf_regex::otf_core::Resolution as _;
use otf_regex::otf_core::Row as _;
use otf_regex::otf_core::Snapshot as _;
use otf_regex::otf_core::StateId as _;
use otf_regex::otf_core::StateSet as _;
use otf_regex::otf_core::Stop as _;
use otf_regex::otf_core::TableCell as _;
use otf_regex::otf_core::TableError as _;
use otf_regex::otf_core::Transition as _;
use otf_regex::otf_core::Universe as _;
use otf_regex::otf_core::Watch as _;

mod PatternError {
    fn _shape(value: otf_regex::PatternError) {
        match value {
            otf_regex::PatternError { pattern, offset, column, cause, .. } => {
                let _: otf_regex::PatternId = pattern;
                let _: usize = offset;
                let _: usize = column;
                let _: String = cause;
            }
        }
    }

    fn _traits0(
        value: otf_regex::PatternError,
    ) -> impl Clone
    + Eq
    + PartialEq
    + Send
    + Sync
    + Unpin
    + std::error::Error
    + std::fmt::Debug
    + std::fmt::Display
    + std::panic::RefUnwindSafe
    + std::panic::UnwindSafe {
        value
    }
}

mod Patterns {
    fn _shape(value: otf_regex::Patterns) {
        match value {
            otf_regex::Patterns { .. } => {}
        }
    }

    fn new(
        patterns: impl IntoIterator<Item: AsRef<str>>,
    ) -> Result<otf_regex::Patterns, otf_regex::PatternError> {
        otf_regex::Patterns::new(patterns)
    }

    fn words(words: impl IntoIterator<Item: AsRef<[u8]>>) -> otf_regex::Patterns {
        otf_regex::Patterns::words(words)
    }

    fn scope(this: otf_regex::Patterns, scope: otf_regex::Scope) -> otf_regex::Patterns {
        otf_regex::Patterns::scope(this, scope)
    }

    fn nfa<'this>(
        this: &'this otf_regex::Patterns,
        checkpoint: &mut otf_core::Checkpoint,
    ) -> Result<otf_core::Nfa, otf_core::Stop> {
        otf_regex::Patterns::nfa(this, checkpoint)
    }

    fn nfa_with_outputs<'this>(
        this: &'this otf_regex::Patterns,
        checkpoint: &mut otf_core::Checkpoint,
    ) -> Result<otf_core::OutputNfa<otf_regex::PatternId>, otf_core::Stop> {
        otf_regex::Patterns::nfa_with_outputs(this, checkpoint)
    }

    fn dfa<'this>(
        this: &'this otf_regex::Patterns,
        checkpoint: &mut otf_core::Checkpoint,
    ) -> Result<otf_core::Dfa, otf_core::Stop> {
        otf_regex::Patterns::dfa(this, checkpoint)
    }

    fn dfa_with_outputs<'this>(
        this: &'this otf_regex::Patterns,
        keep: otf_core::Keep,
        checkpoint: &mut otf_core::Checkpoint,
    ) -> Result<otf_core::OutputDfa<otf_regex::PatternId>, otf_core::Stop> {
        otf_regex::Patterns::dfa_with_outputs(this, keep, checkpoint)
    }

    fn table<'this>(
        this: &'this otf_regex::Patterns,
        checkpoint: &mut otf_core::Checkpoint,
    ) -> Result<otf_regex::ByteTable, otf_core::Stop> {
        otf_regex::Patterns::table(this, checkpoint)
    }

    fn table_with_outputs<'this>(
        this: &'this otf_regex::Patterns,
        keep: otf_core::Keep,
        checkpoint: &mut otf_core::Checkpoint,
    ) -> Result<otf_regex::ByteTable, otf_core::Stop> {
        otf_regex::Patterns::table_with_outputs(this, keep, checkpoint)
    }

    fn _traits0(
        value: otf_regex::Patterns,
    ) -> impl Clone
    + Send
    + Sync
    + Unpin
    + std::fmt::Debug
    + std::panic::RefUnwindSafe
    + std::panic::UnwindSafe {
        value
    }
}

mod Scope {
    fn _shape(value: otf_regex::Scope) {
        match value {
            otf_regex::Scope::Whole => {}
            otf_regex::Scope::Search => {}
            otf_regex::Scope::Suffix => {}
            _ => {}
        }
    }

    fn _traits0(
        value: otf_regex::Scope,
    ) -> impl Clone
    + Copy
    + Default
    + Eq
    + PartialEq
    + Send
    + Sync
    + Unpin
    + std::fmt::Debug
    + std::hash::Hash
    + std::panic::RefUnwindSafe
    + std::panic::UnwindSafe {
        value
    }
}

fn compile(pattern: &str) -> Result<otf_core::Dfa, otf_regex::PatternError> {
    otf_regex::compile(pattern)
}

mod ByteTable {
    fn _shape(value: otf_regex::ByteTable) {
        match value {
            otf_regex::ByteTable { .. } => {}
        }
    }

    fn to_rust<'this>(this: &'this otf_regex::ByteTable) -> String {
        otf_regex::ByteTable::to_rust(this)
    }

    const DEAD: otf_core::StateId = otf_regex::ByteTable::DEAD;

    const START: otf_core::StateId = otf_regex::ByteTable::START;

    fn state_count<'this>(this: &'this otf_regex::ByteTable) -> usize {
        otf_regex::ByteTable::state_count(this)
    }

    fn class_count<'this>(this: &'this otf_regex::ByteTable) -> usize {
        otf_regex::ByteTable::class_count(this)
    }

    fn classes<'this>(this: &'this otf_regex::ByteTable) -> &'this [u8; 256] {
        otf_regex::ByteTable::classes(this)
    }

    fn moves<'this>(this: &'this otf_regex::ByteTable) -> &'this [otf_core::StateId] {
        otf_regex::ByteTable::moves(this)
    }

    fn next<'this>(
        this: &'this otf_regex::ByteTable,
        state: otf_core::StateId,
        byte: u8,
    ) -> otf_core::StateId {
        otf_regex::ByteTable::next(this, state, byte)
    }

    fn patterns_at<'this>(
        this: &'this otf_regex::ByteTable,
        state: otf_core::StateId,
    ) -> &'this [otf_regex::PatternId] {
        otf_regex::ByteTable::patterns_at(this, state)
    }

    fn matches<'this>(
        this: &'this otf_regex::ByteTable,
        text: impl AsRef<[u8]>,
    ) -> &'this [otf_regex::PatternId] {
        otf_regex::ByteTable::matches(this, text)
    }

    fn is_match<'this>(this: &'this otf_regex::ByteTable, text: impl AsRef<[u8]>) -> bool {
        otf_regex::ByteTable::is_match(this, text)
    }

    fn longest_prefix<'this>(
        this: &'this otf_regex::ByteTable,
        text: impl AsRef<[u8]>,
    ) -> Option<(otf_regex::PatternId, usize)> {
        otf_regex::ByteTable::longest_prefix(this, text)
    }

    fn _traits0(
        value: otf_regex::ByteTable,
    ) -> impl Clone
    + Eq
    + PartialEq
    + Send
    + Sync
    + Unpin
    + std::fmt::Debug
    + std::panic::RefUnwindSafe
    + std::panic::UnwindSafe {
        value
    }
}

mod PatternId {
    fn _shape(value: otf_regex::PatternId) {
        match value {
            otf_regex::PatternId { .. } => {}
        }
    }

    const fn new(index: usize) -> otf_regex::PatternId {
        otf_regex::PatternId::new(index)
    }

    const fn index(this: otf_regex::PatternId) -> usize {
        otf_regex::PatternId::index(this)
    }

    fn first(
        count: usize,
    ) -> impl std::iter::DoubleEndedIterator<Item = otf_regex::PatternId> + ExactSizeIterator + Clone
    {
        otf_regex::PatternId::first(count)
    }

    fn _traits0<'de>(value: otf_regex::PatternId) -> impl serde::Deserialize<'de> {
        value
    }

    fn _traits1(
        value: otf_regex::PatternId,
    ) -> impl Clone
    + Copy
    + Default
    + Eq
    + Ord
    + PartialEq
    + PartialOrd
    + Send
    + Sync
    + Unpin
    + serde::Serialize
    + std::fmt::Debug
    + std::hash::Hash
    + std::panic::RefUnwindSafe
    + std::panic::UnwindSafe {
        value
    }
}
