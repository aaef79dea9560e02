use otf_core::{Checkpoint, Universe};
use otf_driver::{Adaptive, determinize};
use otf_powerset::OneToOne;

fn main() -> Result<(), otf_core::Stop> {
    let nfa = otf_generate::nth_from_end(4);
    let mut registry = OneToOne::new(Universe::of(&nfa));
    let dfa = determinize(&nfa, &mut registry, Adaptive::paper(), &mut Checkpoint::unlimited())?;
    assert_eq!(dfa.state_count(), 16);
    Ok(())
}
