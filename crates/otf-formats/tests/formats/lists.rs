//! Lists with one item a line.

use otf_core::{Checkpoint, NfaBuilder};
use otf_formats::{List, ReadOptions};

use crate::support::options;

/// The items, each after its line, and then the lines of the notes. Or the error.
fn items(text: &[u8], options: &ReadOptions) -> String {
    let list = match List::read(text, options, &mut Checkpoint::unlimited()) {
        Ok(list) => list,
        Err(error) => return error.to_string(),
    };
    let items = list.items().map(|(line, item)| format!("{line}={}", item.escape_ascii()));
    let items = Vec::from_iter(items).join("|");
    let notes = list.into_document(NfaBuilder::new().build()).notes;
    format!("{items} {:?}", Vec::from_iter(notes.iter().filter_map(|note| note.line())))
}

#[test]
fn a_line_is_kept_as_it_is() {
    for (text, expected) in [
        (&b" a \n#b\t"[..], r"1= a |2=#b\t [1]"),
        (b"\xef\xbb\xbfa\r\nb\r\n", "1=a|2=b []"),
        (b"\xff\xfea\0\n\0\xe9\0", r"1=a|2=\xc3\xa9 []"),
        (b"a\n\nb\n", "1=a|3=b [2]"),
        (b"a\ncaf\xe9\n", r"1=a|2=caf\xe9 [2]"),
        (b"", " [1]"),
    ] {
        assert_eq!(items(text, &options()), expected);
    }
    assert_eq!(items(b"a\n\nb\n", &options().literal(true)), "1=a|2=|3=b []");
    assert!(items(b"a\nb\0c\n", &options()).starts_with("line 2: "));
}
