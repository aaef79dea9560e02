//! From a graph to an automaton.

use hashbrown::{HashMap, HashSet};
use otf_core::{Checkpoint, DraftLetter, FastHash, StateId};

use super::DotLabels;
use super::graph::{self, Graph, Node, Shape};
use super::lexer::Token;
use crate::draft::{Draft, Raw};
use crate::error::{quote, refuse};
use crate::lines::{is_digits, trim};
use crate::{ReadError, ReadOptions, limits};

/// How drawings spell the empty word.
const EPSILON: [&str; 9] = ["ε", "ϵ", "𝜀", "λ", "&epsilon;", "&#949;", "eps", "epsilon", "<eps>"];

/// Who wrote a graph, as far as its labels are concerned.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Writer {
    Otf,
    AutomataLib,
    Walnut,
    Unknown,
}

pub(crate) fn read(
    text: &str,
    options: &ReadOptions,
    checkpoint: &mut Checkpoint,
) -> Result<Raw, ReadError> {
    let graph = graph::parse(text, options, checkpoint)?;
    let is_marker = markers(&graph, checkpoint)?;
    let has_marker = |name| graph.ids.get(name).is_some_and(|id| is_marker[id as usize]);
    let writer = match graph.name {
        _ if graph.is_signed => Writer::Otf,
        Some("g") if has_marker("__start0") => Writer::AutomataLib,
        _ if has_marker("qi") => Writer::Walnut,
        _ => Writer::Unknown,
    };
    let mut draft = Draft::new(text, checkpoint)?;
    let mut states: Vec<Option<StateId>> = Vec::new();
    for (node, &is_marker) in graph.nodes.iter().zip(&is_marker) {
        checkpoint.tick(1)?;
        let state = (!is_marker).then(|| draft.builder.add_state());
        if let Some(state) = state
            && accepts(node, writer, options)?
        {
            draft.builder.add_accepting(state);
        }
        states.push(state);
    }
    for name in &options.initial {
        match graph.ids.get(name).and_then(|id| states[id as usize]) {
            Some(state) => draft.builder.add_initial(state),
            None => refuse!(1, "--initial names {}, which is no state", quote(name)),
        }
    }
    if options.initial.is_empty() && !is_marker.contains(&true) {
        let line = graph.nodes.first().map_or(1, |node| node.line);
        refuse!(line, "no arrow marks an initial state; name one with --initial");
    }
    let mut letters = HashMap::<&str, Vec<DraftLetter>, FastHash>::default();
    let (mut pairs, mut lease) = (HashSet::<_, FastHash>::default(), checkpoint.reserve(0)?);
    for edge in &graph.edges {
        if graph.is_strict && !pairs.insert(edge.ends) {
            refuse!(
                edge.line,
                "a strict graph would merge this edge with another; remove `strict`"
            );
        }
        let (source, target) = match edge.ends.map(|id| states[id as usize]) {
            [Some(source), Some(target)] => (source, target),
            [None, Some(_)] if !options.initial.is_empty() => continue,
            [None, Some(target)] => {
                draft.builder.add_initial(target);
                continue;
            }
            _ => refuse!(edge.line, "an edge leads to the marker of an initial state"),
        };
        if !letters.contains_key(edge.label) {
            let names = names(edge.label, writer, options, edge.line)?;
            letters.insert(
                edge.label,
                names.iter().map(|name| draft.decoded_letter(name, edge.line)).collect(),
            );
        }
        let on_edge = &letters[edge.label];
        // Without defaults and subgraphs, every move takes a byte of the text at least.
        if draft.builder.move_count() + on_edge.len() > limits::EXPANSION.max(text.len()) {
            refuse!(edge.line, "the labels stand for more than {} moves", limits::EXPANSION);
        }
        on_edge.iter().for_each(|&letter| draft.builder.add_move(source, letter, target));
        checkpoint.tick(edge.label.len())?;
        checkpoint.hold(&mut lease, 96 * letters.len() + 16 * pairs.len())?;
        draft.account(checkpoint)?;
    }
    draft.finish(checkpoint)
}

