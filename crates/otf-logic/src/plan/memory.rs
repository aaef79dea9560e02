//! Subformulas that have been built, under any names.

use std::collections::HashMap;
use std::fmt::Write;

use indexmap::IndexSet;
use otf_core::Checkpoint;
use otf_numeration::{Relation, System, Variable};

use super::{Callee, Plan, Sum};

/// It forgets everything beyond these, or beyond an eighth of the memory limit.
const MOST_BYTES: usize = 64 << 20;
const MOST_AUTOMATA: usize = 1024;

/// The subformulas of earlier evaluations. They are known by their shape and their automata, and not by their names,
/// so no definition can outdate one.
#[derive(Debug, Default)]
pub struct Memory {
    /// What keys refer to by position.
    systems: Vec<System>,
    automata: Vec<Relation>,
    results: HashMap<String, Entry>,
    bytes: usize,
    /// How often it has forgotten everything, which outdates all keys.
    era: usize,
}

#[derive(Debug)]
struct Entry {
    relation: Relation,
    is_negated: bool,
    /// For each of the relation's variables, its position in the key.
    positions: Vec<usize>,
}

/// The shape of a plan, and its variables in the order in which they first appear.
pub(super) struct Key {
    shape: String,
    variables: IndexSet<Variable>,
    era: usize,
}

impl Memory {
    /// An empty one.
    pub fn new() -> Self {
        Self::default()
    }

    fn blank_key(&mut self, system: &System, checkpoint: &Checkpoint) -> Key {
        if self.bytes > most_bytes(checkpoint) || self.automata.len() > MOST_AUTOMATA {
            *self = Self { era: self.era + 1, ..Self::default() };
        }
        let at = self.systems.iter().position(|own| own.is_same_as(system)).unwrap_or_else(|| {
            self.systems.push(system.clone());
            self.systems.len() - 1
        });
        Key { shape: format!("{at}:"), variables: IndexSet::new(), era: self.era }
    }

    pub(super) fn key(&mut self, plan: &Plan, system: &System, checkpoint: &Checkpoint) -> Key {
        let mut key = self.blank_key(system, checkpoint);
        self.describe(plan, &mut key);
        key
    }

    /// That of an interval over the first variable of a relation. Equal bodies may have had different plans.
    pub(super) fn key_of_interval(
        &mut self,
        body: &Relation,
        variables: &[Variable],
        system: &System,
        checkpoint: &Checkpoint,
    ) -> Key {
        let mut key = self.blank_key(system, checkpoint);
        let _ = write!(key.shape, "interval {} {}", self.number(body), variables.len());
        key.variables.extend(variables.iter().cloned());
        key
    }

    fn number(&mut self, relation: &Relation) -> usize {
        let is_same =
            |own: &Relation| std::ptr::eq(own.dfa(), relation.dfa()) || own.dfa() == relation.dfa();
        self.automata.iter().position(is_same).unwrap_or_else(|| {
            self.bytes += relation.dfa().memory();
            self.automata.push(relation.clone());
            self.automata.len() - 1
        })
    }

    fn describe(&mut self, plan: &Plan, key: &mut Key) {
        key.shape.push('(');
        let _ = match plan {
            Plan::Constraint(_, bound) => write!(key.shape, "{bound:?}"),
            Plan::Call(callee, _) => match &**callee {
                Callee::Given(relation, _) => write!(key.shape, "${}", self.number(relation)),
                Callee::Interval(interval) => {
                    let variables = [&interval.variable]
                        .into_iter()
                        .chain(&interval.parameters)
                        .cloned()
                        .collect();
                    let mut inner = Key { shape: String::new(), variables, era: self.era };
                    self.describe(&interval.body, &mut inner);
                    write!(key.shape, "interval {}{}", interval.has_low, inner.shape)
                }
            },
            Plan::Not(_) => write!(key.shape, "~"),
            Plan::All(_) => write!(key.shape, "&"),
            Plan::Differ(_) => write!(key.shape, "^"),
            Plan::Race(_) => write!(key.shape, "="),
            Plan::Exists(bound, _) => bound.iter().try_for_each(|own| {
                write!(key.shape, "E{}", key.variables.insert_full(own.clone()).0)
            }),
        };
        plan.own_sums().iter().for_each(|sum| key.add(sum));
        let count = if matches!(plan, Plan::Race(_)) { 1 } else { usize::MAX };
        plan.parts().iter().take(count).for_each(|part| self.describe(part, key));
        key.shape.push(')');
    }

