//! Both ways against each other, against a list of all assignments, and against MONA.

mod mona;
mod samples;
mod ways;
mod wide;
