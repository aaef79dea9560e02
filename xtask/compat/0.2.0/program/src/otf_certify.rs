//! Written by `cargo xtask compat --record`. Do not edit.

use otf_certify::Budget as _;
use otf_certify::Checkpoint as _;
use otf_certify::Dfa as _;
use otf_certify::Failure as _;
use otf_certify::Minimality as _;
use otf_certify::Nfa as _;
use otf_certify::NfaBuilder as _;
use otf_certify::Stop as _;
use otf_certify::check::Automaton as _;
use otf_certify::check::Checked as _;
use otf_certify::check::Failure as _;
use otf_certify::check::Letter as _;
use otf_certify::check::Minimality as _;
use otf_certify::check::Move as _;
use otf_certify::check::State as _;
use otf_certify::check::check as _;
use otf_certify::check::read_ba as _;
use otf_certify::minimal_dfa as _;
use otf_certify::otf_core::Alphabet as _;
use otf_certify::otf_core::AsLetter as _;
use otf_certify::otf_core::Budget as _;
use otf_certify::otf_core::Checkpoint as _;
use otf_certify::otf_core::Counts as _;
use otf_certify::otf_core::Dfa as _;
use otf_certify::otf_core::DraftLetter as _;
use otf_certify::otf_core::Fate as _;
use otf_certify::otf_core::InvalidInput as _;
use otf_certify::otf_core::Keep as _;
use otf_certify::otf_core::Lease as _;
use otf_certify::otf_core::Letter as _;
use otf_certify::otf_core::Merge as _;
use otf_certify::otf_core::Metastate as _;
use otf_certify::otf_core::MetastateList as _;
use otf_certify::otf_core::Move as _;
use otf_certify::otf_core::Nfa as _;
use otf_certify::otf_core::NfaBuilder as _;
use otf_certify::otf_core::OutputDfa as _;
use otf_certify::otf_core::OutputNfa as _;
use otf_certify::otf_core::Phase as _;
use otf_certify::otf_core::Progress as _;
use otf_certify::otf_core::Registry as _;
use otf_certify::otf_core::Resolution as _;
use otf_certify::otf_core::Row as _;
use otf_certify::otf_core::Snapshot as _;
use otf_certify::otf_core::StateId as _;
use otf_certify::otf_core::StateSet as _;
use otf_certify::otf_core::Stop as _;
use otf_certify::otf_core::TableCell as _;
use otf_certify::otf_core::TableError as _;
use otf_certify::otf_core::Transition as _;
use otf_certify::otf_core::Universe as _;
use otf_certify::otf_core::Watch as _;

mod Certificate {
    fn _shape(value: otf_certify::Certificate) {
        match value {
            otf_certify::Certificate { .. } => {}
        }
    }

    fn route<'this>(this: &'this otf_certify::Certificate) -> &'static str {
        otf_certify::Certificate::route(this)
    }

    fn write<'this>(
        this: &'this otf_certify::Certificate,
        output: impl std::io::Write,
    ) -> std::io::Result<()> {
        otf_certify::Certificate::write(this, output)
    }

    fn _traits0(
        value: otf_certify::Certificate,
    ) -> impl Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe
    {
        value
    }
}

mod Outcome {
    fn _shape(value: otf_certify::Outcome) {
        match value {
            otf_certify::Outcome::Certified(field0) => {
                let _: otf_certify::Certificate = field0;
            }
            otf_certify::Outcome::Differ(field0) => {
                let _: Vec<String> = field0;
            }
        }
    }

    fn _traits0(
        value: otf_certify::Outcome,
    ) -> impl Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe
    {
        value
    }
}

fn certify(
    nfa: &otf_core::Nfa,
    dfa: &otf_core::Nfa,
    checkpoint: &mut otf_core::Checkpoint,
) -> Result<otf_certify::Outcome, otf_core::Stop> {
    otf_certify::certify(nfa, dfa, checkpoint)
}

fn verify(
    nfa: &otf_core::Nfa,
    dfa: &otf_core::Nfa,
    certificate: impl std::io::BufRead,
) -> Result<otf_check::Minimality, otf_check::Failure> {
    otf_certify::verify(nfa, dfa, certificate)
}
