//! The rule of `product` claims.

use std::collections::{BTreeMap, VecDeque};

use crate::sets::{Set, Sets, members};
use crate::{Automaton, Checked, Lines, State};

/// Checks that a DFA accepts every word of an NFA, at all pairs of states that one word leads to.
pub(crate) fn check(parts: &[&Automaton], lines: &mut Lines) -> Checked {
    let (dfa, nfa) = (parts[0], parts[1]);
    lines.require(dfa.is_deterministic(), "its second automaton is not deterministic")?;
    // One more state stands for the DFA's missing moves.
    let (mut sets, dead) = (Sets::new(nfa), dfa.accepting.len());
    // By state of the DFA: the words of the set of its partners, and those that wait for a visit.
    let mut partners = vec![BTreeMap::<u32, u64>::new(); dead + 1];
    let (mut waiting, mut queue) = (vec![Set::new(); dead + 1], VecDeque::new());
    let start = dfa.initial.first().map_or(dead, |state| state.index());
    let mut found = vec![(start, sets.collect(&mut nfa.initial.clone(), &[]))];
    loop {
        for (state, set) in found {
            for (position, word) in set {
                let known = partners[state].entry(position).or_default();
                if word & !*known != 0 {
                    queue.extend(waiting[state].is_empty().then_some(state));
                    waiting[state].push((position, word & !*known));
                    *known |= word;
                }
            }
        }
        let Some(state) = queue.pop_front() else { return Ok(()) };
        let set = std::mem::take(&mut waiting[state]);
        let accepts = state != dead && dfa.accepting[state];
        let partner_accepts = members(&set).any(|partner| nfa.accepting[partner.index()]);
        lines.require(accepts || !partner_accepts, "only its first automaton accepts some word")?;
        let source = (state != dead).then(|| State::new(state));
        let next = |a| source.and_then(|s| dfa.targets(s, a).next()).map_or(dead, |t| t.index());
        found = sets.successors(members(&set)).into_iter().map(|(a, set)| (next(a), set)).collect();
    }
}
