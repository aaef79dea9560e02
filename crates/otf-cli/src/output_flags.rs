//! The flags that say how to write.

use std::path::{Path, PathBuf};

use otf::Alphabet;
use otf::formats::{AttDialect, Document, DotLabels, Format, Notation, WriteError};

use crate::destination::Destination;
use crate::failure::Failure;
use crate::format_names::{FormatName, format_of};
use crate::input_flags::{InputFlags, destinations_of};
use crate::remedies::worded;

#[derive(clap::Args, Default)]
#[command(next_help_heading = "Output")]
pub(crate) struct OutputFlags {
    /// Where to write the result; .gz compresses it [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// ba, walnut, mata, att, timbuk or dot [default: by the output's extension, or as the input]
    #[arg(long, value_name = "FORMAT", value_parser = FormatName::Output)]
    to: Option<Format>,
    /// The dialect of AT&T text: acceptor, openfst, foma or hfst [default: as the input, or foma]
    #[arg(long, value_name = "DIALECT")]
    write_dialect: Option<AttDialect>,
    /// Write the symbol table that OpenFst needs beside AT&T text
    #[arg(long, value_name = "FILE")]
    pub(crate) write_symbols: Option<PathBuf>,
    /// What a DOT edge holds: a letter, or a list that draws better [default: as the input, or letter]
    #[arg(long, value_name = "KIND")]
    write_dot_labels: Option<DotLabels>,
}

impl OutputFlags {
    pub(crate) fn new(output: Option<PathBuf>, to: Option<Format>) -> Self {
        Self { output, to, ..Self::default() }
    }

    /// The output file, or `None` for standard output.
    pub(crate) fn path(&self) -> Option<&Path> {
        self.output.as_deref().filter(|&path| path != "-")
    }

    /// Finds out before the work whether the outputs can be written. A symbol table and the `others`,
    /// each with its flag, must not replace an input, the automaton or each other.
    pub(crate) fn check(
        &self,
        inputs: &[(&Path, &InputFlags)],
        others: &[(&str, Option<&Path>)],
    ) -> Result<(), Failure> {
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

    /// The notation of the output, given that of the input. It refuses letters that the notation
    /// cannot hold, so that a long run need not end in that.
    pub(crate) fn notation(
        &self,
        input: &Notation,
        alphabet: &Alphabet,
    ) -> Result<Notation, Failure> {
        let wants_att = self.wants_att();
        let by_name = self.path().and_then(format_of).filter(|&format| {
            // `.txt` is the usual name of AT&T text too.
            let is_att = wants_att || input.format() == Format::Att && input.tracks().is_none();
            format != Format::Walnut || !is_att
        });
        let by_flag =
            wants_att.then_some(Format::Att).or(self.write_dot_labels.map(|_| Format::Dot));
        let format = self.to.or(by_name).or(by_flag).unwrap_or(input.format());
        if self.write_dot_labels.is_some() && format != Format::Dot {
            return Err(Failure::Invalid(format!(
                "--write-dot-labels is for dot, not for {format}"
            )));
        }
        if wants_att && format != Format::Att {
            let cause =
                format!("--write-dialect and --write-symbols are for att, not for {format}");
            return Err(Failure::Invalid(cause));
        }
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
        notation.check(alphabet).map_err(|error| self.refusal(error))?;
        Ok(notation)
    }

    /// Like [`Self::notation`], for an automaton with the letters of `input`, and with outputs if that has.
    pub(crate) fn notation_for(&self, input: &Document) -> Result<Notation, Failure> {
        let notation = self.notation(&input.notation, input.nfa.alphabet())?;
        if input.has_outputs() {
            notation.check_outputs().map_err(|error| self.refusal(error))?;
        }
        Ok(notation)
    }

    fn refusal(&self, error: WriteError) -> Failure {
        let place = self.path().unwrap_or(Path::new("standard output"));
        Failure::at(place.display(), worded(&error.message()))
    }

    /// Whether the user has said which tool the AT&T text is for.
    pub(crate) fn wants_att(&self) -> bool {
        self.write_dialect.is_some() || self.write_symbols.is_some()
    }
}
