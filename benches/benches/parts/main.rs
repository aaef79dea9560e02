//! The building blocks, each at a usual size and at ten times that. Each checks its answer.

mod kernels;

fn main() {
    let mut criterion = criterion::Criterion::default().sample_size(10).configure_from_args();
    kernels::run(&mut criterion);
    criterion.final_summary();
}
