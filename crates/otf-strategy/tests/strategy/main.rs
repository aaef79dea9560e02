//! The algorithms as a whole: their results, their race and their limits.

mod everyday;
mod limits;
mod mid_size;
mod other_questions;
mod outputs;
mod race;
mod registries;
mod same_result;
mod tiny;
