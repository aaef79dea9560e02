//! How the input flags of a file were given: for both of two files, or for this one alone.

use std::collections::BTreeMap;

use otf::formats::{Message, Setting};

use crate::messages::remedies::flag;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Position {
    First,
    Second,
}

/// What a flag was given for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Scope {
    OneFile,
    BothFiles,
}

/// How one file's flags were given. Flags are named without their dashes.
#[derive(Default)]
pub(crate) struct Origin {
    /// `None` if the command reads only one file.
    pub(crate) position: Option<Position>,
    /// The flags that hold for one of two files.
    pub(crate) given: BTreeMap<String, Scope>,
}

impl Position {
    pub(crate) const ALL: [Self; 2] = [Self::First, Self::Second];

    fn name(self) -> &'static str {
        match self {
            Self::First => "first",
            Self::Second => "second",
        }
    }

    /// The name of a flag's twin, which is also its id.
    pub(crate) fn twin(self, flag: &str) -> String {
        format!("{}-{flag}", self.name())
    }
}

impl Origin {
    /// What a flag that holds for this file was given for.
    pub(crate) fn scope(&self, flag: &str) -> Scope {
        self.given.get(flag).copied().unwrap_or(Scope::OneFile)
    }

    /// A flag that holds for this file as the user wrote it, such as `--from` or `--first-from`.
    pub(crate) fn spelling(&self, flag: &str) -> String {
        match (self.position, self.scope(flag)) {
            (Some(position), Scope::OneFile) => format!("--{}", position.twin(flag)),
            _ => format!("--{flag}"),
        }
    }

    /// Advice for one of two files that was refused with `cause`: the twins of the flags that the
    /// cause names, or else of the shared flags, which may have been meant for the other file.
    pub(crate) fn tip(&self, cause: &Message) -> Option<String> {
        let position = self.position?;
        let is_named = |setting: &Setting| cause.remedies().any(|own| own.setting == *setting);
        let named = Setting::ALL.iter().copied().filter(is_named).map(flag);
        let twins = Vec::from_iter(named.map(|flag| format!("--{}", position.twin(&flag))));
        if !twins.is_empty() {
            let (file, twins) = (position.name(), twins.join(" or "));
            return Some(format!("for the {file} file alone, write {twins}"));
        }
        let shared = self.given.keys().filter(|flag| self.scope(flag) == Scope::BothFiles);
        let shared = Vec::from_iter(shared.map(|flag| self.spelling(flag)));
        (!shared.is_empty()).then(|| {
            let shared = shared.join(" and ");
            format!(
                "both files are read with {shared}; for one, write --first-FLAG or --second-FLAG"
            )
        })
    }
}
