//! The rules against the definitions of the operators. Only the shortest of many patterns leaves
//! `to_pattern`, so a faulty rule could hide from tests of that.

use otf_core::{CharSet, Checkpoint};
use otf_testkit::arbitrary;
use proptest::prelude::*;

use super::Simplifier;
use crate::to_pattern::count::Count;
use crate::to_pattern::terms::{Node, Term, Terms};

const LONGEST: usize = 6;

/// For each length, a bit for each word over `a` and `b`, at the number that it spells in binary.
type Language = [u64; LONGEST + 1];

const EMPTY_WORD: Language = [1, 0, 0, 0, 0, 0, 0];

fn either(first: Language, second: Language) -> Language {
    std::array::from_fn(|length| first[length] | second[length])
}

fn in_a_row(first: Language, second: Language) -> Language {
    std::array::from_fn(|length| {
        let cuts = (0..=length).flat_map(|cut| (0..1 << cut).map(move |word| (cut, word)));
        cuts.filter(|&(cut, word)| first[cut] >> word & 1 == 1)
            .fold(0, |all, (cut, word)| all | second[length - cut] << (word << (length - cut)))
    })
}

fn repeated(base: Language, count: Count) -> Language {
    let powers = std::iter::successors(Some(EMPTY_WORD), |&power| Some(in_a_row(power, base)));
    let most = count.most.unwrap_or(count.least + LONGEST);
    powers.take(most + 1).skip(count.least).fold(Language::default(), either)
}

fn language(terms: &Terms, term: Term) -> Language {
    match terms.node(term) {
        Node::Class(set) => {
            [0, u64::from(set.contains('a')) + 2 * u64::from(set.contains('b')), 0, 0, 0, 0, 0]
        }
        Node::Sequence(factors) => factors.iter().fold(EMPTY_WORD, |all, factor| {
            in_a_row(all, repeated(language(terms, factor.base), factor.count))
        }),
        Node::Choice(branches) => {
            branches.iter().map(|&own| language(terms, own)).fold(Language::default(), either)
        }
    }
}

proptest! {
    #![proptest_config(arbitrary::seeded(300))]

    /// Each step combines earlier terms, so that they share parts as they do in state elimination.
    #[test]
    fn every_step_keeps_the_language(steps in prop::collection::vec(any::<[u8; 4]>(), 24)) {
        let mut simplifier = Simplifier::new(20);
        let mut made = vec![Terms::EMPTY_WORD];
        made.extend(['a', 'b'].map(|own| simplifier.terms.add(Node::Class(CharSet::from(own)))));
        for step in steps {
            let [operator, picks @ ..] = step.map(usize::from);
            let [x, y, z] = picks.map(|pick| made[pick % made.len()]);
            let [of_x, of_y, of_z] = [x, y, z].map(|term| language(&simplifier.terms, term));
            simplifier.refuel(&[x, y, z]);
            let (term, expected) = match operator % 10 {
                0 | 1 => (simplifier.sequence(&[x, y]), in_a_row(of_x, of_y)),
                2 => (simplifier.sequence(&[x, y, x, y]), repeated(in_a_row(of_x, of_y), Count::exactly(2))),
                3 => (simplifier.choice(&[x, y]), either(of_x, of_y)),
                4 => (simplifier.choice(&[x, y, z]), either(of_x, either(of_y, of_z))),
                5 | 6 => {
                    // A branch that is the end of another, or nearly.
                    let (whole, near) = (simplifier.choice(&[x, y]), simplifier.repeat(x, Count::OPTIONAL));
                    let (last, of_last) = [(whole, either(of_x, of_y)), (near, either(of_x, EMPTY_WORD))][operator / 10 % 2];
                    let last_or_more = simplifier.repeat(last, Count::PLUS);
                    let longer = simplifier.sequence(&[z, [last, last_or_more][operator % 2]]);
                    let of_longer = in_a_row(of_z, [of_last, repeated(of_last, Count::PLUS)][operator % 2]);
                    (simplifier.choice(&[x, y, longer]), either(either(of_x, of_y), of_longer))
                }
                _ => {
                    let least = picks[1] % 5 / 2;
                    let count = Count { least, most: [None, Some(least.max(1)), Some(least + 1)][picks[2] % 3] };
                    (simplifier.repeat(x, count), repeated(of_x, count))
                }
            };
            let folded = simplifier.with_periods_folded(term, &mut Default::default(), &mut Checkpoint::unlimited())?;
            for term in [term, folded] {
                let (mut text, facts) = (String::new(), simplifier.terms.facts(term));
                simplifier.terms.write(term, &mut text);
                prop_assert_eq!(language(&simplifier.terms, term), expected, "{}", text);
                prop_assert_eq!((facts.length, facts.has_empty_word), (text.len(), expected[0] == 1));
            }
            made.extend((simplifier.terms.facts(term).length < 24).then_some(term));
        }
    }
}
