//! Files as people save them.

use std::io::Write;

use flate2::Compression;
use flate2::write::GzEncoder;

use crate::support::{SAMPLES, canonical, options};

pub(crate) fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

#[test]
fn every_way_of_saving_gives_the_same_automaton() {
    for sample in SAMPLES {
        let expected = canonical(sample, &options());
        assert!(expected.contains("->"), "{expected}");
        let texts = [
            sample.into(),
            format!("\u{feff}{sample}"),
            sample.replace('\n', "\r\n"),
            sample.replace('\n', "\r"),
            format!("\n \n{}", sample.replace('\n', "\n\n")),
            sample.replace('\n', " \t\n  "),
            sample.replace('\n', "\u{a0}\n"),
            sample.trim_end().into(),
            format!("{sample}\x1a"),
        ];
        for text in texts {
            let utf16 =
                |order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect::<Vec<_>>();
            let (front, back) = text.as_bytes().split_at(5);
            let members = [gzip(front), gzip(back)].concat();
            let packed = gzip(&utf16(u16::to_le_bytes));
            for bytes in [
                text.clone().into(),
                utf16(u16::to_le_bytes),
                utf16(u16::to_be_bytes),
                members,
                packed,
            ] {
                assert_eq!(canonical(bytes, &options()), expected, "{text:?}");
            }
        }
    }
}

#[test]
fn broken_encodings_are_refused() {
    let packed = gzip(SAMPLES[0].as_bytes());
    for (bytes, start) in [
        (&b"p\n\xe9,p->q\n"[..], "line 2: the text is not UTF-8"),
        (b"\xff\xfea\0\n\0\0\xd8", "line 2: the text is not valid UTF-16"),
        (b"\x7fELF\x02\x01\x01\0\0", "line 1: this is not UTF-8 or UTF-16"),
        (b"\xd6\xfd\xb2\x7e\x06\0\0\0vector", "line 1: this is a binary OpenFst file"),
        (b"HFST\0\x2e\0\0version", "line 1: this is a binary HFST file"),
        (b"LTTB\0\0\0\0", "line 1: this is a binary lttoolbox file"),
        (&gzip(b"##foma-net 1.0##\n##props##\n"), "line 1: this is a saved foma network"),
        (b"a,p->q\n\x1b[1mq\n", "line 2: the text holds a terminal's escape codes"),
        (&packed[..packed.len() - 3], "bad gzip data"),
    ] {
        let error = canonical(bytes, &options());
        assert!(error.starts_with(start), "{error}");
    }
}
