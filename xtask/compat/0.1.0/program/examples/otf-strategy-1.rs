use otf_core::Checkpoint;
use otf_strategy::{Algorithm, Config, canonize};

fn main() -> Result<(), otf_core::Stop> {
    let nfa = otf_generate::counted_repeat(10);
    let config = Config::new().algorithm(Algorithm::OtfS);
    let result = canonize(&nfa, &config, &mut Checkpoint::unlimited())?;
    assert_eq!(result.dfa.state_count(), 12);
    Ok(())
}
