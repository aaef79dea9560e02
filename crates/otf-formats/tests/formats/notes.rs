//! Notes on readings that may not be what was meant.

use std::num::NonZeroUsize;

use otf_formats::{AttDialect, DotLabels, Side};

use crate::support::{SAMPLES, canonical, notes, options, try_read};

#[test]
fn ordinary_texts_get_none() {
    for text in SAMPLES.into_iter().chain(["false", "0\t1\t0\t0\n1\t0.000000", "00,p->q\nq"]) {
        assert_eq!(notes(text, &options()), [""; 0], "{text}");
    }
}

#[test]
fn every_reader_notes_a_letter_that_looks_like_epsilon() {
    for label in ["ε", "ɛ", "ϵ", "eps", "EPS", "epsilon", "<EPS>", "λ"] {
        for (text, line) in [
            (format!("p\n{label},p->q\nq"), 2),
            (format!("@NFA\n%Initial p\n%Final q\np {label} q"), 4),
            (format!("0 1 {label} {label}\n1"), 1),
            (format!("Final States q\nTransitions\nx -> p\n{label}(p) -> q"), 4),
            (
                format!(
                    "digraph {{ q [shape=doublecircle] __start -> p\np -> q [label=\"{label}\"] }}"
                ),
                2,
            ),
        ] {
            let [note] = &notes(&text, &options())[..] else { panic!("{text}") };
            assert!(
                note.starts_with(&format!("line {line}: ")) && note.contains("`epsilon"),
                "{note}"
            );
            assert_eq!(canonical(&text, &options()), format!("0;{label},0->1;1;"));
            assert_eq!(canonical(&text, &options().epsilon(label)), "0;0;");
            for settled in [options().epsilon(label), options().literal(true)] {
                assert_eq!(notes(&text, &settled), [""; 0], "{text}");
            }
        }
    }
}

#[test]
fn each_guess_and_each_odd_result_has_its_note() {
    let start = "digraph { q [shape=doublecircle] i [shape=point] i -> p p -> q";
    for (text, expected) in [
        ("digraph g { __start0 -> s0; s0 -> s1 [label=\"a / 1\"] }", "no state accepts"),
        ("@NFA\n%Final p", "no state is initial"),
        ("Final States q\nTransitions\nx -> p\nx -> q\ny -> q", "line 5: `x` and `y` are merged"),
        ("1 0 5 5\n0", "line 1: this line's state starts"),
        ("1 2 a a\n2", "line 1: this line's state starts"),
        ("0 1 0 0\n1\n1 0 5 5", "line 1: `0` is read as OpenFst's epsilon"),
        ("0 1 0 0 0.000000\n1 0.000000", "line 1: `0` is read as a letter"),
        (&format!("{start} [label=\"a,b\"] }}"), "line 1: `a,b` is read as several"),
        (&format!("{start} [label=\"a | b\"] }}"), "line 1: `a | b` is read as one"),
        (
            "digraph { __start -> q q [peripheries=2] q -> q [label=00] }",
            "line 1: `00` is read as a",
        ),
    ] {
        let notes = notes(text, &options());
        assert!(notes.len() == 1 && notes[0].starts_with(expected), "{text}: {notes:?}");
    }
    let tracks = options().tracks("msd_2".parse().unwrap());
    assert!(notes("0\n0,0->0\n1,0->0", &tracks)[0].contains("Walnut exports the empty language"));
    assert_eq!(notes("0\n0,0->0\n1,0->0\n0", &tracks), [""; 0]);
}

#[test]
fn a_flag_is_noted_exactly_where_it_has_no_effect() {
    let graph = "digraph { q [shape=doublecircle] __start -> q q -> q [label=a] }";
    for (flag, options, affected) in [
        ("--initial", options().initial("q"), graph),
        ("--dot-labels", options().dot_labels(DotLabels::List), graph),
        ("--epsilon", options().epsilon("e"), "e,p->q\nq"),
        ("--literal", options().literal(true), "0 1 0\n1"),
        ("--automaton", options().automaton(NonZeroUsize::MIN), "0 1 a\n1\n--\n0"),
        ("--att-dialect", options().att_dialect(AttDialect::Foma), "0 1 a a\n1"),
        ("--side", options().side(Side::Input), "0 1 a b\n1"),
        ("--pairs", options().pairs(true), "0 1 a b\n1"),
        ("--drop-weights", options().drop_weights(true), "0 1 a a 2\n1"),
        ("--accept-output", options().accept_output(2), "msd_2\n0 2"),
        ("--digits", options().digits("ost=0,1".parse().unwrap()), "lsd_ost\n0 1"),
    ] {
        assert_eq!(notes(affected, &options), [""; 0], "{flag}");
        let notes = try_read("p\na,p->q\nq", &options).unwrap().notes;
        assert!(notes.len() == 1 && notes[0].unused_flag() == Some(flag), "{notes:?}");
    }
}
