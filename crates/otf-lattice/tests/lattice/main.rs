//! The CCL and CCLS registries.

mod against_lists;
mod caches;
