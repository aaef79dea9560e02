//! Parsing a header, and the digits of number systems.

use std::str::FromStr;

use otf_core::DigitOrder;

use super::track::Track;
use crate::lines::{is_digits, trim};
use crate::remedy::{Setting, message};
use crate::syntax::quote;
use crate::{SyntaxError, limits};

/// The digits of a number system that Walnut does not ship, parsed from text such as `ost=0,1,2`.
///
/// Walnut takes them from the first track of `Custom Bases/msd_NAME_addition.txt`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NumberSystem {
    pub(crate) name: String,
    pub(crate) digits: Vec<i32>,
}

impl FromStr for NumberSystem {
    type Err = SyntaxError;

    fn from_str(text: &str) -> Result<Self, SyntaxError> {
        let (name, digits) = text
            .split_once('=')
            .ok_or_else(|| SyntaxError::new("expected a name and its digits, as in ost=0,1,2"))?;
        Ok(Self { name: split_order(trim(name)).1.into(), digits: list(digits)? })
    }
}

pub(super) fn too_many_letters() -> SyntaxError {
    SyntaxError::new(format!("the tracks have more than {} letters", limits::LETTERS))
}

/// A 32-bit integer, in which a blank may follow the sign.
pub(crate) fn integer(text: &str) -> Option<i32> {
    let text = trim(text);
    let digits = trim(text.strip_prefix(['-', '+']).unwrap_or(text));
    let value: i64 = Some(digits).filter(|digits| is_digits(digits))?.parse().ok()?;
    (if text.starts_with('-') { -value } else { value }).try_into().ok()
}

fn list(text: &str) -> Result<Vec<i32>, SyntaxError> {
    if text.split(',').nth(limits::LETTERS).is_some() {
        return Err(too_many_letters());
    }
    let digit = |item| {
        integer(item).ok_or_else(|| SyntaxError::new(format!("{} is no digit", quote(item))))
    };
    text.split(',').map(digit).collect()
}

pub(super) fn split_order(word: &str) -> (DigitOrder, &str) {
    let order = if word.starts_with("lsd") { DigitOrder::Lsd } else { DigitOrder::Msd };
    match word.strip_prefix("msd").or(word.strip_prefix("lsd")) {
        Some("") => (order, "2"),
        Some(rest) => (order, rest.strip_prefix('_').unwrap_or(rest)),
        None => (order, word),
    }
}

pub(super) fn digits_of(name: &str, systems: &[NumberSystem]) -> Result<Vec<i32>, SyntaxError> {
    if let Some(system) = systems.iter().find(|system| system.name == name) {
        return Ok(system.digits.clone());
    }
    let count = match (name, name.strip_prefix("neg_").unwrap_or(name)) {
        ("fib" | "neg_fib" | "trib" | "nara" | "pisot4", _) => 2,
        ("pell" | "kim", _) => 3,
        ("ns" | "tib", _) => 4,
        (_, base) if is_digits(base) => match base.parse::<usize>() {
            Ok(0 | 1) => return Err(SyntaxError::new("a base is at least 2")),
            Ok(base) if base <= limits::LETTERS => base,
            _ => return Err(too_many_letters()),
        },
        _ => {
            let name: String = name.chars().take(60).collect();
            return Err(SyntaxError::new(message![
                format!("the digits of the number system `{name}` are unknown; give them as in "),
                Setting::Digits.to(format!("{name}=0,1,2"))
            ]));
        }
    };
    Ok((0..).take(count).collect())
}

/// The track at the start of `text`, and what follows it.
pub(super) fn first_track(
    text: &str,
    digits_of: impl Fn(&str) -> Result<Vec<i32>, SyntaxError>,
) -> Result<(Track, &str), SyntaxError> {
    if let Some((set, after)) = text.strip_prefix('{').and_then(|open| open.split_once('}')) {
        return Ok((Track::new(None, list(set)?), after));
    }
    let end = text.find(|c: char| !c.is_ascii_alphanumeric() && c != '_');
    let (word, after) = text.split_at(end.unwrap_or(text.len()));
    if word.is_empty() {
        let cause = format!("expected a track such as msd_2 or {{0, 1}} at {}", quote(text));
        return Err(SyntaxError::new(cause));
    }
    let (order, name) = split_order(word);
    Ok((Track::new(Some((word.into(), order)), digits_of(name)?), after))
}
