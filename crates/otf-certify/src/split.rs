//! The route for an NFA that is a union: a lemma for the DFA of each part, and for the union of two
//! such DFAs at a time.

use std::sync::Arc;

use otf_core::{Checkpoint, Nfa, Phase, Stop, Universe};
use otf_race::{Restarts, Turn};
use otf_simulation::Order;
use otf_strategy::{Algorithm, Config, Parts, canonize};

use crate::antichain;
use crate::proof::{Automaton, Claim, Direction, NoProof, Rule, Simulation, finding};
use crate::routes::{Contender, Contenders};

/// The checker goes through the whole NFA once for each part, which may come to this many moves.
const MAX_CHECKED_MOVES: usize = 1 << 27;

/// The parts of `nfa`, if this route suits it.
pub(crate) fn parts_of(nfa: &Nfa) -> Option<Parts<'_>> {
    let is_cheap = |parts: &Parts<'_>| parts.count() * nfa.transition_count() <= MAX_CHECKED_MOVES;
    Some(Parts::of(nfa)).filter(|parts| parts.are_worth_taking_apart() && is_cheap(parts))
}

/// Like [`Route::prove`](crate::routes::Route::prove).
pub(crate) fn prove(
    dfa: &Arc<Automaton>,
    nfa: &Arc<Automaton>,
    parts: &Parts<'_>,
    checkpoint: &mut Checkpoint,
) -> Result<Vec<Claim>, NoProof> {
    let (mut claims, mut pieces) = (Vec::new(), Vec::new());
    let (routes, mut restarts) = (Arc::new(Contenders { has_split: false }), Restarts::new(0));
    checkpoint.enter(Phase::Certify);
    for part in 0..parts.count() {
        let (part, origins) = parts.with_origins(part);
        let part = Automaton::new(part, checkpoint)?;
        let copies = part.nfa.states().zip(origins.iter().copied());
        claims.push(Claim::by_simulation(Direction::Forward, [&part, nfa], copies, checkpoint)?);
        let piece = minimal(&part.nfa, Algorithm::Split, checkpoint)?;
        let proof = restarts.run(&routes, &checkpoint.helper(), |contender, task| {
            let Contender::Whole(route) = contender else {
                unreachable!("a part is not split again")
            };
            finding(route.prove(&piece, &part, task)).map(Turn::Answer)
        })?;
        claims.extend(proof.expect("a part's minimal DFA has its language"));
        pieces.push(piece);
        checkpoint.count(|counts| counts.explored += 1)?;
    }
    checkpoint.enter(Phase::Fold);
    while pieces.len() > 1 {
        pieces.sort_by_key(|piece| std::cmp::Reverse(piece.nfa.state_count()));
        let rights = pieces.split_off(pieces.len() - 2);
        let both = rights[0].nfa.side_by_side(&rights[1].nfa);
        let _lease = checkpoint.reserve(both.memory())?;
        let left = if pieces.is_empty() {
            dfa.clone()
        } else {
            minimal(&both, Algorithm::Sc, checkpoint)?
        };
        let order = Order::discrete(Universe::of(&both));
        let pairs = antichain::search(&left.nfa, &both, &order, &mut checkpoint.helper())?;
        let rule =
            Rule::Pairs { direction: Direction::Forward, simulation: Simulation::default(), pairs };
        claims.push(Claim { left: left.clone(), rights, rule });
        pieces.push(left);
    }
    Ok(claims)
}

/// Neither of the two algorithms that are used here starts a race of its own.
fn minimal(
    nfa: &Nfa,
    algorithm: Algorithm,
    checkpoint: &mut Checkpoint,
) -> Result<Arc<Automaton>, Stop> {
    let dfa = canonize(nfa, &Config::new().algorithm(algorithm), &mut checkpoint.helper())?.dfa;
    Automaton::new(dfa.to_nfa(), checkpoint)
}
