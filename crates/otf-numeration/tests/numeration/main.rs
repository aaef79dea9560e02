//! Systems and relations, against arithmetic on integers.

mod adders;
mod formulas;
mod numerals;
mod refusals;
mod values;
