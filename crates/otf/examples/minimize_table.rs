//! Minimizing a transition table, and learning what became of each row.

use otf::minimize::minimize_with_map;
use otf::{Checkpoint, Dfa};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // It counts `up` less `down` modulo 4, but accepts whenever that is even.
    let columns = ["up", "stay", "down"];
    let rows = [[1, 0, 3], [2, 1, 0], [3, 2, 1], [0, 3, 2]];
    let dfa = Dfa::from_table(columns, rows, [0, 2])?;

    let minimized = minimize_with_map(&dfa, &mut Checkpoint::unlimited())?;
    let table = minimized.dfa.to_table(columns)?;
    println!("{columns:?}\n{table:?}");
    for (old, new) in minimized.map.iter().enumerate() {
        println!("row {old} became row {:?}", new.map(|state| state.index()));
    }
    assert_eq!(table, [[Some(1), Some(0), Some(1)], [Some(0), Some(1), Some(0)]]);
    assert_eq!(minimized.map[1], minimized.map[3]);
    Ok(())
}
