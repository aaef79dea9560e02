//! The flags that say how to read.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use otf::formats::{
    AttDialect, DotLabels, Format, NumberSystem, OutputReading, ReadOptions, Side, Tracks,
};
use otf::regex::Syntax;
use otf::{CharSet, Keep};
use otf_host::alphabets::Characters;
use otf_host::custom_bases;
use otf_host::quantities::{Size, size};

use super::origin::Origin;
use crate::failure::Failure;
use crate::format_names::{InputFormat, InputFormatName, ListFormat, format_of};
use crate::messages::remedies::worded;

#[derive(clap::Args, Default)]
#[command(next_help_heading = "Input")]
pub(crate) struct InputFlags {
    /// ba, walnut, mata, mona, att, timbuk, dot, or one item a line: regex, words [default: told from the content]
    #[arg(long, value_name = "FORMAT", value_parser = InputFormatName)]
    from: Option<InputFormat>,
    /// Take the letters as characters: those of a list instead of its bytes, or a file's by their names
    #[arg(long)]
    pub(crate) chars: bool,
    /// The only characters that words have, such as abc or [a-z]; it implies --chars
    #[arg(long, value_name = "CHARACTERS", value_parser = Characters::parse, allow_hyphen_values = true, conflicts_with = "tracks")]
    pub(crate) alphabet: Option<Characters>,
    /// How patterns are read; python implies --chars [default: rust]
    #[arg(long, value_name = "rust|python", hide_possible_values = true, ignore_case = true)]
    pub(crate) syntax: Option<SyntaxName>,
    /// For patterns or words, accept every text that contains a match
    #[arg(long)]
    pub(crate) search: bool,
    /// In patterns, make \w, \d, \s, \b and case folding ASCII
    #[arg(long)]
    pub(crate) ascii: bool,
    /// Give words outputs, all that they reach or the least: a Walnut state's, or a pattern's line number
    #[arg(long, value_name = "all|least", value_parser = keep, conflicts_with = "accept_output")]
    outputs: Option<Keep>,
    /// Take the letters as Walnut's letter numbers for this header, such as "msd_trib msd_trib"
    #[arg(long, value_name = "HEADER")]
    tracks: Option<String>,
    /// The digits of a custom number system, such as ost=0,1,2 [default: from the Walnut folder]
    #[arg(long, value_name = "NAME=DIGITS")]
    digits: Vec<NumberSystem>,
    /// Accept in the states of a Walnut automaton that have these outputs
    #[arg(long, value_name = "N,...", value_delimiter = ',', allow_hyphen_values = true)]
    accept_output: Vec<i32>,
    /// Take this label as the empty word
    #[arg(long, value_name = "LABEL")]
    epsilon: Vec<String>,
    /// Take names that only look special, such as 0 in AT&T text, as ordinary names
    #[arg(long)]
    literal: bool,
    /// Read the Nth automaton of a file that holds several
    #[arg(long, value_name = "N")]
    automaton: Option<NonZeroUsize>,
    /// The dialect of AT&T text: acceptor, openfst, foma or hfst [default: told from the content]
    #[arg(long, value_name = "DIALECT")]
    att_dialect: Option<AttDialect>,
    /// The OpenFst symbol table of AT&T text
    #[arg(long, value_name = "FILE")]
    pub(crate) symbols: Option<PathBuf>,
    /// Keep this side of a transducer: input or output
    #[arg(long)]
    side: Option<Side>,
    /// Take each pair of a transducer as one letter, named INPUT:OUTPUT
    #[arg(long, conflicts_with = "side")]
    pairs: bool,
    /// Ignore weights
    #[arg(long)]
    drop_weights: bool,
    /// What a DOT label with commas holds: letter, list or ranges
    #[arg(long, value_name = "KIND")]
    dot_labels: Option<DotLabels>,
    /// An initial node of a DOT graph
    #[arg(long, value_name = "NODE")]
    initial: Vec<String>,
    /// The most that gzip input may unpack to [default: 4G]
    #[arg(long, value_name = "SIZE", value_parser = size)]
    max_decompressed: Option<Size>,
    #[arg(skip)]
    pub(crate) origin: Origin,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum SyntaxName {
    Rust,
    Python,
}

/// The automata that a command works on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Takes {
    Acceptors,
    OutputsToo,
}

fn keep(name: &str) -> Result<Keep, &'static str> {
    match &*name.to_ascii_lowercase() {
        "all" => Ok(Keep::All),
        "least" => Ok(Keep::Least),
        _ => Err("expected one of: all, least"),
    }
}

impl InputFlags {
    /// The kind of list, if the input is one.
    pub(crate) fn list(&self) -> Option<ListFormat> {
        if let Some(InputFormat::List(list)) = self.from { Some(list) } else { None }
    }

    /// For an input that `-e` gives.
    pub(crate) fn take_as_pattern(&mut self) {
        self.from = Some(InputFormat::List(ListFormat::Regex));
        self.chars = true;
    }

    /// Whether the letters are characters when they are read.
    pub(crate) fn reads_characters(&self) -> bool {
        let is_python =
            self.syntax == Some(SyntaxName::Python) && self.list() == Some(ListFormat::Regex);
        self.chars || self.alphabet.is_some() || is_python
    }

