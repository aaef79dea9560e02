//! Inputs that several benchmarks use.

use otf::generate::{Seed, TabakovVardi};
use otf::{MetastateList, Universe};

/// A usual size, and ten times that.
pub(crate) fn sizes(usual: usize) -> [usize; 2] {
    [usual, 10 * usual]
}

/// `count` random sets, each with a share `density` of the states.
pub(crate) fn random_sets(
    universe: Universe,
    count: usize,
    density: f64,
    seed: u64,
) -> MetastateList {
    let model = TabakovVardi::new(universe.states()).letters(0).acceptance_density(density);
    let mut sets = MetastateList::new(universe);
    for index in 0..count as u64 {
        sets.push_sorted(&model.generate(Seed(seed << 32 | index)).accepting().collect::<Vec<_>>());
    }
    sets
}
