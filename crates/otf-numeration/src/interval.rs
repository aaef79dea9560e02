//! A quantifier over an interval: for which `a`, `b` and `d` has `M(u, d)` a solution with `a ≤ u < b`?
//!
//! Read from the most significant digit on, the beginning of `u` either still equals that of `a` or of `b`, or lies strictly between
//! them. In that last case, any digits may follow, so all that matters of its state is a language of endings of `d`. Subset construction
//! would keep the set of those states, and meet very many sets with one language. Here a set is replaced by its *signature*: the
//! *atoms* that its language has, where an atom is a class of endings that no state tells apart. Sets with one language have one
//! signature. The atoms are the metastates of the reversed automaton over `d` alone, and are few for the factors of automatic words.

use std::collections::HashMap;

use fixedbitset::FixedBitSet;
use indexmap::IndexSet;
use otf_core::{Checkpoint, Dfa, FastHash, Groups, Letter, Nfa, StateId, define_id};

use crate::audit;
use crate::columns::{Column, Selection, Track};
use crate::error::Error;
use crate::logic::Connective;
use crate::name::Variable;
use crate::padding::Direction;
use crate::relation::Relation;
use crate::system::System;
use crate::tuples;

impl Relation {
    /// The values of its other variables, and of two new ones, for which it holds with some `variable` from the
    /// first of those to below the second. Without a first, the interval begins at 0.
    ///
    /// It must accept only valid numerals, with any padding, all in one system that [is ordered by its digits](System::is_ordered_by_digits).
    ///
    /// # Errors
    /// If it lacks the variable, has a new one already, or has no such system; if the tracks are too many; or at a limit.
    pub fn exists_between(
        &self,
        variable: &Variable,
        (low, high): (Option<&Variable>, &Variable),
        checkpoint: &mut Checkpoint,
    ) -> Result<Self, Error> {
        let (others, is_own) =
            (self.columns.iter().filter(|own| own.variable != *variable), |new| {
                self.variables().contains(new)
            });
        let system = self
            .columns
            .iter()
            .find(|own| own.variable == *variable)
            .and_then(|own| own.track.system());
        let is_new = !low.into_iter().chain([high]).any(is_own) && low != Some(high);
        let system = system.filter(|own| own.is_ordered_by_digits() && self.is_in(own) && is_new);
        let system = system.ok_or(Error::Invalid(
            "an interval needs new ends, and one system that is ordered by its digits",
        ))?;
        if system.direction() == Direction::Lsd {
            return self
                .reversed(checkpoint)?
                .exists_between(variable, (low, high), checkpoint)?
                .reversed(checkpoint);
        }
        // The tracks of the result are the ends, and then the others.
        let ends = low
            .into_iter()
            .chain([high])
            .map(|own| Column::new(own.clone(), Track::Number(system.clone())));
        let columns = Vec::from_iter(ends.chain(others.cloned()));
        let alphabet = crate::columns::alphabet_of(&columns)?;
        let source = Source::new(self, variable, checkpoint)?;
        let dfa =
            Construction::new(&source, low.is_some(), checkpoint)?.run(alphabet, checkpoint)?;
        let variables = Vec::from_iter(columns.iter().map(|own| own.variable.clone()));
        let by_position = crate::columns::named(&columns, &Variable::by_position(columns.len()))?;
        let result = Self::minimized(by_position, &dfa, checkpoint)?
            .only_valid(checkpoint)?
            .applied(&variables, checkpoint)?;
        audit::report("interval", result.dfa(), checkpoint, |checkpoint| {
            self.within(system, variable, (low, high), checkpoint)
        })?;
        Ok(result)
    }

    /// The NFA that a plain quantifier would determinize. No repair is needed, since the variable is no longer than `high`.
    fn within(
        &self,
        system: &System,
        variable: &Variable,
        (low, high): (Option<&Variable>, &Variable),
        checkpoint: &mut Checkpoint,
    ) -> Result<Nfa, Error> {
        let mut bounded =
            self.combine(Connective::And, &system.less([variable, high], checkpoint)?, checkpoint)?;
        if let Some(low) = low {
            bounded = bounded.combine(
                Connective::AndNot,
                &system.less([variable, low], checkpoint)?,
                checkpoint,
            )?;
        }
        let kept =
            Vec::from_iter(bounded.columns.iter().filter(|own| own.variable != *variable).cloned());
        let kept = Selection::new(&bounded.columns, &kept)?;
        Ok(tuples::merged_letters(
            &bounded.dfa,
            kept.to.clone(),
            |letter| kept.of(letter),
            checkpoint,
        )?)
    }
}

/// The relation as a table, by its state, then by the letter of the other tracks, and then by the variable's digit.
struct Source {
    targets: Vec<Option<StateId>>,
    accepting: FixedBitSet,
    radix: usize,
    /// The letters of the other tracks.
    others: usize,
}

