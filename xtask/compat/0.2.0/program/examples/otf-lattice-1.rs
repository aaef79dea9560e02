use otf_core::{MetastateList, Registry, StateId, Universe};

fn main() {
    let mut sets = MetastateList::new(Universe::new(5));
    for members in [&[1, 2][..], &[3, 4], &[1, 2, 3]] {
        sets.push_sorted(&members.iter().map(|&s| StateId::new(s)).collect::<Vec<_>>());
    }
    let (p, q) = (StateId::new(0), StateId::new(1));
    let mut registry = otf_lattice::Lattices::ccl(sets.universe());
    registry.put(sets.get(0), p);
    registry.put(sets.get(1), q);
    assert_eq!(registry.get(sets.get(2)), None);
    registry.unify(p, q);
    assert_eq!(registry.get(sets.get(2)), Some(p));
}
