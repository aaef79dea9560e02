//! The lexers of both sides, behind one interface.

use std::ops::Range;

/// A rule and its span, or the place where no rule matches. The sides differ in how much text they
/// pass over there.
pub(crate) type Item = Result<(usize, Range<usize>), usize>;

/// One side's lexer.
pub(crate) struct Lexer {
    /// The items up to the first error, and that one.
    pub(crate) items: fn(&str) -> Vec<Item>,
    /// The timed work, which uses the rule and the span of each token.
    pub(crate) checksum: fn(&str) -> usize,
}

/// Two lexers with the same rules.
pub(crate) struct Pair {
    pub(crate) name: &'static str,
    /// That of the language's files.
    pub(crate) extension: &'static str,
    pub(crate) otf: Lexer,
    pub(crate) logos: Lexer,
}

fn up_to_an_error(items: impl Iterator<Item = Item>) -> Vec<Item> {
    let mut has_failed = false;
    items.take_while(|item| !std::mem::replace(&mut has_failed, item.is_err())).collect()
}

fn checksum(items: impl Iterator<Item = Item>) -> usize {
    let mut sum = 0_usize;
    for (rule, span) in items.flatten() {
        sum = sum.rotate_left(1).wrapping_add(rule + span.start) ^ span.end;
    }
    sum
}

macro_rules! pair {
    ($name:literal, $extension:literal, $stem:literal) => {{
        mod ours {
            include!(concat!(env!("OUT_DIR"), "/", $stem, "_otf.rs"));
        }
        #[allow(clippy::duplicated_attributes, reason = "each skipped rule has its own options")]
        mod theirs {
            include!(concat!(env!("OUT_DIR"), "/", $stem, "_logos.rs"));
        }
        fn otf(text: &str) -> impl Iterator<Item = Item> {
            ours::tokens(text.as_bytes()).map(|item| match item {
                Ok(token) => Ok((token.rule, token.span)),
                Err(unmatched) => Err(unmatched.span.start),
            })
        }
        fn logos(text: &str) -> impl Iterator<Item = Item> {
            logos::Lexer::<theirs::Rule>::new(text).spanned().map(|(rule, span)| match rule {
                Ok(rule) => Ok((rule as usize, span)),
                Err(()) => Err(span.start),
            })
        }
        Pair {
            name: $name,
            extension: $extension,
            otf: Lexer {
                items: |text| up_to_an_error(otf(text)),
                checksum: |text| checksum(otf(text)),
            },
            logos: Lexer {
                items: |text| up_to_an_error(logos(text)),
                checksum: |text| checksum(logos(text)),
            },
        }
    }};
}

pub(crate) const PAIRS: [Pair; 4] = [
    pair!("JSON", "json", "json"),
    pair!("Python", "py", "python"),
    pair!("Python, ASCII names", "py", "ascii_python"),
    pair!(r"Python, ASCII names, `\b`", "py", "bounded_python"),
];
