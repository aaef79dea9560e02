//! From the arcs of a weighted transducer to the moves of an acceptor, in AT&T text and drawings: what
//! becomes of weights, and of pairs of labels.

use crate::Side;
use crate::lines::number;
use crate::pair::{self, Sides};
use crate::reading::Reading;
use crate::remedy::{Setting, message};
use crate::spelling::EMPTY_WORD;
use crate::syntax::quote;

/// A tropical weight: 0 changes nothing, and infinity means absence.
#[derive(Clone, Copy)]
pub(crate) struct Weight(f64);

impl Weight {
    pub(crate) fn parse(text: &str) -> Option<Self> {
        number(text).map(Self)
    }

    pub(crate) fn is_zero(self) -> bool {
        self.0 == 0.0
    }

    pub(crate) fn is_infinite(self) -> bool {
        self.0.is_infinite()
    }

    /// Whether an arc or a final state with this weight is there at all.
    pub(crate) fn exists(self, reading: &Reading<'_>, line: usize) -> bool {
        match () {
            () if self.is_zero() || self.is_infinite() => {}
            () if reading.options.drop_weights => reading.mark_used(Setting::DropWeights),
            () => reading.doubt(Setting::DropWeights, line, || {
                let advice = " makes this a weighted automaton; ignore weights with ";
                message!["the weight ", quote(&self.0.to_string()), advice, Setting::DropWeights]
            }),
        }
        !self.is_infinite()
    }
}

/// An arc's two labels, or twice the one that the options keep.
#[inline]
pub(crate) fn kept<T: Clone>([input, output]: [T; 2], side: Option<Side>) -> [T; 2] {
    match side {
        Some(Side::Input) => [input.clone(), input],
        Some(Side::Output) => [output.clone(), output],
        None => [input, output],
    }
}

/// The name of the letter for the labels that were [`kept`].
pub(crate) fn letter(sides: Sides<&str>, reading: &Reading<'_>, line: usize) -> String {
    let takes_pairs = reading.options.takes_pairs();
    match sides.map(|side| side.filter(|name| !reading.is_epsilon(name))) {
        [None, None] => EMPTY_WORD.into(),
        [Some(input), Some(output)] if input == output && !takes_pairs => input.into(),
        sides if takes_pairs => {
            reading.mark_used(Setting::Pairs);
            pair::join(sides)
        }
        sides => {
            reading.doubt(Setting::Side, line, || {
                let [input, output] = sides.map(|side| side.map_or("epsilon".into(), quote));
                message![
                    format!("the input {input} and the output {output} differ"),
                    ", so this is a transducer; keep one of them with ",
                    Setting::Side.to(Side::Input),
                    " or ",
                    Setting::Side.to(Side::Output),
                    ", or both with ",
                    Setting::Pairs
                ]
            });
            pair::join(sides)
        }
    }
}

/// Questions a label that stands for any symbol, or for a flag diacritic.
pub(crate) fn doubt_special(label: &str, reading: &Reading<'_>, line: usize) {
    if !reading.is_epsilon(label) && !reading.is_literal() {
        reading.doubt(Setting::Literal, line, || {
            let advice = " is more than a letter to its tool; to take it as one, pass ";
            message![quote(label), advice, Setting::Literal]
        });
    }
}
