//! A set of characters as text: as a pattern, and as the name of a letter.
//!
//! Names are a stored format. So nothing here asks Unicode's tables, which grow with each version.

use std::fmt::{self, Write};
use std::str::Chars;

use super::CharSet;

/// What has a meaning within a class, today or in Python's plans.
const SPECIAL_IN_PATTERN: &str = r"\[]^-&~|";
/// What has a meaning within a class, or ends a letter in some file format.
const SPECIAL_IN_NAME: &str = r#"\[]^-,():">"#;

/// Whether a character shows on its own. Blanks, controls, the common combining marks and
/// characters for private use do not.
#[doc(hidden)]
pub fn is_visible(character: char) -> bool {
    !matches!(character,
        '\0'..=' ' | '\u{7f}'..='\u{a0}' | '\u{ad}' | '\u{300}'..='\u{36f}' | '\u{600}'..='\u{605}'
        | '\u{61c}' | '\u{115f}' | '\u{1160}' | '\u{1680}' | '\u{17b4}' | '\u{17b5}'
        | '\u{180b}'..='\u{180f}' | '\u{2000}'..='\u{200f}' | '\u{2028}'..='\u{202f}'
        | '\u{205f}'..='\u{206f}' | '\u{3000}' | '\u{3164}' | '\u{d7fc}'..='\u{f8ff}'
        | '\u{fdd0}'..='\u{fdef}' | '\u{fe00}'..='\u{fe0f}' | '\u{feff}' | '\u{ffa0}'
        | '\u{fff0}'..='\u{ffff}' | '\u{40000}'..)
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Style {
    Pattern,
    Name,
}

impl Style {
    fn write(self, character: char, text: &mut impl Write) -> fmt::Result {
        match (self, character) {
            (_, '\n') => text.write_str(r"\n"),
            (_, '\r') => text.write_str(r"\r"),
            (_, '\t') => text.write_str(r"\t"),
            (Self::Pattern, ' ') => text.write_char(' '),
            (Self::Pattern, _) if SPECIAL_IN_PATTERN.contains(character) => {
                write!(text, "\\{character}")
            }
            (Self::Name, _) if SPECIAL_IN_NAME.contains(character) => write_code(character, text),
            _ if is_visible(character) => text.write_char(character),
            _ => write_code(character, text),
        }
    }
}

fn write_code(character: char, text: &mut impl Write) -> fmt::Result {
    match u32::from(character) {
        code @ ..0x100 => write!(text, r"\x{code:02x}"),
        code @ ..0x1_0000 => write!(text, r"\u{code:04x}"),
        code => write!(text, r"\U{code:08x}"),
    }
}

impl fmt::Display for CharSet {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.complement().len() {
            0 => formatter.write_str(r"[\s\S]"),
            _ if self.is_empty() => formatter.write_str(r"[^\s\S]"),
            _ => self.write(Style::Pattern, formatter),
        }
    }
}

impl CharSet {
    /// The name of its letter: its only character, or else the class.
    #[doc(hidden)]
    pub fn name(&self) -> String {
        self.only().map_or_else(|| self.class_name(), String::from)
    }

    /// A name that every file format can hold. A single character is given by its code, unless it is a letter
    /// or digit of ASCII. A class without a range, a code or `^` has double brackets, since `[EOS]` is a name.
    #[doc(hidden)]
    pub fn class_name(&self) -> String {
        let mut name = String::new();
        let written = match self.only() {
            Some(only) if only.is_ascii_alphanumeric() => return only.into(),
            Some(only) => {
                name.push('[');
                write_code(only, &mut name).and_then(|()| name.write_char(']'))
            }
            None => self.write(Style::Name, &mut name),
        };
        written.expect("a string takes any text");
        if name.contains(['-', '\\', '^']) { name } else { format!("[{name}]") }
    }

    /// The set that a letter of this name stands for. A class counts only in our one spelling, so
    /// that names such as `[0]`, `[0,1]` and `[EOS]` stay names.
    #[doc(hidden)]
    pub fn named(name: &str) -> Option<Self> {
        let inner = name
            .strip_prefix('[')
            .filter(|rest| rest.starts_with('['))
            .and_then(|rest| rest.strip_suffix(']'));
        let class = || Self::parse(inner.unwrap_or(name)).filter(|set| set.class_name() == name);
        name.parse::<char>().ok().map(Self::from).or_else(class)
    }

    /// The set of a class in brackets, with ranges, a leading `^`, and the escapes that we write.
    #[doc(hidden)]
    pub fn parse(class: &str) -> Option<Self> {
        let inner = class.strip_prefix('[')?.strip_suffix(']')?;
        let (mut rest, mut ranges) = (inner.strip_prefix('^').unwrap_or(inner).chars(), Vec::new());
        while !rest.as_str().is_empty() {
            let first = read_character(&mut rest)?;
            let mut last = first;
            if let Some(after) = rest.as_str().strip_prefix('-') {
                rest = after.chars();
                last = read_character(&mut rest).filter(|&last| last >= first)?;
            }
            ranges.push(first..=last);
        }
        let listed = Some(Self::from_iter(ranges)).filter(|set| !set.is_empty())?;
        Some(if inner.starts_with('^') { listed.complement() } else { listed })
            .filter(|set| !set.is_empty())
    }

    fn write(&self, style: Style, text: &mut impl Write) -> fmt::Result {
        let lacking = self.contains(char::MAX).then(|| self.complement());
        let lacking = lacking.filter(|lacking| !lacking.is_empty());
        text.write_str(if lacking.is_some() { "[^" } else { "[" })?;
        for &(first, last) in &lacking.as_ref().unwrap_or(self).ranges {
            style.write(first, text)?;
            // The `regex` crate negates the two characters around the surrogates wrongly, unless they are a range.
            let is_pair = style == Style::Pattern && u32::from(first) + 1 == u32::from(last);
            if first < last {
                text.write_str(if is_pair { "" } else { "-" })?;
                style.write(last, text)?;
            }
        }
        text.write_char(']')
    }
}

fn read_character(rest: &mut Chars<'_>) -> Option<char> {
    let digits = match rest.next()? {
        '[' | ']' | '-' => return None,
        '\\' => match rest.next()? {
            'x' => 2,
            'u' => 4,
            'U' => 8,
            'n' => return Some('\n'),
            'r' => return Some('\r'),
            't' => return Some('\t'),
            other => return Some(other).filter(char::is_ascii_punctuation),
        },
        other => return Some(other),
    };
    char::from_u32((0..digits).try_fold(0, |code, _| Some(code << 4 | rest.next()?.to_digit(16)?))?)
}
