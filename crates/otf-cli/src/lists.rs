//! From a list of patterns or words to an automaton over bytes.

use std::path::Path;

use otf::formats::{Document, List};
use otf::regex::{Patterns, Scope};
use otf::{Checkpoint, OutputNfa};

use crate::failure::Failure;
use crate::format_names::ListFormat;
use crate::input_flags::InputFlags;

/// If outputs are asked for, that of an item is the number of its line in the file `name`.
pub(crate) fn to_document(
    list: List,
    format: ListFormat,
    name: &Path,
    flags: &InputFlags,
    checkpoint: &mut Checkpoint,
) -> Result<Document, Failure> {
    let (lines, items): (Vec<_>, Vec<_>) = list.items().unzip();
    let place = |line: usize| format!("{}:{line}", name.display());
    let patterns = match format {
        ListFormat::Words => Patterns::words(items),
        ListFormat::Regex => {
            let texts = items.into_iter().zip(&lines).map(|(item, &line)| {
                let cause = r"the pattern is not UTF-8; write a single byte as in (?-u:\xE9)";
                str::from_utf8(item).map_err(|_| Failure::at(place(line), cause))
            });
            Patterns::new(texts.collect::<Result<Vec<_>, _>>()?).map_err(|error| {
                Failure::at(
                    format_args!("{}:{}", place(lines[error.pattern.index()]), error.column),
                    error.cause,
                )
            })?
        }
    };
    let patterns = patterns.scope(if flags.search { Scope::Search } else { Scope::Whole });
    if !flags.asks_for_outputs() {
        return Ok(list.into_document(patterns.nfa(checkpoint)?));
    }
    if let Some(&line) = lines.last().filter(|&&line| i32::try_from(line).is_err()) {
        return Err(Failure::at(place(line), "the number of this line is too large for an output"));
    }
    let nfa = patterns.nfa_with_outputs(checkpoint)?;
    let outputs = nfa.all_outputs().map(|(state, pattern)| (state, lines[pattern.index()] as i32));
    Ok(list.into_document_with_outputs(&OutputNfa::new(nfa.nfa().clone(), outputs)))
}
