//! What an entrant has shown so far, and how much of the processor it deserves for that.
//!
//! Nothing can predict a blow-up, so evidence only moves an entrant between three ranks. The rules
//! read counted work and states, never a clock. The architecture page has them as a table.

use otf_core::{Counts, Nfa, Phase, size_threshold};

use super::rules::{Entrant, Turn};
use crate::Algorithm;
use crate::probe::Finding;

/// Work of up to so many ticks for each state and move of the input counts as linear.
const LINEAR_WORK: usize = size_threshold(512, 4);
/// Work of up to so many ticks for each is too early to judge a search by its queue.
const EARLY_WORK: usize = size_threshold(32, 1);
/// A search counts as large from this many moves of its DFA on.
const MANY_MOVES: usize = size_threshold(1 << 16, 16);
/// A queue of this many metastates keeps several threads busy.
const LONG_QUEUE: usize = size_threshold(1 << 11, 4);
/// From this many letters on, it matters that only `sc` pays nothing for a missing move.
const WIDE_ALPHABET: usize = size_threshold(64, 3);
/// A state is cheap up to this work for each letter: about twice what storing and minimizing take.
const CHEAP_MOVE: usize = 64;
/// A state is very cheap up to this work for each letter: about what its lookups take.
const VERY_CHEAP_MOVE: usize = 24;

/// Each rank gets four times the processor time of the one below.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Rank {
    Doubtful,
    Even,
    Favoured,
}

impl Rank {
    pub(super) fn weight(self) -> f64 {
        match self {
            Self::Doubtful => 1.0,
            Self::Even => 4.0,
            Self::Favoured => 16.0,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Promise {
    entrant: Entrant,
    input: InputSize,
    work: usize,
    phase: Phase,
    counts: Counts,
    /// The work and the explored metastates before this phase.
    before_phase: (usize, usize),
    has_had_second_pass: bool,
    finding: Finding,
    /// Whether the `-s` forms have entered.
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

impl Promise {
    pub(super) fn new(entrant: Entrant, input: InputSize) -> Self {
        Self {
            entrant,
            input,
            work: 0,
            phase: Phase::Waiting,
            counts: Counts::default(),
            before_phase: (0, 0),
            has_had_second_pass: false,
            finding: Finding::Unproven,
            is_second_stage: false,
        }
    }

    pub(super) fn observe(&mut self, turn: Turn) {
        if turn.phase != self.phase {
            self.before_phase = (self.work, self.counts.explored);
        }
        self.work = self.work.saturating_add(turn.work);
        (self.phase, self.counts) = (turn.phase, turn.counts);
        self.has_had_second_pass |= turn.phase == Phase::SecondPass;
    }

    pub(super) fn hear(&mut self, finding: Finding) {
        self.finding = finding;
    }

    pub(super) fn begin_second_stage(&mut self) {
        self.is_second_stage = true;
    }

    pub(super) fn work(&self) -> usize {
        self.work
    }

    pub(super) fn rank(&self) -> Rank {
        use Algorithm::*;
        let Counts { explored, queued, states, minimizations, .. } = self.counts;
        let is_linear = self.work / LINEAR_WORK < self.input.states_and_moves;
        let is_wide = self.input.letters >= WIDE_ALPHABET;
        let Entrant::Contender(algorithm) = self.entrant else {
            return if is_linear { Rank::Favoured } else { Rank::Even };
        };
        match algorithm {
            Split => Rank::Favoured,
            _ if self.builds_needed_states() => Rank::Favoured,
            // Where these win, they mostly do so in linear work.
            Learn | LearnS if is_linear && !is_wide && !self.has_growth(2) => Rank::Favoured,
            Sc | ScS if is_linear && is_wide => Rank::Favoured,
            Sc | ScS | Brz if self.is_closing() => Rank::Favoured,
            Sc | ScS | Brz if self.has_growth(3) => Rank::Doubtful,
            // Unless its minimizations merge much, `otf` is a slower `sc`.
            Otf | OtfS if minimizations == 0 || 2 * states > explored + queued => Rank::Doubtful,
            // A large result is built faster by subset construction, if at all.
            Learn | LearnS if states * self.input.letters > MANY_MOVES => Rank::Doubtful,
            Sc if self.is_second_stage || self.is_mostly_redundant() => Rank::Doubtful,
            _ => Rank::Even,
        }
    }

    fn is_early(&self) -> bool {
        self.work / EARLY_WORK < self.input.states_and_moves
    }

    /// Whether it has found over `factor` times as many metastates as it has explored. Then most
    /// successors are still new, and the end is far.
    fn has_growth(&self, factor: usize) -> bool {
        !self.is_early() && self.counts.queued > (factor - 1) * self.counts.explored
    }

    /// A large breadth-first search that has explored half of what it has found has probably seen
    /// much of what there is.
    fn is_closing(&self) -> bool {
        let is_large = self.counts.queued * self.input.letters > MANY_MOVES;
        is_large && !self.is_early() && !self.has_growth(2)
    }

    /// Whether the result has about as many states as this entrant has built.
    pub(super) fn builds_needed_states(&self) -> bool {
        self.phase == Phase::SecondPass || self.finding == Finding::Needed
    }

    /// Whether it is a subset construction that has not been shown to waste most of its states.
    pub(super) fn may_build_needed_states(&self) -> bool {
        let is_probed = matches!(self.entrant, Entrant::Contender(Algorithm::Sc | Algorithm::ScS));
        self.phase == Phase::SecondPass || is_probed && self.finding != Finding::Redundant
    }

    /// Whether it has shown that another form of its algorithm should take its place.
    pub(super) fn is_wasteful(&self) -> bool {
        self.is_mostly_redundant() && self.rank() == Rank::Doubtful
    }

    fn is_mostly_redundant(&self) -> bool {
        matches!(self.finding, Finding::Diluted | Finding::Redundant)
    }

    /// Whether it is `sc-s`, which has no better form, and its waste costs little: its states are
    /// very cheap, and either a fair minority is needed or its queue is all but used up.
    pub(super) fn wastes_little(&self) -> bool {
        let is_very_cheap = |work| work <= VERY_CHEAP_MOVE * self.input.letters;
        self.entrant == Entrant::Contender(Algorithm::ScS)
            && self.work_per_state().is_some_and(is_very_cheap)
            && (self.finding == Finding::Diluted || 4 * self.counts.queued < self.counts.explored)
    }

    /// Whether it deserves more than one thread, and can use them.
    pub(super) fn sets_pace(&self) -> bool {
        use Algorithm::{Brz, Sc, ScS};
        matches!(self.entrant, Entrant::Contender(Sc | ScS | Brz))
            && self.rank() == Rank::Favoured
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
        let is_last =
            self.has_had_second_pass || self.entrant != Entrant::Contender(Algorithm::Brz);
        self.is_minimizing() && is_last
    }
}
