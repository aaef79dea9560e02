//! Anchors such as `^`, `$` and `\b`: conditions on the bytes before and after a position.

use regex_syntax::hir::Look;

/// What can stand on one side of a position, as far as anchors care.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Neighbour {
    /// The start or the end of the text.
    Nothing,
    LineFeed,
    Return,
    Word,
    Other,
}

use Neighbour::{LineFeed, Nothing, Other, Return, Word};

pub(crate) const NEIGHBOURS: [Neighbour; 5] = [Nothing, LineFeed, Return, Word, Other];

impl Neighbour {
    pub(crate) fn of(byte: Option<u8>) -> Self {
        match byte {
            None => Nothing,
            Some(b'\n') => LineFeed,
            Some(b'\r') => Return,
            Some(byte) if regex_syntax::is_word_byte(byte) => Word,
            Some(_) => Other,
        }
    }
}

/// A set of neighbours, with a bit for each.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Neighbours(u8);

impl Neighbours {
    pub(crate) const ALL: Self = Self((1 << NEIGHBOURS.len()) - 1);

    pub(crate) fn such_that(holds: impl Fn(Neighbour) -> bool) -> Self {
        Self(NEIGHBOURS.into_iter().filter(|&one| holds(one)).map(|one| 1 << one as u8).sum())
    }

    pub(crate) fn contains(self, neighbour: Neighbour) -> bool {
        self.0 >> neighbour as u8 & 1 == 1
    }

    /// Those in both sets, unless there is none.
    pub(crate) fn shared_with(self, other: Self) -> Option<Self> {
        Some(Self(self.0 & other.0)).filter(|both| both.0 != 0)
    }
}

/// For each neighbour before a position, those that may come after it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Anchor([Neighbours; NEIGHBOURS.len()]);

impl Anchor {
    /// Gives `None` for Unicode's word boundaries, which ask about more than a byte.
    pub(crate) fn new(look: Look) -> Option<Self> {
        let holds: fn(Neighbour, Neighbour) -> bool = match look {
            Look::Start => |before, _| before == Nothing,
            Look::End => |_, after| after == Nothing,
            Look::StartLF => |before, _| matches!(before, Nothing | LineFeed),
            Look::EndLF => |_, after| matches!(after, Nothing | LineFeed),
            Look::StartCRLF => |before, after| {
                matches!(before, Nothing | LineFeed | Return)
                    && (before, after) != (Return, LineFeed)
            },
            Look::EndCRLF => |before, after| {
                matches!(after, Nothing | LineFeed | Return)
                    && (before, after) != (Return, LineFeed)
            },
            Look::WordAscii => |before, after| (before == Word) != (after == Word),
            Look::WordAsciiNegate => |before, after| (before == Word) == (after == Word),
            Look::WordStartAscii => |before, after| before != Word && after == Word,
            Look::WordEndAscii => |before, after| before == Word && after != Word,
            Look::WordStartHalfAscii => |before, _| before != Word,
            Look::WordEndHalfAscii => |_, after| after != Word,
            _ => return None,
        };
        Some(Self(NEIGHBOURS.map(|before| Neighbours::such_that(|after| holds(before, after)))))
    }

    pub(crate) fn allows_after(self, before: Neighbour) -> Neighbours {
        self.0[before as usize]
    }

    /// The same condition on a text that is read backwards.
    pub(crate) fn mirrored(self) -> Self {
        Self(
            NEIGHBOURS.map(|before| {
                Neighbours::such_that(|after| self.allows_after(after).contains(before))
            }),
        )
    }

    /// Whether it depends on what comes after the position.
    pub(crate) fn looks_ahead(self) -> bool {
        self.0.iter().any(|&after| after.0 != 0 && after != Neighbours::ALL)
    }

    /// Whether this anchor treats `neighbour` differently from [`Other`].
    pub(crate) fn tells_from_other(self, neighbour: Neighbour) -> bool {
        self.allows_after(neighbour) != self.allows_after(Other)
            || self.0.iter().any(|after| after.contains(neighbour) != after.contains(Other))
    }
}
