//! What can go wrong, and the exception of `_errors.py` that each fault becomes.

use std::io;
use std::path::{Path, PathBuf};

use otf::formats::{AlignError, Message, Remedy, Setting, WriteError};
use otf::prover::{self, otf_numeration};
use otf::regex::{ByteTableError, PatternId};
use otf::{InvalidInput, Stop};
use otf_host::destination::CannotWrite;
use pyo3::exceptions::{PyOSError, PyValueError};
use pyo3::prelude::*;

pub(crate) enum Failure {
    Stopped {
        stop: Stop,
        /// The least number of states of the minimal DFA that was asked for.
        lower_bound: Option<usize>,
        /// Where a script was.
        place: Option<Box<prover::Place>>,
    },
    /// `position` counts characters from 0.
    Pattern {
        rule: PatternId,
        position: Option<usize>,
        cause: String,
    },
    Read {
        file: Option<PathBuf>,
        line: usize,
        message: Message,
    },
    Write(String),
    Alphabet(String),
    Automaton(String),
    Certificate(String),
    Prover(Box<prover::Diagnostic>),
    /// An argument that makes no sense.
    Argument(String),
    System {
        file: Option<PathBuf>,
        cause: io::Error,
    },
}

impl Failure {
    pub(crate) fn of_file(file: &Path, cause: io::Error) -> Self {
        Self::System { file: Some(file.into()), cause }
    }

    fn exception<'py>(self, python: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        let errors = python.import("otf_automata._errors")?;
        let plain = |class: &str, message: String| errors.call_method1(class, (message,));
        match self {
            Self::Stopped { stop, lower_bound, place } => {
                let keyword = match stop {
                    Stop::Time(_) => "timeout",
                    Stop::Memory(_) => "max_memory",
                    Stop::SimulationSize { .. } => "algorithm",
                    _ => "max_states",
                };
                let cause = place.map_or(stop.to_string(), |place| format!("{place}: {stop}"));
                errors.call_method1("at_limit", (cause, keyword, lower_bound))
            }
            Self::Pattern { rule, position, cause } => {
                errors.call_method1("PatternFault", (rule.index(), position, cause))
            }
            Self::Read { file, line, message } => {
                let (mut cause, mut remedies) =
                    (worded(&message), Vec::from_iter(message.remedies().map(keyword)));
                // The command has no such advice, since those of its subcommands that can take outputs do.
                if message.remedies().map(|remedy| remedy.setting).eq([Setting::AcceptOutput]) {
                    cause += ", or keep them with outputs=True";
                    remedies.push("outputs=True".into());
                }
                let file = file.map(PathBuf::into_os_string);
                errors.call_method1("in_file", (cause, file, line, remedies.join(" or ")))
            }
            Self::Write(message) => plain("WriteError", message),
            Self::Alphabet(message) => plain("AlphabetError", message),
            Self::Automaton(message) => plain("AutomatonError", message),
            Self::Certificate(message) => plain("CertificateError", message),
            Self::Prover(diagnostic) => {
                let (text, place) = (diagnostic.to_string(), diagnostic.place);
                let details = (text, place.file, place.line, place.column, diagnostic.remedy);
                errors.call_method1("in_script", details)
            }
            Self::Argument(message) => python.get_type::<PyValueError>().call1((message,)),
            Self::System { file, cause } => {
                // With a number, `OSError` picks its subclass.
                if let (Some(number), true) = (cause.raw_os_error(), cfg!(unix)) {
                    let text = python.import("os")?.call_method1("strerror", (number,))?;
                    let file = file.map(PathBuf::into_os_string);
                    return python.get_type::<PyOSError>().call1((number, text, file));
                }
                let text =
                    file.map_or(cause.to_string(), |own| format!("{}: {cause}", own.display()));
                Ok(PyErr::from(io::Error::new(cause.kind(), text)).value(python).clone().into_any())
            }
        }
    }
}

/// A message with keywords for its remedies.
pub(crate) fn worded(message: &Message) -> String {
    message.worded(keyword)
}

fn keyword(remedy: &Remedy) -> String {
    let name = match remedy.setting {
        Setting::Outputs => return "outputs=True".into(),
        Setting::Complete => return "complete=True to minimal()".into(),
        Setting::WriteDialect => Setting::AttDialect.name(),
        setting => setting.name().trim_start_matches("write_"),
    };
    match (&remedy.value, remedy.setting) {
        (None, Setting::Literal | Setting::Pairs | Setting::DropWeights) => format!("{name}=True"),
        (None, _) => format!("{name}="),
        (Some(number), Setting::AcceptOutput | Setting::Automaton) => format!("{name}={number}"),
        (Some(text), _) => format!("{name}={text:?}"),
    }
}

impl From<Failure> for PyErr {
    fn from(failure: Failure) -> Self {
        Python::attach(|python| failure.exception(python).map_or_else(|own| own, Self::from_value))
    }
}

impl From<Stop> for Failure {
    fn from(stop: Stop) -> Self {
        match stop {
            Stop::Invalid(invalid) => invalid.into(),
            _ => Self::Stopped { stop, lower_bound: None, place: None },
        }
    }
}

impl From<InvalidInput> for Failure {
    fn from(invalid: InvalidInput) -> Self {
        Self::Automaton(invalid.to_string())
    }
}

impl From<AlignError> for Failure {
    fn from(error: AlignError) -> Self {
        match error {
            AlignError::Stopped(stop) => stop.into(),
            other => Self::Alphabet(other.to_string()),
        }
    }
}

impl From<WriteError> for Failure {
    fn from(error: WriteError) -> Self {
        match error {
            WriteError::Stopped(stop) => stop.into(),
            WriteError::Io(cause) => cause.into(),
            other => Self::Write(worded(&other.message())),
        }
    }
}

impl From<ByteTableError> for Failure {
    fn from(error: ByteTableError) -> Self {
        match error {
            ByteTableError::Stopped(stop) => stop.into(),
            other => Self::Alphabet(other.to_string()),
        }
    }
}

impl From<io::Error> for Failure {
    fn from(cause: io::Error) -> Self {
        Self::System { file: None, cause }
    }
}

impl From<CannotWrite> for Failure {
    fn from(CannotWrite { path, cause }: CannotWrite) -> Self {
        Self::System { file: path, cause }
    }
}

impl From<prover::Error> for Failure {
    fn from(error: prover::Error) -> Self {
        let diagnostic = error.diagnostic().clone();
        match error.stop() {
            Some(Stop::Invalid(_)) | None => Self::Prover(diagnostic.into()),
            Some(stop) => {
                Self::Stopped { stop, lower_bound: None, place: Some(diagnostic.place.into()) }
            }
        }
    }
}

impl From<otf_numeration::Error> for Failure {
    fn from(error: otf_numeration::Error) -> Self {
        match error {
            otf_numeration::Error::Stopped(stop) => stop.into(),
            other => Self::Argument(other.to_string()),
        }
    }
}
