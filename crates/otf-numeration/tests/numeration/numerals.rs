//! The naive twin: numerals by their place values.

use otf_numeration::{Automata, Checkpoint, Direction, Relation, System, SystemName};

/// A system with its place values, which are computed apart from it.
pub(crate) struct Known {
    pub(crate) system: System,
    places: Vec<i64>,
}

pub(crate) const NAMES: [&str; 9] =
    ["2", "3", "10", "neg_2", "neg_3", "fib", "trib", "pell", "nara"];
const PLACES: usize = 14;

impl Known {
    pub(crate) fn built_in(name: &str, direction: Direction) -> Self {
        let (places, factors): (Vec<i64>, Vec<i64>) = match name {
            "fib" => (vec![1, 2], vec![1, 1]),
            "trib" => (vec![1, 2, 4], vec![1, 1, 1]),
            "pell" => (vec![1, 2], vec![2, 1]),
            "nara" => (vec![1, 2, 3], vec![1, 0, 1]),
            base => (vec![1], vec![base.replace("neg_", "-").parse().unwrap()]),
        };
        let system =
            System::built_in(&SystemName::new(direction, name), &mut Checkpoint::unlimited());
        Self::recurrent(system.unwrap().unwrap(), places, &factors)
    }

    pub(crate) fn recurrent(system: System, mut places: Vec<i64>, factors: &[i64]) -> Self {
        while places.len() < PLACES {
            places
                .push(places.iter().rev().zip(factors).map(|(place, factor)| place * factor).sum());
        }
        Self { system, places }
    }

    pub(crate) fn ostrowski(first: &[u32], period: &[u32], direction: Direction) -> Self {
        let mut places = vec![0, 1];
        for &term in first.iter().chain(period.iter().cycle()).take(PLACES) {
            places.push(i64::from(term) * places[places.len() - 1] + places[places.len() - 2]);
        }
        places.remove(0);
        places.dedup();
        let run = &mut Checkpoint::unlimited();
        let automata = Automata::ostrowski(first, period, run).unwrap();
        let system = System::custom(SystemName::new(direction, "own"), &automata, run);
        Self { system: system.unwrap(), places }
    }

    pub(crate) fn is_signed(&self) -> bool {
        self.places[1] < 0
    }

    /// The least significant digit first, without padding.
    pub(crate) fn numeral(&self, mut value: i64) -> Vec<usize> {
        let mut digits = vec![0; self.places.len()];
        if self.is_signed() {
            for digit in &mut digits {
                *digit = value.rem_euclid(self.places[1]) as usize;
                value = value.div_euclid(self.places[1]);
            }
        } else {
            for (digit, place) in digits.iter_mut().zip(&self.places).rev() {
                (*digit, value) = ((value / place) as usize, value % place);
            }
        }
        digits.truncate(digits.iter().rposition(|&digit| digit != 0).map_or(0, |last| last + 1));
        digits
    }

    /// Whether a relation holds of these values, in the order of its variables. Padding must not matter.
    pub(crate) fn holds(&self, relation: &Relation, values: &[i64]) -> bool {
        let numerals = Vec::from_iter(values.iter().map(|&value| self.numeral(value)));
        let [tight, padded] = [0, 2].map(|padding| {
            let length = numerals.iter().map(Vec::len).max().unwrap_or(0) + padding;
            let letter = |place: usize| {
                let digits =
                    numerals.iter().map(|numeral| numeral.get(place).copied().unwrap_or(0));
                relation.dfa().alphabet().letter_with_digits(digits).unwrap()
            };
            let mut word = Vec::from_iter((0..length).map(letter));
            if self.system.direction() == Direction::Msd {
                word.reverse();
            }
            relation.dfa().accepts(&word)
        });
        assert_eq!(tight, padded, "{values:?}");
        tight
    }
}
