//! What follows a backslash. Each function starts just after it.

use super::cursor::Cursor;
use super::tree::{Assertion, Atom, Category, Class, CodePoint, Member};
use crate::accepted::Refusal;

pub(super) const BACKREFERENCE: &str =
    "backreferences are not supported, since they are not regular";

pub(super) fn outside_class(cursor: &mut Cursor) -> Result<Atom, Refusal> {
    let assertion = match cursor.peek() {
        Some('A') => Assertion::TextStart,
        Some('Z') => Assertion::TextEnd,
        Some('b') => Assertion::Boundary,
        Some('B') => Assertion::NoBoundary,
        Some('1'..='9') if cursor.clone().digits(8, 3).len() < 3 => {
            return Err(Refusal::new(cursor.offset() - 1, BACKREFERENCE));
        }
        _ => {
            return Ok(match in_class(cursor)? {
                Member::Literal(code) => Atom::Literal(code),
                member => Atom::Class(Class { is_negated: false, members: vec![member] }),
            });
        }
    };
    cursor.take();
    Ok(Atom::Assertion(assertion))
}

pub(super) fn in_class(cursor: &mut Cursor) -> Result<Member, Refusal> {
    let start = cursor.offset() - 1;
    if let Ok(code) = CodePoint::from_str_radix(cursor.digits(8, 3), 8) {
        return match code {
            0..=0o377 => Ok(Member::Literal(code)),
            _ => Err(Refusal::new(start, r"an octal escape cannot exceed \377")),
        };
    }
    Ok(Member::Literal(match cursor.escaped()? {
        'd' => return Ok(Member::Category(Category::Digit)),
        's' => return Ok(Member::Category(Category::Space)),
        'w' => return Ok(Member::Category(Category::Word)),
        'D' => return Ok(Member::Outside(Category::Digit)),
        'S' => return Ok(Member::Outside(Category::Space)),
        'W' => return Ok(Member::Outside(Category::Word)),
        'a' => 0x07,
        'b' => 0x08,
        'f' => 0x0C,
        'n' => 0x0A,
        'r' => 0x0D,
        't' => 0x09,
        'v' => 0x0B,
        'x' => hexadecimal(cursor, start, 2)?,
        'u' => hexadecimal(cursor, start, 4)?,
        'U' => hexadecimal(cursor, start, 8)?,
        'N' => {
            let cause = r"names of characters are not supported; write the character, or its code with \u or \U";
            return Err(Refusal::new(start, cause));
        }
        other if other.is_ascii_alphanumeric() => {
            return Err(Refusal::new(start, format!(r"Python has no escape \{other} here")));
        }
        other => other.into(),
    }))
}

fn hexadecimal(cursor: &mut Cursor, start: usize, length: usize) -> Result<CodePoint, Refusal> {
    let digits = cursor.digits(16, length);
    match CodePoint::from_str_radix(digits, 16).ok().filter(|_| digits.len() == length) {
        Some(code) if code <= char::MAX.into() => Ok(code),
        Some(_) => Err(Refusal::new(start, "no character is beyond U+10FFFF")),
        None => Err(Refusal::new(start, format!("this escape needs {length} hexadecimal digits"))),
    }
}
