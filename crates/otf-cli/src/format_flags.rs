//! The flags that say how to read and write.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use otf::Alphabet;
use otf::formats::{
    AttDialect, DotLabels, Format, Notation, NumberSystem, ReadOptions, Side, Tracks, WriteError,
};

use crate::destination::Destination;
use crate::failure::Failure;
use crate::format_names::{FormatName, how_to_draw, picture};
use crate::per_file::Origin;
use crate::quantities::{Size, size};

#[derive(clap::Args, Default)]
#[command(next_help_heading = "Input")]
pub(crate) struct InputFlags {
    /// ba, walnut, mata, att, timbuk or dot [default: told from the content]
    #[arg(long, value_name = "FORMAT", value_parser = FormatName::Input)]
    from: Option<Format>,
    /// Take the letters as Walnut's letter numbers for this header, such as "msd_trib msd_trib"
    #[arg(long, value_name = "HEADER")]
    tracks: Option<String>,
    /// The digits of a number system that Walnut does not ship, such as ost=0,1,2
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
    /// Keep this side of an AT&T transducer: input or output
    #[arg(long)]
    side: Option<Side>,
    /// Ignore the weights of AT&T text
    #[arg(long)]
    drop_weights: bool,
    /// What a DOT label with commas holds: letter or list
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

impl InputFlags {
    /// The options for reading `path`, but for the symbol table, which is a file of its own.
    pub(crate) fn options(&self, path: &Path) -> Result<ReadOptions, Failure> {
        let tracks = self.tracks.as_ref().map(|header| Tracks::parse_with(header, &self.digits));
        let tracks = tracks.transpose().map_err(|error| {
            let tip = self.origin.tip(&error.to_string());
            Failure::at(self.origin.spelling("tracks"), error).with_tip(tip)
        })?;
        let mut options =
            ReadOptions::default().literal(self.literal).drop_weights(self.drop_weights);
        options = self.from.into_iter().fold(options, ReadOptions::format);
        options = format_of(path).into_iter().fold(options, ReadOptions::hint);
        options = tracks.into_iter().fold(options, ReadOptions::tracks);
        options = self.digits.iter().cloned().fold(options, ReadOptions::digits);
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
        self.max_decompressed?.doubt(&self.origin.spelling("max-decompressed"))
    }
}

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
}

impl OutputFlags {
    pub(crate) fn new(output: Option<PathBuf>, to: Option<Format>) -> Self {
        Self { output, to, ..Self::default() }
    }

    /// The output file, or `None` for standard output.
    pub(crate) fn path(&self) -> Option<&Path> {
        self.output.as_deref().filter(|&path| path != "-")
    }

    /// Finds out before the work whether the outputs can be written. A symbol table and statistics
    /// must not replace an input, the automaton or each other.
    pub(crate) fn check(
        &self,
        input: Option<(&Path, &InputFlags)>,
        stats: Option<&Path>,
    ) -> Result<(), Failure> {
        let mut taken = vec![Destination::checked(self.path())?];
        let inputs =
            input.into_iter().flat_map(|(path, flags)| [Some(path), flags.symbols.as_deref()]);
        taken.extend(inputs.filter_map(|path| Destination::of(path).ok()));
        for (flag, path) in [("--write-symbols", self.write_symbols.as_deref()), ("--stats", stats)]
        {
            let destination = Destination::checked(path)?;
            if destination
                .file()
                .is_some_and(|file| taken.iter().any(|other| other.file() == Some(file)))
            {
                return Err(Failure::at(flag, "this file is also the input or another output"));
            }
            if path.is_some_and(|path| path == "-") && self.path().is_none() {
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
        let wants_att = self.write_dialect.is_some() || self.write_symbols.is_some();
        let by_name = self.path().and_then(format_of).filter(|&format| {
            // `.txt` is the usual name of AT&T text too.
            let is_att = wants_att || input.format() == Format::Att && input.tracks().is_none();
            format != Format::Walnut || !is_att
        });
        let format =
            self.to.or(by_name).unwrap_or(if wants_att { Format::Att } else { input.format() });
        if wants_att && format != Format::Att {
            let cause =
                format!("--write-dialect and --write-symbols are for att, not for {format}");
            return Err(Failure::Invalid(cause));
        }
        if format == Format::Walnut && input.tracks().is_none() {
            return Err(Failure::Invalid(format!(
                "{}, or choose a format with --to",
                WriteError::NoTracks
            )));
        }
        let notation = input.clone().with_format(format);
        let notation = self.write_dialect.into_iter().fold(notation, Notation::with_att_dialect);
        let notation =
            if self.write_symbols.is_some() { notation.with_symbol_table() } else { notation };
        notation.check(alphabet).map_err(|error| {
            Failure::at(self.path().unwrap_or(Path::new("standard output")).display(), error)
        })?;
        Ok(notation)
    }

    /// What the user must know about an output whose name promises a picture.
    pub(crate) fn picture_note(&self, notation: &Notation) -> Option<String> {
        let path = self.path()?;
        let advice = how_to_draw(picture(path.extension()?)?);
        Some(format!("{} gets {} text. {advice}", path.display(), notation.format()))
    }

    /// What the user must know about an output that another tool could take the wrong way.
    pub(crate) fn note(&self, alphabet: &Alphabet, notation: &Notation) -> Option<&'static str> {
        if notation.variables().is_some() && notation.format() != Format::Mata {
            return Some(
                "each letter stands for a class of assignments, and is named after its least",
            );
        }
        let is_settled = self.write_dialect.is_some() || self.write_symbols.is_some();
        (notation.format() == Format::Att && !is_settled && alphabet.find("0").is_some()).then_some(
            "OpenFst would take the letter 0 for epsilon; for OpenFst, pass --write-symbols",
        )
    }
}

pub(crate) fn is_gzip(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("gz"))
}

fn format_of(path: &Path) -> Option<Format> {
    let inner = if is_gzip(path) { Path::new(path.file_stem()?) } else { path };
    Format::from_extension(inner.extension()?.to_str()?)
}
