//! Systems and relations, against arithmetic on integers.

mod adders;
mod auditors;
mod constraints;
mod formulas;
mod numerals;
mod raw;
mod refusals;
mod values;
