use otf_core::{Checkpoint, MetastateList, Universe};
use otf_powerset::{Kernel, MetastateStore};

fn main() -> Result<(), otf_core::Stop> {
    let nfa = otf_generate::nth_from_end(3);
    let mut batch = MetastateList::new(Universe::of(&nfa));
    batch.push_sorted(nfa.initial());

    let mut store = MetastateStore::new(batch.universe());
    Kernel::new(&nfa).successors(&batch, &mut Checkpoint::unlimited(), |successors, _| {
        successors.sets().iter().for_each(|set| drop(store.intern(set)));
        Ok(())
    })?;
    assert_eq!(store.len(), 2);
    Ok(())
}
