//! Classes in brackets. They do not nest, have no set operations, and keep their blanks in verbose mode.

use indexmap::IndexSet;
use otf_core::FastHash;

use super::cursor::Cursor;
use super::escapes;
use super::tree::{Atom, Class, Member};
use crate::accepted::Refusal;

/// Reads from after the `[` to past the `]`.
pub(super) fn read(cursor: &mut Cursor) -> Result<Atom, Refusal> {
    let opening = cursor.offset() - 1;
    let member = |cursor: &mut Cursor| match cursor.take() {
        Some('\\') => escapes::in_class(cursor),
        Some(character) => Ok(Member::Literal(character.into())),
        None => Err(Refusal::new(opening, "this class is never closed")),
    };
    let (is_negated, mut members) = (cursor.accept("^"), IndexSet::<_, FastHash>::default());
    while members.is_empty() || !cursor.accept("]") {
        let (start, first) = (cursor.offset(), member(cursor)?);
        if cursor.rest().starts_with("-]") || !cursor.accept("-") {
            members.insert(first);
            continue;
        }
        let (Member::Literal(first), Member::Literal(last)) = (first, member(cursor)?) else {
            let cause = r"a range needs a character at each end; for a hyphen, write \-";
            return Err(Refusal::new(start, cause));
        };
        if last < first {
            return Err(Refusal::new(start, "this range ends before it starts"));
        }
        members.insert(Member::Range(first, last));
    }
    let members = Vec::from_iter(members);
    Ok(match members[..] {
        [Member::Literal(code)] if is_negated => Atom::AllBut(code),
        [Member::Literal(code)] => Atom::Literal(code),
        _ => Atom::Class(Class { is_negated, members }),
    })
}
