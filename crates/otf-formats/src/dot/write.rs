//! Writing a drawing that also reads back.

use std::borrow::Cow;

use super::SIGNATURE;
use crate::WriteError;
use crate::sink::Sink;
use crate::view::View;
use crate::write::Spelling;

/// Graphviz fails on a quoted string of 16 KiB, so a longer list takes another edge.
const LABEL_BYTES: usize = otf_core::size_threshold(1 << 12, 8);

/// Graphviz draws `\,` as a comma, and we read it as a comma inside a name.
pub(crate) fn spell(name: &str) -> Spelling<'_> {
    Ok(name.replace('\\', "\\\\").replace('"', "\\\"").replace(',', "\\,").into())
}

pub(crate) fn write(
    view: &impl View,
    labels: &[Cow<'_, str>],
    sink: &mut Sink<'_>,
) -> Result<(), WriteError> {
    sink.text("digraph g {\n  comment=\"").text(SIGNATURE).text("\";\n  rankdir=LR;\n");
    sink.text("  __start0 [label=\"\" shape=\"none\" width=\"0\" height=\"0\"];").end()?;
    for state in 0..view.size() {
        let shape = if view.is_final(state) { "doublecircle" } else { "circle" };
        sink.text("  s")
            .number(state)
            .text(" [shape=\"")
            .text(shape)
            .text("\" label=\"")
            .number(state)
            .text("\"];")
            .end()?;
    }
    view.starts()
        .try_for_each(|state| sink.text("  __start0 -> s").number(state).text(";").end())?;
    let mut scratch = Vec::new();
    for state in 0..view.size() {
        view.for_each_target(state, &mut scratch, |target, arcs| {
            let mut labels = arcs.iter().map(|(_, letter)| &labels[letter.index()]).peekable();
            while let Some(first) = labels.next() {
                sink.text("  s")
                    .number(state)
                    .text(" -> s")
                    .number(target)
                    .text(" [label=\"")
                    .text(first);
                let mut length = first.len();
                while let Some(label) = labels.next_if(|label| length + label.len() < LABEL_BYTES) {
                    sink.text(", ").text(label);
                    length += 2 + label.len();
                }
                sink.text("\"];").end()?;
            }
            Ok::<(), WriteError>(())
        })?;
    }
    sink.text("}").end()
}
