//! Lists with one item a line.

use otf_core::{Checkpoint, NfaBuilder};
use otf_formats::{List, ReadOptions};

use crate::encodings::gzip;
use crate::support::{options, try_read};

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

#[test]
fn joined_files_lose_their_marks() {
    let text = "\u{feff}\u{feff}a\r\n\u{feff}\u{feff}b\n\u{feff}c\n\u{feff}";
    let utf16 = Vec::from_iter(text.encode_utf16().flat_map(u16::to_le_bytes));
    let members = text.split_inclusive('\n').flat_map(|file| gzip(file.as_bytes())).collect();
    for bytes in [text.into(), utf16, members] {
        assert_eq!(items(&bytes, &options()), "1=a|2=b|3=c []");
        assert_eq!(items(&bytes, &options().literal(true)), "1=a|2=b|3=c []");
    }
    for mixed in [&b"\xff\xfea\0\n\0\xfe\xff\0b\0\n"[..], b"\xfe\xff\0a\0\n\xef\xbb\xbfbc\n"] {
        assert!(items(mixed, &options()).starts_with("line 2: a byte-order mark begins another"));
    }
}

#[test]
fn what_cannot_be_seen_is_named() {
    let notes = |text: &str, options: &ReadOptions| {
        let list = List::read(text.as_bytes(), options, &mut Checkpoint::unlimited()).unwrap();
        let notes = list.into_document(NfaBuilder::new().build()).notes;
        Vec::from_iter(notes.iter().map(|note| format!("{:?} {note}", note.line())))
    };
    for c in
        "\u{b}\u{c}\u{1a}\u{7f}\u{85}\u{a0}\u{ad}\u{200b}\u{200e}\u{2028}\u{2060}\u{3000}".chars()
    {
        for (text, place) in
            [(format!("a{c}"), "end"), (format!("{c}a"), "start"), (c.into(), "end")]
        {
            let (text, what) =
                (format!("é\n{text}\n"), format!("U+{:04X} at the {place}", u32::from(c)));
            let [note] = &notes(&text, &options())[..] else { panic!("{text:?}") };
            assert!(note.starts_with("Some(2)") && note.contains(&what), "{note}");
            assert_eq!(notes(&text, &options().literal(true)), [""; 0]);
        }
    }
    assert!(notes("a\u{feff}b\n", &options())[0].contains("byte-order mark U+FEFF inside"));
    assert_eq!(notes("a \nb\u{a0}\n", &options()).len(), 2);
}

fn utf16(text: &str) -> [Vec<u8>; 2] {
    [u16::to_le_bytes, u16::to_be_bytes].map(|order| text.encode_utf16().flat_map(order).collect())
}

#[test]
fn another_encoding_after_utf16_gets_a_note() {
    let lines = ["plums\n", "pear\r\n", "\u{feff}plum\n", "\u{feff}fig", "figs\nplums\npear\nkiwi"];
    for (first, line) in [("a\r\n", 2), ("a", 1), ("я\r", 2), ("中文\n上海\n", 3), ("a\n中文", 2)]
    {
        let words = ["pear", "b\n", "李\n"].into_iter().filter(|_| first.is_ascii());
        for second in words.chain(lines) {
            for part in utf16(&format!("\u{feff}{first}")) {
                let joined = [&part, second.as_bytes()].concat();
                for bytes in [[&joined[..], &part].concat(), joined] {
                    let read = items(&bytes, &options());
                    let is_named = read.contains(&format!(" [{line}"))
                        || read.starts_with(&format!("line {line}: "));
                    assert!(is_named, "{first:?} {second:?}: {read}");
                }
            }
        }
    }
    let swapped = b"\xff\xfea\0\n\0\0b\0\n";
    assert!(items(swapped, &options()).ends_with(" [2]"));
    assert!(items(swapped, &options().literal(true)).ends_with(" []"));
    let automaton = [&utf16("\u{feff}p\na,p->q\n")[0][..], b"q\n"].concat();
    assert_eq!(try_read(automaton, &options()).unwrap().notes[0].line(), Some(3));
}

#[test]
fn real_utf16_gets_no_note() {
    for text in [
        "你好\n晚上\n晚上8点\n上海",
        "上海",
        "apple\n你好\n",
        "すし\nありがとう",
        "한국\n사과",
        "ਪੰਜਾਬ\nਪਾਣੀ",
        "ગુજરાત\nપાણી",
        "മലയാളം\nதமிழ்",
        "a\nwait…",
        "a\n🍐",
    ] {
        for text in [text.into(), format!("{}\r\n", text.trim_end())] {
            for bytes in utf16(&format!("\u{feff}{text}")) {
                assert_eq!(items(&bytes, &options()), items(text.as_bytes(), &options()), "{text}");
            }
        }
    }
}
