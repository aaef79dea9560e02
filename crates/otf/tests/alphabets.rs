//! Operations over a count of letters give what they give over a list, and never go through the letters.

#![cfg(all(feature = "certify", feature = "generate", feature = "ops"))]

use otf::generate::{Seed, TabakovVardi};
use otf::minimize::{Partition, Refiner, minimize};
use otf::simulation::{Preorder, bisimulation_quotient};
use otf::*;

/// No machine that runs these tests has room for a table of so many letters.
const WIDE: usize = 4_000_000_000;
const NAMES: [usize; 3] = [7, 65_536, WIDE - 1];

/// The results of operations on two automata over `alphabet`, whose letters get the [`NAMES`].
fn results(operands: &[Nfa; 2], alphabet: &Alphabet) -> Result<Vec<Nfa>, Stop> {
    let rename = |letter: Letter| alphabet.letter(NAMES[letter.index()]);
    let [a, b] = operands.each_ref().map(|nfa| nfa.map_letters(alphabet.clone(), rename));
    let (config, checkpoint) = (Config::new(), &mut Checkpoint::unlimited());
    let dfa = canonize(&a, &config, checkpoint)?.dfa;
    let mut partition = Partition::by_key(dfa.states().map(|state| dfa.is_accepting(state)));
    Refiner::new().refine(&dfa, &mut partition, checkpoint)?;
    assert_eq!(partition.block_count(), dfa.state_count());
    let with_outputs = OutputNfa::new(a.clone(), a.accepting().map(|s| (s, s.index())));
    let links = Vec::from_iter(a.states().zip(a.states().skip(1)));
    Ok(vec![
        ops::union(&a, &b),
        ops::union(&a, &b.with_alphabet(&Alphabet::of(&NAMES[1..]))),
        ops::concatenation(&a, &b),
        ops::star(&a),
        ops::reverse(&a),
        ops::intersection(&a, &b, checkpoint)?,
        minimal_dfa(&ops::difference(&a, &b, checkpoint)?).to_nfa(),
        ops::erase(&a, [NAMES[2]], checkpoint)?,
        a.clone().with_epsilon_moves(&links, checkpoint)?,
        minimize(&dfa, checkpoint)?.to_nfa(),
        bisimulation_quotient(&a, checkpoint)?,
        Preorder::new(&a, checkpoint)?.quotient(&a, checkpoint)?,
        canonize_outputs(&with_outputs, Keep::All, &config, checkpoint)?.dfa.dfa().to_nfa(),
    ])
}

#[test]
fn questions_do_not_go_through_the_letters() -> Result<(), Stop> {
    let (wide, checkpoint) = (Alphabet::numbered(WIDE), &mut Checkpoint::unlimited());
    // Every word over the letters 0, 1 and the last.
    let rename = |letter: Letter| wide.letter([0, 1, WIDE - 1][letter.index()]);
    let any_letter = Dfa::from_table([0, 1, 2], [[Some(1); 3], [None; 3]], [1]).unwrap().to_nfa();
    let one = any_letter.map_letters(wide.clone(), rename);
    let all = ops::star(&one);
    assert_eq!(ops::shortest_rejected(&all, checkpoint)?, Some(vec![Letter::new(2)]));
    assert_eq!(learn::universal(&all, checkpoint)?, Verdict::Fails(vec!["2".into()]));
    assert_eq!(includes(&all, &one, checkpoint)?, Verdict::Holds);
    assert_eq!(equivalent(&all, &one, checkpoint)?, Verdict::Fails(vec![]));
    let proof = certify::certify(&all, &minimal_dfa(&all).to_nfa(), checkpoint)?;
    assert!(matches!(proof, certify::Outcome::Certified(_)));
    Ok(())
}

#[test]
fn a_wide_count_gives_what_a_short_list_gives() {
    let (listed, wide) = (Alphabet::of(NAMES), Alphabet::numbered(WIDE));
    for seed in 0..200 {
        let family = TabakovVardi::new(1 + seed as usize % 7).letters(NAMES.len());
        let operands = [seed, !seed].map(|seed| family.generate(Seed(seed)));
        let over_list = |alphabet| {
            let results = results(&operands, alphabet).unwrap();
            Vec::from_iter(results.iter().map(|nfa| nfa.with_alphabet(&listed)))
        };
        assert_eq!(over_list(&wide), over_list(&listed), "seed {seed}");
    }
}
