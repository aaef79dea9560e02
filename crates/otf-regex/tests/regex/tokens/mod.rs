//! The tokens of a table against a naive twin, and generated and stored lexers against the table.

mod arbitrary;
mod generated;
mod naive;
mod stored;
