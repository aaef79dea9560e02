use otf_core::Checkpoint;
use otf_formats::{ReadOptions, read};
use otf_strategy::Config;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // The pairs with y = 2x, in base 2.
    let text = "msd_2 msd_2\n0 1\n0 0 -> 0\n0 1 -> 1\n1 0\n1 0 -> 0\n1 1 -> 1\n";
    let checkpoint = &mut Checkpoint::unlimited();
    let input = read(text.as_bytes(), &ReadOptions::default(), checkpoint)?;
    let tracks = input.notation.tracks().ok_or("no header")?;

    // "There is an x" leaves the even numbers, and "there is a y" all numbers.
    for (track, states) in [(0, 2), (1, 1)] {
        let projection = otf_walnut::Projection::new(tracks, [track]).ok_or("no such track")?;
        let result = projection.apply(&input.nfa, &Config::new(), checkpoint)?;
        assert_eq!(result.dfa.state_count(), states);
    }
    Ok(())
}
