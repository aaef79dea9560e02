//! Automata, metastates, limits and threads.

mod alphabets;
mod automata;
mod characters;
mod control;
mod faults;
mod metastates;
mod stored;
mod tables;
mod threads;
