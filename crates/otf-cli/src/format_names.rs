//! The names of formats in `--from`, `--to` and extensions, and advice for those that are not ours.

use std::ffi::OsStr;
use std::fmt;

use clap::builder::TypedValueParser;
use otf::formats::{AttDialect, Format};
pub(crate) use otf_host::file_names::{extension, format_of};

/// What Graphviz draws, by its names for them, which are also the extensions.
const PICTURES: [&str; 8] = ["svg", "png", "pdf", "jpg", "jpeg", "gif", "ps", "eps"];

/// What `--from` can name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum InputFormat {
    Automaton(Format),
    List(ListFormat),
}

/// A text with one item a line, which is only read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ListFormat {
    Regex,
    Words,
}

impl ListFormat {
    const ALL: [Self; 2] = [Self::Regex, Self::Words];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Regex => "regex",
            Self::Words => "words",
        }
    }

    fn named(name: &OsStr) -> Option<Self> {
        Self::ALL.into_iter().find(|list| name.eq_ignore_ascii_case(list.name()))
    }
}

/// Parses the value of `--from`.
#[derive(Clone, Copy)]
pub(crate) struct InputFormatName;

impl TypedValueParser for InputFormatName {
    type Value = InputFormat;

    fn parse_ref(
        &self,
        command: &clap::Command,
        arg: Option<&clap::Arg>,
        value: &OsStr,
    ) -> Result<InputFormat, clap::Error> {
        match ListFormat::named(value) {
            Some(list) => Ok(InputFormat::List(list)),
            None => FormatName::Input.parse_ref(command, arg, value).map(InputFormat::Automaton),
        }
    }
}

/// What `--to` can name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum OutputFormat {
    Automaton(Format),
    Svg,
    Regex,
    /// A table, as source code.
    Rust,
    /// A table, as data.
    Json,
}

impl OutputFormat {
    /// Those that no reader of automata takes.
    const OTHERS: [Self; 4] = [Self::Svg, Self::Regex, Self::Rust, Self::Json];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Automaton(format) => format.name(),
            Self::Svg => "svg",
            Self::Regex => "regex",
            Self::Rust => "rust",
            Self::Json => "json",
        }
    }

    pub(crate) fn is_table(self) -> bool {
        matches!(self, Self::Rust | Self::Json)
    }

    pub(crate) fn from_extension(extension: &str) -> Option<Self> {
        match &*extension.to_ascii_lowercase() {
            "svg" => Some(Self::Svg),
            "regex" => Some(Self::Regex),
            "rs" => Some(Self::Rust),
            "json" => Some(Self::Json),
            other => Format::from_extension(other).map(Self::Automaton),
        }
    }
}

impl fmt::Display for OutputFormat {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.name())
    }
}

/// Parses the value of `--to`.
#[derive(Clone, Copy)]
pub(crate) struct OutputFormatName;

impl TypedValueParser for OutputFormatName {
    type Value = OutputFormat;

    fn parse_ref(
        &self,
        command: &clap::Command,
        arg: Option<&clap::Arg>,
        value: &OsStr,
    ) -> Result<OutputFormat, clap::Error> {
        match OutputFormat::OTHERS.into_iter().find(|own| value.eq_ignore_ascii_case(own.name())) {
            Some(format) => Ok(format),
            None => FormatName::Output.parse_ref(command, arg, value).map(OutputFormat::Automaton),
        }
    }
}

/// Parses the name of a format of automata.
#[derive(Clone, Copy)]
enum FormatName {
    Input,
    Output,
}

impl TypedValueParser for FormatName {
    type Value = Format;

    fn parse_ref(
        &self,
        command: &clap::Command,
        arg: Option<&clap::Arg>,
        value: &OsStr,
    ) -> Result<Format, clap::Error> {
        let (direction, flag) = (*self, arg.and_then(clap::Arg::get_long).unwrap_or_default());
        let flag = flag.to_owned();
        let parse = move |name: &str| {
            name.parse::<Format>().map_err(|error| {
                direction.advice(&flag, &name.to_ascii_lowercase()).unwrap_or(match direction {
                    Self::Input => {
                        format!("{error}, {}", ListFormat::ALL.map(ListFormat::name).join(", "))
                    }
                    Self::Output => format!(
                        "{error}, {}",
                        OutputFormat::OTHERS.map(OutputFormat::name).join(", ")
                    ),
                })
            })
        };
        parse.parse_ref(command, arg, value)
    }
}

impl FormatName {
    /// What to pass instead of `--flag name`.
    fn advice(self, flag: &str, name: &str) -> Option<String> {
        let name = name.trim_start_matches('.');
        if let Ok(dialect) = if name == "fst" { "openfst" } else { name }.parse() {
            let flags = self.dialect_flags(flag, dialect);
            return Some(format!("{dialect} is a dialect of att; pass {flags}"));
        }
        if PICTURES.contains(&name) {
            return Some(match self {
                Self::Input => format!("otf reads no pictures, but their DOT source: --{flag} dot"),
                Self::Output => how_to_draw(name),
            });
        }
        let format = match name {
            "txt" => return Some(format!("pass --{flag} walnut, or --{flag} att for AT&T text")),
            "vtf" => Format::Mata,
            "graphviz" => Format::Dot,
            extension => Format::from_extension(extension)?,
        };
        Some(format!("that format is called {format}; pass --{flag} {format}"))
    }

    fn dialect_flags(self, flag: &str, dialect: AttDialect) -> String {
        let has_table = matches!(dialect, AttDialect::OpenFst | AttDialect::Acceptor);
        // Advice for `--first-from` must be for the first file too.
        let file = flag.strip_suffix("from").unwrap_or_default();
        let (flags, table) = match self {
            Self::Input => (
                format!("--{flag} att --{file}att-dialect {dialect}"),
                format!(", and --{file}symbols FILE if there is a symbol table"),
            ),
            Self::Output => (
                format!("--{flag} att --write-dialect {dialect}"),
                " --write-symbols FILE".to_owned(),
            ),
        };
        if has_table { flags + &table } else { flags }
    }
}

/// The kind of picture that a file name's extension promises.
pub(crate) fn picture(extension: &str) -> Option<&'static str> {
    PICTURES.into_iter().find(|picture| extension.eq_ignore_ascii_case(picture))
}

pub(crate) fn how_to_draw(picture: &str) -> String {
    format!(
        "otf draws only SVG; use --to svg, or --write-dot-labels ranges | dot -T{picture} > out.{picture}"
    )
}
