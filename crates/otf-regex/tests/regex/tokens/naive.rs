//! `ByteTable::tokens` against trying every prefix.

use otf_regex::{PatternId, Token, Unmatched};
use otf_testkit::arbitrary::seeded;
use proptest::prelude::*;
use regex::bytes::Regex;

use super::arbitrary::{Rules, rules, rules_over_characters, rules_without_anchors, text};

/// `winner` gives the first rule that matches so many bytes at the start of a text.
fn naive_tokens(
    text: &[u8],
    skipped: &[usize],
    winner: impl Fn(&[u8], usize) -> Option<PatternId>,
) -> Vec<Result<Token, Unmatched>> {
    let (mut start, mut items) = (0, Vec::new());
    while start < text.len() {
        let rest = &text[start..];
        let longest =
            (1..=rest.len()).rev().find_map(|length| Some((winner(rest, length)?, length)));
        let character = rest.utf8_chunks().next().and_then(|chunk| chunk.valid().chars().next());
        let length = longest.map_or(character.map_or(1, char::len_utf8), |(_, length)| length);
        let span = start..start + length;
        match longest {
            Some((rule, _)) if skipped.contains(&rule.index()) => {}
            Some((rule, _)) => items.push(Ok(Token { rule, span })),
            None => items.push(Err(Unmatched { span })),
        }
        start += length;
    }
    items
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn tokens_are_the_longest_matches(rules in rules_without_anchors(), texts in [text(), text(), text()]) {
        let table = rules.table();
        for text in texts {
            let winner = |rest: &[u8], length| table.matches(&rest[..length]).first().copied();
            let expected = naive_tokens(&text, &rules.skipped, winner);
            prop_assert_eq!(Vec::from_iter(table.tokens(&text)), expected);
        }
    }

    /// `matches` cannot see past a prefix, so the `regex` crate decides.
    #[test]
    fn anchors_see_the_byte_after_a_token(rules in rules(), text in text()) {
        let followed_by = |tail: &str| {
            let regex = |pattern| Regex::new(&format!(r"\A(?:{pattern}){tail}\z")).unwrap();
            Vec::from_iter(rules.patterns.iter().map(regex))
        };
        let (at_the_end, before_a_byte) = (followed_by(""), followed_by("(?s-u:.)"));
        let winner = |rest: &[u8], length| {
            let (regexes, seen) = rest.get(..=length).map_or((&at_the_end, rest), |seen| (&before_a_byte, seen));
            regexes.iter().position(|regex| regex.is_match(seen)).map(PatternId::new)
        };
        let expected = naive_tokens(&text, &rules.skipped, winner);
        prop_assert_eq!(Vec::from_iter(rules.table().tokens(&text)), expected);
    }

    #[test]
    fn anchors_see_the_character_after_a_token(rules in rules_over_characters(), text in text()) {
        let followed_by = |tail: &str| {
            let regex = |pattern| Regex::new(&format!(r"\A(?:{pattern}){tail}\z")).unwrap();
            Vec::from_iter(rules.patterns.iter().map(regex))
        };
        let (at_the_end, before_more) = (followed_by(""), followed_by("(?s:.)"));
        let winner = |rest: &[u8], length| {
            let valid = rest.utf8_chunks().next()?.valid();
            let next = valid.get(length..)?.chars().next();
            let (regexes, seen) = next.map_or((&at_the_end, length), |next| (&before_more, length + next.len_utf8()));
            regexes.iter().position(|regex| regex.is_match(&rest[..seen])).map(PatternId::new)
        };
        let expected = naive_tokens(&text, &rules.skipped, winner);
        prop_assert_eq!(Vec::from_iter(rules.table().tokens(&text)), expected);
    }

    #[test]
    fn renumbering_changes_only_the_numbers(rules in rules(), text in text()) {
        let (table, number) = (rules.table(), |rule: PatternId| PatternId::new(3 * rule.index() + 1));
        let renumber = |token: Token| Token { rule: number(token.rule), ..token };
        let expected = Vec::from_iter(table.tokens(&text).map(|item| item.map(renumber)));
        prop_assert_eq!(Vec::from_iter(table.renumbered(number).tokens(&text)), expected);
    }
}

#[test]
fn an_error_is_a_character_or_a_stray_byte() {
    let table = Rules::new(&["x*"], &[]).table();
    let text = [b"a", "é€𐐀".as_bytes(), b"\xE2\x82"].concat();
    let spans = Vec::from_iter(table.tokens(&text).map(|item| item.unwrap_err().span));
    assert_eq!(spans, [0..1, 1..3, 3..6, 6..10, 10..11, 11..12]);
}

#[test]
fn skipping_adds_to_the_skipped_rules() {
    let table = Rules::new(&["a", "b"], &[1]).table().skipping([0, 1].map(PatternId::new));
    assert_eq!(table, Rules::new(&["a", "b"], &[0, 1]).table());
}
