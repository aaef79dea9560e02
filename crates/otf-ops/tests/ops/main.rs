//! The operations against their definitions, word by word.

mod against_naive;
mod classes;
mod large;
mod subsets;
mod texts;
mod words;
