use otf::{Budget, Checkpoint, Config, NfaBuilder, Stop, canonize};

fn main() -> Result<(), Stop> {
    // The words whose tenth letter from the end is "a".
    let mut nfa = NfaBuilder::new();
    let states = [(); 11].map(|()| nfa.add_state());
    nfa.add_initial(states[0]);
    nfa.add_move_on(states[0], 'a', states[1]);
    for letter in ['a', 'b'] {
        nfa.add_move_on(states[0], letter, states[0]);
        (1..10).for_each(|at| nfa.add_move_on(states[at], letter, states[at + 1]));
    }
    nfa.add_accepting(states[10]);
    let nfa = nfa.build();

    let within = |budget| canonize(&nfa, &Config::new(), &mut Checkpoint::new(budget));
    assert_eq!(within(Budget::new().memory(1 << 30))?.dfa.state_count(), 1024);
    assert_eq!(within(Budget::new().states(100)).err(), Some(Stop::States(100)));
    Ok(())
}
