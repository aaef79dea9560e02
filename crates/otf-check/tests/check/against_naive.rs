//! Each rule accepts exactly what its definition does.

use std::collections::BTreeSet;

use otf_check::{Automaton, Failure, Minimality, check};

use crate::naive::{Naive, Random, Set};
use crate::verdict;

/// Runs a comparison on random cases, of which many must go either way. With the wider gaps, states
/// lie in several words of a bitmap.
fn compare(case: impl Fn(&mut Random, u32) -> [bool; 2]) {
    let mut yes = 0;
    for seed in 0..3000 {
        let [found, expected] = case(&mut Random(seed), [1, 1, 31, 64][seed as usize % 4]);
        assert_eq!(found, expected, "seed {seed}");
        yes += u32::from(found);
    }
    assert!((200..2800).contains(&yes), "{yes}");
}

fn line(keyword: &str, numbers: impl IntoIterator<Item = u32>) -> String {
    numbers.into_iter().fold(keyword.to_owned(), |line, number| format!("{line} {number}")) + "\n"
}

/// Whether a claim passes in which automaton 0 is `nfa` and automaton 2 is `lemma`.
fn passes(nfa: &Naive, lemma: &Naive, claim: &str) -> bool {
    let mut text = "otf-certificate 1\n".to_owned() + &line("automaton", lemma.initial.clone());
    for state in 0..lemma.size {
        let moves = lemma.moves_of(state).flat_map(|[_, letter, target]| [letter, target]);
        text += &line("state", [lemma.accepting.contains(&state).into()].into_iter().chain(moves));
    }
    let all_words = Naive {
        size: 1,
        initial: [0].into(),
        accepting: [0].into(),
        moves: [[0, 0, 0], [0, 1, 0]].into(),
    };
    match check(nfa.for_checker(), all_words.for_checker(), (text + claim + "end").as_bytes()) {
        Err(Failure::Unproven(step)) => step.starts_with("the conclusion"),
        other => panic!("{other:?}"),
    }
}

#[test]
fn a_product_passes_if_the_inclusion_holds() {
    compare(|random, gap| {
        let (nfa, mut dfa) = (Naive::random_nfa(random, gap), Naive::random_dfa(random));
        dfa.initial.retain(|_| random.below(10) > 0);
        [passes(&nfa, &dfa, "product 0 2\n"), nfa.lies_within(&nfa.initial, &dfa, &dfa.initial)]
    });
}

/// The lines for all pairs that some word leads to, each of which covers itself.
fn all_pairs(left: &Naive, right: &Naive) -> String {
    let (mut pairs, mut origins, mut covers) =
        (Vec::<(u32, Set)>::new(), String::new(), String::new());
    let mut children =
        Vec::from_iter(left.initial.iter().map(|&state| (state, right.initial.clone())));
    for parent in 0.. {
        let numbers = (0..).zip(children).map(|(position, child)| {
            if !pairs.contains(&child) {
                origins += &line("pair", [parent, position]);
                pairs.push(child.clone());
            }
            1 + pairs.iter().position(|pair| *pair == child).unwrap() as u32
        });
        covers += &line("cover", numbers);
        let Some((state, set)) = pairs.get(parent as usize) else { break };
        children = left.moves_of(*state).map(|[_, a, q]| (q, right.successor(set, a))).collect();
    }
    origins + &covers
}

#[test]
fn all_pairs_pass_if_the_inclusion_holds() {
    compare(|random, gap| {
        let (left, right) = (Naive::random_nfa(random, 1), Naive::random_nfa(random, gap));
        let claim = match random.below(2) {
            0 => "forward 2 0\n".to_owned() + &all_pairs(&left, &right),
            _ => "backward 2 0\n".to_owned() + &all_pairs(&left.reversed(), &right.reversed()),
        };
        [passes(&right, &left, &claim), left.lies_within(&left.initial, &right, &right.initial)]
    });
}

