//! The shapes, their sizes, and what is asked about them.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::Result;
use xtask_support::{cargo, is_selected};

#[derive(Clone, Copy, clap::ValueEnum)]
pub(crate) enum Scale {
    #[value(name = "0.1")]
    Tenth,
    #[value(name = "1")]
    One,
    #[value(name = "10")]
    Tenfold,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Question {
    /// How many states has the minimal DFA?
    Canonize { has_epsilon: bool },
    /// Does the automaton include this family's member of half the size? It does.
    Includes(&'static str),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Case {
    /// As `otf generate` calls it.
    pub(crate) family: &'static str,
    pub(crate) size: u32,
    pub(crate) question: Question,
}

const PLAIN: Question = Question::Canonize { has_epsilon: false };
const WITH_EPSILON: Question = Question::Canonize { has_epsilon: true };

const SHAPES: [(&str, u32, Question); 15] = [
    ("words-star", 5000, WITH_EPSILON),
    ("words-concat", 3000, WITH_EPSILON),
    ("optional-chain", 3000, WITH_EPSILON),
    ("words-union", 200_000, PLAIN),
    ("chain", 1_000_000, PLAIN),
    ("suffixes", 100_000, WITH_EPSILON),
    ("levenshtein", 3000, WITH_EPSILON),
    ("words-suffix", 20_000, PLAIN),
    ("run", 10_000, PLAIN),
    ("optional", 3000, WITH_EPSILON),
    ("thompson", 30_000, WITH_EPSILON),
    ("byte-rules", 3000, PLAIN),
    ("confusion-network", 100_000, WITH_EPSILON),
    ("words-contains", 2000, Question::Includes("words-contains")),
    ("inclusion-big", 100_000, Question::Includes("inclusion-small")),
];

/// The shapes whose name contains a part of `only`, or all if that is empty, at each scale.
pub(crate) fn select(scales: &[Scale], only: &[String]) -> Vec<Case> {
    let at_scales = |(family, size, question): (_, u32, _)| {
        scales.iter().map(move |scale| {
            let size = match scale {
                Scale::Tenth => size / 10,
                Scale::One => size,
                Scale::Tenfold => size * 10,
            };
            Case { family, size, question }
        })
    };
    let is_wanted = |case: &Case| is_selected(&case.name(), only);
    SHAPES.into_iter().flat_map(at_scales).filter(is_wanted).collect()
}

impl Case {
    fn name(self) -> String {
        match self.question {
            Question::Canonize { .. } => self.family.into(),
            Question::Includes(_) => format!("includes {}", self.family),
        }
    }

    pub(crate) fn title(self) -> String {
        format!("{} {}", self.name(), self.size)
    }

    /// Writes the question's automata into `folder` as BA. `otf` gives a command without arguments.
    pub(crate) fn generate(
        self,
        otf: impl Fn() -> Command,
        seed: u64,
        folder: &Path,
    ) -> Result<Vec<PathBuf>> {
        let mut members = vec![(self.family, self.size)];
        if let Question::Includes(family) = self.question {
            members.push((family, self.size / 2));
        }
        let write = |(family, size)| {
            let path = folder.join(format!("{family}-{size}.ba"));
            let arguments = format!("generate {family} {size} --seed {seed} --quiet --output");
            cargo::output(otf().args(arguments.split(' ')).arg(&path)).map(|_| path)
        };
        members.into_iter().map(write).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_filter_and_scales_multiply() {
        let cases = select(&[Scale::Tenth, Scale::Tenfold], &["star".into(), "includes w".into()]);
        assert_eq!(
            cases.into_iter().map(Case::title).collect::<Vec<_>>(),
            [
                "words-star 500",
                "words-star 50000",
                "includes words-contains 200",
                "includes words-contains 20000"
            ]
        );
        assert_eq!(select(&[Scale::One], &[]).len(), SHAPES.len());
    }
}
