use otf_core::{MetastateList, StateId, Universe};
use otf_powerset::MetastateStore;

fn main() {
    let mut sets = MetastateList::new(Universe::new(8));
    sets.push_sorted(&[1, 2].map(StateId::new));
    sets.push_sorted(&[1, 5].map(StateId::new));

    let mut store = MetastateStore::new(sets.universe());
    let (id, is_new) = store.intern(sets.get(0));
    assert!(is_new);
    assert_eq!(store.intern(sets.get(0)), (id, false));
    assert_eq!(store.get(id), sets.get(0));
    assert_eq!(store.id_of(sets.get(1)), None);
}
