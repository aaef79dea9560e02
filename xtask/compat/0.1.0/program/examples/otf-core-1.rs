use otf_core::NfaBuilder;

fn main() {
    let mut builder = NfaBuilder::new();
    let (start, end) = (builder.add_state(), builder.add_state());
    let a = builder.letter("a");
    builder.add_move(start, a, start);
    builder.add_move(start, a, end);
    builder.add_initial(start);
    builder.add_accepting(end);
    let nfa = builder.build();

    let a = nfa.alphabet().find("a").unwrap();
    assert!(nfa.accepts(&[a, a]) && !nfa.accepts(&[]));
}
