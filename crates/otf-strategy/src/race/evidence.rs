//! What a task has done so far, and the priority that follows from it.
//!
//! Nothing can predict a blow-up, so evidence only moves a task between three priorities. It
//! consists of counted work and numbers of states, never of times. `docs/architecture.md` has these
//! rules as a table.

use otf_core::{Counts, Nfa, Phase, size_threshold};

use super::rules::{Job, TimeSlice};
use crate::Algorithm;
use crate::estimator::Finding;

/// Work of up to so many ticks for each state and move of the input counts as linear.
const LINEAR_WORK: usize = size_threshold(512, 4);
/// Up to so many ticks for each state and move, it is too early to judge a search by its queue.
const EARLY_WORK: usize = size_threshold(32, 1);
/// A search counts as large once its DFA has this many moves.
const MANY_MOVES: usize = size_threshold(1 << 16, 16);
/// A queue of this many metastates keeps several threads busy.
const LONG_QUEUE: usize = size_threshold(1 << 11, 4);
/// From this many letters on, it matters that only `sc` pays nothing for a missing move.
const WIDE_ALPHABET: usize = size_threshold(64, 3);
/// A state is cheap up to this work for each letter: about twice what storing and minimizing take.
const CHEAP_MOVE: usize = 64;
/// A state is very cheap up to this work for each letter: about what its lookups take.
const VERY_CHEAP_MOVE: usize = 24;

/// Each priority gets four times the processor time of the one below.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Priority {
    Low,
    Normal,
    High,
}

impl Priority {
    pub(super) fn weight(self) -> f64 {
        match self {
            Self::Low => 1.0,
            Self::Normal => 4.0,
            Self::High => 16.0,
        }
    }
}

/// The measurements of one task, as of its latest time slice.
#[derive(Clone, Copy, Debug)]
pub(super) struct Evidence {
    job: Job,
    input: InputSize,
    /// In ticks.
    work: usize,
    phase: Phase,
    counts: Counts,
    /// The work and the explored metastates before this phase.
    before_phase: (usize, usize),
    /// Whether it has reached the second phase of Brzozowski's algorithm.
    has_had_second_pass: bool,
    /// The estimator's latest.
    finding: Finding,
    /// Whether the simulation is ready, and so the `-s` algorithms have joined the race.
    is_second_stage: bool,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct InputSize {
    letters: usize,
    states_and_moves: usize,
}

impl InputSize {
    pub(super) fn of(nfa: &Nfa) -> Self {
        let states_and_moves = nfa.state_count() + nfa.transition_count();
        Self { letters: nfa.alphabet().len(), states_and_moves }
    }
}

impl Evidence {
    pub(super) fn new(job: Job, input: InputSize) -> Self {
        Self {
            job,
            input,
            work: 0,
            phase: Phase::Waiting,
            counts: Counts::default(),
            before_phase: (0, 0),
            has_had_second_pass: false,
            finding: Finding::Inconclusive,
            is_second_stage: false,
        }
    }

    pub(super) fn record_slice(&mut self, slice: TimeSlice) {
        if slice.phase != self.phase {
            self.before_phase = (self.work, self.counts.explored);
        }
        self.work = self.work.saturating_add(slice.work);
        (self.phase, self.counts) = (slice.phase, slice.counts);
        self.has_had_second_pass |= slice.phase == Phase::SecondPass;
    }

    pub(super) fn record_finding(&mut self, finding: Finding) {
        self.finding = finding;
    }

    pub(super) fn begin_second_stage(&mut self) {
        self.is_second_stage = true;
    }

    pub(super) fn work(&self) -> usize {
        self.work
    }

