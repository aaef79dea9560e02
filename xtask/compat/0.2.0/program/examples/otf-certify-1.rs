use otf_certify::{Checkpoint, Minimality, NfaBuilder, Outcome, certify, minimal_dfa, verify};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // The words that end in `a`.
    let mut builder = NfaBuilder::new();
    let [start, end] = [(); 2].map(|()| builder.add_state());
    for (letter, target) in [('a', start), ('b', start), ('a', end)] {
        builder.add_move_on(start, letter, target);
    }
    builder.add_initial(start);
    builder.add_accepting(end);
    let nfa = builder.build();
    let dfa = minimal_dfa(&nfa).to_nfa();

    let Outcome::Certified(certificate) = certify(&nfa, &dfa, &mut Checkpoint::unlimited())? else {
        return Err("the languages differ".into());
    };
    let mut text = Vec::new();
    certificate.write(&mut text)?;
    assert_eq!(verify(&nfa, &dfa, &text[..])?, Minimality::Minimal);
    Ok(())
}
