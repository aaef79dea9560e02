//! Mata's format: `@NFA-explicit` and `@NFA-bits`, and `@NFA` and `@NFA-BDD` of the older VTF.
//!
//! | In the file | Meaning |
//! |---|---|
//! | `%Initial`, `%Final` | a list or a disjunction; `%Final` also takes `\true` and `!q0 & !q1`. Other formulas are refused, because Mata does not give them their logical meaning |
//! | `%Epsilon e`, or the label `()` | epsilon |
//! | the label `4294967295` | this is how Mata prints epsilon, so it needs `--epsilon 4294967295` or `--literal`. As a letter, it is written in quotes if it came from such a file, and refused otherwise |
//! | `%States-marked`, `%Alphabet-marked` | nothing changes: as in Mata, the label `a7` is the letter `a7` |
//! | `%Symbol-Vars N` | letters are strings of N bits, and an `x` in a label stands for both bits |
//! | `%Transitions` | the moves follow; before it, in `@NFA` and `@NFA-BDD`, the values of a key may continue over several lines |

mod letters;
mod read;
mod sections;
mod write;

pub(crate) use read::read;
pub(crate) use write::{spell, write, write_spelled};