/// Which nodes are no states, but the tails of the arrows into the initial ones.
fn markers(graph: &Graph<'_>, checkpoint: &mut Checkpoint) -> Result<Vec<bool>, ReadError> {
    // A faint node is a marker if it has edges, and they all leave it without a label.
    let mut only_points = vec![None; graph.nodes.len()];
    for edge in &graph.edges {
        checkpoint.tick(1)?;
        *only_points[edge.ends[0] as usize].get_or_insert(true) &= trim(edge.label).is_empty();
        only_points[edge.ends[1] as usize] = Some(false);
    }
    let is_marker = |(node, only_points): (&Node<'_>, Option<bool>)| {
        let attributes = node.attributes;
        let is_faint =
            attributes.shape == Some(Shape::Faint) || attributes.is_invisible == Some(true);
        let is_named =
            node.name.strip_prefix("__start").is_some_and(|n| n.is_empty() || is_digits(n));
        is_named || is_faint && only_points == Some(true)
    };
    Ok(graph.nodes.iter().zip(only_points).map(is_marker).collect())
}

fn accepts(node: &Node<'_>, writer: Writer, options: &ReadOptions) -> Result<bool, ReadError> {
    let attributes = node.attributes;
    let output = attributes.label.and_then(Token::id).and_then(|label| label.split_once('/'));
    let output =
        output.filter(|_| writer == Writer::Walnut).and_then(|(_, o)| trim(o).parse().ok());
    match (output, attributes.shape) {
        (Some(output), _) => options.accepts(output, node.line),
        (_, Some(Shape::DoubleCircle)) => Ok(true),
        (_, shape) if shape == Some(Shape::Double) || attributes.has_two_rings == Some(true) => {
            refuse!(
                node.line,
                "{} has two outlines, but only shape=doublecircle marks an accepting state",
                quote(node.name)
            )
        }
        _ => Ok(false),
    }
}

/// The letters of a label.
fn names(
    label: &str,
    writer: Writer,
    options: &ReadOptions,
    line: usize,
) -> Result<Vec<String>, ReadError> {
    // Graphviz breaks long strings with a backslash.
    let label = label.replace("\\\n", "");
    let style = options.dot_labels.or(match writer {
        Writer::Otf | Writer::Walnut => Some(DotLabels::List),
        Writer::AutomataLib => Some(DotLabels::Letter),
        Writer::Unknown => None,
    });
    let mut names = match (style, writer) {
        (Some(DotLabels::List), Writer::Otf) => split_escaped(&label),
        (Some(DotLabels::Letter), _) => vec![label.replace("\\\"", "\"")],
        _ => split_outside_brackets(&label.replace("\\\"", "\"")),
    };
    if style.is_none() && (names.len() > 1 || label.contains("\\n")) {
        refuse!(
            line,
            "{} may be one letter or several; pass --dot-labels letter or list",
            quote(&label)
        );
    }
    for name in &mut names {
        if name.is_empty() && !options.epsilon.contains(name) {
            refuse!(line, "the edge has no letter; if it reads the empty word, pass --epsilon ''");
        }
        if writer != Writer::Otf && EPSILON.contains(&name.as_str()) {
            options.settle_epsilon(name, line)?;
        }
        // Walnut draws the digit of a single track, which need not be its letter number.
        if writer == Writer::Walnut && options.tracks.is_some() && name.parse::<i32>().is_ok() {
            *name = format!("[{name}]");
        }
    }
    Ok(names)
}

/// Undoes what [`spell`](super::spell) and the writer do.
fn split_escaped(label: &str) -> Vec<String> {
    let (mut names, mut name, mut chars) = (Vec::new(), String::new(), label.chars().peekable());
    while let Some(c) = chars.next() {
        match c {
            '\\' => name.extend(chars.next()),
            ',' => {
                chars.next_if_eq(&' ');
                names.push(std::mem::take(&mut name));
            }
            _ => name.push(c),
        }
    }
    names.push(name);
    names
}

fn split_outside_brackets(label: &str) -> Vec<String> {
    let mut depth = 0_isize;
    let parts = label.split(|c| {
        depth += isize::from(matches!(c, '[' | '(')) - isize::from(matches!(c, ']' | ')'));
        c == ',' && depth <= 0
    });
    parts.flat_map(|part| part.split("\\n")).map(|part| trim(part).into()).collect()
}
