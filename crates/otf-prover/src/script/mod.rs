//! From the text of a script to its commands, and from a command to what it asks for.

mod command;
mod head;
mod instruction;
mod keyword;
mod scanner;
mod split;

pub use command::{Command, Detail};
pub(crate) use head::{defined_names, possibly_defined_names};
pub(crate) use instruction::{Export, Instruction, Operand, Operation, Sign, WordRecipe};
pub use keyword::Keyword;
pub(crate) use scanner::{Piece, Scanner, TrackName};
pub use split::Script;
