//! Writing a drawing that also reads back.

use super::OWN_NAME;
use super::ranges::{self, Ranges};
use crate::captions::{Captions, shown_outputs};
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
        DotLabels::List | DotLabels::Ranges => label.replace(',', "\\,"),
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
        DotLabels::Ranges => return write_ranges(view, &Captions::default(), notation, sink),
    };
    write_states(name, view, |sink, state| _ = sink.number(state), sink)?;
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

/// Writes one edge for all moves between two states, as a picture has it.
pub(crate) fn write_ranges(
    view: &impl View,
    captions: &Captions,
    notation: &Notation,
    sink: &mut Sink<'_>,
) -> Result<(), WriteError> {
    let name = |sink: &mut Sink<'_>, state| {
        // A slash begins the outputs.
        let name = captions.name(state).replace('&', "&amp;").replace('/', "&#47;");
        sink.text(&name.replace('\\', "\\\\").replace('"', "\\\"").replace(char::is_control, " "));
    };
    let kind = if view.letters().is_text() { Ranges::OfCharacters } else { Ranges::OfNames };
    write_states(kind.graph_name(), view, name, sink)?;
    for state in 0..view.size() {
        for (target, edge) in captions.edges(view, state, sink.checkpoint)? {
            let items = edge.items(view.letters(), notation).into_iter();
            let mut labels = items.map(|item| ranges::spell(&item)).peekable();
            while let Some(mut label) = labels.next() {
                while let Some(next) = labels.next_if(|next| label.len() + next.len() < LABEL_BYTES)
                {
                    label.extend([", ", &next]);
                }
                sink.text("  s").number(state).text(" -> s").number(target);
                sink.text(" [label=\"").text(&label).text("\"];").end()?;
            }
        }
    }
    sink.text("}").end()
}

/// Opens the graph, and writes all but its moves.
fn write_states(
    graph_name: &str,
    view: &impl View,
    name: impl Fn(&mut Sink<'_>, usize),
    sink: &mut Sink<'_>,
) -> Result<(), WriteError> {
    sink.text("digraph ").text(graph_name).text(" {\n  rankdir=LR;\n");
    sink.text("  __start0 [label=\"\" shape=\"none\" width=\"0\" height=\"0\"];").end()?;
    for state in 0..view.size() {
        let shape = if view.is_final(state) { "doublecircle" } else { "circle" };
        sink.text("  s").number(state).text(" [shape=\"").text(shape).text("\" label=\"");
        name(sink, state);
        view.outputs(state).into_iter().for_each(|outputs| _ = sink.text(&shown_outputs(outputs)));
        sink.text("\"];").end()?;
    }
    view.starts().try_for_each(|state| sink.text("  __start0 -> s").number(state).text(";").end())
}
