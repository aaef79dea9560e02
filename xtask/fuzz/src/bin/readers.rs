//! No input makes a reader panic, and whatever is read survives being written in any format.

#![no_main]

use std::num::NonZeroUsize;
use std::sync::LazyLock;
use std::time::Duration;

use otf::formats::{Format, ReadError, ReadOptions, align, read, write_nfa};
use otf::{Budget, Checkpoint, Verdict};

static OPTIONS: LazyLock<ReadOptions> =
    LazyLock::new(|| match std::env::var("OTF_FUZZ_FORMAT").as_deref() {
        Ok("detect") | Err(_) => ReadOptions::default(),
        Ok(name) => ReadOptions::default().format(name.parse().expect("the target names a format")),
    });

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let budget =
        Budget::new().threads(NonZeroUsize::MIN).memory(8 << 20).time(Duration::from_millis(200));
    let checkpoint = &mut Checkpoint::new(budget);
    let Ok(document) = read(bytes, &OPTIONS, checkpoint) else { return };
    for format in [document.notation.format(), Format::ALL[bytes.len() % Format::ALL.len()]] {
        let (notation, mut text) = (document.notation.clone().with_format(format), Vec::new());
        if write_nfa(&document.nfa, &notation, &mut text, checkpoint).is_err() {
            continue;
        }
        let shown = String::from_utf8_lossy(&text);
        let options = ReadOptions::default().format(format);
        let again = match read(&*text, &options, checkpoint) {
            Err(ReadError::Stopped(_)) => return,
            again => again
                .unwrap_or_else(|error| panic!("our own {format} is refused: {error}\n{shown}")),
        };
        // Elsewhere, a class of assignments is only a name.
        if notation.variables().is_some() && !matches!(format, Format::Mata | Format::Mona) {
            continue;
        }
        let Ok([first, second]) = align(&document, &again, checkpoint) else { continue };
        if let Ok(Verdict::Fails(word)) =
            otf::learn::equivalent(&first.nfa, &second.nfa, checkpoint)
        {
            panic!("written as {format}, the language differs on {word:?}:\n{shown}");
        }
    }
});
