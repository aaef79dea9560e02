//! Flags, as in `(?i)` and `(?s-i:…)`.

use super::cursor::Cursor;
use crate::accepted::Refusal;

/// The flags that hold at some place.
#[derive(Clone, Copy, Default)]
pub(super) struct Flags {
    pub(super) is_ascii: bool,
    pub(super) ignores_case: bool,
    pub(super) is_multiline: bool,
    pub(super) dot_matches_all: bool,
    pub(super) is_verbose: bool,
}

/// The letters of the flags that a group turns on and off.
pub(super) struct Change<'t> {
    pub(super) on: &'t str,
    off: &'t str,
    /// Whether the group ends after its flags, which then hold for the whole pattern.
    pub(super) is_global: bool,
}

pub(super) fn is_flag(letter: char) -> bool {
    "aiLmstux".contains(letter)
}

impl<'t> Change<'t> {
    /// Reads from after `(?` to past the `:` or `)`.
    pub(super) fn read(cursor: &mut Cursor<'t>) -> Result<Self, Refusal> {
        let on = letters(cursor, |letter, earlier| match letter {
            'a' if earlier.contains('u') => Some(INCOMPATIBLE),
            'u' if earlier.contains('a') => Some(INCOMPATIBLE),
            _ => None,
        })?;
        if cursor.accept(")") {
            return Ok(Self { on, off: "", is_global: true });
        }
        let (mut off, mut expected) = ("", "a flag, `-`, `:` or `)`");
        if cursor.accept("-") {
            off = letters(cursor, |letter, _| match letter {
                'a' | 'u' => Some("the flags a and u cannot be turned off"),
                _ => on.contains(letter).then_some("this flag is turned both on and off"),
            })?;
            if off.is_empty() {
                return Err(Refusal::new(cursor.offset(), "a flag must follow the `-`"));
            }
            expected = "a flag or `:`";
        }
        if !cursor.accept(":") {
            return Err(Refusal::new(cursor.offset(), format!("{expected} must come here")));
        }
        Ok(Self { on, off, is_global: false })
    }

    pub(super) fn applied_to(&self, flags: Flags) -> Flags {
        let holds = |letter, held| self.on.contains(letter) || held && !self.off.contains(letter);
        Flags {
            is_ascii: holds('a', flags.is_ascii) && !self.on.contains('u'),
            ignores_case: holds('i', flags.ignores_case),
            is_multiline: holds('m', flags.is_multiline),
            dot_matches_all: holds('s', flags.dot_matches_all),
            is_verbose: holds('x', flags.is_verbose),
        }
    }
}

pub(super) const INCOMPATIBLE: &str = "the flags a (ASCII) and u (Unicode) exclude each other";

/// Reads flags. `fault` sees each one where it first occurs, with those before it.
fn letters<'t>(
    cursor: &mut Cursor<'t>,
    fault: impl Fn(char, &str) -> Option<&'static str>,
) -> Result<&'t str, Refusal> {
    let start = cursor.offset();
    while let Some(letter) = cursor.peek().filter(|letter| letter.is_alphabetic()) {
        let earlier = cursor.since(start);
        let cause = match letter {
            'L' => Some("the flag L is only for patterns of bytes"),
            't' => Some("the flag t is not supported"),
            _ if !is_flag(letter) => Some("this flag is unknown"),
            _ if earlier.contains(letter) => None,
            _ => fault(letter, earlier),
        };
        if let Some(cause) = cause {
            return Err(Refusal::new(cursor.offset(), cause));
        }
        cursor.take();
    }
    Ok(cursor.since(start))
}
