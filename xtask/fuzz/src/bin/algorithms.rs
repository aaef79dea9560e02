//! Every algorithm and registry gives the oracle's DFA.

#![no_main]

use std::num::NonZeroUsize;

use otf::{
    Algorithm, Alphabet, Checkpoint, Config, Letter, Nfa, RegistryKind, StateId, ThresholdKind,
    Transition,
};
use otf_testkit::oracle;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let [shape, choice, initial, low, high, moves @ ..] = bytes else { return };
    let (states, letters) = (usize::from(1 + shape % 12), usize::from(1 + shape / 64));
    let state = |nibble: u8| StateId::new(usize::from(nibble) % states);
    let transitions = moves.chunks_exact(2).take(64).map(|pair| Transition {
        source: state(pair[0] % 16),
        letter: Letter::new(usize::from(pair[1]) % letters),
        target: state(pair[0] / 16),
    });
    let those =
        |mask: u16| StateId::first(states).filter(move |state| mask >> state.index() & 1 == 1);
    let nfa = Nfa::new(
        Alphabet::numbered(letters),
        states,
        transitions,
        those((*initial).into()),
        those(u16::from_le_bytes([*low, *high])),
    );

    let expected = oracle::canonize(&nfa);
    let config = Config::new()
        .threshold(ThresholdKind::Interval(NonZeroUsize::MIN.saturating_add((choice % 8).into())));
    let registry = RegistryKind::ALL[usize::from(choice / 8) % RegistryKind::ALL.len()];
    let configs = Algorithm::ALL.iter().map(|&algorithm| config.algorithm(algorithm));
    for config in configs.chain([config.algorithm(Algorithm::Otf).registry(registry)]) {
        let result = otf::canonize(&nfa, &config, &mut Checkpoint::unlimited()).unwrap();
        assert!(result.dfa == expected, "{config:?} is wrong on {nfa:?}");
    }
});
