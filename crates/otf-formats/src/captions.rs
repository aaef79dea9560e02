//! What a picture says: the names of states, and one short label for all moves between two.

use std::borrow::Cow;
use std::collections::BTreeMap;

use otf_core::{Alphabet, CharSet, Checkpoint, Letter, StateId, Stop, is_visible};

use crate::Notation;
use crate::view::View;

pub(crate) const EPSILON: &str = "ε";
pub(crate) const EVERY_CHARACTER: &str = "any";

/// What an automaton's file or its author knows beside its moves on letters.
#[derive(Clone, Debug, Default)]
pub(crate) struct Captions {
    /// By state. A state beyond them is shown by its number.
    pub(crate) names: Vec<String>,
    /// Sorted.
    pub(crate) epsilon_moves: Vec<(StateId, StateId)>,
    /// Large classes that people know by a name.
    pub(crate) classes: Vec<(String, CharSet)>,
}

/// All moves from one state to another.
#[derive(Default)]
pub(crate) struct Edge {
    pub(crate) has_epsilon: bool,
    /// In order.
    pub(crate) letters: Vec<Letter>,
}

/// A part of a label.
pub(crate) enum Item {
    Epsilon,
    /// A letter, or a class of characters in brackets.
    One(String),
    /// The letters or digits from one to another, or such numbers.
    Range(String, String),
}

impl Captions {
    pub(crate) fn name(&self, state: usize) -> Cow<'_, str> {
        self.names.get(state).map_or_else(|| state.to_string().into(), |name| name.into())
    }

    /// A class of many ranges as a known one, with the few characters that it has more or lacks.
    pub(crate) fn by_known_class(&self, set: &CharSet) -> Option<Vec<Item>> {
        const FEW_RANGES: usize = 8;
        let differences =
            self.classes.iter().filter(|_| set.ranges().len() > FEW_RANGES).map(|(name, known)| {
                (name, set.intersection(&known.complement()), known.intersection(&set.complement()))
            });
        let count =
            |(_, more, less): &(_, CharSet, CharSet)| more.ranges().len() + less.ranges().len();
        let (name, more, less) =
            differences.min_by_key(count).filter(|own| count(own) <= FEW_RANGES)?;
        let mut items = vec![Item::One(if less.is_empty() {
            name.clone()
        } else {
            format!("{name} but {less}")
        })];
        add_characters(&more, &mut items);
        Some(items)
    }

    /// The edges that leave a state, by target.
    pub(crate) fn edges(
        &self,
        view: &impl View,
        state: usize,
        checkpoint: &mut Checkpoint,
    ) -> Result<BTreeMap<usize, Edge>, Stop> {
        checkpoint.tick(1 + 8 * view.arcs(state).len())?;
        let mut edges = BTreeMap::<usize, Edge>::new();
        let later =
            &self.epsilon_moves[self.epsilon_moves.partition_point(|own| own.0.index() < state)..];
        for (_, target) in later.iter().take_while(|own| own.0.index() == state) {
            edges.entry(target.index()).or_default().has_epsilon = true;
        }
        view.arcs(state)
            .for_each(|(letter, target)| edges.entry(target).or_default().letters.push(letter));
        Ok(edges)
    }
}

/// The end of a state's name that gives its outputs, such as `/1,2`.
pub(crate) fn shown_outputs(outputs: &[i32]) -> String {
    format!("/{}", Vec::from_iter(outputs.iter().map(i32::to_string)).join(","))
}

/// The value of a name that is a number without a sign or leading zeros.
pub(crate) fn number(name: &str) -> Option<usize> {
    name.parse::<usize>().ok().filter(|number| number.to_string() == name)
}

impl Edge {
    /// What it reads, if the letters are characters.
    pub(crate) fn characters(&self, alphabet: &Alphabet) -> Option<CharSet> {
        let classes = self.letters.iter().filter_map(|&letter| alphabet.characters(letter));
        alphabet.is_text().then(|| classes.flat_map(CharSet::ranges).collect())
    }

    pub(crate) fn items(&self, alphabet: &Alphabet, notation: &Notation) -> Vec<Item> {
        let mut items = Vec::from_iter(self.has_epsilon.then_some(Item::Epsilon));
        if let Some(characters) = self.characters(alphabet) {
            add_characters(&characters, &mut items);
            return items;
        }
        let has_tuples = notation.tracks().is_some_and(|tracks| !tracks.has_digits_as_numbers());
        let shown = |&letter: &Letter| {
            let name = alphabet.spell(letter);
            if has_tuples { notation.show_letter(&name) } else { name.into_owned() }
        };
        add_names(&Vec::from_iter(self.letters.iter().map(shown)), &mut items);
        items
    }
}

fn add_names(names: &[String], items: &mut Vec<Item>) {
    let code = |name: &str| {
        name.parse().ok().filter(|own: &char| own.is_alphabetic()).map(|own| own as usize)
    };
    let follows = |a: &String, b: &String| {
        let in_turn = |value: &dyn Fn(&str) -> Option<usize>| {
            value(b).is_some_and(|next| next > 0 && value(a) == Some(next - 1))
        };
        in_turn(&number) || in_turn(&code)
    };
    for run in names.chunk_by(follows) {
        match run {
            [first, _, .., last] => items.push(Item::Range(first.clone(), last.clone())),
            _ => items.extend(run.iter().cloned().map(Item::One)),
        }
    }
}

fn add_characters(set: &CharSet, items: &mut Vec<Item>) {
    if set.contains(char::MAX) {
        let is_all = *set == CharSet::all();
        return items.push(Item::One(if is_all {
            EVERY_CHARACTER.into()
        } else {
            set.to_string()
        }));
    }
    let one = |own: char| {
        let stands_alone = is_visible(own) && own != ',' && !EPSILON.contains(own);
        Item::One(if stands_alone { own.into() } else { CharSet::from(own).to_string() })
    };
    for range in set.ranges() {
        let ends = [*range.start(), *range.end()];
        if range.clone().nth(2).is_none() {
            items.extend(range.map(one));
        } else if ends.iter().all(|&end| end.is_alphanumeric() && is_visible(end)) {
            items.push(Item::Range(ends[0].into(), ends[1].into()));
        } else {
            items.push(Item::One(CharSet::from(range).to_string()));
        }
    }
}
