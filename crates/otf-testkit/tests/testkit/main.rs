//! The test kit's own checks.

mod inflated;
mod rejects;
