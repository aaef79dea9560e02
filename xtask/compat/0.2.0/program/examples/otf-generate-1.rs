use otf_generate::{Seed, TabakovVardi};

fn main() {
    let nfa = TabakovVardi::new(40).transition_density(1.25).generate(Seed(7));
    assert_eq!((nfa.state_count(), nfa.transition_count()), (40, 100));
}
