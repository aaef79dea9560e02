//! Names and labels stay text.

use otf_draw::{Diagram, StateId};
use otf_testkit::arbitrary::seeded;
use proptest::prelude::*;

use crate::picture::Picture;
use crate::{INITIAL, draw, numbered};

/// One state with a loop.
fn picture(name: &str, label: &[&str]) -> Picture {
    let mut diagram = Diagram::new();
    let state = diagram.add_state(name, INITIAL);
    diagram.add_edge(state, state, label.iter().map(|&item| item.into()).collect());
    Picture::read(&draw(&diagram))
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn printable_text_comes_back(text in "[ -~ε漢😀\u{301}]{0,20}") {
        let picture = picture(&text, &[&text]);
        prop_assert_eq!(&picture.states[0].text(), &text);
        prop_assert_eq!(&picture.arrows[1].text(), &text);
    }

    #[test]
    fn any_text_is_well_formed(text in prop::collection::vec(any::<char>(), 0..120)) {
        let text = String::from_iter(text);
        picture(&text, &[&text, &text]);
    }
}

#[test]
fn markup_is_text() {
    for text in ["</text><script>x</script>", "]]><!-- &amp; -->", "\" onload=\"x"] {
        assert_eq!(picture(text, &[]).states[0].text(), text);
        let long = text.repeat(50);
        assert_eq!(picture(&long, &[]).states[0].title, Some(long));
    }
}

#[test]
fn hidden_characters_are_spelled_out() {
    let picture = picture("\0\n\t", &["\u{ffff}", "\u{202e}"]);
    assert_eq!(picture.states[0].text(), r"\u{0}\n\t");
    assert_eq!(picture.arrows[1].text(), r"\u{ffff}, \u{202e}");
}

#[test]
fn blanks_are_preserved() {
    let mut diagram = Diagram::new();
    diagram.add_state(" a  b ", INITIAL);
    assert!(
        draw(&diagram).contains(r#"xml:space="preserve" style="white-space:pre"> a  b </text>"#)
    );
}

#[test]
fn a_label_wraps_between_items_into_even_lines() {
    let label = &picture("", &["[0,1,0]"; 4]).arrows[1];
    assert_eq!(
        Vec::from_iter(label.lines.iter().map(|line| &line.0)),
        ["[0,1,0], [0,1,0], ", "[0,1,0], [0,1,0]"]
    );
    assert_eq!(label.title, None);
}

#[test]
fn very_long_text_is_cut_and_has_a_title() {
    for (name, label) in
        [("x".repeat(5_000), vec!["a-z"; 800]), ("\u{301}".repeat(5_000), vec![""; 800])]
    {
        let picture = picture(&name, &label);
        for (group, whole) in [(&picture.states[0], name), (&picture.arrows[1], label.join(", "))] {
            assert!(whole.starts_with(group.text().strip_suffix('…').unwrap()));
            assert_eq!(group.title, Some(whole));
        }
        assert!(picture.view.max.iter().all(|&length| length < 320.0));
    }
}

#[test]
fn parallel_edges_are_one() {
    let mut diagram = numbered(2, [(0, 1)]);
    diagram.add_edge(StateId::new(0), StateId::new(1), vec!["b".into()]);
    let picture = Picture::read(&draw(&diagram));
    assert_eq!(Vec::from_iter(picture.arrows.iter().map(|arrow| arrow.text())), ["", "a, b"]);
}
