//! Finding out, while subset construction runs, whether its metastates are worth building.
//!
//! A metastate's *signature* says which of some [`Suffixes`] it accepts. Metastates with different
//! signatures are different states of the result. So if many signatures differ, the result is about
//! as large as what has been built, and no other algorithm can save much. Few signatures prove
//! nothing, since other suffixes might tell more metastates apart.
//!
//! The probe looks at a random sample whenever the metastates have doubled, and its work stays a
//! small share of theirs.

mod sample;
mod suffixes;
#[cfg(test)]
mod tests;

use otf_core::{Checkpoint, Nfa, Stop, Universe, size_threshold};
use otf_powerset::{NewSets, Observer};

use self::sample::{Sample, Signatures};
use self::suffixes::Suffixes;

/// The metastates at the first look.
const FIRST_LOOK: usize = size_threshold(1 << 10, 4);
/// The probe may do one tick of work for so many of the lookups'.
const WORK_RATIO: usize = size_threshold(4, 1);
/// The estimated share of distinct languages from which the metastates count as needed.
const NEEDED: f64 = 1.0 / 3.0;
/// Below this share they no longer do. The gap keeps a noisy estimate from going back and forth.
const DOUBTFUL: f64 = NEEDED / 2.0;
/// Below this share they are mostly waste.
const SCARCE: f64 = DOUBTFUL / 4.0;

/// What a look at the metastates so far has shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Finding {
    /// Many have languages of their own.
    Needed,
    /// A fair minority have.
    Diluted,
    /// Few were told apart, but there are suffixes left to try.
    Unproven,
    /// Few were told apart by all the suffixes.
    Redundant,
}

/// Hears each finding.
pub(crate) type Listener<'a> = &'a (dyn Fn(Finding) + Sync);

pub(crate) struct Probe<'a> {
    nfa: &'a Nfa,
    listener: Listener<'a>,
    sample: Sample,
    suffixes: Option<Suffixes>,
    next_look: usize,
    /// The work that the probe may have done so far, and that it has done.
    allowed: usize,
    spent: usize,
}

impl<'a> Probe<'a> {
    pub(crate) fn new(nfa: &'a Nfa, listener: Listener<'a>) -> Self {
        let sample = Sample::new(Universe::of(nfa));
        Self { nfa, listener, sample, suffixes: None, next_look: FIRST_LOOK, allowed: 0, spent: 0 }
    }

    fn look(&mut self, checkpoint: &mut Checkpoint) -> Result<Option<Finding>, Stop> {
        let suffixes = self.suffixes.get_or_insert_with(|| Suffixes::new(self.nfa));
        let mut signatures = Signatures::new(&self.sample);
        let _lease = checkpoint.reserve(Signatures::memory(&self.sample))?;
        let mut used = 0;
        while signatures.distinct_share() < NEEDED {
            if suffixes.len() < used + Signatures::ROUND {
                self.spent += suffixes.grow(self.allowed.saturating_sub(self.spent), checkpoint)?;
            }
            let round = used..suffixes.len().min(used + Signatures::ROUND);
            if round.is_empty() {
                break;
            }
            used = round.end;
            self.spent += signatures.refine(round.map(|at| suffixes.acceptors(at)), checkpoint)?;
        }
        checkpoint.prove_lower_bound(signatures.count());
        Ok(match signatures.distinct_share() {
            NEEDED.. => Some(Finding::Needed),
            DOUBTFUL.. => None,
            SCARCE.. => Some(Finding::Diluted),
            _ if suffixes.is_complete() => Some(Finding::Redundant),
            _ => Some(Finding::Unproven),
        })
    }
}

impl Observer for Probe<'_> {
    fn observe(
        &mut self,
        sets: NewSets<'_, '_>,
        lookup_work: usize,
        checkpoint: &mut Checkpoint,
    ) -> Result<(), Stop> {
        self.allowed += lookup_work / WORK_RATIO;
        sets.for_each(|set| self.sample.offer(set));
        // Reversing the automaton comes first.
        let setup = 4 * (self.nfa.state_count() + self.nfa.transition_count());
        if self.sample.offered() >= self.next_look && self.allowed > self.spent + setup {
            self.next_look = 2 * self.sample.offered();
            self.spent += if self.suffixes.is_none() { setup } else { 0 };
            if let Some(finding) = self.look(checkpoint)? {
                (self.listener)(finding);
            }
        }
        Ok(())
    }

    fn memory(&self) -> usize {
        self.sample.memory() + self.suffixes.as_ref().map_or(0, Suffixes::memory)
    }
}
