//! What a file of MONA says beyond its automaton, kept so that it can be written back.

use crate::Setting;

#[derive(Clone, Debug)]
pub(crate) struct MonaVariable {
    /// Its name in guards and words.
    pub(crate) name: String,
    pub(crate) name_in_file: String,
    /// Its entry in `orders:`: 0 for a Boolean, 1 for a position, and 2 for a set.
    pub(crate) kind: u8,
}

impl MonaVariable {
    /// The kind that a variable from any other file is written with.
    pub(crate) const SET: u8 = 2;
}

/// It is empty for an automaton from any other file.
#[derive(Clone, Debug, Default)]
pub(crate) struct MonaHeader {
    pub(crate) variables: Vec<MonaVariable>,
    /// Whether the first letter of a word is the one that MONA reads before the string.
    pub(crate) has_first_letter: bool,
}

impl MonaHeader {
    /// The variable with this name in guards and words.
    pub(crate) fn variable(&self, name: &str) -> Option<&MonaVariable> {
        self.variables.iter().find(|variable| variable.name == name)
    }

    /// That of two automata together, or why their letters do not mean the same.
    pub(super) fn joined(&self, other: &Self) -> Result<Self, String> {
        let are_files = !self.variables.is_empty() && !other.variables.is_empty();
        if are_files && self.has_first_letter != other.has_first_letter {
            let cause = "only one has the letter that MONA reads before a string; to keep it in both, read them with ";
            return Err(format!("{cause}the setting `{}`", Setting::Literal.name()));
        }
        let mut joint = Self {
            has_first_letter: self.has_first_letter || other.has_first_letter,
            ..self.clone()
        };
        for variable in &other.variables {
            let (ours, given) = (&variable.name, &variable.name_in_file);
            match self.variable(ours).map(|own| &own.name_in_file) {
                Some(own) if own != given => {
                    return Err(format!(
                        "the variables `{own}` and `{given}` would both be `{ours}`; rename one"
                    ));
                }
                Some(_) => {}
                None => joint.variables.push(variable.clone()),
            }
        }
        Ok(joint)
    }
}
