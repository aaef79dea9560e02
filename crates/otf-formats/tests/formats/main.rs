//! The readers and writers, through the crate's public face.

mod bits;
mod blanks;
mod characters;
mod dialects;
mod drawings;
mod encodings;
mod epsilon;
mod limits;
mod lists;
mod notes;
mod outputs;
mod pairs;
mod pictures;
mod refusals;
mod round_trip;
mod support;
mod threads;
mod tracks;
mod wide;
