//! A search that tells which patterns match first.
//!
//! An NFA cannot express "first", since one of its paths does not know whether another has matched.
//! So we canonize an NFA that agrees with the wanted DFA up to the first match, and accepts everything
//! afterwards. Its minimal DFA is about as small as the wanted one, which we get by cutting it off at
//! that match. Plain words need no such ending, since their DFA has at most a state for each prefix.
//!
//! Where only the least output is kept, "everything" is simply an output below all others. Otherwise it is
//! all outputs, and with an extra letter for each, every state after a match would have a move for each
//! pattern. So there a text is followed by the number of a [`Finding`], *spelled* in two extra letters as
//! binary digits, lowest first.

use indexmap::IndexSet;
use otf_core::{
    Alphabet, Checkpoint, Dfa, FastHash, Keep, Letter, Nfa, OutputDfa, OutputNfa, StateId, Stop,
    Transition,
};
use otf_strategy::{Config, canonize, canonize_outputs};

use crate::PatternId;
use crate::anchor_removal::without_anchors;
use crate::letter_ranges::{LetterRanges, skips};

use crate::graph::Graph;

/// An anchor may have to see so many letters after a match.
const LONGEST_WAIT: usize = 2;

/// That a pattern has matched, if the text goes no further. An earlier match overrules a later one.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Finding {
    /// The letters that must come until the match is certain.
    wait: usize,
    pattern: PatternId,
}

impl Finding {
    /// Never zero.
    fn number(self) -> usize {
        (LONGEST_WAIT + 1) * (self.pattern.index() + 1) + self.wait
    }

    fn numbered(number: usize) -> Self {
        let pattern = PatternId::new(number / (LONGEST_WAIT + 1) - 1);
        Self { wait: number % (LONGEST_WAIT + 1), pattern }
    }
}

/// Whether all patterns are plain words.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    Words,
    Any,
}

/// A deterministic automaton over the classes. `graph` ends wherever a match does.
pub(crate) fn first_match(
    graph: Graph<PatternId>,
    kind: Kind,
    keep: Keep,
    checkpoint: &mut Checkpoint,
) -> Result<(LetterRanges, OutputNfa<PatternId>), Stop> {
    let graph = without_anchors(with_findings(graph, kind), checkpoint)?;
    let classes = LetterRanges::of(&graph);
    // On a task of its own, because a lower bound on this DFA says nothing of the wanted one.
    let stopped = checkpoint.call(|call| {
        let task = &mut call.fork("search");
        if keep == Keep::Least || kind == Kind::Words {
            let nfa = classes.output_nfa(&graph, task)?;
            drop(graph);
            let endless = canonize_outputs(&nfa, keep, &Config::new(), task)?.dfa;
            let findings = |state| endless.outputs(state).iter().copied().flatten().collect();
            return stop_at_first_match(endless.dfa(), findings, &classes.alphabet, task);
        }
        let nfa = spell_findings(graph, &classes, task)?;
        let _lease = task.reserve(nfa.memory())?;
        let spelled = canonize(&nfa, &Config::new(), task)?.dfa;
        let findings = |state| findings(&spelled, state, classes.len());
        stop_at_first_match(&spelled, findings, &classes.alphabet, task)
    })?;
    let _lease = checkpoint.reserve(3 * stopped.dfa().memory())?;
    Ok((classes, stopped.to_nfa()))
}

/// The end `None` stands for any text after the first match.
fn with_findings(graph: Graph<PatternId>, kind: Kind) -> Graph<Option<Finding>> {
    let (mut graph, ends) = graph.take_ends();
    // All patterns wait for the letters that an anchor must see, to keep their order.
    let wait = if graph.looks_two_ahead() { LONGEST_WAIT } else { graph.has_anchors().into() };
    let afterwards = graph.add_state();
    graph.add_step_on_all(afterwards, afterwards);
    graph.ends.push((afterwards, None));
    for (end, pattern) in ends {
        let mut certain = end;
        for wait in (1..=wait).rev() {
            graph.ends.push((certain, Some(Finding { wait, pattern })));
            let later = graph.add_state();
            graph.add_step_on_all(certain, later);
            certain = later;
        }
        graph.ends.push((certain, Some(Finding { wait: 0, pattern })));
        if kind == Kind::Any {
            graph.add_step_on_all(certain, afterwards);
        }
    }
    graph
}