impl Source {
    fn new(
        relation: &Relation,
        variable: &Variable,
        checkpoint: &mut Checkpoint,
    ) -> Result<Self, Error> {
        let (dfa, mut order) = (relation.dfa(), relation.columns.clone());
        order.sort_by_key(|own| own.variable != *variable);
        let (radix, letters, order) = (
            order[0].track.digits().len(),
            dfa.alphabet().len(),
            Selection::new(&relation.columns, &order)?,
        );
        let _lease = checkpoint.reserve((dfa.state_count() + 1).saturating_mul(8 * letters))?;
        let (images, mut targets) = (
            Vec::from_iter(dfa.alphabet().letters().map(|own| order.of(own))),
            vec![None; dfa.state_count() * letters],
        );
        dfa.transitions().for_each(|step| {
            targets[step.source.index() * letters + images[step.letter.index()].index()] =
                Some(step.target)
        });
        let mut accepting = FixedBitSet::with_capacity(dfa.state_count());
        accepting.extend(dfa.accepting().map(StateId::index));
        Ok(Self { targets, accepting, radix, others: letters / radix })
    }

    /// The target for each digit of the variable.
    fn row(&self, state: StateId, other: usize) -> &[Option<StateId>] {
        &self.targets[(state.index() * self.others + other) * self.radix..][..self.radix]
    }
}

define_id! {
    /// A set of atoms.
    Signature
}

/// The signatures so far, and what has been computed of them.
struct Signatures {
    sets: IndexSet<FixedBitSet, FastHash>,
    of_state: Vec<Signature>,
    /// For each letter of the other tracks, and each atom, the atom of its endings with that letter before them.
    longer: Vec<Vec<usize>>,
    unions: HashMap<[Signature; 2], Signature, FastHash>,
    steps: HashMap<(Signature, usize), Signature, FastHash>,
}

impl Signatures {
    const EMPTY: Signature = Signature::new(0);
    /// That of the empty ending.
    const FIRST_ATOM: usize = 0;

    fn new(source: &Source, checkpoint: &mut Checkpoint) -> Result<Self, Error> {
        let (states, width) = (source.accepting.len(), source.others * source.radix);
        let moves = source.targets.iter().enumerate().filter_map(|(at, target)| {
            Some((
                (*target)?.index() * source.others + at % width / source.radix,
                StateId::new(at / width),
            ))
        });
        let mut lease = checkpoint.reserve(4 * size_of_val(&*source.targets))?;
        let sources = Groups::new(states * source.others, moves);
        // An atom is known by the states that accept its endings.
        let mut atoms = IndexSet::<_, FastHash>::from_iter([source.accepting.clone()]);
        let (mut longer, mut done) = (vec![Vec::new(); source.others], 0);
        while done < atoms.len() {
            for (other, longer) in longer.iter_mut().enumerate() {
                let mut atom = FixedBitSet::with_capacity(states);
                atoms[done]
                    .ones()
                    .flat_map(|target| sources.get(target * source.others + other))
                    .for_each(|own| atom.insert(own.index()));
                longer.push(atoms.insert_full(atom).0);
            }
            done += 1;
            checkpoint.tick(source.targets.len())?;
            checkpoint.hold(
                &mut lease,
                4 * size_of_val(&*source.targets)
                    + atoms.len() * (states / 4 + 64 + 8 * source.others),
            )?;
        }
        let empty = FixedBitSet::with_capacity(atoms.len());
        let mut by_state = vec![empty.clone(); states];
        atoms
            .iter()
            .enumerate()
            .for_each(|(atom, own)| own.ones().for_each(|state| by_state[state].insert(atom)));
        let mut sets = IndexSet::from_iter([empty]);
        let of_state =
            by_state.into_iter().map(|own| Signature::new(sets.insert_full(own).0)).collect();
        Ok(Self { sets, of_state, longer, unions: HashMap::default(), steps: HashMap::default() })
    }

    fn of(&self, state: Option<StateId>) -> Signature {
        state.map_or(Self::EMPTY, |own| self.of_state[own.index()])
    }

    #[inline]
    fn union(&mut self, a: Signature, b: Signature) -> Signature {
        if a == b || a.min(b) == Self::EMPTY {
            return a.max(b);
        }
        let sets = &mut self.sets;
        *self.unions.entry([a.min(b), a.max(b)]).or_insert_with(|| {
            Signature::new(sets.insert_full(&sets[a.index()] | &sets[b.index()]).0)
        })
    }

    /// What is left of a language after a letter of the other tracks.
    fn after(&mut self, signature: Signature, other: usize) -> Signature {
        let (sets, longer) = (&mut self.sets, &self.longer[other]);
        *self.steps.entry((signature, other)).or_insert_with(|| {
            let mut set = FixedBitSet::with_capacity(longer.len());
            set.extend(
                (0..longer.len()).filter(|&atom| sets[signature.index()].contains(longer[atom])),
            );
            Signature::new(sets.insert_full(set).0)
        })
    }

    fn memory(&self) -> usize {
        self.sets.len() * (64 + self.sets[0].len() / 8)
            + 48 * (self.unions.len() + self.steps.len())
    }

