//! What an evaluation tells its caller on the way.

use std::ops::Range;
use std::time::Duration;

use otf_numeration::{SystemName, Variable};

/// Follows an evaluation. `()` ignores everything.
pub trait Observer {
    /// This plan is about to be run, for the subformula that has just begun.
    fn plan(&mut self, _plan: &dyn std::fmt::Display) {}

    /// Work on this subformula, or on this part of a plan, begins or goes on.
    fn begin(&mut self, _subformula: &str) {}

    /// A comparison, a call, a connective or a quantifier has its automaton.
    fn finish(&mut self, _step: &Step<'_>) {}

    /// Two systems meet. It is told once for each pair in a formula.
    fn clash(&mut self, _clash: &Clash) {}
}

impl Observer for () {}

/// A subformula that is done.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Step<'a> {
    /// Its text.
    pub subformula: &'a str,
    /// How many steps it lies within.
    pub depth: usize,
    /// The size of its minimal DFA. In a plan, it may be that of its negation.
    pub states: usize,
    /// What it took, without the subformulas within it.
    pub time: Duration,
    /// Those that won its determinizations, or `reuse`.
    pub algorithms: &'a [&'static str],
}

/// Two numeration systems meet. That is allowed, but seldom meant.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Clash {
    /// How they meet.
    pub kind: ClashKind,
    /// The bytes of the formula in which they meet.
    pub span: Range<usize>,
    /// The variable of the track on which they meet, unless that holds a term such as `n+1`.
    pub variable: Option<Variable>,
    /// A track keeps the first.
    pub systems: [SystemName; 2],
}

/// How two numeration systems meet.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ClashKind {
    /// The digits of one track are read in both, so they mostly stand for two numbers.
    OneTrack,
    /// A quantifier leaves tracks of both directions, so its variables cannot be longer than those.
    Directions,
}
