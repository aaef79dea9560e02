//! The text of a certificate.

use std::collections::HashMap;
use std::io::{self, BufWriter, Write};
use std::sync::Arc;

use crate::proof::{Automaton, Claim, Direction, Rule};

/// A proof that a DFA has the language of an NFA.
#[derive(Debug)]
pub struct Certificate {
    /// The NFA and the DFA, which the text does not repeat.
    pub(crate) given: [Arc<Automaton>; 2],
    pub(crate) claims: Vec<Claim>,
    pub(crate) route: &'static str,
}

impl Certificate {
    /// The name of the search that found it, such as `forward`.
    pub fn route(&self) -> &'static str {
        self.route
    }

    /// Writes the certificate as text in version 1 of the format, and flushes it.
    ///
    /// # Errors
    /// Those of `output`.
    pub fn write(&self, output: impl Write) -> io::Result<()> {
        let mut lines = Lines(BufWriter::with_capacity(1 << 16, output));
        lines.write("otf-certificate", [1])?;
        let mut numbers: HashMap<_, _> = self.given.iter().map(Arc::as_ptr).zip(0..).collect();
        for claim in &self.claims {
            let named = || std::iter::once(&claim.left).chain(&claim.rights);
            for automaton in named() {
                if !numbers.contains_key(&Arc::as_ptr(automaton)) {
                    numbers.insert(Arc::as_ptr(automaton), numbers.len());
                    lines.write_automaton(automaton)?;
                }
            }
            lines.write_claim(&claim.rule, named().map(|named| numbers[&Arc::as_ptr(named)]))?;
        }
        lines.write("end", [])?;
        lines.0.flush()
    }
}

struct Lines<W>(W);

impl<W: Write> Lines<W> {
    fn write(&mut self, keyword: &str, numbers: impl IntoIterator<Item = usize>) -> io::Result<()> {
        self.0.write_all(keyword.as_bytes())?;
        for number in numbers {
            self.0.write_all(b" ")?;
            self.0.write_all(itoa::Buffer::new().format(number).as_bytes())?;
        }
        self.0.write_all(b"\n")
    }

    fn write_automaton(&mut self, Automaton { nfa, .. }: &Automaton) -> io::Result<()> {
        self.write("automaton", nfa.initial().iter().map(|state| state.index()))?;
        nfa.states().try_for_each(|state| {
            let moves = nfa.moves(state).iter().flat_map(|m| [m.letter.index(), m.target.index()]);
            self.write("state", [nfa.is_accepting(state).into()].into_iter().chain(moves))
        })
    }

    fn write_claim(
        &mut self,
        rule: &Rule,
        automata: impl Iterator<Item = usize>,
    ) -> io::Result<()> {
        let Rule::Pairs { direction, simulation, pairs } = rule else {
            return self.write("product", automata);
        };
        self.write(
            if *direction == Direction::Forward { "forward" } else { "backward" },
            automata,
        )?;
        for upper in (0..simulation.keys()).filter(|&upper| !simulation.get(upper).is_empty()) {
            let lowers = simulation.get(upper).iter().map(|lower| lower.index());
            self.write("below", [upper].into_iter().chain(lowers))?;
        }
        for origin in &pairs.origins {
            self.write("pair", [origin.parent.index(), origin.position as usize])?;
        }
        (0..pairs.covers.keys()).try_for_each(|pair| {
            self.write("cover", pairs.covers.get(pair).iter().map(|cover| cover.index()))
        })
    }
}
