//! The ways to prove that a DFA's language lies within an NFA's.

use std::sync::Arc;

use otf_core::{Checkpoint, Groups, Nfa, Phase, Stop, Universe};
use otf_powerset::SubsetConstruction;
use otf_race::{Evidence, Forecast, Past, Policy};
use otf_simulation::{Order, Simulated};

use crate::antichain;
use crate::proof::{Automaton, Claim, Direction, NoProof, Rule, Simulation};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Contender {
    Whole(Route),
    /// A proof for each part of a union.
    Split,
}

impl Contender {
    pub(crate) fn name(self) -> &'static str {
        if let Self::Whole(route) = self { route.name } else { "split" }
    }
}

/// Those that race, or take turns.
pub(crate) struct Contenders {
    pub(crate) has_split: bool,
}

impl Policy for Contenders {
    type Job = Contender;

    fn jobs(&self, _: &Past<Contender>) -> Vec<Contender> {
        let split = self.has_split.then_some(Contender::Split);
        split.into_iter().chain(Route::ALL.map(Contender::Whole)).collect()
    }

    fn name(&self, contender: Contender) -> &'static str {
        contender.name()
    }

    /// Where `split` applies, it mostly wins.
    fn forecast(&self, contender: Contender, _: &Evidence) -> Forecast {
        Forecast::times(if self.has_split && contender != Contender::Split { 8.0 } else { 1.0 })
    }
}

/// A search by antichains.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Route {
    pub(crate) name: &'static str,
    direction: Direction,
    cover: Cover,
}

/// When one set covers another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Cover {
    Subset,
    Simulation,
}

impl Route {
    pub(crate) const FORWARD: Self =
        Self { name: "forward", direction: Direction::Forward, cover: Cover::Subset };
    pub(crate) const ALL: [Self; 4] = [
        Self::FORWARD,
        Self { name: "forward-s", direction: Direction::Forward, cover: Cover::Simulation },
        Self { name: "backward", direction: Direction::Backward, cover: Cover::Subset },
        Self { name: "backward-s", direction: Direction::Backward, cover: Cover::Simulation },
    ];

    /// Claims of which the last is that the language of `dfa` lies within that of `nfa`, or within
    /// that of a lemma that is proven to.
    pub(crate) fn prove(
        self,
        dfa: &Arc<Automaton>,
        nfa: &Arc<Automaton>,
        checkpoint: &mut Checkpoint,
    ) -> Result<Vec<Claim>, NoProof> {
        if self.direction == Direction::Forward {
            return self.search(dfa, nfa, checkpoint);
        }
        // The search needs a left side that is deterministic in its direction.
        let lemma = Automaton::new(deterministic_backward(&dfa.nfa, checkpoint)?, checkpoint)?;
        let mut claims = self.search(&lemma, nfa, checkpoint).map_err(|failure| match failure {
            NoProof::Word(word) => NoProof::Word(word.into_iter().rev().collect()),
            stopped => stopped,
        })?;
        claims.extend(Self::FORWARD.search(dfa, &lemma, checkpoint)?);
        Ok(claims)
    }

    fn search(
        self,
        left: &Arc<Automaton>,
        right: &Arc<Automaton>,
        checkpoint: &mut Checkpoint,
    ) -> Result<Vec<Claim>, NoProof> {
        let direction = self.direction;
        let copies = if direction == Direction::Forward {
            0
        } else {
            left.nfa.memory() + right.nfa.memory()
        };
        let _lease = checkpoint.reserve(copies)?;
        let (dfa, nfa) = (direction.view(&left.nfa), direction.view(&right.nfa));
        let claim = |right, simulation, pairs| {
            let rule = Rule::Pairs { direction, simulation, pairs };
            Claim { left: left.clone(), rights: vec![right], rule }
        };
        if matches!(self.cover, Cover::Subset) || nfa.is_deterministic() {
            let order = Order::discrete(Universe::of(&nfa));
            let pairs = antichain::search(&dfa, &nfa, &order, checkpoint)?;
            return Ok(vec![claim(right.clone(), Simulation::default(), pairs)]);
        }
        checkpoint.enter(Phase::Simulation);
        let simulated = Simulated::new(&nfa, checkpoint)?;
        let pairs = antichain::search(&dfa, simulated.nfa(), simulated.order(), checkpoint)?;

        // The reduced automaton has at most one accepting state, which has no moves.
        let lemma = Automaton::new(direction.view(simulated.nfa()).into_owned(), checkpoint)?;
        let end = simulated.nfa().accepting().next();
        let images = nfa.states().filter_map(|state| Some((simulated.image(state)?, state)));
        let ends = nfa.states().filter(|&s| nfa.is_accepting(s)).filter_map(|s| Some((end?, s)));
        Ok(vec![
            Claim::by_simulation(direction, [&lemma, right], images.chain(ends), checkpoint)?,
            claim(lemma, directly_below(&simulated, checkpoint)?, pairs),
        ])
    }
}

/// An automaton of the same language whose reverse is deterministic.
fn deterministic_backward(dfa: &Nfa, checkpoint: &mut Checkpoint) -> Result<Nfa, Stop> {
    checkpoint.enter(Phase::Determinize);
    let _lease = checkpoint.reserve(dfa.memory())?;
    Ok(SubsetConstruction::new(&dfa.reverse()).run(checkpoint)?.reverse())
}

/// The order without what follows by transitivity.
fn directly_below(simulated: &Simulated, checkpoint: &mut Checkpoint) -> Result<Simulation, Stop> {
    let above = simulated.order().covers(checkpoint)?;
    let edges = simulated
        .nfa()
        .states()
        .flat_map(|lower| above.get(lower.index()).iter().map(move |upper| (upper.index(), lower)));
    Ok(Groups::new(above.keys(), edges))
}
