use otf_core::{Checkpoint, Universe};
use otf_simulation::Order;

fn main() -> Result<(), otf_core::Stop> {
    // Subset construction would meet 2^41 metastates.
    let nfa = otf_generate::counted_repeat(40);
    let order = Order::discrete(Universe::of(&nfa));
    let dfa = otf_learn::learn(&nfa, &order, &mut Checkpoint::unlimited())?;
    assert_eq!(dfa.state_count(), 42);
    Ok(())
}
