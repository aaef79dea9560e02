//! The well-known words, from their morphisms.

use otf_core::{Checkpoint, Dfa};
use otf_numeration::{System, Track, Word};

use super::morphism::Morphism;
use super::reversed;
use crate::fault::Fault;

/// A word as the fixed point of a morphism from the letter 0, read in a numeration system.
pub(crate) struct Known {
    pub(crate) name: &'static str,
    pub(crate) system: &'static str,
    rules: &'static str,
    /// The output for each letter. Without any, it is the letter.
    coding: &'static [i32],
}

const fn known(
    name: &'static str,
    system: &'static str,
    rules: &'static str,
    coding: &'static [i32],
) -> Known {
    Known { name, system, rules, coding }
}

const PAPERFOLDING: &str = "0->01 1->21 2->03 3->23";

pub(crate) const WORDS: [Known; 20] = [
    known("T", "msd_2", "0->01 1->10", &[]),
    known("TTM", "msd_2", "0->01 1->21 2->12", &[0, 0, 1]),
    known("VTM", "msd_2", "0->01 1->20 2->23 3->02", &[2, 1, 0, 1]),
    known("RS", "msd_2", "0->01 1->02 2->31 3->32", &[0, 0, 1, 1]),
    known("PD", "msd_2", "0->01 1->00", &[1, 0]),
    known("P", "msd_2", PAPERFOLDING, &[0, 0, 1, 1]),
    known("PR", "lsd_2", PAPERFOLDING, &[0, 0, 1, 1]),
    known("PF", "lsd_2", "", &[]),
    known("BS", "msd_2", "0->01 1->21 2->13 3->33", &[1, 1, 0, 0]),
    known("P2", "msd_2", "0->01 1->12 2->22", &[0, 1, 0]),
    known("SB", "msd_2", "0->01 1->23 2->22 3->33", &[0, 0, 0, 1]),
    known("CA", "msd_3", "0->010 1->111", &[1, 0]),
    known("MW", "msd_3", "0->001 1->110", &[]),
    known("SC", "msd_3", "0->001 1->011", &[]),
    known("LE", "msd_13", "0->0121021201210 1->1202102012021 2->2010210120102", &[]),
    known(
        "DEJ",
        "msd_19",
        "0->0120212012102120210 1->1201020120210201021 2->2012101201021012102",
        &[],
    ),
    known("F", "msd_fib", "0->01 1->0", &[]),
    known("FTM", "msd_fib", "0->01 1->2 2->23 3->0", &[0, 1, 1, 0]),
    known("TR", "msd_trib", "0->01 1->02 2->0", &[]),
    known("NA", "msd_nara", "0->01 1->2 2->0", &[]),
];

impl Known {
    pub(crate) fn word(&self, system: &System, checkpoint: &mut Checkpoint) -> Result<Word, Fault> {
        if self.rules.is_empty() {
            return all_paperfolding_words(system, checkpoint);
        }
        let msd = system.directed(otf_numeration::Direction::Msd);
        let coding = |letter: i32| self.coding.get(letter as usize).copied().unwrap_or(letter);
        let word = Morphism::parse(self.rules)?.promoted(
            Track::Number(msd.clone()),
            coding,
            checkpoint,
        )?;
        Ok(if msd.name() == system.name() { word } else { reversed(&word, checkpoint)? })
    }
}

/// `PF[f][n]` for the folds `f`, each 1 or -1: with `n = 2^s (2k+1)` it is fold `s`, negated if `k` is odd.
fn all_paperfolding_words(system: &System, checkpoint: &mut Checkpoint) -> Result<Word, Fault> {
    // The states are: no digit 1 yet; just after it, with the fold -1 or 1; and done, with the letter -1 or 1.
    let next = |state: usize, fold: usize, digit: usize| match state {
        0 => digit * (1 + fold),
        1 | 2 => 3 + ((state - 1) ^ digit),
        _ => state,
    };
    let rows = (0..5).map(|state| [0, 1, 2, 3].map(|letter| next(state, letter % 2, letter / 2)));
    let dfa = Dfa::from_table([0, 1, 2, 3], rows, []).expect("the table is whole");
    let tracks = [Track::Digits([-1, 1].into()), Track::Number(system.clone())];
    Ok(Word::new(&tracks, &dfa, |state| [0, -1, 1, -1, 1][state.index()], checkpoint)?)
}
