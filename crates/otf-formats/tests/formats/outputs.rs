//! Automata with outputs, in Walnut's format and as DOT.

use otf_core::{Checkpoint, Keep, OutputNfa};
use otf_formats::{
    DotLabels, Format, Notation, OutputReading, ReadOptions, WriteError, write_output_dfa,
    write_output_nfa,
};
use otf_testkit::{arbitrary, oracle};
use proptest::prelude::*;

use crate::support::{canonical, notes, options, try_read};

const SIGNS: &str = "msd_2\n\n0 1\n0 -> 0\n1 -> 1\n\n1 -1\n0 -> 1\n1 -> 0\n";

fn detect() -> ReadOptions {
    options().outputs(OutputReading::Detect)
}

fn written(nfa: &OutputNfa<i32>, notation: &Notation) -> Result<String, WriteError> {
    let mut text = Vec::new();
    let result = write_output_nfa(nfa, notation, &mut text, &mut Checkpoint::unlimited());
    assert!(result.is_ok() || text.is_empty());
    result.map(|()| String::from_utf8(text).unwrap())
}

fn assert_reads_as(text: &str, expected: &OutputNfa<i32>, options: &ReadOptions) {
    let document = try_read(text, options).unwrap_or_else(|error| panic!("{text}{error}"));
    let read = document.with_outputs().unwrap().with_alphabet(expected.nfa().alphabet());
    let [read, expected] = [&read, expected].map(|nfa| oracle::canonize_outputs(nfa, Keep::All));
    assert_eq!(read, expected, "{text}");
}

proptest! {
    #![proptest_config(arbitrary::seeded(200))]

    #[test]
    fn drawings_read_back(nfa in arbitrary::nfa_with_outputs(6)) {
        let signed = nfa.all_outputs().map(|(state, &output)| (state, i32::from(output) - 1));
        let nfa = OutputNfa::new(nfa.nfa().clone(), signed);
        prop_assume!(nfa.nfa().state_count() > 0);
        for labels in [DotLabels::Letter, DotLabels::List] {
            let notation = Notation::new(Format::Dot).with_dot_labels(labels);
            assert_reads_as(&written(&nfa, &notation).unwrap(), &nfa, &detect());
            let (dfa, mut text) = (oracle::canonize_outputs(&nfa, Keep::All), Vec::new());
            write_output_dfa(&dfa, &notation, &mut text, &mut Checkpoint::unlimited()).unwrap();
            assert_reads_as(str::from_utf8(&text).unwrap(), &nfa, &detect());
        }
    }
}

#[test]
fn a_word_automaton_is_written_as_it_was() {
    let document = try_read(SIGNS, &detect()).unwrap();
    assert_eq!(written(&document.with_outputs().unwrap(), &document.notation).unwrap(), SIGNS);
}

#[test]
fn outputs_are_read_only_on_request() {
    assert!(canonical(SIGNS, &options()).starts_with("line 7: "));
    let zero_or_one = SIGNS.replace("-1", "0");
    assert!(!try_read(&zero_or_one, &detect()).unwrap().has_outputs());
    let always = try_read(&zero_or_one, &options().outputs(OutputReading::Always)).unwrap();
    assert_eq!(always.with_outputs().unwrap().outputs_of_word([1]), [0]);
    assert!(!try_read(SIGNS, &detect().accept_output(-1)).unwrap().has_outputs());
}

#[test]
fn a_drawing_with_outputs_never_becomes_an_acceptor_unasked() {
    let always = options().outputs(OutputReading::Always);
    let nfa = try_read(SIGNS.replace("-1", "0"), &always).unwrap().with_outputs().unwrap();
    let drawing = written(&nfa, &Notation::new(Format::Dot)).unwrap();
    assert!(canonical(&drawing, &options()).contains("`accept_output"));
    for damaged in ["1/0x", "1/3000000000", "1"] {
        assert!(canonical(drawing.replace("1/0", damaged), &detect()).starts_with("line 5: "));
    }
}

#[test]
fn what_cannot_hold_the_outputs_refuses_them() {
    let document = try_read(SIGNS, &detect()).unwrap();
    let nfa = document.with_outputs().unwrap();
    for format in [Format::Ba, Format::Mata, Format::Att, Format::Timbuk] {
        let refusal = written(&nfa, &Notation::new(format));
        assert!(matches!(refusal, Err(WriteError::NoOutputs(named)) if named == format));
    }
    let start = nfa.nfa().initial()[0];
    let on_start = |outputs: &[i32]| {
        let nfa = OutputNfa::new(nfa.nfa().clone(), outputs.iter().map(|&output| (start, output)));
        written(&nfa, &document.notation)
    };
    assert!(matches!(on_start(&[3]), Err(WriteError::StateWithoutOutput)));
    assert!(matches!(on_start(&[3, 4]), Err(WriteError::SeveralOutputs(3, 4))));
}

#[test]
fn digits_come_from_the_moves_only_where_that_is_safe() {
    let unknown = SIGNS.replace("msd_2", "msd_mine");
    assert!(notes(&unknown, &detect())[0].contains("taken to be 0 to 1"));
    // An acceptor's complement depends on the digits that it does not read.
    assert!(try_read(unknown.replace("-1", "0"), &detect()).is_err());
    assert!(try_read(unknown.replace("0 -> 0", "* -> 0"), &detect()).is_err());

    let complete = "msd_fib\n0 5\n0 -> 0\n1 -> 0\n2 -> 0\n";
    assert!(notes(complete, &detect())[0].contains("taken to be 0 to 2"));
    assert!(try_read(complete.replace("1 -> 0\n", ""), &detect()).is_err());
    assert!(try_read(complete.replace("msd_fib", "msd_2"), &detect()).is_err());
}
