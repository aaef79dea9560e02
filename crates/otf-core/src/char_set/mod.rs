//! Sets of characters.

mod spelling;

use std::ops::RangeInclusive;

pub use self::spelling::is_visible;

/// The code points that UTF-16 reserves. They are no characters, so a range skips them.
const SURROGATES: u32 = 0x800;
const AFTER_SURROGATES: u32 = 0xe000;

/// The number of characters before this one.
pub(crate) fn rank(character: char) -> u32 {
    let code = u32::from(character);
    if code < AFTER_SURROGATES { code } else { code - SURROGATES }
}

/// The inverse of [`rank`].
pub(crate) fn with_rank(rank: u32) -> Option<char> {
    let is_early = rank < AFTER_SURROGATES - SURROGATES;
    char::from_u32(if is_early { rank } else { rank.checked_add(SURROGATES)? })
}

/// A set of characters, such as the class `[a-z]`. It displays as a pattern that Python and the
/// `regex` crate both read.
///
/// ```
/// use otf_core::CharSet;
///
/// let name = CharSet::from_iter(['a'..='z', '_'..='_']);
/// assert!(name.contains('q') && name.len() == 27);
/// assert_eq!(name.complement().to_string(), "[^_a-z]");
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct CharSet {
    /// The first and the last character of each range, in order. No two touch.
    ranges: Vec<(char, char)>,
}

impl CharSet {
    /// Every character.
    pub fn all() -> Self {
        Self::from('\0'..=char::MAX)
    }

    /// Its characters as the fewest ranges, in order.
    pub fn ranges(
        &self,
    ) -> impl DoubleEndedIterator<Item = RangeInclusive<char>> + ExactSizeIterator + Clone {
        self.ranges.iter().map(|&(first, last)| first..=last)
    }

    /// The number of characters.
    pub fn len(&self) -> usize {
        self.ranges.iter().map(|&(first, last)| (rank(last) - rank(first)) as usize + 1).sum()
    }

    /// Whether it has no character.
    pub fn is_empty(&self) -> bool {
        self.ranges.is_empty()
    }

    /// Whether it has this character.
    pub fn contains(&self, character: char) -> bool {
        self.first_from(character) == Some(character)
    }

    /// Its character, if it has exactly one.
    pub fn only(&self) -> Option<char> {
        match self.ranges[..] {
            [(first, last)] if first == last => Some(first),
            _ => None,
        }
    }

    /// The characters that it lacks.
    #[must_use]
    pub fn complement(&self) -> Self {
        let (mut ranges, mut gap) = (Vec::new(), Some('\0'));
        for &(first, last) in &self.ranges {
            ranges.extend(gap.zip(rank(first).checked_sub(1).and_then(with_rank)));
            gap = with_rank(rank(last) + 1);
        }
        ranges.extend(gap.map(|first| (first, char::MAX)));
        Self { ranges }
    }

    /// The characters of either.
    #[must_use]
    pub fn union(&self, other: &Self) -> Self {
        self.ranges().chain(other.ranges()).collect()
    }

    /// The characters of both.
    #[must_use]
    pub fn intersection(&self, other: &Self) -> Self {
        self.complement().union(&other.complement()).complement()
    }

    /// A member that is easy to read and to type, if there is one, or else the least.
    pub(crate) fn example(&self) -> Option<char> {
        let liked = ['a'..='z', 'A'..='Z', '0'..='9', '!'..='~', ' '..=' ', 'À'..='ɏ'];
        let member = |range: RangeInclusive<char>| {
            self.first_from(*range.start()).filter(|first| range.contains(first))
        };
        liked.into_iter().find_map(member).or_else(|| {
            let mut characters = self.ranges().flatten();
            characters.clone().find(|&own| is_visible(own)).or_else(|| characters.next())
        })
    }

    /// The least member that is no less than this character.
    fn first_from(&self, character: char) -> Option<char> {
        let at = self.ranges.partition_point(|&(_, last)| last < character);
        self.ranges.get(at).map(|&(first, _)| first.max(character))
    }
}

impl From<char> for CharSet {
    fn from(character: char) -> Self {
        Self { ranges: vec![(character, character)] }
    }
}

impl From<RangeInclusive<char>> for CharSet {
    fn from(range: RangeInclusive<char>) -> Self {
        Self::from_iter([range])
    }
}

/// The ranges may be in any order, and overlap.
impl FromIterator<RangeInclusive<char>> for CharSet {
    fn from_iter<I: IntoIterator<Item = RangeInclusive<char>>>(ranges: I) -> Self {
        let ranges = ranges.into_iter().filter(|range| !range.is_empty());
        let mut ranges = Vec::from_iter(ranges.map(RangeInclusive::into_inner));
        ranges.sort();
        ranges.dedup_by(|(first, last), (_, end)| {
            let touches = rank(*first) <= rank(*end) + 1;
            if touches {
                *end = *last.max(end);
            }
            touches
        });
        Self { ranges }
    }
}

impl FromIterator<char> for CharSet {
    fn from_iter<I: IntoIterator<Item = char>>(characters: I) -> Self {
        characters.into_iter().map(|character| character..=character).collect()
    }
}
