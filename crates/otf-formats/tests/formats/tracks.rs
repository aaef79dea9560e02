//! Walnut's headers and letters.

use otf_core::{Checkpoint, Letter};
use otf_formats::{DigitOrder, Format, Tracks, align};

use crate::support::{canonical, document, options, same_language, try_read, written};

#[test]
fn the_first_track_is_least_significant() {
    let tracks: Tracks = "{-1,1}lsd_2".parse().unwrap();
    assert_eq!(tracks.to_string(), "{-1, 1} lsd_2");
    for (letter, tuple) in tracks.alphabet().letters().zip([[-1, 0], [1, 0], [-1, 1], [1, 1]]) {
        assert_eq!((tracks.tuple(letter), tracks.letter(&tuple)), (tuple.into(), Some(letter)));
    }
    assert_eq!([tracks.letter(&[0, 0]), tracks.letter(&[1])], [None; 2]);
    assert_eq!([tracks.order(0), tracks.order(1)], [None, Some(DigitOrder::Lsd)]);
    assert_eq!(tracks.without(0).to_string(), "lsd_2");
    assert_eq!(tracks.without(0).without(0).letter(&[]), Some(Letter::new(0)));
}

#[test]
fn an_export_gets_its_header_back() {
    let options = options().tracks("msd_trib msd_3".parse().unwrap());
    let read = try_read("0\n5,0->1\n1\n", &options).unwrap();
    assert_eq!(read.nfa.alphabet().len(), 6);
    let text = written(&read.nfa, &read.notation.with_format(Format::Walnut));
    assert_eq!(text, "msd_trib msd_3\n\n0 0\n1 2 -> 1\n\n1 1\n");
    assert!(canonical("0\n5,0->1\n6,0->1\n", &options).starts_with("line 3: the letter `6`"));
    assert!(canonical("msd_2\n0 1\n", &options).contains("other digits"));
}

#[test]
fn truth_values_have_no_tracks() {
    for text in ["true\n", "false\n"] {
        let read = document(text);
        assert_eq!(written(&read.nfa, &read.notation), text);
    }
}

#[test]
fn letters_are_shown_and_found_as_tuples() {
    let read = document("{-1,1} lsd_2\n0 1");
    assert_eq!(read.notation.show_letter("2"), "[-1,1]");
    assert_eq!(
        ["[-1, 1]", "2"].map(|text| read.find_letter(text)),
        [Ok(Some(Letter::new(2))), Ok(Some(Letter::new(2)))]
    );
    assert_eq!(read.find_letter("[0,1]"), Ok(None));
    assert!(read.find_letter("[1]").is_err());
}

#[test]
fn alignment_goes_by_digits() {
    let aligned = |a, b| align(&document(a), &document(b), &mut Checkpoint::unlimited());
    let ones = "{0,1}\n0 1\n1 -> 0";
    for (other, is_same) in [
        ("{1,0}\n0 1\n1 -> 0", true),
        ("{1,0}\n0 1\n0 -> 0", false),
        ("{2,1}\n0 1\n1 -> 0", true),
        ("{2,1}\n0 1\n* -> 0", false),
        ("1,p->p", true),
    ] {
        let [a, b] = aligned(ones, other).unwrap();
        assert_eq!(a.nfa.alphabet(), b.nfa.alphabet());
        assert_eq!(same_language(&a.nfa, &b.nfa), is_same, "{other}");
    }
    assert!(aligned(ones, "msd_2 msd_2\n0 1").unwrap_err().to_string().contains("1 and 2 tracks"));
    assert!(aligned(ones, "a,p->p").is_err());
    assert!(aligned("a,p->p", "@NFA-bits\np a1 p").is_err());
}
