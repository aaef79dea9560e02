//! The flags that say how to write.

use std::fmt::Display;
use std::path::{Path, PathBuf};

use otf::Alphabet;
use otf::formats::{
    AttDialect, BitReading, Document, DotLabels, Format, Notation, Tracks, WriteError,
};
use otf::regex::ByteTable;
use otf_host::quantities::{Size, size};

use crate::failure::Failure;
use crate::format_names::{ListFormat, OutputFormat, OutputFormatName, extension};
use crate::messages::remedies::worded;
use crate::process::destination::Destination;
use crate::reading::files::destinations_of;
use crate::reading::operands::Input;

#[derive(clap::Args, Default)]
#[command(next_help_heading = "Output")]
pub(crate) struct OutputFlags {
    /// Where to write the result; .gz compresses it [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// ba, walnut, mata, mona, att, timbuk, dot; svg, a picture; regex; rust or json, a table [default: by the output's extension, or as the input]
    #[arg(long, value_name = "FORMAT", value_parser = OutputFormatName)]
    to: Option<OutputFormat>,
    /// The dialect of AT&T text: acceptor, openfst, foma or hfst [default: as the input, or foma]
    #[arg(long, value_name = "DIALECT")]
    write_dialect: Option<AttDialect>,
    /// Write the symbol table that OpenFst needs beside AT&T text
    #[arg(long, value_name = "FILE")]
    pub(crate) write_symbols: Option<PathBuf>,
    /// What a DOT edge holds: a letter, a list, or ranges as in a picture, with the states' names [default: as the input, or letter]
    #[arg(long, value_name = "KIND")]
    write_dot_labels: Option<DotLabels>,
    /// In a table, the outputs whose tokens the lexer skips
    #[arg(long, value_name = "N,...", value_delimiter = ',', value_parser = clap::value_parser!(i32).range(0..))]
    pub(crate) skip: Vec<i32>,
    /// With --to regex, give up beyond this length [default: 1M]
    #[arg(long, value_name = "SIZE", value_parser = size)]
    max_pattern: Option<Size>,
}

/// How a result is written.
pub(crate) struct Target {
    pub(crate) format: OutputFormat,
    /// Beside a format that holds no automaton, it says only what the letters stand for.
    pub(crate) notation: Notation,
}

impl Target {
    /// Whether it shows the names of states, and epsilon moves.
    pub(crate) fn is_picture(&self) -> bool {
        let has_ranges = self.notation.dot_labels() == DotLabels::Ranges;
        self.format == OutputFormat::Svg
            || self.format == OutputFormat::Automaton(Format::Dot) && has_ranges
    }
}

impl OutputFlags {
    pub(crate) fn new(output: Option<PathBuf>, to: Option<Format>) -> Self {
        Self { output, to: to.map(OutputFormat::Automaton), ..Self::default() }
    }

    pub(crate) fn max_pattern(&self) -> usize {
        self.max_pattern.map_or(1 << 20, Size::bytes)
    }

    /// The format that `--to` or else the output's extension names.
    pub(crate) fn named_format(&self) -> Option<OutputFormat> {
        self.to.or_else(|| OutputFormat::from_extension(extension(self.path()?)?))
    }

    /// What the letters of an input over bits may become, for the result to be written.
    pub(crate) fn bit_reading(&self) -> BitReading {
        match self.named_format() {
            Some(OutputFormat::Automaton(Format::Mata)) => BitReading::Auto,
            // Its diagram is that of the states between bits.
            Some(OutputFormat::Automaton(Format::Mona)) => BitReading::Bits,
            None if !self.wants_att() && self.write_dot_labels.is_none() => BitReading::Auto,
            _ => BitReading::Classes,
        }
    }

    /// Whether the result may become a [picture](Target::is_picture), as far as the flags tell.
    pub(crate) fn may_be_picture(&self) -> bool {
        self.named_format() == Some(OutputFormat::Svg)
            || self.write_dot_labels == Some(DotLabels::Ranges)
    }

    /// The output file, or `None` for standard output.
    pub(crate) fn path(&self) -> Option<&Path> {
        self.output.as_deref().filter(|&path| path != "-")
    }

    /// Finds out before the work whether the outputs can be written. A symbol table and the `others`,
    /// each with its flag, must not replace an input, the automaton or each other.
    pub(crate) fn check(
        &self,
        inputs: &[Input],
        others: &[(&str, Option<&Path>)],
    ) -> Result<(), Failure> {
        let restricts_rules = |input: &Input| {
            let flags = &input.flags;
            flags.alphabet.is_some()
                && flags.asks_for_outputs()
                && flags.list() == Some(ListFormat::Regex)
        };
        if self.named_format().is_some_and(OutputFormat::is_table)
            && inputs.iter().any(restricts_rules)
        {
            let cause = "a lexer's anchors must see every character after a token; use --chars, and classes in the rules";
            return Err(Failure::at("--alphabet", cause));
        }
        let mut taken = vec![Destination::checked(self.path())?.resolved()];
        taken.extend(destinations_of(inputs));
        for &(flag, path) in
            [("--write-symbols", self.write_symbols.as_deref())].iter().chain(others)
        {
            let Some(path) = path else { continue };
            let destination = Destination::checked(Some(path))?.resolved();
            if destination.is_among(&taken) {
                return Err(Failure::at(flag, "this file is also the input or another output"));
            }
            if path == "-" && self.path().is_none() {
                return Err(Failure::at(
                    flag,
                    "the automaton goes to standard output too; pass -o",
                ));
            }
            taken.push(destination);
        }
        Ok(())
    }

