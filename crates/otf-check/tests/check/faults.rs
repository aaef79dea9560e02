//! One faulty certificate for each check. They are changes to a stored one, which must stay valid.

use crate::verdict;

pub(crate) const NFA: &str = include_str!("../version-1/nfa.ba");
pub(crate) const DFA: &str = include_str!("../version-1/dfa.ba");
pub(crate) const PROOF: &str = include_str!("../version-1/certificate.txt");

/// The verdict after line `number` is replaced by `text`, in which `;` parts lines.
fn with_line(number: usize, text: &str) -> String {
    let mut lines = Vec::from_iter(PROOF.lines());
    lines.splice(number - 1..number, text.split_terminator(';'));
    verdict(NFA, DFA, &lines.join("\n"))
}

#[test]
fn the_stored_certificate_holds() {
    assert_eq!(verdict(NFA, DFA, PROOF), "the DFA is minimal");
    assert_eq!(
        verdict(NFA, DFA, &PROOF.replace('\n', " \r\n").replace(' ', " \t")),
        "the DFA is minimal"
    );
}

#[test]
fn a_wrong_step_is_named() {
    let faults = [
        (2, "automaton 2", 2, 4, "a state or a letter is unknown"),
        (4, "state 1 0 2", 2, 4, "a state or a letter is unknown"),
        (4, "state 1 2 0", 2, 4, "a state or a letter is unknown"),
        (5, "backward 2 3", 5, 5, "an automaton is unknown"),
        (5, "backward 3 0", 5, 5, "an automaton is unknown"),
        (5, "backward 2 2", 5, 5, "it rests on nothing that is proven"),
        (5, "backward 2 0 1", 5, 5, "it rests on nothing that is proven"),
        (5, "backward 0 2 1", 5, 5, "it rests on nothing that is proven"),
        (7, "below 1 5", 5, 7, "a state is unknown"),
        (7, "below 5 4", 5, 7, "a state is unknown"),
        (7, "below 1 4 3", 5, 7, "state 1 does not simulate those below it"),
        (7, "", 5, 7, "a cover is wrong"),
        (11, "below 1 3 4;below 0 1", 9, 12, "state 0 does not simulate those below it"),
        (11, "below 1 3 4 0", 9, 11, "state 1 does not simulate those below it"),
        (13, "product 1 2", 13, 13, "its second automaton is not deterministic"),
        (
            13,
            "automaton 0;state 1;product 2 3",
            15,
            15,
            "only its first automaton accepts some word",
        ),
        (16, "pair 2 0", 14, 16, "no such pair"),
        (16, "pair 1 2", 14, 16, "no such move"),
        (17, "cover", 14, 17, "not one cover for each move"),
        (18, "cover 2 1 1", 14, 18, "not one cover for each move"),
        (18, "cover 3 1", 14, 18, "a cover is wrong"),
        (18, "cover 1 1", 14, 18, "a cover is wrong"),
        (18, "cover 0 1", 14, 18, "a cover is wrong"),
    ];
    for (number, text, step, line, cause) in faults {
        let expected = format!("1: the step in line {step} fails at line {line}: {cause}");
        assert_eq!(with_line(number, text), expected, "{text}");
    }
    let all_accept = DFA.to_owned() + "0\n";
    assert!(verdict(NFA, &all_accept, PROOF).ends_with("line 18: only the state accepts"));
    assert_eq!(
        verdict(NFA, NFA, PROOF),
        "1: the start fails at line 1: the DFA is not deterministic"
    );
    assert!(verdict(NFA, &format!("1\n{DFA}"), PROOF).ends_with("the DFA is not deterministic"));
}

