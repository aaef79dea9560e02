//! Projection, against its definition on words.

use std::collections::BTreeSet;

use otf_core::{Checkpoint, Letter, Nfa};
use otf_formats::Tracks;
use otf_strategy::Config;
use otf_testkit::{arbitrary, oracle};
use otf_walnut::Projection;
use proptest::prelude::*;

const STATES: usize = 5;

/// Whether the NFA accepts some word whose middle track is `bits`.
fn has_witness(nfa: &Nfa, bits: &[usize]) -> bool {
    let start = BTreeSet::from_iter(nfa.initial().iter().copied());
    let end = bits.iter().fold(start, |set, &bit| {
        let letters = (0..8).filter(|letter| letter >> 1 & 1 == bit).map(Letter::new);
        letters.flat_map(|letter| oracle::successor(nfa, &set, letter)).collect()
    });
    end.iter().any(|&state| nfa.is_accepting(state))
}

proptest! {
    #![proptest_config(arbitrary::seeded(100))]

    #[test]
    fn two_tracks_go_at_once_and_padding_is_repaired(nfa in arbitrary::nfa_over(STATES, 8)) {
        for system in ["msd_2", "lsd_2", "{0,1}"] {
            let tracks: Tracks = [system; 3].join(" ").parse().unwrap();
            let projection = Projection::new(&tracks, [2, 0]).unwrap();
            let dfa = projection.apply(&nfa, &Config::new(), &mut Checkpoint::unlimited()).unwrap().dfa;
            prop_assert_eq!(&dfa, &oracle::canonize(&dfa.to_nfa()));
            for code in 1..32_usize {
                let bits = Vec::from_iter((0..code.ilog2()).map(|at| code >> at & 1));
                let digits = &bits[bits.iter().take_while(|&&bit| bit == 0).count()..];
                let padded = |count| match system {
                    "msd_2" => [&vec![0; count], digits].concat(),
                    "lsd_2" => [&bits[..], &vec![0; count]].concat(),
                    _ => bits.clone(),
                };
                let expected = (0..=STATES).any(|count| has_witness(&nfa, &padded(count)));
                let word = Vec::from_iter(bits.iter().copied().map(Letter::new));
                prop_assert_eq!(dfa.accepts(&word), expected, "{} {:?}", system, bits);
            }
        }
    }
}

#[test]
fn a_track_must_exist() {
    let tracks: Tracks = "msd_2 msd_3".parse().unwrap();
    assert!(Projection::new(&tracks, [0, 2]).is_none());
    assert_eq!(Projection::new(&tracks, [0]).unwrap().tracks().digits(0), [0, 1, 2]);
}
