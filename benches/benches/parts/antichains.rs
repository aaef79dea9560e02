//! Subset and superset queries, on dense and on sparse sets.

use criterion::{BenchmarkId, Criterion};
use otf::antichain::SetIndex;
use otf::{StateSet, Universe};

use crate::inputs::{random_sets, sizes};

pub(crate) fn run(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("antichain");
    for (name, states, density) in [("dense", 200, 0.6), ("sparse", 20_000, 0.002)] {
        let universe = Universe::new(states);
        for count in sizes(5000) {
            // All sets have one size, so only the fifty queries that are stored succeed.
            let (sets, mut queries) =
                (random_sets(universe, count, density, 1), random_sets(universe, 50, density, 2));
            sets.iter().step_by(count / 50).for_each(|set| queries.push(set));
            let bitmaps: Vec<_> =
                queries.iter().map(|query| StateSet::of(universe, query.iter())).collect();
            let mut index = SetIndex::new(universe);
            sets.iter().for_each(|set| _ = index.insert(set, ()));
            group.bench_function(BenchmarkId::new(format!("{name} subsets"), count), |bencher| {
                bencher.iter(|| {
                    assert_eq!(
                        bitmaps
                            .iter()
                            .filter_map(|query| index.find_subset(query, |()| true))
                            .count(),
                        50
                    )
                });
            });
            group.bench_function(BenchmarkId::new(format!("{name} supersets"), count), |bencher| {
                let find = |query| index.find_superset(query, |()| true, |()| true);
                bencher.iter(|| assert_eq!(queries.iter().filter_map(find).count(), 50));
            });
        }
    }
}
