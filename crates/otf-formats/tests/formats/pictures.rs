//! What pictures say.

use otf_core::{Alphabet, CharSet, Checkpoint, Dfa, Nfa, StateId, Stop};
use otf_formats::{Format, Notation, Picture, WriteError};

use crate::support::{SAMPLES, options, same_language, try_read};

fn dot(picture: &Picture, notation: &Notation) -> String {
    let mut text = Vec::new();
    picture.write_dot(notation, &mut text, &mut Checkpoint::unlimited()).unwrap();
    String::from_utf8(text).unwrap()
}

/// The label of an edge with all these letters.
fn label(alphabet: Alphabet, notation: &Notation) -> String {
    let text = dot(&Picture::new(Dfa::new(alphabet, false).complete().to_nfa()), notation);
    let labels = text
        .lines()
        .filter_map(|line| line.strip_prefix("  s0 -> s0 [label=\"")?.strip_suffix("\"];"));
    Vec::from_iter(labels).join(", ")
}

#[test]
fn parallel_moves_are_one_label_with_ranges() {
    let plain = Notation::new(Format::Ba);
    assert_eq!(label(Alphabet::of("abcdfg-ε".chars()), &plain), r"\-, a-d, f, g, \ε");
    assert_eq!(label(Alphabet::of([7, 8, 9, 10, 12]), &plain), "7-10, 12");
    for (class, expected) in
        [("[0-9_a-z]", "0-9, _, a-z"), ("[^a]", "[^a]"), (r"[\n,]", r"[\\n], [\,]")]
    {
        assert_eq!(label(Alphabet::of_characters(CharSet::parse(class)), &plain), expected);
    }
    assert_eq!(label(Alphabet::of_characters([CharSet::from('a'), CharSet::all()]), &plain), "any");
    for (header, expected) in
        [("msd_3", "0-2"), ("{1, 2}", "[1], [2]"), ("msd_2 {7}", r"[0\,7], [1\,7]")]
    {
        let notation = plain.clone().with_tracks(header.parse().unwrap());
        assert_eq!(label(notation.tracks().unwrap().alphabet(), &notation), expected);
    }
}

#[test]
fn every_format_keeps_its_states_for_a_picture() {
    let names = ["p q", "0 1", "p q", "q0 q1", "0 1 2", "p q", "p q"];
    for (text, expected) in SAMPLES.into_iter().zip(names) {
        let document = try_read(text, &options().keep_states(true)).unwrap();
        let picture = document.picture();
        assert_eq!(
            Vec::from_iter(picture.nfa().states().map(|state| picture.name(state))).join(" "),
            expected
        );
        assert_eq!(picture.epsilon_moves().len(), usize::from(text.contains("@0@")));
        let svg = picture.to_svg(&document.notation, &mut Checkpoint::unlimited()).unwrap();
        assert_eq!(svg.contains('ε'), text.contains("@0@"));
        if document.notation.tracks().is_none() && document.notation.variables().is_none() {
            let again = try_read(dot(&picture, &document.notation), &options()).unwrap();
            assert!(same_language(&again.nfa, &document.nfa), "{text}");
        }
    }
}

#[test]
fn names_stay_text() {
    let names = ["1/2", "\"]; s0 -> s1 [label=\"x", "<b>&amp;\\N"];
    let nfa = Dfa::from_table(['a'], [[1], [2], [0]], [2]).unwrap().to_nfa();
    let (picture, notation) =
        (Picture::new(nfa.clone()).with_names(names), Notation::new(Format::Ba));
    let again = try_read(dot(&picture, &notation), &options().keep_states(true)).unwrap();
    assert_eq!(again.nfa, nfa);
    assert!(nfa.states().map(|state| again.picture().name(state).into_owned()).eq(names));
    assert!(!picture.to_svg(&notation, &mut Checkpoint::unlimited()).unwrap().contains("<b>"));
}

#[test]
fn no_name_is_taken_for_the_state_that_marks_an_empty_language() {
    let nfa = Dfa::from_table(['a'], [[Some(1)], [None]], []).unwrap().to_nfa();
    let (picture, mut text) = (Picture::new(nfa).with_names(["1", "2"]), Vec::new());
    picture.write_ba(&Notation::new(Format::Ba), &mut text, &mut Checkpoint::unlimited()).unwrap();
    assert_eq!(text, b"1\na,1->2\n3\n");
}

#[test]
fn what_cannot_be_drawn_is_refused() {
    let draw =
        |picture: Picture| picture.to_svg(&Notation::new(Format::Ba), &mut Checkpoint::unlimited());
    let states =
        |count| Picture::new(Nfa::new(Alphabet::numbered(0), count, [].into_iter(), [], []));
    assert!(draw(states(Picture::MAX_STATES)).is_ok());
    assert!(matches!(draw(states(Picture::MAX_STATES + 1)), Err(WriteError::PictureSize)));
    let all_pairs = StateId::first(40)
        .flat_map(|source| StateId::first(40).map(move |target| (source, target)));
    assert!(matches!(
        draw(states(40).with_epsilon_moves(all_pairs.clone())),
        Err(WriteError::PictureSize)
    ));
    assert!(matches!(
        draw(states(3).with_epsilon_moves(all_pairs)),
        Err(WriteError::Stopped(Stop::Invalid(_)))
    ));
}

#[test]
fn a_class_of_many_ranges_is_shown_by_a_known_name() {
    let even = CharSet::from_iter(('A'..='z').step_by(2));
    let svg = |set: CharSet| {
        let picture =
            Picture::new(Dfa::new(Alphabet::of_characters([set]), false).complete().to_nfa());
        let picture =
            picture.with_class_names([("odd", even.complement()), ("even", even.clone())]);
        picture.to_svg(&Notation::new(Format::Ba), &mut Checkpoint::unlimited()).unwrap()
    };
    assert!(svg(even.clone()).contains(">even<"));
    assert!(
        svg(even.intersection(&('B'..='z').into()).union(&'0'.into()))
            .contains(">even but [A], 0<")
    );
    assert!(!svg(('A'..='z').step_by(3).collect()).contains("even"));
}
