//! The random families have the shapes that their docs state.

use otf_generate::{Modular, ModularModel, Seed, TabakovVardi};

#[test]
fn modular_moves_follow_their_model() {
    for (model, shift) in [(ModularModel::Closed, 0), (ModularModel::Shifting, 1)] {
        let nfa = Modular::new(30, model).generate(Seed(1));
        assert_eq!((nfa.alphabet().len(), nfa.initial().len()), (5, 5));
        assert_eq!(nfa.transition_count(), 30 * 5 * 2);
        for t in nfa.transitions() {
            assert_eq!(t.target.index() % 5, (t.source.index() + shift * t.letter.index()) % 5);
        }
    }
}

#[test]
fn the_seed_decides_the_automaton() {
    let model = TabakovVardi::new(20);
    assert_eq!(model.generate(Seed(1)), model.generate(Seed(1)));
    assert_ne!(model.generate(Seed(1)), model.generate(Seed(2)));
}

#[test]
fn densities_beyond_what_fits_give_all_transitions() {
    let nfa =
        TabakovVardi::new(3).transition_density(100.0).acceptance_density(7.0).generate(Seed(0));
    assert_eq!((nfa.transition_count(), nfa.accepting().count()), (18, 3));
}
