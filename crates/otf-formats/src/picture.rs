//! An automaton as people see it.

use std::borrow::Cow;
use std::io::Write;

use otf_core::{CharSet, Checkpoint, Dfa, InvalidInput, Nfa, OutputNfa, StateId, Stop};

use crate::captions::Captions;
use crate::sink::Sink;
use crate::{DotLabels, Format, Notation, WriteError, ba, dot, svg, write};

/// An automaton with what only people need: the names of its states, and its epsilon moves.
///
/// All moves between two states are one edge, with ranges such as `a-z`.
///
/// ```
/// use otf_core::{Checkpoint, Dfa};
/// use otf_formats::{Format, Notation, Picture};
///
/// let nfa = Dfa::from_table(['a', 'b', 'c'], [[1, 1, 1], [0, 0, 0]], [1])?.to_nfa();
/// let picture = Picture::new(nfa).with_names(["even", "odd"]);
/// let svg = picture.to_svg(&Notation::new(Format::Ba), &mut Checkpoint::unlimited())?;
/// assert!(svg.contains("odd") && svg.contains("a-c"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Picture {
    automaton: Automaton,
    captions: Captions,
}

#[derive(Clone, Debug)]
enum Automaton {
    Acceptor(Nfa),
    WithOutputs(OutputNfa<i32>),
}

impl Picture {
    /// The most states that [`Self::to_svg`] draws.
    pub const MAX_STATES: usize = otf_draw::Diagram::MAX_STATES;
    /// The most pairs of states with moves between them that [`Self::to_svg`] draws.
    pub const MAX_EDGES: usize = otf_draw::Diagram::MAX_EDGES;

    /// The picture of an automaton, whose states are shown by their numbers.
    pub fn new(nfa: Nfa) -> Self {
        Self { automaton: Automaton::Acceptor(nfa), captions: Captions::default() }
    }

    /// Likewise with outputs, which follow a state's name, as in `3/1,2`.
    pub fn with_outputs(nfa: OutputNfa<i32>) -> Self {
        Self { automaton: Automaton::WithOutputs(nfa), captions: Captions::default() }
    }

    /// Names the first states, in order.
    pub fn with_names(mut self, names: impl IntoIterator<Item: Into<String>>) -> Self {
        self.captions.names = names.into_iter().map(Into::into).collect();
        self
    }

    /// Has [`Self::to_svg`] show a class of many ranges by the name of one of these, such as `\w`, if the two differ little.
    pub fn with_class_names(
        mut self,
        classes: impl IntoIterator<Item = (impl Into<String>, CharSet)>,
    ) -> Self {
        self.captions.classes = classes.into_iter().map(|(name, set)| (name.into(), set)).collect();
        self
    }

    /// Gives it moves that read no letter, each as its source and its target.
    pub fn with_epsilon_moves(
        mut self,
        moves: impl IntoIterator<Item = (StateId, StateId)>,
    ) -> Self {
        self.captions.epsilon_moves = moves.into_iter().collect();
        self.captions.epsilon_moves.sort_unstable();
        self
    }

    /// The states, and the moves that read a letter.
    pub fn nfa(&self) -> &Nfa {
        match &self.automaton {
            Automaton::Acceptor(nfa) => nfa,
            Automaton::WithOutputs(nfa) => nfa.nfa(),
        }
    }

    /// The moves that read no letter.
    pub fn epsilon_moves(&self) -> &[(StateId, StateId)] {
        &self.captions.epsilon_moves
    }

    /// The name of a state, or else its number.
    pub fn name(&self, state: StateId) -> Cow<'_, str> {
        self.captions.name(state.index())
    }

    /// Draws it. The notation says what the letters stand for, and its format does not matter.
    ///
    /// # Errors
    /// [`WriteError::PictureSize`] beyond [`Self::MAX_STATES`] or [`Self::MAX_EDGES`], at a limit of the
    /// checkpoint's budget, or if an epsilon move has a state that does not exist.
    pub fn to_svg(
        &self,
        notation: &Notation,
        checkpoint: &mut Checkpoint,
    ) -> Result<String, WriteError> {
        self.nfa().check_epsilon_moves(self.epsilon_moves())?;
        match &self.automaton {
            Automaton::Acceptor(nfa) => svg::draw(nfa, &self.captions, notation, checkpoint),
            Automaton::WithOutputs(nfa) => svg::draw(nfa, &self.captions, notation, checkpoint),
        }
    }

    /// Writes it for Graphviz, with [ranges](DotLabels::Ranges). That has no limit on the size, and reads back.
    ///
    /// # Errors
    /// Like [`write_nfa`](crate::write_nfa), or if an epsilon move has a state that does not exist.
    pub fn write_dot(
        &self,
        notation: &Notation,
        mut output: impl Write,
        checkpoint: &mut Checkpoint,
    ) -> Result<(), WriteError> {
        self.nfa().check_epsilon_moves(self.epsilon_moves())?;
        let notation = notation.clone().with_format(Format::Dot).with_dot_labels(DotLabels::Ranges);
        notation.check(self.nfa().alphabet())?;
        let mut sink = Sink::new(&mut output, checkpoint);
        match &self.automaton {
            Automaton::Acceptor(nfa) => {
                dot::write_ranges(nfa, &self.captions, &notation, &mut sink)?
            }
            Automaton::WithOutputs(nfa) => {
                dot::write_ranges(nfa, &self.captions, &notation, &mut sink)?
            }
        }
        sink.finish()
    }

    /// Writes a DFA without outputs as BA, with the names of its states.
    ///
    /// # Errors
    /// Like [`write_nfa`](crate::write_nfa), and if BA cannot hold the names.
    #[doc(hidden)]
    pub fn write_ba(
        &self,
        notation: &Notation,
        mut output: impl Write,
        checkpoint: &mut Checkpoint,
    ) -> Result<(), WriteError> {
        let is_dfa = self.nfa().initial() == [Dfa::START] && self.epsilon_moves().is_empty();
        if !is_dfa {
            return Err(Stop::Invalid(InvalidInput::NotDeterministic).into());
        }
        let names = Vec::from_iter(self.nfa().states().map(|state| self.name(state).into_owned()));
        let (labels, _lease) = write::labels(self.nfa(), notation, checkpoint)?;
        let mut sink = Sink::new(&mut output, checkpoint);
        ba::write_named(self.nfa(), &labels, &names, notation, &mut sink)?;
        sink.finish()
    }
}
