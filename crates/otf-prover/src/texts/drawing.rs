//! The drawing that goes with each new automaton, for Graphviz.

use std::collections::HashMap;
use std::io::{self, BufWriter, Write};

use otf_core::{Checkpoint, FastHash};

use super::{Automaton, stopped};
use crate::diagnostic::visible;
use crate::tracks::shown_letter;

/// Parallel moves are one edge. The caption is the automaton's variables, and what made it.
pub(crate) fn write(
    automaton: &Automaton,
    title: &str,
    output: &mut dyn Write,
    checkpoint: &mut Checkpoint,
) -> io::Result<()> {
    let (dfa, tracks, mut output) =
        (automaton.dfa(), automaton.tracks(), BufWriter::with_capacity(1 << 16, output));
    let variables = match automaton {
        Automaton::Predicate(predicate) => predicate.variables(),
        Automaton::Word(_) => Vec::new(),
    };
    let named =
        variables.iter().map(|own| own.as_str()).filter(|own| own.starts_with(char::is_alphabetic));
    let caption = format!("({}): {title}", Vec::from_iter(named).join(","));
    let caption =
        String::from_iter(caption.chars().map(visible)).replace('\\', r"\\").replace('"', "\\\"");
    writeln!(output, "digraph G {{\nlabel = \"{}\";\nrankdir = LR;", unlike_entities(&caption))?;
    for state in dfa.states() {
        let (number, value) = (state.index(), automaton.output(state));
        let (shape, label) = match automaton {
            Automaton::Word(_) => ("circle", format!("{number}/{value}")),
            Automaton::Predicate(_) => {
                (if value == 0 { "circle" } else { "doublecircle" }, number.to_string())
            }
        };
        writeln!(output, "node [shape = {shape}, label=\"{label}\", fontsize=12]{number};")?;
        checkpoint.tick(64).map_err(stopped)?;
    }
    writeln!(output, "node [shape = point ]; qi\nqi -> 0;")?;
    let (mut labels, mut moves) = (HashMap::<_, _, FastHash>::default(), Vec::new());
    let (mut source, mut target) = (itoa::Buffer::new(), itoa::Buffer::new());
    for state in dfa.states() {
        moves.clear();
        moves.extend(dfa.row(state).iter().map(|(letter, target)| (target, letter)));
        moves.sort_unstable();
        checkpoint.tick(16 * (1 + moves.len())).map_err(stopped)?;
        let source = source.format(state.index());
        for edge in moves.chunk_by(|a, b| a.0 == b.0) {
            let start = [source, " -> ", target.format(edge[0].0.index()), "[ label = \""];
            start.iter().try_for_each(|piece| output.write_all(piece.as_bytes()))?;
            for (at, &(_, letter)) in edge.iter().enumerate() {
                let shown = || {
                    if tracks.is_empty() { "*".into() } else { shown_letter(&tracks, letter, ",") }
                };
                output.write_all(if at == 0 { b"" } else { b", " })?;
                output.write_all(labels.entry(letter).or_insert_with(shown).as_bytes())?;
            }
            output.write_all(b"\"];\n")?;
        }
    }
    writeln!(output, "}}")?;
    output.flush()
}

/// Graphviz reads `&lt;` in a label as `<`. Only a text with a semicolon can have such an entity.
fn unlike_entities(text: &str) -> String {
    if text.contains(';') { text.replace('&', "&amp;") } else { text.into() }
}