    /// The ticks that they have taken.
    fn work(&self) -> usize {
        self.steps.len() * self.sets[0].len() + self.unions.len() * (16 + self.sets[0].len() / 32)
    }
}

/// What is known after the beginnings of the ends.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum State {
    /// They are equal, and lead to this state.
    Together(StateId),
    /// The states that they lead to, unless those add nothing to the language of what lies between.
    Apart { low: Option<StateId>, high: Option<StateId>, between: Signature },
}

struct Construction<'s> {
    source: &'s Source,
    signatures: Signatures,
    has_low: bool,
}

impl<'s> Construction<'s> {
    fn new(source: &'s Source, has_low: bool, checkpoint: &mut Checkpoint) -> Result<Self, Error> {
        Ok(Self { source, signatures: Signatures::new(source, checkpoint)?, has_low })
    }

    fn run(
        mut self,
        alphabet: otf_core::Alphabet,
        checkpoint: &mut Checkpoint,
    ) -> Result<Dfa, Error> {
        let start = if self.has_low {
            State::Together(Dfa::START)
        } else {
            self.apart([None, Some(Dfa::START)], Signatures::EMPTY)
        };
        let (mut states, mut dfa) =
            (IndexSet::<_, FastHash>::from_iter([start]), Dfa::new(alphabet.clone(), false));
        let (mut lease, mut done, mut work) = (checkpoint.reserve(32 * alphabet.len())?, 0, 0);
        let (mut successors, mut letters, mut targets) = (Vec::new(), Vec::new(), Vec::new());
        let dead = self.apart([None, None], Signatures::EMPTY);
        checkpoint.call(|checkpoint| {
            checkpoint.enter(otf_core::Phase::Determinize);
            while let Some(&state) = states.get_index(done) {
                successors.clear();
                (0..self.source.others)
                    .for_each(|other| self.explore(state, other, &mut successors));
                letters.clear();
                let mut latest = None;
                for (letter, next) in Letter::first(successors.len()).zip(&successors) {
                    let Some(next) = next.filter(|&own| own != dead) else { continue };
                    let target = latest
                        .filter(|&(own, _)| own == next)
                        .map_or_else(|| StateId::new(states.insert_full(next).0), |(_, own)| own);
                    if target.index() == dfa.state_count() {
                        dfa.add_state(self.accepts(next));
                    }
                    latest = Some((next, target));
                    letters.push(letter);
                    targets.push(target);
                }
                dfa.set_row(StateId::new(done), &letters, targets.drain(..));
                done += 1;
                checkpoint.tick(
                    12 * successors.len() + self.signatures.work()
                        - std::mem::replace(&mut work, self.signatures.work()),
                )?;
                checkpoint.hold(
                    &mut lease,
                    32 * alphabet.len()
                        + dfa.memory()
                        + 64 * states.len()
                        + self.signatures.memory(),
                )?;
                checkpoint.count(|counts| {
                    (counts.states, counts.explored, counts.queued) =
                        (states.len(), done, states.len() - done)
                })?;
            }
            Ok(dfa)
        })
    }

    fn accepts(&self, state: State) -> bool {
        let State::Apart { low, between, .. } = state else { return false };
        self.signatures.sets[between.index()].contains(Signatures::FIRST_ATOM)
            || low.is_some_and(|own| self.source.accepting.contains(own.index()))
    }

    #[inline]
    fn apart(&mut self, ends: [Option<StateId>; 2], between: Signature) -> State {
        let [low, high] = ends.map(|end| {
            end.filter(|_| self.signatures.union(between, self.signatures.of(end)) != between)
        });
        State::Apart { low, high, between }
    }

    /// Adds the successors for one letter of the other tracks, by the digit of the high end and then by that of the low end.
    fn explore(&mut self, state: State, other: usize, successors: &mut Vec<Option<State>>) {
        let (source, radix) = (self.source, self.source.radix);
        let target = |end: Option<StateId>, digit: usize| source.row(end?, other)[digit];
        let (low, high, between) = match state {
            State::Apart { low, high, between } => (low, high, between),
            State::Together(both) => {
                for high in 0..radix {
                    let (start, mut between, next) =
                        (successors.len(), Signatures::EMPTY, source.row(both, other));
                    successors.resize(start + radix, None);
                    successors[start + high] = next[high].map(State::Together);
                    for low in (0..high).rev() {
                        successors[start + low] =
                            Some(self.apart([next[low], next[high]], between));
                        between = self.signatures.union(between, self.signatures.of(next[low]));
                    }
                }
                return;
            }
        };
        // All that is between so far, with what goes on from the high end by a lower digit.
        let mut below_high = self.signatures.after(between, other);
        let count = if self.has_low { radix } else { 1 };
        for digit in 0..radix {
            let (start, mut between) = (successors.len(), below_high);
            successors.resize(start + count, None);
            for own in (0..count).rev() {
                successors[start + own] =
                    Some(self.apart([target(low, own), target(high, digit)], between));
                between = self.signatures.union(between, self.signatures.of(target(low, own)));
            }
            below_high = self.signatures.union(below_high, self.signatures.of(target(high, digit)));
        }
    }
}