    /// How to write an automaton that came in the notation `input`. It refuses letters that the format
    /// cannot hold, so that a long run need not end in that.
    pub(crate) fn target(&self, input: &Notation, alphabet: &Alphabet) -> Result<Target, Failure> {
        let format = self.format(input, alphabet);
        self.check_flags(format)?;
        let notation = match format {
            OutputFormat::Automaton(format) => self.notation(input, format, alphabet)?,
            OutputFormat::Svg => input.clone(),
            _ => self.check_text(input, alphabet).map(|()| input.clone())?,
        };
        Ok(Target { format, notation })
    }

    /// Like [`Self::target`], for an automaton with the letters of `input`, and with outputs if that has.
    pub(crate) fn target_for(&self, input: &Document) -> Result<Target, Failure> {
        let target = self.target(&input.notation, input.nfa.alphabet())?;
        match (target.format, input.has_outputs()) {
            (OutputFormat::Automaton(_), true) => {
                target.notation.check_outputs().map_err(|error| self.unwritable(&error))?
            }
            (OutputFormat::Regex, true) => {
                return Err(self.refusal(
                    "a pattern has no outputs; leave out --outputs, or pass --accept-output",
                ));
            }
            (_, false) if !self.skip.is_empty() => {
                return Err(Failure::at(
                    "--skip",
                    "it names outputs; number the rules of a list with --outputs least",
                ));
            }
            _ => {}
        }
        Ok(target)
    }

    fn format(&self, input: &Notation, alphabet: &Alphabet) -> OutputFormat {
        let wants_att = self.wants_att();
        let is_meant = |format: &OutputFormat| match format {
            _ if self.to.is_some() => true,
            // `.txt` is the usual name of AT&T text too.
            OutputFormat::Automaton(Format::Walnut) => {
                !(wants_att || input.format() == Format::Att && input.tracks().is_none())
            }
            OutputFormat::Automaton(_) | OutputFormat::Svg => true,
            // Without --to, only an automaton over characters becomes a pattern or a table.
            _ => alphabet.is_of_characters(),
        };
        let by_flag =
            wants_att.then_some(Format::Att).or(self.write_dot_labels.map(|_| Format::Dot));
        self.named_format()
            .filter(is_meant)
            .unwrap_or(OutputFormat::Automaton(by_flag.unwrap_or(input.format())))
    }

    /// Refuses a flag that is for another format.
    fn check_flags(&self, format: OutputFormat) -> Result<(), Failure> {
        let [dot, att] = [Format::Dot, Format::Att].map(OutputFormat::Automaton);
        let rules = [
            (self.write_dot_labels.is_some() && format != dot, "--write-dot-labels is for dot"),
            (self.wants_att() && format != att, "--write-dialect and --write-symbols are for att"),
            (!self.skip.is_empty() && !format.is_table(), "--skip is for rust and json"),
            (
                self.max_pattern.is_some() && format != OutputFormat::Regex,
                "--max-pattern is for regex",
            ),
        ];
        let broken = rules.into_iter().find(|&(is_broken, _)| is_broken);
        broken
            .map_or(Ok(()), |(_, rule)| Err(Failure::Invalid(format!("{rule}, not for {format}"))))
    }

    fn notation(
        &self,
        input: &Notation,
        format: Format,
        alphabet: &Alphabet,
    ) -> Result<Notation, Failure> {
        if format == Format::Walnut && input.tracks().is_none() {
            return Err(Failure::Invalid(format!(
                "{}, or choose a format with --to",
                worded(&WriteError::NoTracks.message())
            )));
        }
        let notation = input.clone().with_format(format);
        let notation = self.write_dialect.into_iter().fold(notation, Notation::with_att_dialect);
        let notation = self.write_dot_labels.into_iter().fold(notation, Notation::with_dot_labels);
        let notation =
            if self.write_symbols.is_some() { notation.with_symbol_table() } else { notation };
        notation.check(alphabet).map_err(|error| self.unwritable(&error))?;
        Ok(notation)
    }

    /// A pattern and a table read text, so the letters must be characters or bytes.
    fn check_text(&self, input: &Notation, alphabet: &Alphabet) -> Result<(), Failure> {
        let is_decimal = |own: &Tracks| own.has_digits_as_numbers() && own.digits(0).len() <= 10;
        if !input.tracks().is_none_or(is_decimal) || input.variables().is_some() {
            return Err(self.refusal("a pattern or a table reads characters or bytes; of Walnut's tracks and Mata's bits, only one track in a base up to 10 is such"));
        }
        ByteTable::letters_for(alphabet).map(drop).map_err(|error| self.refusal(error))
    }

    fn unwritable(&self, error: &WriteError) -> Failure {
        self.refusal(worded(&error.message()))
    }

    fn refusal(&self, cause: impl Display) -> Failure {
        Failure::at(self.path().unwrap_or(Path::new("standard output")).display(), cause)
    }

    /// Whether the user has said which tool the AT&T text is for.
    pub(crate) fn wants_att(&self) -> bool {
        self.write_dialect.is_some() || self.write_symbols.is_some()
    }
}
