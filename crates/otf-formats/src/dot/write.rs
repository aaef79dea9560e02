//! Writing a drawing that also reads back.

use super::OWN_NAME;
use crate::sink::Sink;
use crate::spelling::{Labels, Spelling};
use crate::view::View;
use crate::{DotLabels, Notation, WriteError};

/// Graphviz fails on a quoted string of 16 KiB, so a longer list takes another edge.
const LABEL_BYTES: usize = otf_core::size_threshold(1 << 12, 8);

pub(crate) fn spell<'a>(name: &'a str, notation: &Notation) -> Spelling<'a> {
    let label = name.replace('\\', "\\\\").replace('"', "\\\"");
    Ok(match notation.dot_labels {
        // Graphviz draws `\,` as a comma, and we read it as a comma inside a name.
        DotLabels::List => label.replace(',', "\\,"),
        // Graphviz would draw `&lt;` as `<`.
        DotLabels::Letter if label.contains(';') => label.replace('&', "&amp;"),
        DotLabels::Letter => label,
    }
    .into())
}

/// AALpy reads this by lines, and takes each that has the word `label` for a state or a move.
pub(crate) fn write(
    view: &impl View,
    labels: &Labels,
    notation: &Notation,
    sink: &mut Sink<'_>,
) -> Result<(), WriteError> {
    let (name, label_bytes) = match notation.dot_labels {
        DotLabels::Letter => (OWN_NAME, 0),
        DotLabels::List => ("g", LABEL_BYTES),
    };
    sink.text("digraph ").text(name).text(" {\n  rankdir=LR;\n");
    sink.text("  __start0 [label=\"\" shape=\"none\" width=\"0\" height=\"0\"];").end()?;
    for state in 0..view.size() {
        let shape = if view.is_final(state) { "doublecircle" } else { "circle" };
        sink.text("  s")
            .number(state)
            .text(" [shape=\"")
            .text(shape)
            .text("\" label=\"")
            .number(state);
        if let Some(outputs) = view.outputs(state) {
            sink.text("/");
            for (at, &output) in outputs.iter().enumerate() {
                sink.text(if at == 0 { "" } else { "," }).number(output);
            }
        }
        sink.text("\"];").end()?;
    }
    view.starts()
        .try_for_each(|state| sink.text("  __start0 -> s").number(state).text(";").end())?;
    sink.states(view, |sink, state| {
        let (mut digits, mut start) = (itoa::Buffer::new(), String::with_capacity(64));
        start.extend(["  s", digits.format(state), " -> s"]);
        let source_length = start.len();
        view.for_each_target(state, &mut Vec::new(), |target, arcs| {
            start.truncate(source_length);
            start.extend([digits.format(target), " [label=\""]);
            let mut labels = arcs.iter().map(|&(_, letter)| labels.of(letter)).peekable();
            while let Some(first) = labels.next() {
                sink.text(&start).text(first);
                let mut length = first.len();
                while let Some(label) = labels.next_if(|label| length + label.len() < label_bytes) {
                    sink.text(", ").text(label);
                    length += 2 + label.len();
                }
                sink.text("\"];").end()?;
            }
            Ok::<(), WriteError>(())
        })
    })?;
    sink.text("}").end()
}
