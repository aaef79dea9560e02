//! Formulas, against their meaning on integers and against their evaluation as written.

mod checks;
mod formulas;
mod plans;
mod refusals;
mod rules;
