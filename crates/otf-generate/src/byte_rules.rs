//! Rules over bytes, as a protocol filter has them.

use std::ops::RangeInclusive;

use otf_core::{Alphabet, Letter, Nfa};

use crate::Seed;
use crate::builder::{Builder, START};
use crate::rng::Rng;

/// Digits, capitals, small letters, visible ASCII, and the bytes beyond ASCII.
const CLASSES: [RangeInclusive<u8>; 5] =
    [b'0'..=b'9', b'A'..=b'Z', b'a'..=b'z', b'!'..=b'~', 0x80..=0xff];

/// The messages that match one of `count` random rules from their first byte to their last. The
/// letters are the numbers 0 to 255.
///
/// A rule is a tag of two to four bytes and then one to three fields. A field is one or more bytes
/// of a class, such as the digits, and a byte that ends it. [`pattern_union`](crate::pattern_union)
/// has rules that may match anywhere.
pub fn byte_rules(count: usize, seed: Seed) -> Nfa {
    let mut builder = Builder::new(Alphabet::numbered(256));
    let mut accepting = Vec::new();
    for rule in rules(seed).take(count) {
        let mut end = builder.add_path(START, &rule.tag);
        for field in rule.fields {
            let inside = builder.add_state();
            for letter in field.class {
                builder.add_move(end, letter, inside);
                builder.add_move(inside, letter, inside);
            }
            end = builder.add_path(inside, &[field.terminator]);
        }
        accepting.push(end);
    }
    builder.finish(accepting)
}

struct Rule {
    tag: Vec<Letter>,
    fields: Vec<Field>,
}

struct Field {
    class: Vec<Letter>,
    terminator: Letter,
}

fn rules(seed: Seed) -> impl Iterator<Item = Rule> {
    let mut rng = Rng::new(seed);
    std::iter::repeat_with(move || {
        let (tag_length, field_count) = (2 + rng.below(3), 1 + rng.below(3));
        let tag = rng.word(tag_length, 256);
        let field = |_| {
            let class = CLASSES[rng.below(CLASSES.len())].clone();
            let class = class.map(|byte| Letter::new(byte.into())).collect();
            Field { class, terminator: Letter::new(rng.below(256)) }
        };
        Rule { tag, fields: (0..field_count).map(field).collect() }
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::naive::assert_language;

    fn fills(fields: &[Field], text: &[Letter]) -> bool {
        let [field, others @ ..] = fields else { return text.is_empty() };
        (1..text.len()).any(|end| {
            text[..end].iter().all(|letter| field.class.contains(letter))
                && text[end] == field.terminator
                && fills(others, &text[end + 1..])
        })
    }

    #[test]
    fn a_message_must_match_one_rule() {
        let rules: Vec<_> = rules(Seed(4)).take(4).collect();
        let member = |rule: &Rule| {
            let fields = rule.fields.iter().flat_map(|field| [field.class[0], field.terminator]);
            rule.tag.iter().copied().chain(fields).collect()
        };
        let members: Vec<_> = rules.iter().map(member).collect();
        assert_language(&byte_rules(4, Seed(4)), &members, |text| {
            rules.iter().any(|rule| {
                text.strip_prefix(&rule.tag[..]).is_some_and(|rest| fills(&rule.fields, rest))
            })
        });
    }
}