    /// The first arm that fits decides.
    pub(super) fn priority(&self) -> Priority {
        use Algorithm::*;
        let Counts { explored, queued, states, minimizations, .. } = self.counts;
        let is_linear = self.work / LINEAR_WORK < self.input.states_and_moves;
        let is_wide = self.input.letters >= WIDE_ALPHABET;
        let Job::Contender(algorithm) = self.job else {
            return if is_linear { Priority::High } else { Priority::Normal };
        };
        match algorithm {
            Split => Priority::High,
            _ if self.builds_needed_states() => Priority::High,
            // Where these win, they mostly do so in linear work.
            Learn | LearnS if is_linear && !is_wide && !self.has_grown_by(2) => Priority::High,
            Sc | ScS if is_linear && is_wide => Priority::High,
            Sc | ScS | Brz if self.is_nearing_end() => Priority::High,
            Sc | ScS | Brz if self.has_grown_by(3) => Priority::Low,
            // Unless its minimizations merge much, `otf` is a slower `sc`.
            Otf | OtfS if minimizations == 0 || 2 * states > explored + queued => Priority::Low,
            // A large result is built faster by subset construction, if at all.
            Learn | LearnS if states * self.input.letters > MANY_MOVES => Priority::Low,
            Sc if self.is_second_stage || self.is_mostly_redundant() => Priority::Low,
            _ => Priority::Normal,
        }
    }

    fn is_early(&self) -> bool {
        self.work / EARLY_WORK < self.input.states_and_moves
    }

    /// Whether it has found over `factor` times as many metastates as it has explored. Then most
    /// successors are still new, and the end is far.
    fn has_grown_by(&self, factor: usize) -> bool {
        !self.is_early() && self.counts.queued > (factor - 1) * self.counts.explored
    }

    /// Whether it is a large search that has explored half of the metastates that it has found. As
    /// it goes breadth-first, it has then probably found much of what there is.
    fn is_nearing_end(&self) -> bool {
        let is_large = self.counts.queued * self.input.letters > MANY_MOVES;
        is_large && !self.is_early() && !self.has_grown_by(2)
    }

    /// Whether the result is known to have about as many states as this task has built.
    pub(super) fn builds_needed_states(&self) -> bool {
        self.phase == Phase::SecondPass || self.finding == Finding::ManyDistinct
    }

    /// Whether it is a subset construction that has not been shown to waste most of its states.
    pub(super) fn may_build_needed_states(&self) -> bool {
        let has_estimator = matches!(self.job, Job::Contender(Algorithm::Sc | Algorithm::ScS));
        self.phase == Phase::SecondPass || has_estimator && self.finding != Finding::FewDistinct
    }

    /// Whether it builds so many equivalent metastates that its `-s` form should replace it.
    pub(super) fn is_wasteful(&self) -> bool {
        self.is_mostly_redundant() && self.priority() == Priority::Low
    }

    fn is_mostly_redundant(&self) -> bool {
        matches!(self.finding, Finding::SomeDistinct | Finding::FewDistinct)
    }

    /// Whether it is `sc-s`, which has no better form, and its redundant metastates cost little.
    /// That is so if each is very cheap, and either some are distinct or the queue is nearly empty.
    pub(super) fn wastes_little(&self) -> bool {
        let is_very_cheap = |work| work <= VERY_CHEAP_MOVE * self.input.letters;
        self.job == Job::Contender(Algorithm::ScS)
            && self.work_per_state().is_some_and(is_very_cheap)
            && (self.finding == Finding::SomeDistinct
                || 4 * self.counts.queued < self.counts.explored)
    }

    /// Whether it deserves more than one thread, and has enough work queued to use them.
    pub(super) fn wants_more_threads(&self) -> bool {
        use Algorithm::{Brz, Sc, ScS};
        matches!(self.job, Job::Contender(Sc | ScS | Brz))
            && self.priority() == Priority::High
            && self.counts.queued > LONG_QUEUE
    }

    /// The work for each metastate of this phase, once there is one.
    pub(super) fn work_per_state(&self) -> Option<usize> {
        let (work, explored) = self.before_phase;
        (self.work - work).checked_div(self.counts.explored.saturating_sub(explored))
    }

    /// Whether no algorithm can build a state much faster.
    pub(super) fn has_cheap_states(&self) -> bool {
        self.work_per_state().is_some_and(|work| work <= CHEAP_MOVE * self.input.letters)
    }

    /// Whether it is in a phase that cannot blow up.
    pub(super) fn is_minimizing(&self) -> bool {
        self.phase == Phase::Minimize
    }

    /// Whether only its last minimization is left. Brzozowski's algorithm has two.
    pub(super) fn is_about_to_win(&self) -> bool {
        let is_last = self.has_had_second_pass || self.job != Job::Contender(Algorithm::Brz);
        self.is_minimizing() && is_last
    }
}
