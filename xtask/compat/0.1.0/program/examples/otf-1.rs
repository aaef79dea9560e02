use otf::{Budget, Checkpoint, Config, NfaBuilder};

fn main() -> Result<(), otf::Stop> {
    // The words that end in "a b".
    let mut nfa = NfaBuilder::new();
    let [p, q, r] = [(); 3].map(|()| nfa.add_state());
    for (source, name, target) in [(p, "a", p), (p, "b", p), (p, "a", q), (q, "b", r)] {
        let letter = nfa.letter(name);
        nfa.add_move(source, letter, target);
    }
    nfa.add_initial(p);
    nfa.add_accepting(r);

    let mut checkpoint = Checkpoint::new(Budget::new().memory(1 << 30));
    let result = otf::canonize(&nfa.build(), &Config::new(), &mut checkpoint)?;
    assert_eq!(result.dfa.state_count(), 3);
    Ok(())
}
