//! The characters of literals and classes, with the flag `i` or without it.
//!
//! `re` does not use Unicode's case folding. Two characters are alike to it if their lower cases have the
//! same upper case. So `i`, `I`, `İ` and `ı` are all alike, and `ß` is like `ẞ`, but not like `ss`.
//!
//! In a class, members beyond U+FFFF follow other rules. The lower case of a character of the text is
//! compared with a literal as it is written, so `(?i)[𐐀x]` matches neither `𐐀` nor `𐐨`. And a range that
//! ends there also matches if it has the upper case of that lower case, even with the flag `a`.

use std::sync::LazyLock;

use indexmap::IndexMap;
use otf_core::{CharSet, FastHash};

use super::flags::Flags;
use super::tree::{Class, CodePoint, Member};
use super::unicode::{ASSIGNED, between, category};
use crate::expression::known_class;

/// The last code point for which a class follows the usual rules.
pub(super) const LAST_NARROW: CodePoint = 0xFFFF;

/// Where a case has several characters, as the upper case of `ß` does, `re` takes the first.
struct Cases {
    lower: char,
    upper: char,
    /// Its position in [`Table::families`].
    family: usize,
}

/// The characters that have another case.
struct Table {
    cases: IndexMap<char, Cases, FastHash>,
    all: CharSet,
    /// Those that are alike.
    families: Vec<Vec<char>>,
}

static TABLE: LazyLock<Table> = LazyLock::new(|| {
    let known = |own: char, case: String| {
        if case.chars().all(|part| ASSIGNED.contains(part)) { case } else { own.into() }
    };
    let upper_case = |own: char| known(own, own.to_uppercase().collect());
    let mut families = IndexMap::<String, Vec<char>, FastHash>::default();
    let mut cases = IndexMap::<_, _, FastHash>::default();
    let candidates = known_class(r"\p{Changes_When_Casemapped}").intersection(&ASSIGNED);
    for own in candidates.ranges().flatten() {
        let [lower, upper] = [known(own, own.to_lowercase().collect()), upper_case(own)]
            .map(|case| case.chars().next().unwrap_or(own));
        if lower != own || upper != own {
            let family = families.entry(upper_case(lower));
            cases.insert(own, Cases { lower, upper, family: family.index() });
            family.or_default().push(own);
        }
    }
    Table {
        all: cases.keys().copied().collect(),
        cases,
        families: families.into_values().collect(),
    }
});

/// Whether one of these characters has another case.
pub(super) fn has_cased(characters: &CharSet, is_ascii: bool) -> bool {
    let cased = if is_ascii { &CharSet::from_iter(['A'..='Z', 'a'..='z']) } else { &TABLE.all };
    !cased.intersection(characters).is_empty()
}

pub(super) fn of_literal(code: CodePoint, flags: Flags) -> CharSet {
    match char::from_u32(code) {
        Some(own) if flags.ignores_case => alike(own, flags.is_ascii).into_iter().collect(),
        own => own.into_iter().collect(),
    }
}

pub(super) fn of_class(class: &Class, flags: Flags) -> CharSet {
    let mut ranges = Vec::new();
    for &member in &class.members {
        ranges.extend(of_member(member, flags).ranges());
    }
    let members = CharSet::from_iter(ranges);
    if class.is_negated { members.complement() } else { members }
}

/// The flag `i` adds nothing to a category, since a character and its lower case are in the same ones.
fn of_member(member: Member, flags: Flags) -> CharSet {
    match member {
        Member::Category(own) => category(own, flags.is_ascii).clone(),
        Member::Outside(own) => category(own, flags.is_ascii).complement(),
        Member::Literal(code) => {
            let is_lower = |own| lower(own, flags.is_ascii) == own;
            let is_lost = flags.ignores_case
                && code > LAST_NARROW
                && !char::from_u32(code).is_some_and(is_lower);
            if is_lost { CharSet::default() } else { of_literal(code, flags) }
        }
        Member::Range(first, last) if flags.ignores_case => of_range(first, last, flags.is_ascii),
        Member::Range(first, last) => between(first, last),
    }
}

fn of_range(first: CodePoint, last: CodePoint, is_ascii: bool) -> CharSet {
    let written = between(first, last);
    let cased = written.intersection(&TABLE.all);
    let mut added = Vec::from_iter(cased.ranges().flatten().flat_map(|own| alike(own, is_ascii)));
    if last > LAST_NARROW {
        added.extend(TABLE.cases.keys().filter(|&&own| {
            let cases = TABLE.cases.get(&lower(own, is_ascii));
            cases.is_some_and(|cases| written.contains(cases.upper))
        }));
    }
    written.union(&added.into_iter().collect())
}

fn lower(own: char, is_ascii: bool) -> char {
    if is_ascii {
        return own.to_ascii_lowercase();
    }
    TABLE.cases.get(&own).map_or(own, |cases| cases.lower)
}

/// The characters that are like this one, which is among them.
fn alike(own: char, is_ascii: bool) -> Vec<char> {
    if is_ascii {
        return vec![own.to_ascii_lowercase(), own.to_ascii_uppercase()];
    }
    TABLE.cases.get(&own).map_or_else(|| vec![own], |cases| TABLE.families[cases.family].clone())
}
