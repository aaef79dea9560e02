//! What a reader is told beside the text.

use std::num::NonZeroUsize;

use crate::{AttDialect, BitReading, DotLabels, Format, NumberSystem, Side, Symbols, Tracks};

/// When a text is read as an automaton with outputs, which [`Document::with_outputs`](crate::Document::with_outputs) gives.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum OutputReading {
    /// Never. An output other than 0 and 1 is an error.
    #[default]
    Refuse,
    /// If it has an output other than 0 and 1, or is our drawing of such an automaton.
    Detect,
    /// Whenever it has outputs, so also for a Walnut file that could be an acceptor.
    Always,
}

/// Settles what an input leaves open. By default, everything is detected from the text. Where that is
/// uncertain, the reader fails or adds a [`Note`](crate::Note).
///
/// ```
/// use otf_core::Checkpoint;
/// use otf_formats::{ReadOptions, read};
///
/// let text = "p\ne,p->q\na,q->r\nr\n";
/// let options = ReadOptions::default().epsilon("e");
/// let document = read(text.as_bytes(), &options, &mut Checkpoint::unlimited())?;
/// assert!(document.nfa.accepts_word(["a"]));
/// # Ok::<(), otf_formats::ReadError>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct ReadOptions {
    pub(crate) format: Option<Format>,
    pub(crate) hint: Option<Format>,
    pub(crate) tracks: Option<Tracks>,
    pub(crate) systems: Vec<NumberSystem>,
    pub(crate) default_systems: Vec<NumberSystem>,
    pub(crate) accept_outputs: Vec<i32>,
    pub(crate) outputs: OutputReading,
    pub(crate) epsilon: Vec<String>,
    pub(crate) literal: bool,
    pub(crate) automaton: Option<NonZeroUsize>,
    pub(crate) att_dialect: Option<AttDialect>,
    pub(crate) symbols: Option<Symbols>,
    pub(crate) side: Option<Side>,
    pub(crate) pairs: bool,
    pub(crate) drop_weights: bool,
    pub(crate) dot_labels: Option<DotLabels>,
    pub(crate) initial: Vec<String>,
    pub(crate) max_decompressed: Option<u64>,
    pub(crate) keep_states: bool,
    pub(crate) bits: BitReading,
}

impl ReadOptions {
    /// Reads this format, without detection.
    pub fn format(self, format: Format) -> Self {
        Self { format: Some(format), ..self }
    }

    /// The format that the file's name suggests. It counts only where the content does not decide.
    pub fn hint(self, format: Format) -> Self {
        Self { hint: Some(format), ..self }
    }

    /// Takes the letters as Walnut's letter numbers for this header.
    pub fn tracks(self, tracks: Tracks) -> Self {
        Self { tracks: Some(tracks), ..self }
    }

    /// Adds a number system that Walnut does not ship.
    pub fn digits(mut self, system: NumberSystem) -> Self {
        self.systems.push(system);
        self
    }

    /// Adds a number system that the input may or may not use, such as one of a Walnut folder.
    /// [`Self::digits`] overrides it, and of two with one name the first counts.
    pub fn default_digits(mut self, system: NumberSystem) -> Self {
        self.default_systems.push(system);
        self
    }

    /// Adds an output whose states accept, in an automaton with outputs.
    pub fn accept_output(mut self, output: i32) -> Self {
        self.accept_outputs.push(output);
        self
    }

    /// Says when to keep the outputs of states. [`Self::accept_output`] overrides it.
    pub fn outputs(self, outputs: OutputReading) -> Self {
        Self { outputs, ..self }
    }

    /// Adds a label that stands for the empty word.
    pub fn epsilon(mut self, label: impl Into<String>) -> Self {
        self.epsilon.push(label.into());
        self
    }

    /// Takes names that only look special, such as `0` or `ε`, as ordinary names.
    pub fn literal(self, literal: bool) -> Self {
        Self { literal, ..self }
    }

    /// Chooses one of the automata in a file, counted from 1.
    pub fn automaton(self, position: NonZeroUsize) -> Self {
        Self { automaton: Some(position), ..self }
    }

    /// Reads AT&T text in this dialect.
    pub fn att_dialect(self, dialect: AttDialect) -> Self {
        Self { att_dialect: Some(dialect), ..self }
    }

    /// The symbol table of AT&T text.
    pub fn symbols(self, symbols: Symbols) -> Self {
        Self { symbols: Some(symbols), ..self }
    }

    /// Keeps one side of a transducer.
    pub fn side(self, side: Side) -> Self {
        Self { side: Some(side), ..self }
    }

    /// Takes each pair of a transducer as one letter, named `input:output`, which AT&T text gets
    /// back as two labels. An empty side is epsilon, and `a:a` is named `a`.
    pub fn pairs(self, pairs: bool) -> Self {
        Self { pairs, ..self }
    }

    /// Ignores finite weights.
    pub fn drop_weights(self, drop_weights: bool) -> Self {
        Self { drop_weights, ..self }
    }

    /// Says what a comma in the label of a DOT edge means.
    pub fn dot_labels(self, labels: DotLabels) -> Self {
        Self { dot_labels: Some(labels), ..self }
    }

    /// Adds an initial node of a DOT graph.
    pub fn initial(mut self, node: impl Into<String>) -> Self {
        self.initial.push(node.into());
        self
    }

    /// Limits the bytes that gzip data may unpack to. The default is 4 GiB.
    pub fn max_decompressed(self, bytes: u64) -> Self {
        Self { max_decompressed: Some(bytes), ..self }
    }

    /// Keeps the names of the states and the epsilon moves, for [`Document::picture`](crate::Document::picture).
    pub fn keep_states(self, keep_states: bool) -> Self {
        Self { keep_states, ..self }
    }

    /// A chosen side leaves no pairs.
    pub(crate) fn takes_pairs(&self) -> bool {
        self.pairs && self.side.is_none()
    }

    /// With anything but classes, the document may read single bits, and is then only for the crate `otf-bits`.
    #[doc(hidden)]
    pub fn bits(self, bits: BitReading) -> Self {
        Self { bits, ..self }
    }
}
