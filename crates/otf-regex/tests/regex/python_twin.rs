//! Patterns in Python's syntax against a naive matcher, above all for `$`, which looks two characters ahead.

use std::collections::BTreeSet;

use otf_regex::{Checkpoint, Keep, PatternId, Patterns, Scope, Syntax};
use otf_testkit::arbitrary;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

/// A spelling, and which characters it matches.
type Class = (&'static str, fn(char) -> bool);
/// A spelling, and whether it holds between the text before and the text after.
type Anchor = (&'static str, fn(&str, &str) -> bool);

const CLASSES: &[Class] = &[
    ("a", |own| own == 'a'),
    ("(?i:A)", |own| own == 'a'),
    (r"\n", |own| own == '\n'),
    (r"\s", |own| own == '\n' || own == ' '),
    (".", |own| own != '\n'),
    ("(?s:.)", |_| true),
    ("[^a]", |own| own != 'a'),
    ("[]²-]", |own| own == '²'),
];
const DOLLAR: Anchor = ("$", |_, after| after.is_empty() || after == "\n");
const ANCHORS: &[Anchor] = &[
    ("^", |before, _| before.is_empty()),
    (r"\Z", |_, after| after.is_empty()),
    ("(?m:^)", |before, _| before.is_empty() || before.ends_with('\n')),
    ("(?m:$)", |_, after| after.is_empty() || after.starts_with('\n')),
    (r"\b", is_boundary),
    (r"\B", |before, after| !is_boundary(before, after) && before.len() + after.len() > 0),
    (r"(?a:\b)", |before, after| before.ends_with('a') != after.starts_with('a')),
];
const COUNTS: &[(&str, usize, usize)] =
    &[("*", 0, 9), ("+?", 1, 9), ("?", 0, 1), ("{2}", 2, 2), ("{,2}", 0, 2)];
const CHARACTERS: &[char] = &['a', '\n', ' ', '²'];
const LONGEST_TEXT: usize = 4;

fn is_boundary(before: &str, after: &str) -> bool {
    before.ends_with(['a', '²']) != after.starts_with(['a', '²'])
}

#[derive(Clone, Debug)]
enum Twin {
    Class(Class),
    Anchor(Anchor),
    Sequence(Vec<Twin>),
    Choice(Vec<Twin>),
    Repeat(Box<Twin>, (&'static str, usize, usize)),
}

impl Twin {
    fn source(&self) -> String {
        match self {
            Self::Class((source, _)) | Self::Anchor((source, _)) => source.to_string(),
            Self::Sequence(parts) => parts.iter().map(Self::source).collect(),
            Self::Choice(parts) => {
                format!("(?:{})", Vec::from_iter(parts.iter().map(Self::source)).join("|"))
            }
            Self::Repeat(body, (count, ..)) => format!("({}){count}", body.source()),
        }
    }

    /// Where the matches end that begin at one of these offsets.
    fn ends(&self, text: &str, mut starts: BTreeSet<usize>) -> BTreeSet<usize> {
        match self {
            Self::Class((_, has)) => {
                let next = |at: usize| text[at..].chars().next().filter(|&own| has(own));
                starts.into_iter().filter_map(|at| Some(at + next(at)?.len_utf8())).collect()
            }
            Self::Anchor((_, holds)) => {
                starts.into_iter().filter(|&at| holds(&text[..at], &text[at..])).collect()
            }
            Self::Sequence(parts) => parts.iter().fold(starts, |at, part| part.ends(text, at)),
            Self::Choice(parts) => {
                parts.iter().flat_map(|part| part.ends(text, starts.clone())).collect()
            }
            Self::Repeat(body, (_, least, most)) => {
                let mut ends = BTreeSet::new();
                for copies in 0..=*most {
                    ends.extend(starts.iter().filter(|_| copies >= *least));
                    starts = body.ends(text, starts);
                }
                ends
            }
        }
    }
}

fn twin() -> impl Strategy<Value = Twin> {
    let leaf = prop_oneof![
        4 => select(CLASSES).prop_map(Twin::Class),
        2 => Just(Twin::Anchor(DOLLAR)),
        1 => select(ANCHORS).prop_map(Twin::Anchor),
    ];
    leaf.prop_recursive(3, 10, 3, |inner| {
        prop_oneof![
            3 => vec(inner.clone(), 2..4).prop_map(Twin::Sequence),
            1 => vec(inner.clone(), 2..4).prop_map(Twin::Choice),
            1 => (inner, select(COUNTS)).prop_map(|(body, count)| Twin::Repeat(body.into(), count)),
        ]
    })
}

fn outputs(twins: &[Twin], scope: Scope, text: &str) -> Vec<PatternId> {
    let offsets = (0..=text.len()).filter(|&at| text.is_char_boundary(at));
    let starts = BTreeSet::from_iter(offsets.filter(|&at| at == 0 || scope != Scope::Whole));
    let ends = Vec::from_iter(twins.iter().map(|twin| twin.ends(text, starts.clone())));
    let first = ends.iter().flatten().min().filter(|_| scope == Scope::Search);
    let end = first.copied().unwrap_or(text.len());
    PatternId::first(twins.len()).filter(|own| ends[own.index()].contains(&end)).collect()
}

proptest! {
    #![proptest_config(arbitrary::seeded(100))]

    #[test]
    fn every_automaton_agrees_with_the_twin(
        twins in vec(twin(), 1..4),
        texts in vec(vec(select(CHARACTERS), 0..LONGEST_TEXT).prop_map(String::from_iter), 12),
    ) {
        let checkpoint = &mut Checkpoint::unlimited();
        let sources = Vec::from_iter(twins.iter().map(Twin::source));
        let patterns = Patterns::with_syntax(&sources, Syntax::new().python(true)).unwrap();
        for scope in [Scope::Whole, Scope::Search, Scope::Suffix] {
            let patterns = patterns.clone().scope(scope);
            let (nfa, dfa) = (patterns.nfa(checkpoint).unwrap(), patterns.dfa(checkpoint).unwrap());
            let reversed = patterns.reversed_nfa(checkpoint).unwrap();
            let [all, least] =
                [Keep::All, Keep::Least].map(|keep| patterns.dfa_with_outputs(keep, checkpoint).unwrap());
            for text in texts.iter().flat_map(|text| [text.clone(), format!("{text}\n")]) {
                let (expected, word) = (outputs(&twins, scope, &text), || text.chars());
                let context = format!("{sources:?} {scope:?} {text:?}");
                let answers =
                    [nfa.accepts_word(word()), dfa.accepts_word(word()), reversed.accepts_word(word().rev())];
                prop_assert_eq!(answers, [!expected.is_empty(); 3], "{}", context);
                prop_assert_eq!(all.outputs_of_word(word()), &expected[..], "{}", context);
                prop_assert_eq!(least.outputs_of_word(word()), Keep::Least.of(&expected), "{}", context);
                prop_assert_eq!(patterns.matches(&text, checkpoint).unwrap(), expected, "{}", context);
            }
        }
    }

    #[test]
    fn no_pattern_causes_a_panic(sources in vec(r"[()\[\]{}?*+|\\^$#:<>=!,Pixu0-2é𐐀 -]{0,8}", 50)) {
        for error in Syntax::new().python(true).errors(&sources) {
            prop_assert!(sources[error.pattern.index()].is_char_boundary(error.offset));
        }
    }
}
