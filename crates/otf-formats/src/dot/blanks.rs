//! Whether a blank beyond ASCII is padding, or part of a name without quotes.
//!
//! To Graphviz it is a letter, so Graphviz drops the quotes around a name that holds one. But a graph
//! that was pasted from a page is padded with such blanks, and must keep its meaning too.

use otf_core::{Checkpoint, Stop};

use crate::invisible::{is_unicode_blank, named};
use crate::lines::{Lines, is_blank};
use crate::reading::Reading;

/// Whether Graphviz would take this character into a name without quotes.
#[inline]
pub(super) fn is_name_part(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_' || c == '.' || !c.is_ascii()
}

/// The default label of nodes, if the text begins with it in the way that Graphviz lays out a graph.
fn default_label(text: &str) -> Option<&str> {
    let (_, mut body) = text.split_once("{\n")?;
    if body.starts_with("\tgraph [") {
        (_, body) = body.split_once("];\n")?;
    }
    let (attributes, _) = body.strip_prefix("\tnode [")?.split_once("];\n")?;
    attributes
        .split(",\n\t\t")
        .find_map(|attribute| attribute.trim_ascii_end().strip_prefix("label="))
}

/// People indent with tabs too, but only Graphviz spells out that a node shows its name.
pub(super) fn is_from_graphviz(text: &str) -> bool {
    default_label(text) == Some(r#""\N""#)
}

/// A graph with a default label of its own does not show whether Graphviz wrote it. Its blanks are
/// padding, and this notes the first among the names that begin a statement.
pub(super) fn note_doubtful(
    text: &str,
    reading: &Reading<'_>,
    checkpoint: &mut Checkpoint,
) -> Result<(), Stop> {
    if default_label(text).is_none() || is_from_graphviz(text) || text.is_ascii() {
        return Ok(());
    }
    let mut lines = Lines::new(text);
    while let Some(line) = lines.next(checkpoint)? {
        let names = line.padded.split(['[', '=', '/', '#']).next().unwrap_or("");
        let mut unquoted = names.split('"').step_by(2).flat_map(str::chars);
        if let Some(blank) = unquoted.find(|&c| is_unicode_blank(c)) {
            let advice = "is read as padding; if it is part of a name, put that in quotes";
            reading.note(line.number, format!("{} {advice}", named(blank)));
            break;
        }
    }
    Ok(())
}

/// The name that `rest` begins with, if it holds blanks that belong to it. They do so in any name that
/// Graphviz wrote, and in a label that Graphviz could read.
pub(super) fn name_with_blanks<'t>(
    before: &str,
    rest: &'t str,
    is_from_graphviz: bool,
) -> Option<&'t str> {
    let key = before.trim_ascii_end().strip_suffix('=').map(str::trim_ascii_end);
    let is_label = key.is_some_and(|key| key.ends_with("label"));
    if !(is_label || is_from_graphviz && before.ends_with([' ', '\t', '='])) {
        return None;
    }
    let after = rest.trim_start_matches(is_name_part);
    let name = &rest[..rest.len() - after.len()];
    if !name.contains(is_unicode_blank) {
        return None;
    }
    let next = after.trim_ascii_start();
    let belongs = match () {
        () if next.starts_with([']', ',', ';']) => true,
        // The blank stands before the real label, or between that and the next key.
        () if is_label => !name.chars().all(is_blank) && !next.starts_with(['=', '"']),
        () => after.starts_with([' ', '\t']),
    };
    belongs.then_some(name)
}
