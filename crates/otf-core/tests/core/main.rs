//! Automata, metastates, limits and threads.

mod automata;
mod control;
mod metastates;
mod stored;
mod tables;
mod threads;
