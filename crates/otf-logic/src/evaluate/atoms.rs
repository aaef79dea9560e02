//! Calls of predicates, and the letters of words.

use std::collections::BTreeSet;

use otf_core::Nfa;
use otf_core::wording::counted;
use otf_numeration::{Relation, Track};

use super::{Evaluator, Number, Term, Value};
use crate::error::{Cause, invalid};
use crate::tree::Node;

/// What stands on a track of a predicate or a word.
struct Argument {
    number: Number,
    /// An argument that is a formula passes its one variable, and must hold.
    condition: Option<Relation>,
}

impl Evaluator<'_> {
    pub(super) fn call(
        &mut self,
        name: &str,
        values: Vec<Value>,
        nodes: &[Node],
    ) -> Result<Relation, Cause> {
        let predicate = self.definitions.predicate(name, self.checkpoint)?;
        let predicate =
            predicate.ok_or_else(|| invalid(format!("there is no predicate `{name}`")))?;
        let arguments = self.arguments(name, &predicate.tracks, values, nodes)?;
        self.bind(&predicate.tracks, &predicate.nfa, &arguments)
    }

    pub(super) fn word(
        &mut self,
        name: &str,
        values: Vec<Value>,
        nodes: &[Node],
    ) -> Result<Term, Cause> {
        let word = self.definitions.word(name, self.checkpoint)?;
        let word = word.ok_or_else(|| invalid(format!("there is no word `{name}`")))?;
        let arguments = self.arguments(name, &word.tracks, values, nodes)?;
        let (mut nfa, mut cases) = (word.dfa.to_nfa(), Vec::new());
        for &letter in BTreeSet::from_iter(&word.outputs) {
            word.dfa
                .states()
                .for_each(|state| nfa.set_accepting(state, word.outputs[state.index()] == letter));
            cases.push((letter.into(), self.bind(&word.tracks, &nfa, &arguments)?));
        }
        Ok(Term::Cases(cases))
    }

    fn arguments(
        &mut self,
        name: &str,
        tracks: &[Track],
        values: Vec<Value>,
        nodes: &[Node],
    ) -> Result<Vec<Argument>, Cause> {
        if values.len() != tracks.len() {
            let expected = counted(tracks.len(), "argument");
            return Err(invalid(format!("`{name}` takes {expected}, not {}", values.len())));
        }
        let argument = |(value, node): (Value, &Node)| match value {
            Value::Term(Term::Number(number)) => Ok(Argument { number, condition: None }),
            Value::Term(term) => {
                let system = self.system(&node.marker)?;
                Ok(Argument { number: self.number(term, &system)?, condition: None })
            }
            Value::Formula(condition) => {
                let [(variable, _)] = condition.tracks() else {
                    return Err(invalid(
                        "a statement as an argument must have exactly one free variable",
                    ));
                };
                Ok(Argument {
                    number: Number { variable: variable.clone(), definition: None },
                    condition: Some(condition),
                })
            }
        };
        values.into_iter().zip(nodes).map(argument).collect()
    }

    fn bind(
        &mut self,
        tracks: &[Track],
        nfa: &Nfa,
        arguments: &[Argument],
    ) -> Result<Relation, Cause> {
        let variables = arguments.iter().map(|argument| argument.number.variable.clone());
        let mut relation = Relation::new(
            &Vec::from_iter(variables.zip(tracks.iter().cloned())),
            nfa,
            self.checkpoint,
        )?;
        // The helpers are bound together, and even none are, since that repairs the padding of the whole.
        let mut helpers = Vec::new();
        for Argument { number, condition } in arguments {
            if let Some(other) = number.definition.as_ref().or(condition.as_ref()) {
                relation = self.both(&relation, other)?;
            }
            helpers.extend(number.definition.as_ref().map(|_| number.variable.clone()));
        }
        Ok(relation.exists(&helpers, self.checkpoint)?)
    }
}
