//! An error or a warning on its way to the command that it belongs to.

use std::fmt;
use std::ops::Range;

use otf_core::Stop;
use otf_logic::Cause;

pub(crate) type Span = Range<usize>;

#[derive(Debug)]
pub(crate) struct Fault {
    pub(crate) message: String,
    pub(crate) remedy: Option<String>,
    /// The bytes of the script. By default it is the whole command.
    pub(crate) span: Option<Span>,
    pub(crate) stop: Option<Stop>,
}

pub(crate) fn fault(message: impl Into<String>, remedy: impl Into<String>) -> Fault {
    Fault { message: message.into(), remedy: Some(remedy.into()), span: None, stop: None }
}

impl Fault {
    /// Gives it a place, unless it has one.
    pub(crate) fn at(self, span: &Span) -> Self {
        Self { span: self.span.or_else(|| Some(span.clone())), ..self }
    }

    /// For a fault in a part of the script that begins at this byte.
    pub(crate) fn shifted(self, start: usize) -> Self {
        Self { span: self.span.map(|span| start + span.start..start + span.end), ..self }
    }

    /// For a fault in another file, whose place goes into the message.
    pub(crate) fn in_file(self, place: impl fmt::Display) -> Self {
        Self { message: format!("{place}: {}", self.message), span: None, ..self }
    }

    /// For a fault in the text of another file.
    pub(crate) fn in_text(self, path: &str, text: &str) -> Self {
        let before = &text[..self.span.as_ref().map_or(0, |span| span.start)];
        self.in_file(format_args!("{path}:{}", 1 + before.matches('\n').count()))
    }

    /// For an error in a formula that begins at this byte of the script.
    pub(crate) fn of_formula(error: otf_logic::Error, start: usize) -> Self {
        let fault = match error.cause {
            Cause::Invalid { fault: message, remedy, .. } => fault(message, remedy),
            Cause::Automaton(error) => error.into(),
            Cause::LookUp(error) => *error.downcast().expect("the store gives only faults"),
            other => fault(other.to_string(), "change the formula"),
        };
        fault.at(&error.span).shifted(start)
    }
}

impl From<Stop> for Fault {
    fn from(stop: Stop) -> Self {
        Self { message: stop.to_string(), remedy: None, span: None, stop: Some(stop) }
    }
}

impl From<otf_numeration::Error> for Fault {
    fn from(error: otf_numeration::Error) -> Self {
        use otf_numeration::Error::*;
        let remedy = match &error {
            &Stopped(stop) => return stop.into(),
            TooManyLetters => {
                "use fewer variables at a time: define parts of the formula, and bind their variables there"
            }
            DifferentDigits { first, second } => {
                let named = [first, second]
                    .into_iter()
                    .find(|own| *own != "msd_2" && !own.starts_with('{'));
                let example = named.map_or("msd_3", String::as_str);
                let remedy = format!(
                    "a variable has one system; a marker such as ?{example} at the start of a formula sets it"
                );
                return fault(error.to_string(), remedy);
            }
            Negative(_) => "use a system of all integers, such as msd_neg_2",
            FaultySystem(_) => {
                "check its files in Custom Bases: each number needs one numeral, with any padding"
            }
            Unverified(_) => {
                "this is a fault of otf, so please report it; evaluating as written may avoid it"
            }
            NoAdder => {
                "one exists if the recurrence, or the morphism's matrix, has a Pisot number for its greatest root, and no other root of size 1 or more"
            }
            Base => "choose one in that range",
            _ => "correct it, and run the command again",
        };
        fault(error.to_string(), remedy)
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.message)
    }
}

impl std::error::Error for Fault {}

/// The known name that a user most likely meant.
pub(crate) fn closest<S: AsRef<str>>(name: &str, known: impl IntoIterator<Item = S>) -> Option<S> {
    let distance =
        |own: &S| strsim::osa_distance(&name.to_lowercase(), &own.as_ref().to_lowercase());
    known
        .into_iter()
        .filter(|own| distance(own) <= (name.len() + 1).min(8) / 4)
        .min_by_key(distance)
}
