use otf_minimize::{Alphabet, Checkpoint, Dfa, Letter, Stop, minimize};

fn main() -> Result<(), Stop> {
    // Two accepting states that take turns on the only letter.
    let mut dfa = Dfa::new(Alphabet::new(["a"]), true);
    let other = dfa.add_state(true);
    dfa.set_row(Dfa::START, &[Letter::new(0)], [other]);
    dfa.set_row(other, &[Letter::new(0)], [Dfa::START]);

    let minimal = minimize(&dfa, &mut Checkpoint::unlimited())?;
    assert_eq!(minimal.state_count(), 1);
    Ok(())
}
