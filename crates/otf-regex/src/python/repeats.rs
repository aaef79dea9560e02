//! The operators that repeat: `*`, `+`, `?` and counts in braces.

use super::cursor::Cursor;
use crate::accepted::Refusal;

pub(super) struct Operator {
    pub(super) least: u32,
    pub(super) most: Option<u32>,
    pub(super) is_lazy: bool,
}

/// Reads an operator if one comes next. A brace that begins no count is an ordinary character.
pub(super) fn read(cursor: &mut Cursor) -> Result<Option<Operator>, Refusal> {
    let (start, mut ahead) = (cursor.offset(), *cursor);
    let (least, most) = match ahead.take() {
        Some('*') => (0, None),
        Some('+') => (1, None),
        Some('?') => (0, Some(1)),
        Some('{') if ahead.peek() != Some('}') => {
            let least = ahead.digits(10, usize::MAX);
            let most = if ahead.accept(",") { ahead.digits(10, usize::MAX) } else { least };
            if !ahead.accept("}") {
                return Ok(None);
            }
            (count(least, start)?.unwrap_or(0), count(most, start)?)
        }
        _ => return Ok(None),
    };
    if most.is_some_and(|most| most < least) {
        return Err(Refusal::new(start, "the first count is greater than the second"));
    }
    *cursor = ahead;
    Ok(Some(Operator { least, most, is_lazy: cursor.accept("?") }))
}

/// `re` keeps the greatest number of 32 bits to mean "no bound".
fn count(digits: &str, start: usize) -> Result<Option<u32>, Refusal> {
    match digits.parse() {
        _ if digits.is_empty() => Ok(None),
        Ok(count) if count < u32::MAX => Ok(Some(count)),
        _ => Err(Refusal::new(start, "this count is too large")),
    }
}
