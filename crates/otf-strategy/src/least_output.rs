//! An acceptor that stands for the least outputs of an automaton.
//!
//! The outputs are numbered in their order, and a word is followed by such a number, in extra letters
//! for its digits. A state accepts the number of its least output *and all greater ones*. So a set of
//! states accepts what its best member does, and no algorithm keeps sets apart for the outputs that
//! lose. Simulation even sees that a rule which has matched for good makes later ones pointless.
//!
//! With many outputs, one letter for each would take too many moves. That is why a number may have
//! several digits.

use std::collections::BTreeSet;

use otf_core::{Dfa, Letter, Nfa, OutputDfa, OutputNfa, StateId, Stop, Transition, size_threshold};

/// A state has up to this many moves for its first digit.
const GREATEST_RADIX: usize = size_threshold(64, 2);

pub(crate) struct Numerals<'a, O> {
    automaton: &'a OutputNfa<O>,
    /// In order.
    outputs: Vec<&'a O>,
    radix: usize,
    digits: u32,
}

impl<'a, O: Ord + Clone> Numerals<'a, O> {
    /// Takes as few digits as will do, and then as small a radix.
    pub(crate) fn of(automaton: &'a OutputNfa<O>) -> Self {
        let least = automaton.nfa().states().filter_map(|state| automaton.outputs(state).first());
        let outputs = Vec::from_iter(BTreeSet::from_iter(least));
        let digits = (outputs.len().max(2) - 1).ilog(GREATEST_RADIX) + 1;
        let radix = (1..GREATEST_RADIX).find(|radix| radix.pow(digits) >= outputs.len());
        Self { automaton, outputs, radix: radix.unwrap_or(GREATEST_RADIX), digits }
    }

    fn letters(&self) -> usize {
        self.automaton.nfa().alphabet().len()
    }

    /// The added state that accepts the numbers of so many digits from `least` upwards.
    fn reader(&self, digits: u32, least: usize) -> StateId {
        let shorter: usize = (0..digits).map(|fewer| self.radix.pow(fewer)).sum();
        StateId::new(self.automaton.nfa().state_count() + shorter + least)
    }

    /// The moves with which `source` accepts those numbers.
    fn moves(
        &self,
        source: StateId,
        digits: u32,
        least: usize,
    ) -> impl Iterator<Item = Transition> + Clone {
        let place = self.radix.pow(digits - 1);
        (least / place..self.radix).map(move |digit| Transition {
            source,
            letter: Letter::new(self.letters() + digit),
            target: self.reader(digits - 1, least.saturating_sub(digit * place)),
        })
    }

    /// The bytes of the moves that [`Self::acceptor`] adds, at most.
    pub(crate) fn added_memory(&self) -> usize {
        8 * self.radix * (self.automaton.nfa().accepting().count() + self.outputs.len())
    }

    pub(crate) fn acceptor(&self) -> Result<Nfa, Stop> {
        let nfa = self.automaton.nfa();
        let alphabet = nfa.alphabet().numbered_with(self.radix).map_err(Stop::Invalid)?;
        let first_digits =
            nfa.states().filter(|&state| nfa.is_accepting(state)).flat_map(|state| {
                let least = &self.automaton.outputs(state)[0];
                self.moves(state, self.digits, self.outputs.partition_point(|&own| own < least))
            });
        let later_digits = (1..self.digits).flat_map(|digits| {
            (0..self.radix.pow(digits))
                .flat_map(move |least| self.moves(self.reader(digits, least), digits, least))
        });
        Ok(Nfa::new(
            alphabet,
            self.reader(self.digits, 0).index(),
            nfa.transitions().chain(first_digits).chain(later_digits),
            nfa.initial().iter().copied(),
            [self.reader(0, 0)],
        ))
    }

    /// Takes the numerals off the acceptor's canonical DFA. The states that read them have no move on
    /// a real letter, so the others keep their breadth-first order.
    pub(crate) fn decode(&self, spelled: &Dfa) -> OutputDfa<O> {
        let mut dfa = Dfa::new(self.automaton.nfa().alphabet().clone(), false);
        let (mut image, mut outputs) = (vec![None; spelled.state_count()], Vec::new());
        image[Dfa::START.index()] = Some(Dfa::START);
        let mut targets = Vec::new();
        for state in spelled.states() {
            let Some(own) = image[state.index()] else { continue };
            let row = spelled.row(state);
            let real = row.letters().partition_point(|letter| letter.index() < self.letters());
            for target in &row.targets()[..real] {
                targets.push(*image[target.index()].get_or_insert_with(|| dfa.add_state(false)));
            }
            dfa.set_row(own, &row.letters()[..real], targets.drain(..));
            let least = (0..self.digits).try_fold((state, 0), |(state, number), _| {
                let row = spelled.row(state);
                let at = row.letters().partition_point(|letter| letter.index() < self.letters());
                let digit = row.letters().get(at)?.index() - self.letters();
                Some((row.targets()[at], number * self.radix + digit))
            });
            outputs.extend(least.map(|(_, number)| (own, self.outputs[number].clone())));
        }
        OutputDfa::new(dfa, outputs)
    }
}
