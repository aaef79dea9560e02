//! From a graph to an automaton.

use hashbrown::hash_map::Entry;
use hashbrown::{HashMap, HashSet};
use otf_core::{Checkpoint, DraftLetter, FastHash, StateId};

use super::attributes::Shape;
use super::blanks;
use super::graph::{self, Graph, Node};
use super::labels::Labels;
use super::lexer::Token;
use super::ranges::Ranges;
use super::split;
use super::tool::Tool;
use crate::draft::{Draft, Raw};
use crate::error::refuse;
use crate::invisible::is_hidden_or_blank;
use crate::lines::{is_digits, trim};
use crate::reading::{Named, Reading};
use crate::remedy::{Setting, message};
use crate::syntax::quote;
use crate::{DotLabels, Notation, ReadError, limits};

pub(crate) fn read(
    text: &str,
    reading: &Reading<'_>,
    notation: &mut Notation,
    checkpoint: &mut Checkpoint,
) -> Result<Raw, ReadError> {
    let graph = graph::parse(text, reading, checkpoint)?;
    blanks::note_doubtful(text, reading, checkpoint)?;
    let is_marker = markers(&graph, checkpoint)?;
    let markers = graph.nodes.iter().zip(&is_marker).filter(|(_, is_marker)| **is_marker);
    let tool = Tool::of(&graph, &Vec::from_iter(markers.map(|(node, _)| node)));
    reading.mark_used(Setting::Initial);
    reading.mark_used(Setting::DotLabels);
    let mut draft = Draft::new(text, checkpoint)?;
    let states = add_states(&graph, &is_marker, tool, reading, &mut draft, checkpoint)?;
    reading.name_states(|| {
        let named =
            |(state, node): (&Option<StateId>, _)| Some(((*state)?, shown_name(node, reading)));
        let mut names = Vec::from_iter(states.iter().zip(&graph.nodes).filter_map(named));
        // Labels that repeat cannot tell the states apart.
        if HashSet::<_, FastHash>::from_iter(names.iter().map(|(_, name)| name)).len() < names.len()
        {
            let named =
                |(state, node): (&Option<StateId>, &Node<'_>)| Some(((*state)?, node.name.into()));
            names = states.iter().zip(&graph.nodes).filter_map(named).collect();
        }
        names
    });
    let most_moves = limits::EXPANSION.max(text.len());
    add_moves(&graph, &states, tool, most_moves, reading, &mut draft, checkpoint)?;
    // With initial nodes given, these drawings have always been read, and such calls must not fail.
    if tool.draws_transducers() && !reading.options.initial.is_empty() {
        reading.tolerate(Setting::Side, "each pair is a plain letter");
        reading.tolerate(Setting::DropWeights, "the weight of an arc is part of its letter");
        reading.tolerate(Setting::Literal, "it is read as one, unconfirmed");
    }
    notation.dot_labels = match tool {
        Tool::OtfWithLists => DotLabels::List,
        Tool::OtfWithRanges(_) => DotLabels::Ranges,
        _ => DotLabels::Letter,
    };
    let mut raw = Raw { is_certain: tool.is_ours(), ..draft.finish(checkpoint)? };
    raw.has_classes = tool == Tool::OtfWithRanges(Ranges::OfCharacters);
    Ok(raw)
}

/// The state of each node that is no marker.
fn add_states(
    graph: &Graph<'_>,
    is_marker: &[bool],
    tool: Tool,
    reading: &Reading<'_>,
    draft: &mut Draft<'_>,
    checkpoint: &mut Checkpoint,
) -> Result<Vec<Option<StateId>>, ReadError> {
    let (named, mut states) = (&reading.options.initial, Vec::new());
    let nodes = || graph.nodes.iter().zip(is_marker).filter(|pair| !pair.1).map(|pair| pair.0);
    let has_own_outputs = tool.is_ours() && nodes().any(|node| outputs(node).is_some());
    if has_own_outputs {
        if let Some(node) = nodes().find(|node| outputs(node).is_none()) {
            refuse!(
                node.line,
                "other states have outputs, so this one needs a label such as 3/1,2 or 3/"
            );
        }
        reading.declare_outputs(nodes().next().map_or(1, |node| node.line))?;
    }
    let has_outputs = has_own_outputs || tool == Tool::Walnut;
    for (node, &is_marker) in graph.nodes.iter().zip(is_marker) {
        checkpoint.tick(1)?;
        let state = (!is_marker).then(|| draft.builder.add_state());
        states.push(state);
        let Some(state) = state else { continue };
        reading.note_ends(Named::State, node.name, node.line, is_hidden_or_blank);
        let is_accepting = match outputs(node).filter(|_| has_outputs) {
            None => is_drawn_accepting(node, tool, reading),
            Some(outputs) => outputs.into_iter().try_fold(false, |is_accepting, output| {
                reading.add_output(state, output, node.line).map(|accepts| is_accepting | accepts)
            })?,
        };
        if is_accepting {
            draft.builder.add_accepting(state);
        }
        if named.is_empty() && tool.starts_in(node) {
            draft.builder.add_initial(state);
        }
    }
    for name in named {
        match graph.ids.get(name).and_then(|id| states[id as usize]) {
            Some(state) => draft.builder.add_initial(state),
            None => refuse!(1, [Setting::Initial, " names ", quote(name), ", which is no state"]),
        }
    }
    if named.is_empty() && tool.is_unknown() && !is_marker.contains(&true) {
        let bold = graph.nodes.iter().find(|node| node.attributes.style().is_bold);
        let source = graph.edges.first().map(|edge| &graph.nodes[edge.ends[0] as usize]);
        let Some(likely) = bold.or(source).or(graph.nodes.first()) else {
            refuse!(1, "the graph has no nodes");
        };
        reading.doubt(Setting::Initial, likely.line, || {
            let text = "no arrow marks an initial state; name one, as in ";
            message![text, Setting::Initial.to(likely.name)]
        });
    }
    Ok(states)
}

fn add_moves(
    graph: &Graph<'_>,
    states: &[Option<StateId>],
    tool: Tool,
    most_moves: usize,
    reading: &Reading<'_>,
    draft: &mut Draft<'_>,
    checkpoint: &mut Checkpoint,
) -> Result<(), ReadError> {
    let (options, mut labels) = (reading.options, Labels::new(graph, tool, reading));
    let mut letters = HashMap::<(&str, bool), Vec<DraftLetter>, FastHash>::default();
    let (mut pairs, mut lease) = (HashSet::<_, FastHash>::default(), checkpoint.reserve(0)?);
    let mut has_noted_look = false;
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
        if edge.looks_different && !std::mem::replace(&mut has_noted_look, true) {
            let text = "this edge is read as it is written, though `dir` or `style` draws it otherwise; turn it round or remove it if the picture is meant";
            reading.note(edge.line, text);
        }
        let on_edge = match letters.entry((edge.label, edge.is_html)) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(new) => {
                let names = labels.letters(edge)?;
                new.insert(names.iter().map(|name| draft.decoded_letter(name, edge.line)).collect())
            }
        };
        // Without defaults and subgraphs, every move takes a byte of the text at least.
        if draft.builder.move_count() + on_edge.len() > most_moves {
            refuse!(edge.line, "the labels stand for more than {} moves", limits::EXPANSION);
        }
        on_edge.iter().for_each(|&letter| draft.builder.add_move(source, letter, target));
        checkpoint.reach_line(edge.line);
        checkpoint.tick(edge.label.len())?;
        checkpoint.hold(&mut lease, 96 * letters.len() + 16 * pairs.len())?;
        draft.account(checkpoint)?;
    }
    Ok(())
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
        let is_faint = matches!(attributes.shape, Some(Shape::Point | Shape::NoOutline))
            || attributes.style().is_invisible;
        let is_named =
            node.name.strip_prefix("__start").is_some_and(|n| n.is_empty() || is_digits(n));
        is_named || is_faint && only_points == Some(true)
    };
    Ok(graph.nodes.iter().zip(only_points).map(is_marker).collect())
}

