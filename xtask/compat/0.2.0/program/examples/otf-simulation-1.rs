use otf_simulation::{Checkpoint, NfaBuilder, Preorder, Stop};

fn main() -> Result<(), Stop> {
    // `narrow` accepts "a"; `wide` accepts "a" and "b".
    let mut builder = NfaBuilder::new();
    let [narrow, wide, end] = [(); 3].map(|()| builder.add_state());
    let (a, b) = (builder.letter("a"), builder.letter("b"));
    builder.add_move(narrow, a, end);
    builder.add_move(wide, a, end);
    builder.add_move(wide, b, end);
    builder.add_accepting(end);

    let preorder = Preorder::new(&builder.build(), &mut Checkpoint::unlimited())?;
    assert!(preorder.simulates(wide, narrow) && !preorder.simulates(narrow, wide));
    Ok(())
}
