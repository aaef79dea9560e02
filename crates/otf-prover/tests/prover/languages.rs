//! Patterns, and the commands on digits, against a matcher that tries every split of a word.

use std::fmt;

use otf_prover::{Outcome, Prover};
use otf_testkit::{arbitrary, oracle};
use proptest::prelude::*;

use crate::{after, is_true, run};

#[derive(Clone, Debug)]
enum Pattern {
    /// Its text, and the digits that it matches.
    Letter(&'static str, &'static [usize]),
    Empty,
    Not(Box<Pattern>),
    Repeated(char, Box<Pattern>),
    Both(&'static str, Box<[Pattern; 2]>),
}

fn pattern() -> impl Strategy<Value = Pattern> {
    let letters: &[(&str, &[usize])] = &[
        ("0", &[0]),
        ("[01]", &[1]),
        ("2", &[2]),
        (".", &[0, 1, 2]),
        ("[1-7]", &[1, 2]),
        ("[^1]", &[0, 2]),
    ];
    let leaf = prop_oneof![8 => prop::sample::select(letters).prop_map(|(text, digits)| Pattern::Letter(text, digits)), 1 => Just(Pattern::Empty)];
    leaf.prop_recursive(3, 8, 2, |inner| {
        prop_oneof![
            1 => inner.clone().prop_map(|own| Pattern::Not(own.into())),
            2 => (prop::sample::select(&['*', '+', '?'][..]), inner.clone()).prop_map(|(operator, own)| Pattern::Repeated(operator, own.into())),
            4 => (prop::sample::select(&[" ", " ", "&", "|"][..]), [inner.clone(), inner]).prop_map(|(own, sides)| Pattern::Both(own, sides.into())),
        ]
    })
}

impl fmt::Display for Pattern {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Letter(text, _) => formatter.write_str(text),
            Self::Empty => formatter.write_str("()"),
            Self::Not(own) => write!(formatter, "~({own})"),
            Self::Repeated(operator, own) => write!(formatter, "{own}{operator}"),
            Self::Both(operator, sides) => {
                write!(formatter, "({}{operator}{})", sides[0], sides[1])
            }
        }
    }
}

impl Pattern {
    fn matches(&self, word: &[usize]) -> bool {
        let mut splits = (0..=word.len()).map(|at| word.split_at(at));
        match self {
            Self::Letter(_, digits) => matches!(word, [digit] if digits.contains(digit)),
            Self::Empty => word.is_empty(),
            Self::Not(own) => !own.matches(word),
            Self::Repeated(operator, own) if word.is_empty() => {
                *operator != '+' || own.matches(word)
            }
            Self::Repeated(operator, own) => {
                own.matches(word)
                    || *operator != '?'
                        && splits
                            .skip(1)
                            .any(|(a, b)| !b.is_empty() && own.matches(a) && self.matches(b))
            }
            Self::Both("&", sides) => sides.iter().all(|side| side.matches(word)),
            Self::Both("|", sides) => sides.iter().any(|side| side.matches(word)),
            Self::Both(_, sides) => splits.any(|(a, b)| sides[0].matches(a) && sides[1].matches(b)),
        }
    }
}

type Accepts<'a> = &'a dyn Fn(&[usize]) -> bool;

proptest! {
    #![proptest_config(arbitrary::seeded(60))]

    #[test]
    fn commands_on_digits_accept_what_a_matcher_does(p in pattern(), q in pattern()) {
        let words = |length| oracle::words(3, length).into_iter().map(|word| Vec::from_iter(word.iter().map(|letter| letter.index())));
        let both = |operator| Pattern::Both(operator, [p.clone(), q.clone()].into());
        // The words of `short` have at most two digits, so a search for them is complete.
        let short = Vec::from_iter(words(2).filter(|word| q.matches(word)));
        let commands: [(&str, Accepts<'_>); 8] = [
            ("union r p", &|word| p.matches(word)),
            ("union r p q", &|word| both("|").matches(word)),
            ("intersect r p q", &|word| both("&").matches(word)),
            ("concat r p q", &|word| both(" ").matches(word)),
            ("star r p", &|word| Pattern::Repeated('*', p.clone().into()).matches(word)),
            ("reverse r $p", &|word| p.matches(&Vec::from_iter(word.iter().rev().copied()))),
            ("leftquo r p short", &|word| short.iter().any(|own| p.matches(&[own, word].concat()))),
            ("rightquo r p short", &|word| short.iter().any(|own| p.matches(&[word, own].concat()))),
        ];
        let prover = &mut after(&format!(r#"reg p {{0,1,2}} "{p}"; reg q {{2,0,1}} "{q}"; reg short {{1,0,2}} "({q})&[0-2]?[0-2]?";"#));
        for (command, accepts) in commands {
            let [Outcome::Predicate(result)] = &run(prover, &format!("{command};")).unwrap()[..] else { panic!("{command}") };
            for word in words(4) {
                prop_assert_eq!(result.dfa().accepts_word(word.iter().copied()), accepts(&word), "{} on {:?}", command, word);
            }
        }
    }
}

fn text_of(prover: &mut Prover, command: &str) -> String {
    let [Outcome::Text(lines)] = &run(prover, command).unwrap()[..] else { panic!("{command}") };
    lines.join("\n")
}

#[test]
fn zeros_are_repaired_without_gaining_other_words() {
    let prover = &mut after(
        r#"reg p {0,1} "(10)*"; fixleadzero lead p; fixtrailzero trail p; reg m msd_2 "(10)*"; reg bad msd_fib "0*11";"#,
    );
    assert_eq!(text_of(prover, "test lead 5;"), "0\n00\n10\n000\n010");
    assert_eq!(text_of(prover, "test trail 3;"), "1\n10\n101");
    assert!(is_true(prover, "$m(10) & ~$m(4) & ~Ex $bad(x)"));
}

#[test]
fn questions_are_answered_in_the_form_of_patterns() {
    let prover = &mut after(
        r#"def few "?msd_12 x=11 | x=13 | x=0"; def pairs "?lsd_2 y=x+1"; reg padded msd_2 "000*1";"#,
    );
    assert_eq!(
        text_of(prover, "test few 5;"),
        "few accepts only 2 numerals, beside any for 0:\n[11]\n11"
    );
    assert_eq!(text_of(prover, "test pairs 2;"), "[0, 1]\n[1, 0][0, 1]");
    assert_eq!(text_of(prover, "inf padded;"), "padded accepts finitely many values");
    assert_eq!(
        text_of(prover, "inf pairs;"),
        "pairs accepts infinitely many values, such as ([1, 0])*[0, 1]"
    );
    assert!(
        text_of(prover, "describe VTM;")
            .ends_with("states: 4\nmoves: 8\ntuples of digits: 2\noutputs: 0, 1, 2")
    );
}

#[test]
fn numerals_in_a_row_leave_a_system_with_invalid_ones() {
    let prover = &mut after(r#"def one "?lsd_fib x=1"; concat two one one;"#);
    assert!(prover.warnings()[0].message.contains("in lsd_2"));
    run(prover, "alphabet back lsd_fib $two;").unwrap();
    assert!(is_true(prover, "(?lsd_2 $two(3) & ~$two(1)) & ?lsd_fib $back(4) & ~$back(3)"));
}