#[test]
fn a_cover_passes_if_its_set_is_a_subset() {
    compare(|random, gap| {
        // The pairs 1 and 2 have one state, and the sets after the letters 0 and 1.
        let right = Naive::random_nfa(random, gap);
        let left = Naive {
            size: 2,
            initial: [0].into(),
            accepting: Set::new(),
            moves: [[0, 0, 1], [0, 1, 1]].into(),
        };
        let [first, second] = [0, 1].map(|letter| right.successor(&right.initial, letter));
        let claim = "forward 2 0\npair 0 0\npair 1 0\ncover 1\ncover 2 2\ncover\n";
        [passes(&right, &left, claim), first.is_subset(&second)]
    });
}

#[test]
fn a_relation_passes_if_its_closure_is_a_simulation() {
    compare(|random, gap| {
        let nfa = Naive::random_nfa(random, gap);
        let count = 1 + random.below(6);
        let mut state = || (1 + random.below(nfa.size / gap)) * gap - 1;
        let edges = Vec::from_iter((0..count).map(|_| [state(), state()]));
        let mut closure = BTreeSet::from_iter(edges.clone());
        for _ in 0..count {
            let joined = edges.iter().flat_map(|&[p, q]| {
                closure.iter().filter(move |e| e[0] == q).map(move |e| [p, e[1]])
            });
            closure = &closure | &joined.collect();
        }
        let is_simulation = closure.iter().all(|&[upper, lower]| {
            let is_matched = |[_, letter, target]: [u32; 3]| {
                let answers = nfa.successor(&[upper].into(), letter);
                answers
                    .iter()
                    .any(|&answer| answer == target || closure.contains(&[answer, target]))
            };
            nfa.moves_of(lower).all(is_matched)
                && nfa.accepting.contains(&upper) >= nfa.accepting.contains(&lower)
        });
        let lines = String::from_iter(edges.into_iter().map(|edge| line("below", edge)));
        let nothing = Naive { initial: Set::new(), ..nfa.clone() };
        [passes(&nfa, &nothing, &format!("forward 2 0\n{lines}cover\n")), is_simulation]
    });
}

const BY_PRODUCTS: &str = "otf-certificate 1\nproduct 0 1\nproduct 1 0\nend";

#[test]
fn minimality_is_as_defined() {
    let mut counts = [0; 3];
    for seed in 0..6000 {
        let dfa = Naive::random_dfa(&mut Random(seed));
        let found = check(dfa.for_checker(), dfa.for_checker(), BY_PRODUCTS.as_bytes());
        assert_eq!(found, Ok(dfa.minimality()), "{dfa:?}");
        counts[dfa.minimality() as usize] += 1;
    }
    assert!(counts.iter().all(|&count| count > 30), "{counts:?}");

    let of = |dfa: &str| verdict(dfa, dfa, BY_PRODUCTS);
    assert_eq!(
        of("a,0->1\na,1->1\n0"),
        "the DFA is minimal among complete ones: it has a dead state"
    );
    assert_eq!(of("a,0->1\n0"), "the DFA is not minimal");
    let empty = || Automaton::new(Vec::new(), Vec::new(), Vec::new()).unwrap();
    assert_eq!(check(empty(), empty(), BY_PRODUCTS.as_bytes()), Ok(Minimality::Minimal));
}

#[test]
fn moves_into_dead_states_of_the_dfa_do_not_count() {
    let proof = "otf-certificate 1\nproduct 0 1\nforward 1 0\npair 0 0\ncover 1\ncover 1\nend";
    assert!(verdict("b,p->p", "a,0->1\nb,0->0\n0", proof).starts_with("the DFA is"));
    let proof = "otf-certificate 1\nproduct 0 1\nforward 1 0\ncover\nend";
    assert_eq!(verdict("p\nq", "0\n1", proof), "the DFA is minimal");
}

#[test]
fn a_full_word_of_a_bitmap_counts() {
    let nfa =
        Naive { size: 64, initial: (0..64).collect(), accepting: [63].into(), moves: [].into() };
    let dfa = Naive { size: 1, initial: [0].into(), accepting: [].into(), moves: [].into() };
    assert!(!passes(&nfa, &dfa, "product 0 2\n"));
}
