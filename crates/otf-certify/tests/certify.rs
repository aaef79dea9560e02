//! Certificates are found for equal languages, and never pass for others.

use std::num::NonZeroUsize;
use std::time::Duration;

use otf_certify::{
    Budget, Checkpoint, Minimality, Nfa, Outcome, Stop, certify, minimal_dfa, verify,
};
use otf_core::{Alphabet, InvalidInput, Letter, StateId, Transition};
use otf_generate::{Modular, ModularModel, Seed, nth_from_end};
use otf_testkit::{arbitrary, oracle};
use proptest::prelude::*;
use proptest::sample::Index;

fn on_threads(count: usize) -> Budget {
    Budget::new().threads(NonZeroUsize::new(count).unwrap())
}

/// The certificate's text and route, or the word on which the automata differ.
fn outcome(nfa: &Nfa, dfa: &Nfa, budget: Budget) -> Result<(String, &'static str), Vec<String>> {
    match certify(nfa, dfa, &mut Checkpoint::new(budget)).unwrap() {
        Outcome::Differ(word) => Err(word),
        Outcome::Certified(certificate) => {
            let mut text = Vec::new();
            certificate.write(&mut text).unwrap();
            Ok((String::from_utf8(text).unwrap(), certificate.route()))
        }
    }
}

/// Every DFA that differs from this in one acceptance or one move.
fn neighbours(dfa: &Nfa) -> Vec<Nfa> {
    let mut all = Vec::new();
    for source in dfa.states() {
        all.push(dfa.clone());
        all.last_mut().unwrap().set_accepting(source, !dfa.is_accepting(source));
        for letter in dfa.alphabet().letters() {
            let others = dfa.transitions().filter(|t| (t.source, t.letter) != (source, letter));
            for target in dfa.states().map(Some).chain([None]) {
                let changed = target.map(|target| Transition { source, letter, target });
                all.push(
                    dfa.with_transitions(dfa.alphabet().clone(), others.clone().chain(changed)),
                );
            }
        }
    }
    all
}

/// The text with a line dropped, copied or cut, or with one number changed.
fn mutated(text: &str, (kind, line, place, value): (u8, Index, Index, u8)) -> String {
    let mut lines =
        Vec::from_iter(text.lines().map(|line| Vec::from_iter(line.split(' ').map(String::from))));
    let at = line.index(lines.len());
    let word = place.index(lines[at].len());
    match kind {
        0 => _ = lines.remove(at),
        1 => lines.insert(place.index(lines.len()), lines[at].clone()),
        2 => lines[at].truncate(word + 1),
        _ => *lines[at].iter_mut().rev().nth(word.saturating_sub(1)).unwrap() = value.to_string(),
    }
    lines.iter().map(|line| line.join(" ") + "\n").collect()
}

proptest! {
    #![proptest_config(arbitrary::seeded(400))]

    #[test]
    fn the_minimal_dfa_is_certified(nfa in arbitrary::nfa(12), states in 12..1000_usize, threads in 1..4_usize) {
        let dfa = oracle::canonize(&nfa);
        for nfa in [arbitrary::spread(&nfa, states), nfa] {
            let (text, _) = outcome(&nfa, &dfa.to_nfa(), on_threads(threads)).unwrap();
            prop_assert_eq!(verify(&nfa, &dfa.to_nfa(), text.as_bytes()), Ok(Minimality::Minimal));
            // It also serves with a dead state, and with other numbers for the DFA's states.
            let complete = dfa.complete().to_nfa();
            let count = complete.state_count();
            let turned = complete.map_states(count, |state| Some(StateId::new(count - 1 - state.index())));
            prop_assert!(matches!(verify(&nfa, &turned, text.as_bytes()), Ok(size) if size != Minimality::NotMinimal));
        }
    }

    #[test]
    fn any_dfa_gets_a_certificate_or_a_word(nfa in arbitrary::nfa(4), dfa in arbitrary::dfa(4)) {
        let alphabet = Alphabet::numbered(3);
        let [wide_nfa, wide_dfa] = [&nfa, &dfa.to_nfa()].map(|own| own.with_alphabet(&alphabet));
        match outcome(&nfa, &dfa.to_nfa(), on_threads(2)) {
            Ok((text, _)) => {
                prop_assert!(oracle::canonize(&wide_nfa) == oracle::canonize(&wide_dfa));
                prop_assert!(verify(&nfa, &dfa.to_nfa(), text.as_bytes()).is_ok());
            }
            Err(word) => {
                let word: Vec<Letter> = alphabet.word(&word).unwrap();
                prop_assert!(wide_nfa.accepts(&word) != wide_dfa.accepts(&word));
            }
        }
    }
}

