//! Anchors such as `^`, `$` and `\b`: conditions on the letters before and after a position.

use regex_syntax::hir::{Look, LookSet};

/// What can stand on one side of a position, as far as anchors care.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Neighbour {
    /// The start or the end of the text.
    Nothing,
    LineFeed,
    /// A line feed that comes after the position and ends the text. Python's `$` holds before it.
    LastLineFeed,
    Return,
    AsciiWord,
    /// A word character beyond ASCII. No byte is one.
    WideWord,
    Other,
}

use Neighbour::{AsciiWord, LastLineFeed, LineFeed, Nothing, Other, Return, WideWord};

pub(crate) const NEIGHBOURS: [Neighbour; 7] =
    [Nothing, LineFeed, LastLineFeed, Return, AsciiWord, WideWord, Other];

impl Neighbour {
    pub(crate) fn of(byte: u8) -> Self {
        match byte {
            b'\n' => LineFeed,
            b'\r' => Return,
            _ if regex_syntax::is_word_byte(byte) => AsciiWord,
            _ => Other,
        }
    }

    pub(crate) fn is_line_feed(self) -> bool {
        matches!(self, LineFeed | LastLineFeed)
    }

    pub(crate) fn is_word(self, is_unicode: bool) -> bool {
        self == AsciiWord || is_unicode && self == WideWord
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
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Anchor([Neighbours; NEIGHBOURS.len()]);

impl Anchor {
    /// What holds before any line feed must hold before the last one too.
    pub(crate) fn such_that(holds: impl Fn(Neighbour, Neighbour) -> bool) -> Self {
        Self(NEIGHBOURS.map(|before| Neighbours::such_that(|after| holds(before, after))))
    }

    pub(crate) fn new(look: Look) -> Self {
        let is_unicode = LookSet::singleton(look).contains_word_unicode();
        Self::such_that(|before, after| {
            let ends_line = |side: Neighbour| side == Nothing || side.is_line_feed();
            let ends_any_line = |side| ends_line(side) || side == Return;
            let splits_pair = before == Return && after.is_line_feed();
            let [follows_word, precedes_word] =
                [before, after].map(|side| side.is_word(is_unicode));
            match look {
                Look::Start => before == Nothing,
                Look::End => after == Nothing,
                Look::StartLF => ends_line(before),
                Look::EndLF => ends_line(after),
                Look::StartCRLF => ends_any_line(before) && !splits_pair,
                Look::EndCRLF => ends_any_line(after) && !splits_pair,
                Look::WordAscii | Look::WordUnicode => follows_word != precedes_word,
                Look::WordAsciiNegate | Look::WordUnicodeNegate => follows_word == precedes_word,
                Look::WordStartAscii | Look::WordStartUnicode => !follows_word && precedes_word,
                Look::WordEndAscii | Look::WordEndUnicode => follows_word && !precedes_word,
                Look::WordStartHalfAscii | Look::WordStartHalfUnicode => !follows_word,
                Look::WordEndHalfAscii | Look::WordEndHalfUnicode => !precedes_word,
            }
        })
    }

    pub(crate) fn allows_after(self, before: Neighbour) -> Neighbours {
        self.0[before as usize]
    }

    /// The same condition on a text that is read backwards, unless it [looks two ahead](Self::looks_two_ahead).
    pub(crate) fn mirrored(self) -> Self {
        Self::such_that(|before, after| self.allows_after(after).contains(before))
    }

    /// Whether it asks if the text ends after a line feed.
    pub(crate) fn looks_two_ahead(self) -> bool {
        self.0.iter().any(|after| after.contains(LastLineFeed) != after.contains(LineFeed))
    }

    /// The condition where the text is known to go on after the next letter.
    pub(crate) fn looking_one_ahead(self) -> Self {
        let known = |after| if after == LastLineFeed { LineFeed } else { after };
        Self::such_that(|before, after| self.allows_after(before).contains(known(after)))
    }

    /// Whether it depends on what comes after the position.
    pub(crate) fn looks_ahead(self) -> bool {
        self.0.iter().any(|&after| after.0 != 0 && after != Neighbours::ALL)
    }

    /// Whether this anchor treats `neighbour` differently from [`Other`].
    pub(crate) fn tells_from_other(self, neighbour: Neighbour) -> bool {
        neighbour == LineFeed && self.looks_two_ahead()
            || self.allows_after(neighbour) != self.allows_after(Other)
            || self.0.iter().any(|after| after.contains(neighbour) != after.contains(Other))
    }
}