/// What a drawing shows in a state, but for outputs.
fn shown_name(node: &Node<'_>, reading: &Reading<'_>) -> String {
    let label = match node.attributes.label {
        Some(Token::Word(label) | Token::Quoted(label)) if !matches!(label, "" | "\\N") => label,
        _ => node.name,
    };
    let name =
        label.split_once('/').filter(|_| reading.has_outputs()).map_or(label, |parts| parts.0);
    let pieces = name.split("\\\\").map(|piece| split::unescape(&piece.replace("\\n", " ")));
    Vec::from_iter(pieces).join("\\").replace("&#47;", "/").replace("&amp;", "&")
}

/// The outputs in a label such as `3/`, `3/-1` or `3/1,2`.
fn outputs(node: &Node<'_>) -> Option<Vec<i32>> {
    let (_, list) = node.attributes.label?.id()?.split_once('/')?;
    list.split_terminator(',').map(|output| trim(output).parse().ok()).collect()
}

fn is_drawn_accepting(node: &Node<'_>, tool: Tool, reading: &Reading<'_>) -> bool {
    let attributes = node.attributes;
    let label = attributes.label.and_then(Token::id);
    let is_double = matches!(attributes.shape, Some(Shape::DoubleCircle | Shape::Double))
        || attributes.has_two_rings == Some(true);
    // pyfoma has the weight in the node's name. Graphviz writes `\N` for that name.
    let shown = label.filter(|&label| label != "\\N").unwrap_or(node.name);
    let weight = split::weighted(shown).filter(|_| tool.draws_transducers());
    is_double && weight.is_none_or(|(_, weight)| weight.exists(reading, node.line))
}
