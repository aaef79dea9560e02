use otf_ops::{Checkpoint, Dfa, difference, minimal_dfa, shortest_accepted, star};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let even_length = Dfa::from_table(['a', 'b'], [[1, 1], [0, 0]], [0])?.to_nfa();
    let one_a = Dfa::from_table(['a'], [[Some(1)], [None]], [1])?.to_nfa();

    // The words of even length that have a `b`.
    let rest = difference(&even_length, &star(&one_a), &mut Checkpoint::unlimited())?;
    assert_eq!(minimal_dfa(&rest).state_count(), 4);
    let word = shortest_accepted(&rest).ok_or("the language is empty")?;
    assert_eq!(rest.alphabet().values::<char>(&word), Some(vec!['a', 'b']));
    Ok(())
}
