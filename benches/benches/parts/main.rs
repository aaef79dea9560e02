//! The building blocks, each at a usual size and at ten times that. Each checks its answer.

mod algorithms;
mod antichains;
mod formats;
mod inputs;
mod kernels;

fn main() {
    let mut criterion = criterion::Criterion::default().sample_size(10).configure_from_args();
    kernels::run(&mut criterion);
    algorithms::minimization(&mut criterion);
    algorithms::simulation(&mut criterion);
    antichains::run(&mut criterion);
    algorithms::registries(&mut criterion);
    formats::run(&mut criterion);
    criterion.final_summary();
}
