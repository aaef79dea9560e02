//! The checker's own reader.

use otf_check::{Automaton, Letter, State, read_ba};

use crate::verdict;

fn automaton(initial: &[u32], accepting: &[u8], moves: &[[u32; 3]]) -> Option<Automaton> {
    Automaton::new(
        initial.iter().copied().map(State).collect(),
        accepting.iter().map(|&flag| flag == 1).collect(),
        moves.iter().map(|&[p, a, q]| (State(p), Letter(a), State(q))).collect(),
    )
}

fn read(text: &str) -> Option<Automaton> {
    read_ba([text, "0"]).ok().map(|[nfa, _]| nfa)
}

#[test]
fn states_are_numbered_as_they_appear_and_letters_by_their_bytes() {
    let nfa = "\u{feff}% a,comment->x\n z \r\ny\nz\n\n9, x -> z\n10,y->w\n10,y->w\nw\nv";
    let [nfa, dfa] = read_ba([nfa, "0\n9,0->0\n0,0->1\n1"]).unwrap();
    assert_eq!(Some(nfa), automaton(&[0, 1], &[0, 0, 0, 1, 1], &[[2, 1, 0], [1, 0, 3]]));
    assert_eq!(Some(dfa), automaton(&[0], &[0, 1], &[[0, 1, 0], [0, 2, 1]]));
}

#[test]
fn missing_lines_have_their_usual_meaning() {
    assert_eq!(read("a,p->q\na,q->q"), automaton(&[0], &[1, 1], &[[0, 0, 1], [1, 0, 1]]));
    assert_eq!(read("q\na,p->q\np"), automaton(&[0], &[0, 1], &[[1, 0, 0]]));
    assert_eq!(read("[p q]\na b,[p q]->r s"), automaton(&[0], &[1, 1], &[[0, 0, 1]]));
    assert_eq!(read("p"), automaton(&[0], &[1], &[]));
    assert_eq!(read("p\nq"), automaton(&[0], &[0, 1], &[]));
}

#[test]
fn anything_else_is_refused() {
    let malformed = ["a,p", "p->q", "a,p->", ",p->q", "a,b,p->q", "a,p->q->r"];
    let unclear =
        ["p\rq", "%\0", "\u{1a}", "% note\rb,p->p", "p\u{a0}", "\u{feff}p", "a\u{200b},p->p"];
    for line in malformed.into_iter().chain(unclear).chain(["# all", "0 1 a", "true", "false"]) {
        for before in ["p", "a,p->p"] {
            assert_eq!(
                verdict("p", &format!("{before}\n{line}"), ""),
                "2: the DFA, line 2: not BA"
            );
        }
    }
    assert_eq!(verdict("a,p->p\np\na,p->p", "p", ""), "2: the NFA, line 3: not BA");
    for text in ["", "p\nq\nr"] {
        assert_eq!(verdict(text, "p", ""), "2: the NFA has no transition of BA");
    }
    assert_eq!(automaton(&[1], &[0], &[]), None);
    assert_eq!(automaton(&[0], &[0], &[[1, 0, 0]]), None);
    assert_eq!(automaton(&[0], &[0], &[[0, 0, 1]]), None);
}