/// The letter of a binary digit.
fn digit(value: usize, classes: usize) -> Letter {
    Letter::new(classes + value)
}

fn spell_findings(
    graph: Graph<Option<Finding>>,
    classes: &LetterRanges,
    checkpoint: &mut Checkpoint,
) -> Result<Nfa, Stop> {
    let (mut graph, findings) = graph.take_ends();
    let greatest = findings.iter().filter_map(|(_, finding)| finding.map(Finding::number)).max();
    // The state at position `n` accepts the digits of `n`.
    let spellers = Vec::from_iter((0..=greatest.unwrap_or(0) / 2).map(|_| graph.add_state()));
    let any_digits = graph.add_state();
    graph.ends.extend([(spellers[0], ()), (any_digits, ())]);

    let step =
        |source, value, target| Transition { source, letter: digit(value, classes.len()), target };
    let spell = |source, number: usize| step(source, number % 2, spellers[number / 2]);
    let mut digits =
        Vec::from_iter((1..spellers.len()).map(|number| spell(spellers[number], number)));
    for (state, finding) in findings.into_iter().chain([(any_digits, None)]) {
        match finding {
            Some(finding) => digits.push(spell(state, finding.number())),
            None => digits.extend([0, 1].map(|value| step(state, value, any_digits))),
        }
    }
    classes
        .nfa_of_steps(&graph, (&digits, 2), checkpoint)?
        .with_epsilon_moves(&skips(&graph), checkpoint)
}

/// The findings of a state that no match came before.
fn findings(spelled: &Dfa, state: StateId, classes: usize) -> Vec<Finding> {
    let (mut findings, mut open) = (Vec::new(), vec![(state, 0, 1)]);
    while let Some((state, number, place)) = open.pop() {
        findings.extend(spelled.is_accepting(state).then(|| Finding::numbered(number)));
        for value in [0, 1] {
            let next = spelled.next(state, digit(value, classes));
            open.extend(next.map(|next| (next, number + value * place, 2 * place)));
        }
    }
    findings
}

/// Copies the DFA up to the states in which a match is certain, and stays in those.
fn stop_at_first_match(
    endless: &Dfa,
    findings: impl Fn(StateId) -> Vec<Finding>,
    alphabet: &Alphabet,
    checkpoint: &mut Checkpoint,
) -> Result<OutputDfa<PatternId>, Stop> {
    let _lease = checkpoint.reserve(3 * endless.memory())?;
    let (mut dfa, classes) = (Dfa::new(alphabet.clone(), false), alphabet.len());
    let all_classes = Vec::from_iter(Letter::first(classes));
    let mut originals = IndexSet::<StateId, FastHash>::from_iter([Dfa::START]);
    let (mut outputs, mut done) = (Vec::new(), 0);
    while let Some(&original) = originals.get_index(done) {
        let (state, found) = (StateId::new(done), findings(original));
        let wait = found.iter().map(|finding| finding.wait).min();
        let earliest = found.iter().filter(|finding| Some(finding.wait) == wait);
        outputs.extend(earliest.map(|finding| (state, finding.pattern)));
        if wait != Some(0) {
            let row = endless.row(original);
            let count = row.letters().partition_point(|letter| letter.index() < classes);
            let copies =
                row.targets()[..count].iter().map(|&target| originals.insert_full(target).0);
            dfa.set_row(state, &row.letters()[..count], copies.map(StateId::new));
            (dfa.state_count()..originals.len()).for_each(|_| _ = dfa.add_state(false));
        } else {
            dfa.set_row(state, &all_classes, all_classes.iter().map(|_| state));
        }
        done += 1;
        checkpoint.tick(8 + 4 * classes)?;
    }
    Ok(OutputDfa::new(dfa, outputs))
}
