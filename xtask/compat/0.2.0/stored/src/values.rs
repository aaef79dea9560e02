//! The values, built with this release's constructors.

use otf::regex::PatternId;
use otf::{Alphabet, Dfa, Letter, Nfa, OutputDfa, OutputNfa, StateId, Transition};

use crate::Value;

/// Each value, after its type and its name.
pub(crate) fn all() -> Vec<(&'static str, &'static str, Box<dyn Value>)> {
    let named = Alphabet::new(["b", "a", "unused"]);
    let odd = Alphabet::new(["", " ", "\"", "\\", "\t", "ε", "[0,1]", "10", "9"]);
    let forked =
        nfa(named.clone(), 4, &[(0, 0, 0), (0, 0, 1), (1, 1, 2), (3, 1, 2)], &[0, 1], &[1, 2]);
    let numbered = nfa(Alphabet::numbered(12), 2, &[(0, 2, 1), (0, 10, 0), (1, 11, 1)], &[0], &[1]);
    let table = |columns: [&str; 2], rows: [[Option<usize>; 2]; 3]| {
        Dfa::from_table(columns, rows, [1, 2]).expect("the table is right")
    };
    let partial = table(["y", "x"], [[Some(1), None], [Some(0), Some(2)], [None, None]]);
    let complete = table(["1", "0"], [[1, 0], [0, 2], [2, 2]].map(|row| row.map(Some)));
    let [one, two] = [1, 2].map(StateId::new);
    let numbers = [(one, 7), (one, -1), (two, 0)];
    let words = [(one, "if".to_owned()), (two, "name".to_owned())];
    let patterns = [(one, PatternId::new(0)), (two, PatternId::new(3)), (two, PatternId::new(1))];
    vec![
        ("StateId", "first", Box::new(StateId::new(0))),
        ("StateId", "last", Box::new(StateId::new(u32::MAX as usize - 1))),
        ("Letter", "eighth", Box::new(Letter::new(7))),
        ("PatternId", "fourth", Box::new(PatternId::new(3))),
        ("Alphabet", "empty", Box::new(Alphabet::default())),
        ("Alphabet", "named", Box::new(named.clone())),
        ("Alphabet", "numbered", Box::new(Alphabet::numbered(12))),
        ("Alphabet", "numbers by name", Box::new(Alphabet::new(["2", "0", "1"]))),
        ("Alphabet", "numbers with gaps", Box::new(Alphabet::new(["10", "-1", "9", "0"]))),
        ("Alphabet", "odd names", Box::new(odd.clone())),
        ("Nfa", "no states", Box::new(nfa(Alphabet::default(), 0, &[], &[], &[]))),
        ("Nfa", "no start", Box::new(nfa(odd, 1, &[(0, 8, 0)], &[], &[0]))),
        ("Nfa", "two starts", Box::new(forked.clone())),
        ("Nfa", "numbered", Box::new(numbered)),
        ("Dfa", "no word", Box::new(Dfa::new(named, false))),
        ("Dfa", "the empty word", Box::new(Dfa::new(Alphabet::default(), true))),
        ("Dfa", "partial", Box::new(partial.clone())),
        ("Dfa", "complete", Box::new(complete.clone())),
        ("OutputNfa<i32>", "two starts", Box::new(OutputNfa::new(forked.clone(), numbers))),
        ("OutputNfa<PatternId>", "two starts", Box::new(OutputNfa::new(forked, patterns))),
        ("OutputDfa<i32>", "complete", Box::new(OutputDfa::new(complete, numbers))),
        ("OutputDfa<String>", "partial", Box::new(OutputDfa::new(partial.clone(), words))),
        ("OutputDfa<PatternId>", "partial", Box::new(OutputDfa::new(partial, patterns))),
    ]
}

/// A move is a source, the position of a letter, and a target.
fn nfa(
    alphabet: Alphabet,
    states: usize,
    moves: &[(usize, usize, usize)],
    initial: &[usize],
    accepting: &[usize],
) -> Nfa {
    let transitions = moves.iter().map(|&(source, letter, target)| Transition {
        source: StateId::new(source),
        letter: Letter::new(letter),
        target: StateId::new(target),
    });
    let [initial, accepting] =
        [initial, accepting].map(|ids| ids.iter().copied().map(StateId::new));
    Nfa::new(alphabet, states, transitions, initial, accepting)
}
