//! No pattern file makes its reader panic, and its DFA agrees with the `regex` crate and with a scan.

#![no_main]

use std::num::NonZeroUsize;
use std::time::Duration;

use otf::formats::{List, ReadOptions};
use otf::regex::{Patterns, Scope, Syntax};
use otf::{Budget, Checkpoint, Keep};

// The first byte chooses the options, and each line serves as a text too.
libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((choice, file)) = bytes.split_first() else { return };
    let (is_ascii, searches) = (choice & 1 != 0, choice & 2 != 0);
    let keep = if choice & 4 != 0 { Keep::Least } else { Keep::All };
    let budget =
        Budget::new().threads(NonZeroUsize::MIN).memory(8 << 20).time(Duration::from_millis(200));
    let checkpoint = &mut Checkpoint::new(budget);
    let Ok(list) = List::read(file, &ReadOptions::default(), checkpoint) else { return };
    let lines = Vec::from_iter(list.items().filter_map(|(_, item)| str::from_utf8(item).ok()));
    let (has_characters, is_python) = (choice & 8 != 0, choice & 16 != 0);
    let syntax = Syntax::new().ascii(is_ascii).characters(has_characters).python(is_python);
    let Ok(patterns) = Patterns::with_syntax(&lines, syntax) else { return };
    let patterns = patterns.scope(if searches { Scope::Search } else { Scope::Whole });
    let Ok(table) = patterns.table_with_outputs(keep, checkpoint) else { return };
    let is_comparable = searches && !is_ascii && !has_characters && !is_python;
    let oracle = is_comparable.then(|| regex::bytes::RegexSet::new(&lines).ok()).flatten();
    for text in &lines {
        let Ok(matches) = patterns.matches(text, checkpoint) else { return };
        assert_eq!(table.matches(text), keep.of(&matches), "{text:?}");
        if let Some(oracle) = &oracle {
            assert_eq!(table.is_match(text), oracle.is_match(text.as_bytes()), "{text:?}");
        }
    }
});
