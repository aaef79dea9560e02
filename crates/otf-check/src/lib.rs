#![doc = include_str!("../README.md")]

mod automaton;
mod ba;
mod lines;
mod minimal;
mod pairs;
mod product;
mod sets;

pub use {automaton::*, ba::read_ba, minimal::Minimality};
use {lines::Lines, std::collections::BTreeSet, std::fmt, std::io::BufRead};

/// A value, unless a check has failed.
pub type Checked<T = ()> = Result<T, Failure>;

/// Why the languages are not proven equal. The text says where and how.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Failure {
    /// A text breaks its format.
    Unreadable(String),
    /// A step of the proof is wrong or missing.
    Unproven(String),
}

impl std::error::Error for Failure {}
impl fmt::Display for Failure {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let (Self::Unreadable(text) | Self::Unproven(text)) = self;
        formatter.write_str(text)
    }
}

/// # Errors
/// Unless the certificate proves that `dfa` is deterministic and has the language of `nfa`.
pub fn check(nfa: Automaton, dfa: Automaton, mut certificate: impl BufRead) -> Checked<Minimality> {
    let lines = &mut Lines::open(&mut certificate)?;
    lines.require(dfa.is_deterministic(), "the DFA is not deterministic")?;
    let letters = nfa.letter_bound().max(dfa.letter_bound());
    let mut automata = vec![nfa, dfa.without_dead_ends()];
    // The automata whose language is proven to lie within the NFA's, and to contain it.
    let (mut within, mut around) = (BTreeSet::from([0]), BTreeSet::from([0]));
    while lines.take("end", <[u32]>::is_empty)?.is_none() {
        lines.step = format!("the step in line {}", lines.taken + 1);
        let (rule, numbers) = if let Some(initial) = lines.take("automaton", |_| true)? {
            automata.push(read_automaton(initial, letters, lines)?);
            continue;
        } else if let Some(numbers) = lines.take("product", |numbers| numbers.len() == 2)? {
            (product::check as fn(&[&Automaton], &mut Lines) -> Checked, numbers)
        } else if let Some(numbers) = lines.take("forward", |numbers| numbers.len() >= 2)? {
            (pairs::check_forward as _, numbers)
        } else if let Some(numbers) = lines.take("backward", |numbers| numbers.len() >= 2)? {
            (pairs::check_backward as _, numbers)
        } else {
            return Err(lines.expected("an automaton, a claim or `end`"));
        };
        // The claim: the language of `left` lies within the union of those of `rights`.
        let numbers = Vec::from_iter(numbers.into_iter().map(|number| number as usize));
        lines.require(numbers.iter().all(|&n| n < automata.len()), "an automaton is unknown")?;
        let (left, rights) = (numbers[0], &numbers[1..]);
        let is_lower = rights.iter().all(|right| within.contains(right));
        let is_upper = around.contains(&left) && rights.len() == 1;
        lines.require(is_lower || is_upper, "it rests on nothing that is proven")?;
        rule(&Vec::from_iter(rights.iter().chain([&left]).map(|&n| &automata[n])), lines)?;
        within.extend(is_lower.then_some(left));
        around.extend(is_upper.then_some(rights[0]));
    }
    lines.step = "the conclusion".into();
    lines.require(within.contains(&1), "no claim shows the NFA to accept all words of the DFA")?;
    lines.require(around.contains(&1), "no claim shows the DFA to accept all words of the NFA")?;
    Ok(minimal::minimality(&dfa))
}

fn read_automaton(initial: Vec<u32>, letters: usize, lines: &mut Lines) -> Checked<Automaton> {
    let (mut accepting, mut moves) = (Vec::new(), Vec::new());
    while let Some(row) = lines.take("state", |row| row.len() % 2 == 1 && row[0] <= 1)? {
        let source = State::new(accepting.len());
        moves.extend(row[1..].chunks(2).map(|step| (source, Letter(step[0]), State(step[1]))));
        accepting.push(row[0] == 1);
    }
    let automaton = Automaton::new(initial.into_iter().map(State).collect(), accepting, moves);
    let automaton = automaton.filter(|automaton| automaton.letter_bound() <= letters);
    automaton.ok_or(lines.fail("a state or a letter is unknown"))
}