    /// Whether the letters stay characters. With `--tracks` they become digits.
    pub(crate) fn gives_text(&self) -> bool {
        self.reads_characters() && !self.has_tracks()
    }

    /// Whether a result is to have as few classes of characters as it can.
    pub(crate) fn merges_classes(&self) -> bool {
        self.gives_text() && !matches!(self.alphabet, Some(Characters::Listed(_)))
    }

    /// The characters that words may have, in sets that are not to share a letter.
    pub(crate) fn allowed_characters(&self) -> Vec<CharSet> {
        self.alphabet.clone().map_or_else(|| vec![CharSet::all()], Characters::into_sets)
    }

    pub(crate) fn pattern_syntax(&self) -> Syntax {
        let syntax = Syntax::new().ascii(self.ascii).characters(self.reads_characters());
        syntax.python(self.syntax == Some(SyntaxName::Python))
    }

    fn format(&self) -> Option<Format> {
        if let Some(InputFormat::Automaton(format)) = self.from { Some(format) } else { None }
    }

    /// Whether `--tracks` was given.
    pub(crate) fn has_tracks(&self) -> bool {
        self.tracks.is_some()
    }

    /// Whether each label in the file is simply a letter of that name.
    pub(crate) fn takes_letters_as_written(&self) -> bool {
        self.list().is_none()
            && !self.reads_characters()
            && self.tracks.is_none()
            && self.epsilon.is_empty()
    }

    /// Whether `--outputs` was given.
    pub(crate) fn asks_for_outputs(&self) -> bool {
        self.outputs.is_some()
    }

    /// The outputs that a word has, of those that it reaches.
    pub(crate) fn keep(&self) -> Keep {
        self.outputs.unwrap_or_default()
    }

    fn output_reading(&self, takes: Takes) -> Result<OutputReading, Failure> {
        match (takes, self.outputs) {
            (Takes::Acceptors, None) => Ok(OutputReading::Refuse),
            (Takes::Acceptors, Some(_)) => Err(Failure::at(
                self.origin.spelling("outputs"),
                "this command works only on automata without outputs",
            )),
            (Takes::OutputsToo, None) => Ok(OutputReading::Detect),
            (Takes::OutputsToo, Some(_)) => Ok(OutputReading::Always),
        }
    }

    /// The number systems of a Walnut folder around `path`, if they can matter.
    fn systems_near(&self, path: &Path) -> Vec<NumberSystem> {
        let may_have_tracks =
            self.has_tracks() || self.from.is_none() || self.format() == Some(Format::Walnut);
        if may_have_tracks { custom_bases::near(path) } else { Vec::new() }
    }

    /// The value of `--tracks` for the file `path`.
    pub(crate) fn tracks(&self, path: &Path) -> Result<Option<Tracks>, Failure> {
        let Some(header) = &self.tracks else { return Ok(None) };
        let systems = [&self.digits[..], &self.systems_near(path)].concat();
        Tracks::parse_with(header, &systems).map(Some).map_err(|error| {
            let message = error.message();
            let tip = self.origin.tip(&message);
            Failure::at(self.origin.spelling("tracks"), worded(&message)).with_tip(tip)
        })
    }

    /// The options for reading `path`, but for the symbol table, which is a file of its own.
    pub(crate) fn options(&self, path: &Path, takes: Takes) -> Result<ReadOptions, Failure> {
        // Characters become digits only after they are read.
        let (tracks, nearby) =
            (self.tracks(path)?.filter(|_| !self.reads_characters()), self.systems_near(path));
        let mut options = ReadOptions::default()
            .outputs(self.output_reading(takes)?)
            .literal(self.literal)
            .pairs(self.pairs)
            .drop_weights(self.drop_weights);
        options = self.format().into_iter().fold(options, ReadOptions::format);
        options = format_of(path).into_iter().fold(options, ReadOptions::hint);
        options = tracks.into_iter().fold(options, ReadOptions::tracks);
        options = self.digits.iter().cloned().fold(options, ReadOptions::digits);
        options = nearby.into_iter().fold(options, ReadOptions::default_digits);
        options = self.accept_output.iter().copied().fold(options, ReadOptions::accept_output);
        options = self.epsilon.iter().fold(options, ReadOptions::epsilon);
        options = self.automaton.into_iter().fold(options, ReadOptions::automaton);
        options = self.att_dialect.into_iter().fold(options, ReadOptions::att_dialect);
        options = self.side.into_iter().fold(options, ReadOptions::side);
        options = self.dot_labels.into_iter().fold(options, ReadOptions::dot_labels);
        options = self.initial.iter().fold(options, ReadOptions::initial);
        Ok(self
            .max_decompressed
            .iter()
            .fold(options, |options, &size| options.max_decompressed(size.bytes() as u64)))
    }

    /// A note on a flag that is probably not what was meant.
    pub(crate) fn doubt(&self) -> Option<String> {
        let size = self
            .max_decompressed
            .and_then(|own| own.doubt(&self.origin.spelling("max-decompressed")));
        size.or_else(|| self.alphabet.as_ref()?.doubt(&self.origin.spelling("alphabet")))
    }
}
