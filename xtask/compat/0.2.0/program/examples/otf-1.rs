fn main() {
    // The words that end in "ab".
    let mut nfa = otf::NfaBuilder::new();
    let [p, q, r] = [(); 3].map(|()| nfa.add_state());
    for (source, letter, target) in [(p, 'a', p), (p, 'b', p), (p, 'a', q), (q, 'b', r)] {
        nfa.add_move_on(source, letter, target);
    }
    nfa.add_initial(p);
    nfa.add_accepting(r);

    let dfa = otf::minimal_dfa(&nfa.build());
    assert_eq!(dfa.state_count(), 3);
    assert!(dfa.accepts_word("bab".chars()));
}
