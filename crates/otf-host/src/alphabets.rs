//! Alphabets of characters, as users write them.

use otf::CharSet;

/// The characters that words may have.
#[derive(Clone)]
pub enum Characters {
    /// Each is a letter of its own.
    Listed(Vec<CharSet>),
    /// They may share letters.
    Class(CharSet),
}

impl Characters {
    /// A note on a list that looks like a part of a pattern.
    pub fn doubt(&self, flag: &str) -> Option<String> {
        let Self::Listed(singles) = self else { return None };
        let listed = Vec::from_iter(singles.iter().filter_map(CharSet::only));
        let is_range =
            |own: &[char]| own[1] == '-' && own[0].is_alphanumeric() && own[2].is_alphanumeric();
        let is_escape = |own: &[char]| own[0] == '\\' && own[1].is_alphabetic();
        (listed.windows(3).any(is_range) || listed.windows(2).any(is_escape)).then(|| {
            format!("{flag} lists single characters; ranges and escapes need brackets, as in [a-z]")
        })
    }

    pub fn parse(text: &str) -> Result<Self, &'static str> {
        if !(text.len() > 2 && text.starts_with('[') && text.ends_with(']')) {
            return Ok(Self::Listed(text.chars().map(CharSet::from).collect()));
        }
        CharSet::parse(text).map(Self::Class).ok_or(
            r"a class has characters, ranges and escapes such as \n, \- and \xe9; to list brackets, do not put them at both ends",
        )
    }

    /// The sets that are not to share a letter.
    pub fn into_sets(self) -> Vec<CharSet> {
        match self {
            Self::Listed(singles) => singles,
            Self::Class(class) => vec![class],
        }
    }
}