    /// The relation, whether the plan is its negation, and the variables that it has now.
    pub(super) fn recall(&self, key: &Key) -> Option<(&Relation, bool, Vec<Variable>)> {
        let Entry { relation, is_negated, positions } = self.results.get(&key.shape)?;
        Some((
            relation,
            *is_negated,
            positions.iter().map(|&at| key.variables[at].clone()).collect(),
        ))
    }

    pub(super) fn remember(
        &mut self,
        key: Key,
        relation: &Relation,
        is_negated: bool,
        checkpoint: &Checkpoint,
    ) {
        let positions = relation
            .variables()
            .iter()
            .map(|own| key.variables.get_index_of(own))
            .collect::<Option<_>>();
        let bytes = relation.dfa().memory() + key.shape.len() + 256;
        if let Some(positions) =
            positions.filter(|_| key.era == self.era && bytes <= most_bytes(checkpoint) / 2)
        {
            self.bytes += bytes;
            self.results
                .insert(key.shape, Entry { relation: relation.clone(), is_negated, positions });
        }
    }
}

fn most_bytes(checkpoint: &Checkpoint) -> usize {
    MOST_BYTES.min(checkpoint.buffer_allowance().saturating_mul(4))
}

impl Key {
    fn add(&mut self, sum: &Sum) {
        let mut terms = Vec::from_iter(
            sum.factors
                .iter()
                .map(|(own, factor)| (self.variables.insert_full(own.clone()).0, factor)),
        );
        terms.sort_unstable();
        let _ = write!(self.shape, " {terms:?}{}", sum.constant);
    }
}

#[cfg(test)]
mod tests {
    use otf_core::Budget;
    use otf_numeration::Bound;

    use super::*;

    fn binary() -> System {
        System::built_in(&"2".into(), &mut Checkpoint::unlimited()).unwrap().unwrap()
    }

    /// Its numbers would stand for other automata now.
    #[test]
    fn a_key_from_before_forgetting_remembers_nothing() {
        let (system, x) = (&binary(), Variable::from("x"));
        let run = &Checkpoint::new(Budget::new().memory(1 << 20));
        let plan =
            |number| Plan::Constraint(Sum::from(&x).shifted(number).unwrap(), Bound::Exactly);
        let (mut memory, relation) = (Memory::new(), Relation::closed(true));
        let [before, outdated] = [(); 2].map(|()| memory.key(&plan(0), system, run));
        memory.remember(before, &relation, false, run);
        for number in 1..1000 {
            let key = memory.key(&plan(number), system, run);
            memory.remember(key, &relation, false, run);
        }
        memory.remember(outdated, &relation, false, run);
        let is_known = |number| {
            let key = memory.key(&plan(number), system, run);
            memory.recall(&key).is_some()
        };
        assert_eq!([0, 999].map(is_known), [false, true]);
    }

    #[test]
    fn it_holds_only_so_many_automata() {
        let (system, x) = (&binary(), Variable::from("x"));
        let (mut memory, run) = (Memory::new(), &mut Checkpoint::unlimited());
        for number in 0..MOST_AUTOMATA + 10 {
            let body = system.constant(&x, &number.into(), run).unwrap();
            memory.key_of_interval(&body, &[], system, run);
        }
        assert_eq!(memory.automata.len(), 9);
    }
}
