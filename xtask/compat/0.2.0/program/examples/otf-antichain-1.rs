use otf_antichain::Antichain;
use otf_core::{MetastateList, StateId, StateSet, Universe};

fn main() {
    let universe = Universe::new(8);
    let mut sets = MetastateList::new(universe);
    sets.push_sorted(&[1, 2, 3].map(StateId::new));
    sets.push_sorted(&[1, 2].map(StateId::new));

    let mut minimal = Antichain::new(universe);
    minimal.insert(sets.get(0), "large");
    minimal.insert(sets.get(1), "small"); // displaces its superset
    assert_eq!(minimal.len(), 1);

    let query = StateSet::of(universe, [1, 2, 7].map(StateId::new));
    assert_eq!(minimal.find_subset(&query), Some(&"small"));
}
