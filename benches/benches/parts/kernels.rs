//! Successors of 512 sets, in each kernel's own regime.

use criterion::{BenchmarkId, Criterion};
use otf::generate::{Seed, TabakovVardi};
use otf::powerset::{Isa, Kernel, KernelKind};
use otf::{Checkpoint, MetastateList, Universe};

use crate::inputs::{random_sets, sizes};

fn successor_words(kernel: &mut Kernel<'_>, batch: &MetastateList) -> u64 {
    let mut sum = 0_u64;
    let result = kernel.successors(batch, &mut Checkpoint::unlimited(), |successors, _| {
        sum = successors.sets().iter().fold(sum, |sum, set| sum.wrapping_add(set.key()[0]));
        Ok(())
    });
    result.map(|()| sum).unwrap()
}

pub(crate) fn run(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("kernel");
    let regimes = [
        (KernelKind::Inline, 50, 0.4),
        (KernelKind::Sparse, 5000, 0.004),
        (KernelKind::Sliced, 2000, 0.6),
    ];
    for (kind, usual, density) in regimes {
        for states in sizes(usual) {
            let nfa = TabakovVardi::new(states).letters(8).generate(Seed(1));
            let batch = random_sets(Universe::of(&nfa), 512, density, 1);
            let other =
                if kind == KernelKind::Sparse { KernelKind::Sliced } else { KernelKind::Sparse };
            let expected = successor_words(&mut Kernel::fixed(&nfa, other, Isa::PLAIN), &batch);
            let mut kernel = Kernel::fixed(&nfa, kind, Isa::best());
            group.bench_function(BenchmarkId::new(format!("{kind:?}"), states), |bencher| {
                bencher.iter(|| assert_eq!(successor_words(&mut kernel, &batch), expected));
            });
        }
    }
}
