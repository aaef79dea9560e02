//! A finished step, and the check of its result.

use std::borrow::Cow;

use otf_core::{Checkpoint, Dfa, Nfa, Stop};

use super::Reply;

/// What a step has canonized.
pub(super) enum Input {
    Given(Nfa),
    Product(Dfa),
}

pub(super) struct Step {
    pub(super) input: Input,
    pub(super) result: Dfa,
}

impl Step {
    pub(super) fn into_reply(self) -> Reply {
        let states_built = match &self.input {
            Input::Given(_) => self.result.state_count(),
            Input::Product(product) => product.state_count(),
        };
        Reply::Done { dfa: self.result, states_built }
    }

    /// `None` if the result is proven to be the input's minimal DFA, and otherwise the reason.
    pub(super) fn find_fault(&self, checkpoint: &mut Checkpoint) -> Result<Option<String>, Stop> {
        let nfa = match &self.input {
            Input::Given(nfa) => Cow::Borrowed(nfa),
            Input::Product(product) => Cow::Owned(product.to_nfa()),
        };
        otf_certify::find_fault(&nfa, &self.result, checkpoint)
    }
}

#[cfg(test)]
mod tests {
    use otf_core::{Alphabet, Letter};

    use super::*;

    /// Accepts the words over one letter whose length, modulo the cycle's, is marked in `accepting`.
    fn cycle(accepting: &[bool]) -> Dfa {
        let mut dfa = Dfa::new(Alphabet::numbered(1), accepting[0]);
        accepting[1..].iter().for_each(|&accepts| _ = dfa.add_state(accepts));
        for (state, next) in dfa.states().zip(dfa.states().cycle().skip(1)) {
            dfa.set_row(state, &[Letter::new(0)], [next]);
        }
        dfa
    }

    #[test]
    fn a_wrong_or_too_large_result_is_a_fault() {
        let twice = [true, false, true, false];
        let fault = |result: &[bool]| {
            let step = Step { input: Input::Product(cycle(&twice)), result: cycle(result) };
            step.find_fault(&mut Checkpoint::unlimited()).unwrap()
        };
        assert_eq!(fault(&[true, false]), None);
        assert_eq!(fault(&twice).unwrap(), "it is not minimal");
        assert_eq!(fault(&[true]).unwrap(), r#"it is wrong on the word ["0"]"#);
    }
}
