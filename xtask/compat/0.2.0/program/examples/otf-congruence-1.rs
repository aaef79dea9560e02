use otf_core::{MetastateList, Registry, StateId, Universe};

fn main() {
    let mut sets = MetastateList::new(Universe::new(3));
    for members in [&[0][..], &[1], &[0, 2], &[1, 2]] {
        sets.push_sorted(&members.iter().map(|&s| StateId::new(s)).collect::<Vec<_>>());
    }
    let mut registry = otf_congruence::Congruence::new(sets.universe());
    for state in StateId::first(3) {
        registry.put(sets.get(state.index()), state);
    }
    registry.unify(StateId::new(0), StateId::new(1));
    assert_eq!(registry.get(sets.get(3)), Some(StateId::new(2)));
}
