//! The operations against their definitions, word by word.

mod against_naive;
mod classes;
mod identity;
mod large;
mod subsets;
mod texts;
mod words;
