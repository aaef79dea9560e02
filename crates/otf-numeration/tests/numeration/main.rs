//! Systems and relations, against arithmetic on integers.

mod adders;
mod constraints;
mod formulas;
mod numerals;
mod refusals;
mod values;
