use otf_core::Checkpoint;
use otf_strategy::{Algorithm, Config, canonize, minimal_dfa};

fn main() -> Result<(), otf_core::Stop> {
    // The pattern `.*a.{0,10}`.
    let nfa = otf_generate::counted_repeat(10);
    let dfa = minimal_dfa(&nfa);
    assert_eq!(dfa.state_count(), 12);

    // The same with a chosen algorithm. The checkpoint holds any limits.
    let config = Config::new().algorithm(Algorithm::OtfS);
    let result = canonize(&nfa, &config, &mut Checkpoint::unlimited())?;
    assert_eq!(result.dfa, dfa);
    Ok(())
}
