//! Written by `cargo xtask compat --record`. Do not edit.

use otf_ops::Alphabet as _;
use otf_ops::AsLetter as _;
use otf_ops::Budget as _;
use otf_ops::Checkpoint as _;
use otf_ops::Config as _;
use otf_ops::Dfa as _;
use otf_ops::Letter as _;
use otf_ops::Nfa as _;
use otf_ops::NfaBuilder as _;
use otf_ops::StateId as _;
use otf_ops::Stop as _;
use otf_ops::TableError as _;
use otf_ops::Verdict as _;
use otf_ops::canonize as _;
use otf_ops::equivalent as _;
use otf_ops::includes as _;
use otf_ops::minimal_dfa as _;
use otf_ops::otf_core::Alphabet as _;
use otf_ops::otf_core::AsLetter as _;
use otf_ops::otf_core::Budget as _;
use otf_ops::otf_core::Checkpoint as _;
use otf_ops::otf_core::Counts as _;
use otf_ops::otf_core::Dfa as _;
use otf_ops::otf_core::DraftLetter as _;
use otf_ops::otf_core::Fate as _;
use otf_ops::otf_core::InvalidInput as _;
use otf_ops::otf_core::Keep as _;
use otf_ops::otf_core::Lease as _;
use otf_ops::otf_core::Letter as _;
use otf_ops::otf_core::Merge as _;
use otf_ops::otf_core::Metastate as _;
use otf_ops::otf_core::MetastateList as _;
use otf_ops::otf_core::Move as _;
use otf_ops::otf_core::Nfa as _;
use otf_ops::otf_core::NfaBuilder as _;
use otf_ops::otf_core::OutputDfa as _;
use otf_ops::otf_core::OutputNfa as _;
use otf_ops::otf_core::Phase as _;
use otf_ops::otf_core::Progress as _;
use otf_ops::otf_core::Registry as _;
use otf_ops::otf_core::Resolution as _;
use otf_ops::otf_core::Row as _;
use otf_ops::otf_core::Snapshot as _;
use otf_ops::otf_core::StateId as _;
use otf_ops::otf_core::StateSet as _;
use otf_ops::otf_core::Stop as _;
use otf_ops::otf_core::TableCell as _;
use otf_ops::otf_core::TableError as _;
use otf_ops::otf_core::Transition as _;
use otf_ops::otf_core::Universe as _;
use otf_ops::otf_core::Watch as _;

fn complement(
    nfa: &otf_core::Nfa,
    checkpoint: &mut otf_core::Checkpoint,
) -> Result<otf_core::Nfa, otf_core::Stop> {
    otf_ops::complement(nfa, checkpoint)
}

fn complement_dfa(
    dfa: &otf_core::Dfa,
    checkpoint: &mut otf_core::Checkpoint,
) -> Result<otf_core::Dfa, otf_core::Stop> {
    otf_ops::complement_dfa(dfa, checkpoint)
}

fn erase(
    nfa: &otf_core::Nfa,
    letters: impl IntoIterator<Item: otf_core::AsLetter>,
    checkpoint: &mut otf_core::Checkpoint,
) -> Result<otf_core::Nfa, otf_core::Stop> {
    otf_ops::erase(nfa, letters, checkpoint)
}

fn rename<'n, L: otf_core::AsLetter>(
    nfa: &'n otf_core::Nfa,
    image: impl FnMut(&'n str) -> L,
) -> otf_core::Nfa {
    otf_ops::rename::<L>(nfa, image)
}

fn difference(
    first: &otf_core::Nfa,
    second: &otf_core::Nfa,
    checkpoint: &mut otf_core::Checkpoint,
) -> Result<otf_core::Nfa, otf_core::Stop> {
    otf_ops::difference(first, second, checkpoint)
}

fn intersection(
    first: &otf_core::Nfa,
    second: &otf_core::Nfa,
    checkpoint: &mut otf_core::Checkpoint,
) -> Result<otf_core::Nfa, otf_core::Stop> {
    otf_ops::intersection(first, second, checkpoint)
}

fn concatenation(first: &otf_core::Nfa, second: &otf_core::Nfa) -> otf_core::Nfa {
    otf_ops::concatenation(first, second)
}

fn reverse(nfa: &otf_core::Nfa) -> otf_core::Nfa {
    otf_ops::reverse(nfa)
}

fn star(nfa: &otf_core::Nfa) -> otf_core::Nfa {
    otf_ops::star(nfa)
}

fn union(first: &otf_core::Nfa, second: &otf_core::Nfa) -> otf_core::Nfa {
    otf_ops::union(first, second)
}

fn shortest_accepted(nfa: &otf_core::Nfa) -> Option<Vec<otf_core::Letter>> {
    otf_ops::shortest_accepted(nfa)
}

fn shortest_rejected(
    nfa: &otf_core::Nfa,
    checkpoint: &mut otf_core::Checkpoint,
) -> Result<Option<Vec<otf_core::Letter>>, otf_core::Stop> {
    otf_ops::shortest_rejected(nfa, checkpoint)
}