#[test]
fn the_conclusion_needs_both_inclusions() {
    let claims = |claims: &str| verdict(DFA, DFA, &format!("otf-certificate 1\n{claims}end"));
    let lacks = |line, whole, part| {
        format!(
            "1: the conclusion fails at line {line}: no claim shows the {whole} to accept all words of the {part}"
        )
    };
    assert_eq!(claims("product 0 1\nproduct 1 0\n"), "the DFA is minimal");
    assert_eq!(claims(""), lacks(2, "NFA", "DFA"));
    assert_eq!(claims("product 0 1\n"), lacks(3, "NFA", "DFA"));
    assert_eq!(claims("product 1 0\n"), lacks(3, "DFA", "NFA"));
    // A true claim passes on only what its premises had.
    assert_eq!(claims("product 0 1\nproduct 1 1\n"), lacks(4, "NFA", "DFA"));
    assert_eq!(claims("product 1 0\nproduct 1 1\n"), lacks(4, "DFA", "NFA"));
    assert_eq!(
        claims("product 0 1\nproduct 1 0\nproduct 1 1\nproduct 1 0\n"),
        "the DFA is minimal"
    );
    // That the NFA lies within a union says nothing about its first member.
    assert_eq!(
        claims("product 1 0\nforward 0 1 0\nbelow 2 4\nbelow 3 5\ncover 0\n"),
        lacks(7, "DFA", "NFA")
    );
}

#[test]
fn a_line_of_the_wrong_form_is_unreadable() {
    let faults = [
        (1, "otf-certificate 2", "`otf-certificate 1`"),
        (1, "0", "`otf-certificate 1`"),
        (3, "state", "a valid `state` line"),
        (3, "state 2", "a valid `state` line"),
        (3, "state 0 0", "a valid `state` line"),
        (5, "backward 2", "a valid `backward` line"),
        (5, "sideways 2 0", "an automaton, a claim or `end`"),
        (6, "below", "a valid `below` line"),
        (9, "forward 0", "a valid `forward` line"),
        (13, "product 2 1 1", "a valid `product` line"),
        (15, "pair 0", "a valid `pair` line"),
        (15, "pair 0 +0", "a valid `pair` line"),
        (15, "pair 0 -1", "a valid `pair` line"),
        (15, "pair 0 4294967296", "a valid `pair` line"),
        (19, "", "a `cover`"),
        (20, "cover", "an automaton, a claim or `end`"),
        (20, "end 0", "a valid `end` line"),
        (20, "", "more lines, up to `end`"),
    ];
    for (line, text, wanted) in faults {
        assert_eq!(
            with_line(line, text),
            format!("2: the certificate, line {line}: expected {wanted}")
        );
    }
    assert!(with_line(20, "end;end").ends_with("line 21: expected nothing after `end`"));
    let [nfa, dfa] = otf_check::read_ba([NFA, DFA]).unwrap();
    let binary = otf_check::check(nfa, dfa, &b"\x1f\x8b\x08"[..]).unwrap_err();
    assert!(binary.to_string().contains("line 1: expected plain, unpacked text"));
}

#[test]
fn what_saving_adds_is_named() {
    let lines = Vec::from_iter(PROOF.lines());
    for at in 0..=lines.len() {
        for (added, wanted) in [
            ("\u{feff}", "ASCII text, not a byte-order mark"),
            ("\u{a0}", "printable ASCII, not the character U+00A0"),
            (" \r\n", "no empty line"),
        ] {
            let before = String::from_iter(lines[..at].iter().flat_map(|line| [line, "\n"]));
            let text = before + added + &lines[at..].join("\n");
            let expected = format!("2: the certificate, line {}: expected {wanted}", at + 1);
            assert_eq!(verdict(NFA, DFA, &text), expected);
        }
    }
    assert!(verdict(NFA, DFA, &PROOF.replace('\n', "\r")).ends_with("carriage returns alone"));
}

#[test]
fn no_truncated_certificate_passes() {
    for length in 0..PROOF.trim_end().len() {
        assert!(verdict(NFA, DFA, &PROOF[..length]).starts_with(['1', '2']), "{length}");
    }
}
