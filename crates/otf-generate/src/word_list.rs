//! Dictionaries and keyword searches.

use otf_core::{Letter, Nfa};

use crate::Seed;
use crate::builder::{Builder, START, lowercase};
use crate::rng::Rng;

/// What [`word_list`] does with its words.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum WordList {
    /// One of the words.
    Union,
    /// Any number of the words in a row. Each word's end leads back by [`EPSILON`](crate::EPSILON).
    Star,
    /// A word of the list, then one of a second list as long, joined by
    /// [`EPSILON`](crate::EPSILON).
    Concatenation,
    /// Any text, then one of the words: what Aho and Corasick's automaton accepts.
    Suffix,
    /// Any text that contains one of the words.
    Contains,
}

/// An automaton with a path of its own for each of `count` made-up words over `a` to `z`.
///
/// A word is three or four syllables and an ending, so words share beginnings and ends as those
/// of a language do. With one seed, a longer list begins with the shorter one.
///
/// ```
/// use otf_generate::{Seed, WordList, word_list};
///
/// assert_eq!(word_list(WordList::Union, 50, Seed(1)).accepting().count(), 50);
/// ```
pub fn word_list(shape: WordList, count: usize, seed: Seed) -> Nfa {
    let (mut builder, mut words) = (Builder::new(lowercase()), made_up_words(seed));
    if matches!(shape, WordList::Suffix | WordList::Contains) {
        builder.add_any(START, START);
    }
    let mut join = |builder: &mut Builder, source, target| {
        for word in words.by_ref().take(count) {
            let end = builder.add_path(source, &word);
            builder.add_epsilon(end, target);
        }
    };
    let accepting = match shape {
        WordList::Union | WordList::Suffix => {
            words.take(count).map(|word| builder.add_path(START, &word)).collect()
        }
        WordList::Star => {
            join(&mut builder, START, START);
            vec![START]
        }
        WordList::Concatenation => {
            let (middle, end) = (builder.add_state(), builder.add_state());
            join(&mut builder, START, middle);
            join(&mut builder, middle, end);
            vec![end]
        }
        WordList::Contains => {
            let found = builder.add_state();
            builder.add_any(found, found);
            for word in words.take(count) {
                let (&last, stem) = word.split_last().expect("a word has syllables");
                let end = builder.add_path(START, stem);
                builder.add_move(end, last, found);
            }
            vec![found]
        }
    };
    builder.finish(accepting)
}

fn made_up_words(seed: Seed) -> impl Iterator<Item = Vec<Letter>> {
    const ENDINGS: [&str; 8] = ["", "s", "ed", "er", "ly", "ing", "ness", "ation"];
    let mut rng = Rng::new(seed);
    let mut syllables = Vec::new();
    for onset in "bcdfghjklmnprstvwz".chars() {
        for vowel in "aeiou".chars() {
            syllables.extend(["", "n", "r"].map(|coda| format!("{onset}{vowel}{coda}")));
        }
    }
    rng.shuffle(&mut syllables);
    // Zipf's law: the later a syllable's rank, the less often it is drawn.
    let urn: Vec<_> = (0..syllables.len())
        .flat_map(|rank| std::iter::repeat_n(rank, 10_000 / (rank + 5)))
        .collect();
    std::iter::repeat_with(move || {
        let mut text: String =
            (0..3 + rng.below(2)).map(|_| &*syllables[urn[rng.below(urn.len())]]).collect();
        text += ENDINGS[rng.below(ENDINGS.len())];
        text.bytes().map(|byte| Letter::new(usize::from(byte - b'a'))).collect()
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::naive::assert_language;

    const SEED: Seed = Seed(1);

    fn words(count: usize) -> Vec<Vec<Letter>> {
        made_up_words(SEED).take(count).collect()
    }

    fn is_sequence(text: &[Letter], list: &[Vec<Letter>]) -> bool {
        let mut rests = list.iter().filter_map(|word| text.strip_prefix(&word[..]));
        text.is_empty() || rests.any(|rest| is_sequence(rest, list))
    }

    #[test]
    fn a_union_accepts_its_words() {
        let list = words(5);
        let nfa = word_list(WordList::Union, 5, SEED);
        assert_language(&nfa, &list, |text| list.iter().any(|word| word == text));
    }

    #[test]
    fn a_star_accepts_sequences_of_its_words() {
        let list = words(3);
        let members = [vec![], list[1].clone(), list.concat(), list[2].repeat(2)];
        let nfa = word_list(WordList::Star, 3, SEED);
        assert_language(&nfa, &members, |text| is_sequence(text, &list));
    }

    #[test]
    fn a_concatenation_accepts_a_word_of_each_list() {
        let list = words(4);
        let pairs =
            [(0, 2), (0, 3), (1, 2), (1, 3)].map(|(a, b)| [&list[a][..], &list[b]].concat());
        let nfa = word_list(WordList::Concatenation, 2, SEED);
        assert_language(&nfa, &pairs, |text| pairs.iter().any(|pair| pair == text));
    }

    #[test]
    fn searches_find_their_words() {
        let list = words(3);
        let members = [&list[..], &[list.concat()]].concat();
        let ends_well = |text: &[Letter]| list.iter().any(|word| text.ends_with(word));
        assert_language(&word_list(WordList::Suffix, 3, SEED), &members, ends_well);
        assert_language(&word_list(WordList::Contains, 3, SEED), &members, |text| {
            (0..=text.len()).any(|end| ends_well(&text[..end]))
        });
    }
}
