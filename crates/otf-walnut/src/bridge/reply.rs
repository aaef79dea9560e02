//! Writing replies.

use std::io::{self, BufWriter, Write};

use otf_core::Dfa;

/// What became of a request.
#[derive(Debug)]
#[non_exhaustive]
pub enum Reply {
    /// The step was done.
    Done {
        /// The minimal DFA.
        dfa: Dfa,
        /// The size of a product before it was minimized, for Walnut's log.
        states_built: usize,
    },
    /// The step failed, for this reason.
    Stopped(String),
    /// Walnut should do the step itself.
    Declined,
}

impl Reply {
    /// Writes the reply, and flushes it.
    ///
    /// # Errors
    /// If `output` fails.
    pub fn write(&self, output: impl Write) -> io::Result<()> {
        let mut output = BufWriter::with_capacity(1 << 16, output);
        let mut write = |numbers: &[usize]| {
            numbers.iter().try_for_each(|&number| output.write_all(&(number as u32).to_le_bytes()))
        };
        match self {
            Self::Done { dfa, states_built } => {
                write(&[0, *states_built, dfa.state_count()])?;
                for state in dfa.states() {
                    let mut moves = dfa.row(state).iter();
                    write(&[dfa.is_accepting(state).into(), moves.len()])?;
                    moves.try_for_each(|(letter, target)| {
                        write(&[letter.index(), target.index()])
                    })?;
                }
            }
            Self::Stopped(reason) => {
                write(&[1, reason.chars().count()])?;
                reason.chars().try_for_each(|character| write(&[character as usize]))?;
            }
            Self::Declined => write(&[2])?,
        }
        output.flush()
    }
}