proptest! {
    #![proptest_config(arbitrary::seeded(150))]

    #[test]
    fn no_changed_dfa_passes_unless_it_is_equivalent(
        nfa in arbitrary::nfa(5),
        changes in proptest::collection::vec((0..8_u8, any::<Index>(), any::<Index>(), 0..6_u8), 12),
    ) {
        let dfa = oracle::canonize(&nfa);
        let (text, _) = outcome(&nfa, &dfa.to_nfa(), on_threads(1)).unwrap();
        let mut texts = Vec::from_iter(changes.into_iter().map(|change| mutated(&text, change)));
        texts.push(text);
        for changed in neighbours(&dfa.to_nfa()) {
            let is_equivalent = oracle::canonize(&changed) == dfa;
            prop_assert_eq!(outcome(&nfa, &changed, on_threads(1)).is_ok(), is_equivalent);
            for text in &texts {
                prop_assert!(verify(&nfa, &changed, text.as_bytes()).is_err() || is_equivalent);
            }
        }
    }
}

#[test]
fn a_union_of_hard_parts_is_raced_on_any_number_of_threads() {
    let nfa = Modular::new(100, ModularModel::Closed).generate(Seed(1));
    let dfa = minimal_dfa(&nfa).to_nfa();
    for threads in [1, 2, 8] {
        let mut checkpoint = Checkpoint::new(on_threads(threads));
        let Outcome::Certified(certificate) = certify(&nfa, &dfa, &mut checkpoint).unwrap() else {
            panic!()
        };
        let mut text = Vec::new();
        certificate.write(&mut text).unwrap();
        assert_eq!(verify(&nfa, &dfa, &text[..]), Ok(Minimality::Minimal));
        if cfg!(feature = "threads") {
            assert_eq!(checkpoint.watch().snapshot().tasks.len(), 6);
        }
    }
}

#[test]
fn limits_hold() {
    let nfa = Modular::new(170, ModularModel::Closed).generate(Seed(1));
    let dfa = minimal_dfa(&nfa).to_nfa();
    let stop = |budget| certify(&nfa, &dfa, &mut Checkpoint::new(budget)).map(drop).unwrap_err();
    for threads in [1, 3] {
        assert_eq!(stop(on_threads(threads).time(Duration::ZERO)), Stop::Time(Duration::ZERO));
        assert_eq!(stop(on_threads(threads).states(500)), Stop::States(500));
        assert_eq!(stop(on_threads(threads).memory(1 << 21)), Stop::Memory(1 << 21));
    }
    let nfa = nth_from_end(3);
    let refusal = certify(&nfa, &nfa, &mut Checkpoint::unlimited()).unwrap_err();
    assert_eq!(refusal, Stop::Invalid(InvalidInput::NotDeterministic));
}

#[test]
fn the_pairs_of_a_product_do_not_count_as_states() {
    let nfa = otf_generate::counted_repeat(18);
    let dfa = otf_certify::minimal_dfa(&nfa).to_nfa();
    let checkpoint = &mut Checkpoint::new(otf_certify::Budget::new().states(80));
    assert!(matches!(certify(&nfa, &dfa, checkpoint), Ok(Outcome::Certified(_))));
}
