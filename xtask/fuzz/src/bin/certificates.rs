//! The checker never panics, and accepts no certificate for a DFA of another language.
//!
//! An input is an NFA in BA, a DFA in BA and a certificate, parted by `#`.

#![no_main]

use otf::certify::{Outcome, certify, check};
use otf::formats::{self, Format, ReadOptions};
use otf::{Alphabet, Checkpoint};
use otf_testkit::oracle;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let [nfa, dfa, certificate] = Vec::from_iter(text.split('#'))[..] else { return };
    let Ok(automata) = check::read_ba([nfa, dfa]) else { return };
    let passes = |certificate: &[u8]| {
        let [nfa, dfa] = automata.clone();
        check::check(nfa, dfa, certificate).is_ok()
    };
    let has_passed = passes(certificate.as_bytes());

    let options = ReadOptions::default().format(Format::Ba).literal(true);
    let read = |text: &str| formats::read(text.as_bytes(), &options, &mut Checkpoint::unlimited());
    let (Ok(nfa), Ok(dfa)) = (read(nfa), read(dfa)) else { return };
    if nfa.nfa.state_count() > 12 || !dfa.nfa.is_deterministic() {
        return;
    }
    let alphabet = Alphabet::joined([nfa.nfa.alphabet(), dfa.nfa.alphabet()]);
    let [nfa, dfa] = [nfa, dfa].map(|document| document.nfa.with_alphabet(&alphabet));
    let are_equal = oracle::canonize(&nfa) == oracle::canonize(&dfa);
    assert!(are_equal || !has_passed, "a wrong DFA has passed");

    // This also fails if the two readers disagree.
    match certify(&nfa, &dfa, &mut Checkpoint::unlimited()).unwrap() {
        Outcome::Certified(own) => {
            let mut text = Vec::new();
            own.write(&mut text).unwrap();
            assert!(are_equal && passes(&text));
        }
        Outcome::Differ(_) => assert!(!are_equal),
    }
});
