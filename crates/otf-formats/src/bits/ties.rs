//! Orders of the variables that keep those close which belong together.
//!
//! A *tie* is a set of variables: those of a part of a guard, or those of the moves into and out of a state.
//! While a tie is partly read, a diagram or a DFA must remember something of it.

use std::collections::BTreeMap;

use otf_core::{Checkpoint, Nfa, StateId, Stop};

use super::{BitOrder, Source};
use crate::formula::Term;

/// The largest ties are left out where the squares of the sizes add up to more, since that is the work.
const MOST_WORK: usize = 1 << 24;
/// The order by name needs no conversion when guards are written, so another must be clearly better.
const ADVANTAGE_OF_NAMES: f64 = 0.75;

/// Each by the ranks of its variables, with how often it occurs.
#[derive(Default)]
struct Ties(BTreeMap<Vec<usize>, f64>);

impl Ties {
    fn add(&mut self, ranks: &mut Vec<usize>) {
        ranks.sort_unstable();
        ranks.dedup();
        if ranks.len() > 1 {
            *self.0.entry(ranks.clone()).or_default() += 1.0;
        }
    }

    /// Adds those of a guard, and gives its variables.
    fn add_guard(&mut self, terms: &[Term<'_>], by_name: &BitOrder) -> Vec<usize> {
        // Each operand, with its last operator.
        let mut stack = Vec::<(Term<'_>, Vec<usize>)>::new();
        for &term in terms {
            let (operands, mut ranks) = match term {
                Term::Name(name) => (0, vec![by_name.rank_of(name)]),
                Term::Constant(_) => (0, Vec::new()),
                Term::Not => (1, Vec::new()),
                Term::And | Term::Or => (2, Vec::new()),
            };
            for (operator, mut own) in stack.split_off(stack.len() - operands) {
                if operator != term && operator != Term::Not {
                    self.add(&mut own);
                }
                if own.len() > ranks.len() {
                    std::mem::swap(&mut own, &mut ranks);
                }
                ranks.extend(own);
            }
            stack.push((term, ranks));
        }
        let mut ranks = stack.pop().map(|top| top.1).unwrap_or_default();
        let mentions = ranks.len();
        self.add(&mut ranks);
        // `a0 | !a0` is how many files say "true".
        if ranks.len() == 1 && mentions > 1 { Vec::new() } else { ranks }
    }

    fn add_states(&mut self, nfa: &Nfa, variables: &[Vec<usize>]) {
        let mut guards = vec![Vec::new(); nfa.state_count()];
        for step in nfa.transitions() {
            guards[step.source.index()].push(step.letter.index());
            guards[step.target.index()].push(step.letter.index());
        }
        for mut own in guards {
            own.sort_unstable();
            own.dedup();
            self.add(&mut own.iter().flat_map(|&guard| &variables[guard]).copied().collect());
        }
    }
}

struct Graph {
    /// Smallest first, each with its weight.
    ties: Vec<(Vec<usize>, f64)>,
    /// By rank.
    ties_of: Vec<Vec<usize>>,
}

impl Graph {
    fn new(Ties(ties): Ties, variables: usize) -> Self {
        let weighed = |(ranks, count): (Vec<usize>, f64)| {
            let weight = count / (ranks.len() - 1) as f64;
            (ranks, weight)
        };
        let (mut ties, mut work) = (Vec::from_iter(ties.into_iter().map(weighed)), 0);
        ties.sort_by_key(|tie| tie.0.len());
        ties.retain(|tie| {
            work += tie.0.len().pow(2);
            work <= MOST_WORK
        });
        let mut ties_of = vec![Vec::new(); variables];
        for (at, (ranks, _)) in ties.iter().enumerate() {
            ranks.iter().for_each(|&rank| ties_of[rank].push(at));
        }
        Self { ties, ties_of }
    }

    /// Always goes on with the variable that does most to finish the ties that are begun.
    fn grown_from(&self, first: usize) -> Vec<usize> {
        let mut pull = vec![Some(0.0); self.ties_of.len()];
        let mut unplaced = Vec::from_iter(self.ties.iter().map(|tie| tie.0.len()));
        let (mut order, mut next) = (Vec::new(), Some(first));
        while let Some(rank) = next {
            order.push(rank);
            pull[rank] = None;
            for &at in &self.ties_of[rank] {
                let (ranks, weight) = &self.ties[at];
                let share = |left: usize| {
                    if left == ranks.len() { 0.0 } else { weight / left.max(1).pow(2) as f64 }
                };
                let gain = share(unplaced[at] - 1) - share(unplaced[at]);
                unplaced[at] -= 1;
                ranks.iter().for_each(|&other| pull[other] = pull[other].map(|own| own + gain));
            }
            let pulled = pull.iter().enumerate().filter_map(|(rank, own)| Some((rank, (*own)?)));
            next = pulled.min_by(|a, b| f64::total_cmp(&b.1, &a.1)).map(|best| best.0);
        }
        order
    }

    /// How long the ties stay partly read.
    fn cost(&self, order: &[usize]) -> f64 {
        let mut levels = vec![0; order.len()];
        order.iter().enumerate().for_each(|(level, &rank)| levels[rank] = level);
        let span = |ranks: &[usize]| {
            let own = ranks.iter().map(|&rank| levels[rank]);
            (own.clone().max().unwrap_or(0) - own.min().unwrap_or(0)) as f64
        };
        self.ties.iter().map(|(ranks, weight)| weight * span(ranks)).sum()
    }
}

/// By state, its place in reverse postorder, as a fraction up to 1. It grows along each move that is on no cycle.
fn places(nfa: &Nfa) -> Vec<f64> {
    let count = nfa.state_count();
    let (mut places, mut is_seen) = (vec![0.0; count], vec![false; count]);
    let mut is_new = |state: StateId| !std::mem::replace(&mut is_seen[state.index()], true);
    let (mut path, mut left) = (Vec::<(StateId, usize)>::new(), count);
    for seed in nfa.initial().iter().copied().chain(nfa.states()) {
        if is_new(seed) {
            path.push((seed, 0));
        }
        while let Some((state, done)) = path.pop() {
            let Some(step) = nfa.moves(state).get(done) else {
                places[state.index()] = left as f64 / count as f64;
                left -= 1;
                continue;
            };
            path.push((state, done + 1));
            if is_new(step.target) {
                path.push((step.target, 0));
            }
        }
    }
    places
}

/// Some orders, each as the ranks by level, the most promising first.
pub(super) fn candidates(
    sources: &[&Source],
    by_name: &BitOrder,
    checkpoint: &mut Checkpoint,
) -> Result<Vec<Vec<usize>>, Stop> {
    let (count, mut ties) = (by_name.variables.len(), Ties::default());
    // By rank, the sum of the places of the targets of its moves, and their number.
    let (mut targets, mut mentions) = (vec![(0.0, 0.0); count], Vec::new());
    for source in sources {
        let mut variables = vec![Vec::new(); source.nfa.alphabet().len()];
        for (guard, terms, _) in source.guards() {
            checkpoint.tick(16 * terms.len())?;
            variables[guard.index()] = ties.add_guard(&terms, by_name);
            let rank = |term: &Term<'_>| {
                if let Term::Name(name) = term { Some(by_name.rank_of(name)) } else { None }
            };
            mentions.extend(terms.iter().filter_map(rank));
        }
        ties.add_states(&source.nfa, &variables);
        let places = places(&source.nfa);
        for step in source.nfa.transitions() {
            checkpoint.tick(4 * (1 + variables[step.letter.index()].len()))?;
            for &rank in &variables[step.letter.index()] {
                targets[rank] =
                    (targets[rank].0 + places[step.target.index()], targets[rank].1 + 1.0);
            }
        }
    }
    let (graph, mut orders) = (Graph::new(ties, count), Vec::new());
    if let Some((smallest, _)) = graph.ties.first() {
        // The first growth ends far out, which is the better place to start.
        orders.push(graph.grown_from(smallest[0]));
        let far = orders[0].iter().rev().find(|&&rank| !graph.ties_of[rank].is_empty());
        orders.push(graph.grown_from(*far.expect("a tie has variables")));
        checkpoint.tick(count * count)?;
    }
    let mut is_new = vec![true; count];
    let all = mentions.into_iter().chain(0..count);
    orders.push(all.filter(|&rank| std::mem::replace(&mut is_new[rank], false)).collect());
    // The variables that lead to early states come first. Read last, those would overturn what the others have led to.
    for order in &mut orders {
        let lean = |(level, &rank): (usize, &usize)| {
            let (sum, moves) = targets[rank];
            (2.0 * level as f64 + 1.0 - count as f64) * if moves > 0.0 { sum / moves } else { 0.5 }
        };
        if order.iter().enumerate().map(lean).sum::<f64>() < -1e-6 {
            order.reverse();
        }
    }
    let mut costed = vec![(ADVANTAGE_OF_NAMES * graph.cost(&by_name.ranks), by_name.ranks.clone())];
    for order in orders {
        if costed.iter().all(|known| known.1 != order) {
            costed.push((graph.cost(&order), order));
        }
    }
    costed.sort_by(|a, b| a.0.total_cmp(&b.0));
    Ok(costed.into_iter().map(|own| own.1).collect())
}
