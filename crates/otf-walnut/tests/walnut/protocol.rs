//! The bridge's requests and replies, with this file in the agent's part.

use std::io::{self, ErrorKind};

use otf_core::{Alphabet, Budget, Checkpoint, Dfa, Letter, Nfa, StateId, Stop, Transition};
use otf_strategy::Config;
use otf_testkit::{arbitrary, oracle};
use otf_walnut::bridge::{Reply, Request, Requests};
use proptest::prelude::*;

const END: usize = u32::MAX as usize;

fn requests(numbers: &[usize]) -> Vec<io::Result<Request>> {
    let numbers = numbers.iter().flat_map(|&number| (number as u32).to_le_bytes());
    let bytes = Vec::from_iter(b"otf1\x03\0\0\0".iter().copied().chain(numbers));
    let requests = Requests::open(&bytes[..]).unwrap();
    assert_eq!(requests.heap_bytes(), 3 << 20);
    requests.collect()
}

fn written(reply: &Reply) -> Vec<usize> {
    let mut bytes = Vec::new();
    reply.write(&mut bytes).unwrap();
    bytes.as_chunks().0.iter().map(|&four| u32::from_le_bytes(four) as usize).collect()
}

fn replies(numbers: &[usize]) -> Vec<Vec<usize>> {
    let answer = |request: io::Result<Request>| {
        written(&request.unwrap().answer(&Config::new(), &mut Checkpoint::unlimited()).unwrap())
    };
    requests(numbers).into_iter().map(answer).collect()
}

/// The moves come in descending order, since Walnut's hash maps keep none.
fn automaton(nfa: &Nfa, colour: impl Fn(StateId) -> usize) -> Vec<usize> {
    let mut numbers = vec![nfa.alphabet().len(), nfa.initial().len()];
    numbers.extend(nfa.initial().iter().map(|state| state.index()));
    numbers.push(nfa.state_count());
    for state in nfa.states() {
        numbers.push(colour(state));
        numbers.extend(
            nfa.moves(state).iter().rev().flat_map(|m| [m.letter.index(), m.target.index()]),
        );
        numbers.push(END);
    }
    numbers
}

fn plain(kind: usize, nfa: &Nfa) -> Vec<usize> {
    [vec![kind], automaton(nfa, |state| 7 * usize::from(nfa.is_accepting(state)))].concat()
}

/// A reply without the count of the states that were built.
fn expected(dfa: &Dfa) -> Vec<usize> {
    let mut numbers = vec![dfa.state_count()];
    for state in dfa.states() {
        numbers.extend([dfa.is_accepting(state).into(), dfa.row(state).letters().len()]);
        numbers.extend(dfa.row(state).iter().flat_map(|(letter, to)| [letter.index(), to.index()]));
    }
    numbers
}

fn colour(state: StateId) -> usize {
    state.index() % 3
}

/// Joins the pairs of letters in `joined`, and accepts where the left colour is the smaller.
fn product(left: &Nfa, right: &Nfa, joined: &[[usize; 2]]) -> Vec<usize> {
    let head = [vec![3], automaton(left, colour), automaton(right, colour)].concat();
    let letters =
        joined.iter().enumerate().flat_map(|(letter, &[left, right])| [left, right, letter]);
    [head, vec![3, 0, 1, 0, 2, 1, 2, joined.len()], letters.collect(), vec![END]].concat()
}

/// All pairs of states, reachable or not.
fn naive_product(left: &Dfa, right: &Dfa, joined: &[[usize; 2]]) -> Nfa {
    let pair = |p: StateId, q: StateId| StateId::new(p.index() * right.state_count() + q.index());
    let (mut moves, mut accepting) = (Vec::new(), Vec::new());
    for (p, q) in left.states().flat_map(|p| right.states().map(move |q| (p, q))) {
        accepting.extend((colour(p) < colour(q)).then_some(pair(p, q)));
        for (letter, &[a, b]) in joined.iter().enumerate() {
            if let Some((r, s)) = left.next(p, Letter::new(a)).zip(right.next(q, Letter::new(b))) {
                let letter = Letter::new(letter);
                moves.push(Transition { source: pair(p, q), letter, target: pair(r, s) });
            }
        }
    }
    let (alphabet, states) =
        (Alphabet::numbered(joined.len()), left.state_count() * right.state_count());
    Nfa::new(alphabet, states, moves.into_iter(), [Dfa::START], accepting)
}

