use otf_minimize::{Dfa, TableError, minimal};

fn main() -> Result<(), TableError> {
    // Two accepting states that take turns on the only letter.
    let dfa = Dfa::from_table(["a"], [[1], [0]], [0, 1])?;
    assert_eq!(minimal(&dfa).to_table(["a"])?, [[Some(0)]]);
    Ok(())
}
