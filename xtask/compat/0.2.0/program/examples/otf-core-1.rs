use otf_core::NfaBuilder;

fn main() {
    let mut builder = NfaBuilder::new();
    let (start, end) = (builder.add_state(), builder.add_state());
    builder.add_move_on(start, 'a', start);
    builder.add_move_on(start, 'a', end);
    builder.add_initial(start);
    builder.add_accepting(end);
    let nfa = builder.build();

    assert!(nfa.accepts_word("aa".chars()) && !nfa.accepts_word("".chars()));
}
