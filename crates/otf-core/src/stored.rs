//! The forms in which `serde` stores automata. Reading checks everything that a constructor would.
//!
//! These forms are a stored format, which the crate's README describes: fields may be added, with
//! defaults, but not changed.

use std::borrow::Cow;

use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{Alphabet, Dfa, Letter, Nfa, NoDfa, OutputDfa, OutputNfa, StateId, Transition};

/// A letter, as its position in `letters`, and a target.
type StoredMove = (u32, u32);

/// An NFA or a DFA. No number in it decides how much memory is taken.
#[derive(Serialize, Deserialize)]
#[serde(rename = "Automaton", deny_unknown_fields)]
struct Stored<'a> {
    letters: Vec<Cow<'a, str>>,
    initial: Vec<StateId>,
    accepting: Vec<StateId>,
    /// One list for each state.
    moves: Vec<Vec<StoredMove>>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "AutomatonWithOutputs", deny_unknown_fields)]
struct StoredWithOutputs<A, L> {
    automaton: A,
    /// One list for each state.
    outputs: Vec<L>,
}

fn stored_move((letter, target): (Letter, StateId)) -> StoredMove {
    (letter.index() as u32, target.index() as u32)
}

/// The alphabet of these names, and the letter that each becomes.
fn alphabet_of(names: &[Cow<'_, str>]) -> Result<(Alphabet, Vec<Letter>), String> {
    let alphabet = Alphabet::new(names);
    if alphabet.len() < names.len() {
        return Err("a letter is listed twice".into());
    }
    let letters = names.iter().filter_map(|name| alphabet.find(name)).collect();
    let classes = alphabet.stored_characters().filter(|classes| *classes == alphabet);
    Ok((classes.unwrap_or(alphabet), letters))
}

impl Stored<'_> {
    fn into_nfa(self) -> Result<Nfa, String> {
        let (alphabet, letters) = alphabet_of(&self.letters)?;
        let count = self.moves.len();
        let mut transitions = Vec::new();
        for (source, moves) in StateId::first(count).zip(self.moves) {
            for (letter, target) in moves {
                let fault = |what: &str, number: u32| {
                    format!(
                        "a move of state {} has {what} {number}, which does not exist",
                        source.index()
                    )
                };
                let letter =
                    *letters.get(letter as usize).ok_or_else(|| fault("letter", letter))?;
                if target as usize >= count {
                    return Err(fault("target", target));
                }
                transitions.push(Transition { source, letter, target: StateId::unpacked(target) });
            }
        }
        for (role, states) in [("initial", &self.initial), ("accepting", &self.accepting)] {
            if let Some(state) = states.iter().find(|state| state.index() >= count) {
                return Err(format!("the {role} state {} does not exist", state.index()));
            }
        }
        Ok(Nfa::new(alphabet, count, transitions.iter().copied(), self.initial, self.accepting))
    }

    fn into_dfa(self) -> Result<Dfa, String> {
        self.into_nfa()?.to_dfa().map_err(|fault| match fault {
            NoDfa::Start => "a DFA starts in state 0, and only there".into(),
            NoDfa::TwoMoves(state, _) => {
                format!("state {} has two moves on one letter", state.index())
            }
        })
    }
}

/// Each output with its state, if exactly the accepting states have some.
fn paired<O>(
    outputs: Vec<Vec<O>>,
    states: usize,
    is_accepting: impl Fn(StateId) -> bool,
) -> Result<impl Iterator<Item = (StateId, O)>, String> {
    if outputs.len() != states {
        return Err("`outputs` needs one list for each state".into());
    }
    let disagrees = |state: &StateId| is_accepting(*state) == outputs[state.index()].is_empty();
    if let Some(state) = StateId::first(states).find(disagrees) {
        return Err(format!("state {} must accept exactly if it has outputs", state.index()));
    }
    let lists = StateId::first(states).zip(outputs);
    Ok(lists.flat_map(|(state, list)| list.into_iter().map(move |output| (state, output))))
}

macro_rules! store_ids {
    ($($id:ident)*) => {$(
        impl Serialize for $id {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.serialize_u32(self.index() as u32)
            }
        }

        impl<'de> Deserialize<'de> for $id {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                match u32::deserialize(deserializer)? {
                    u32::MAX => Err(D::Error::custom("4294967295 is too large for an id")),
                    index => Ok(Self::new(index as usize)),
                }
            }
        }
    )*};
}
store_ids!(StateId Letter);

impl Serialize for Alphabet {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.spell_all())
    }
}

/// Stored letters are positions in the alphabet, so one in another order is refused.
impl<'de> Deserialize<'de> for Alphabet {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let names = Vec::<Cow<'_, str>>::deserialize(deserializer)?;
        match alphabet_of(&names).map_err(D::Error::custom)? {
            (alphabet, letters) if letters.is_sorted() => Ok(alphabet),
            _ => Err(D::Error::custom("the letters are not in their natural order")),
        }
    }
}

impl Serialize for Nfa {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let moves = |state| self.moves(state).iter().map(|m| stored_move((m.letter, m.target)));
        let stored = Stored {
            letters: self.alphabet().spell_all().collect(),
            initial: self.initial().to_vec(),
            accepting: self.accepting().collect(),
            moves: self.states().map(|state| moves(state).collect()).collect(),
        };
        stored.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Nfa {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Stored::deserialize(deserializer)?.into_nfa().map_err(D::Error::custom)
    }
}

impl Serialize for Dfa {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.check_targets().map_err(serde::ser::Error::custom)?;
        let stored = Stored {
            letters: self.alphabet().spell_all().collect(),
            initial: vec![Self::START],
            accepting: self.accepting().collect(),
            moves: self.states().map(|s| self.row(s).iter().map(stored_move).collect()).collect(),
        };
        stored.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Dfa {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Stored::deserialize(deserializer)?.into_dfa().map_err(D::Error::custom)
    }
}

macro_rules! store_with_outputs {
    ($($with_outputs:ident: $plain:ident $accessor:ident,)*) => {$(
        impl<O: Ord + Clone + Serialize> Serialize for $with_outputs<O> {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                let automaton = self.$accessor();
                let outputs = automaton.states().map(|state| self.outputs(state)).collect();
                StoredWithOutputs { automaton, outputs }.serialize(serializer)
            }
        }

        impl<'de, O: Ord + Clone + Deserialize<'de>> Deserialize<'de> for $with_outputs<O> {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                let StoredWithOutputs { automaton, outputs } =
                    StoredWithOutputs::<$plain, Vec<O>>::deserialize(deserializer)?;
                let pairs = paired(outputs, automaton.state_count(), |s| automaton.is_accepting(s));
                let pairs = Vec::from_iter(pairs.map_err(D::Error::custom)?);
                Ok(Self::new(automaton, pairs))
            }
        }
    )*};
}
store_with_outputs!(OutputNfa: Nfa nfa, OutputDfa: Dfa dfa,);