proptest! {
    #![proptest_config(arbitrary::seeded(200))]

    #[test]
    fn one_connection_determinizes_and_minimizes(nfa in arbitrary::nfa(7), dfa in arbitrary::dfa(12)) {
        let replies = replies(&[plain(1, &nfa), plain(2, &dfa.to_nfa())].concat());
        for (reply, input) in replies.iter().zip([nfa, dfa.to_nfa()]) {
            prop_assert_eq!((reply[0], &reply[2..]), (0, &expected(&oracle::canonize(&input))[..]));
        }
        prop_assert_eq!(replies.len(), 2);
    }

    #[test]
    fn a_product_is_the_naive_one(left in arbitrary::dfa(6), right in arbitrary::dfa(6), chosen: u64) {
        let pairs = (0..right.alphabet().len()).flat_map(|b| (0..left.alphabet().len()).map(move |a| [a, b]));
        let joined = Vec::from_iter(pairs.filter(|[a, b]| chosen >> ((8 * a + b) % 64) & 1 == 1));
        let reply = &replies(&product(&left.to_nfa(), &right.to_nfa(), &joined))[0];
        let naive = naive_product(&left, &right, &joined);
        prop_assert_eq!((reply[0], &reply[2..]), (0, &expected(&oracle::canonize(&naive))[..]));

        let mut reached = std::collections::BTreeSet::from([Dfa::START]);
        for _ in naive.states() {
            reached.extend(Vec::from_iter(reached.iter().flat_map(|&at| naive.moves(at)).map(|m| m.target)));
        }
        prop_assert_eq!(reply[1], reached.len());
    }
}

#[test]
fn what_is_out_of_range_is_left_to_walnut_and_the_connection_goes_on() {
    let nfa = otf_generate::nth_from_end(2);
    let dfa = oracle::canonize(&nfa).to_nfa();
    let mut same_letter_twice = product(&dfa, &dfa, &[[0, 0], [1, 1]]);
    *same_letter_twice.iter_mut().nth_back(1).unwrap() = 0;
    let unsuitable = [
        vec![1, 2, 1, 1, 1, 1, END],
        vec![1, 2, 1, 0, 1, 1, 2, 0, END],
        vec![1, 2, 1, 0, 1, 1, 0, END, END],
        vec![1, END, 1, 0, 1, 1, END],
        plain(2, &nfa),
        product(&nfa, &dfa, &[[0, 0]]),
        product(&dfa, &nfa, &[[0, 0]]),
        product(&dfa, &dfa, &[[0, 2]]),
        same_letter_twice,
    ];
    for request in unsuitable {
        let next = vec![1, 1, 1, 0, 1, 1, 0, 0, END];
        assert_eq!(replies(&[request, next].concat()), [vec![2], vec![0, 1, 1, 1, 1, 0, 0]]);
    }
}

#[test]
fn a_broken_message_is_an_error() {
    let dfa = oracle::canonize(&otf_generate::nth_from_end(2)).to_nfa();
    let whole = product(&dfa, &dfa, &[[0, 1]]);
    for length in 1..whole.len() {
        assert_eq!(
            requests(&whole[..length]).remove(0).unwrap_err().kind(),
            ErrorKind::UnexpectedEof
        );
    }
    assert_eq!(requests(&[9]).remove(0).unwrap_err().kind(), ErrorKind::InvalidData);
    assert_eq!(Requests::open(&b"eval a;\n"[..]).unwrap_err().kind(), ErrorKind::InvalidData);
    assert_eq!(written(&Reply::Stopped("µs".into())), [1, 2, 0xb5, 0x73]);
}

#[test]
fn a_product_obeys_the_limits() {
    let dfa = oracle::canonize(&otf_generate::nth_from_end(5)).to_nfa();
    let request = requests(&product(&dfa, &dfa, &[[0, 0], [0, 1], [1, 0], [1, 1]])).remove(0);
    let checkpoint = &mut Checkpoint::new(Budget::new().states(100));
    assert_eq!(request.unwrap().answer(&Config::new(), checkpoint).unwrap_err(), Stop::States(100));
}
