//! Writing a spelled DFA.

use hashbrown::HashMap;
use otf_core::FastHash;

use super::HEADING;
use crate::WriteError;
use crate::bits::{BitOrder, Diagram, MonaVariable, Node, Table};
use crate::sink::Sink;
use crate::view::View;

/// The nodes in the order in which a search from the states finishes them.
struct Listing<'a> {
    diagram: &'a Diagram,
    /// By branch.
    positions: Vec<Option<u32>>,
    of_leaves: HashMap<Node, u32, FastHash>,
    nodes: Vec<Node>,
}

impl Listing<'_> {
    fn position(&self, node: Node) -> Option<u32> {
        if node.is_leaf() {
            self.of_leaves.get(&node).copied()
        } else {
            self.positions[node.index()]
        }
    }

    /// Lists a node after those below it, unless it is listed, and gives its position. It recurs no deeper than
    /// there are variables.
    fn add(&mut self, node: Node) -> u32 {
        if let Some(position) = self.position(node) {
            return position;
        }
        if node.is_leaf() {
            self.of_leaves.insert(node, self.nodes.len() as u32);
        } else {
            for child in self.diagram.branches[node.index()].children {
                self.add(child);
            }
            self.positions[node.index()] = Some(self.nodes.len() as u32);
        }
        self.nodes.push(node);
        self.nodes.len() as u32 - 1
    }
}

pub(crate) fn write(
    view: &impl View,
    order: &BitOrder,
    sink: &mut Sink<'_>,
) -> Result<(), WriteError> {
    let table = Table::of(view, order, sink.checkpoint)?;
    let Table { diagram, roots, accepting, initial } = table.ok_or(WriteError::NoDfa)?;
    // The root of a new first state, which reads the letter before the string.
    let before = (!order.mona.has_first_letter).then_some(Node::leaf(initial));
    let missing = Node::leaf(roots.len());
    let shift = usize::from(before.is_some());
    let _lease = sink.checkpoint.reserve(16 * (diagram.branches.len() + 2 * roots.len()))?;
    let positions = vec![None; diagram.branches.len()];
    let mut listing =
        Listing { diagram: &diagram, positions, of_leaves: HashMap::default(), nodes: Vec::new() };
    let mut behaviour =
        Vec::from_iter(before.into_iter().chain(roots).map(|root| listing.add(root)));
    // Every move must exist, so the missing ones lead to a last state.
    let dead = listing.position(missing);
    behaviour.extend(dead);
    let statuses = accepting.iter().map(|&accepts| if accepts { 1 } else { -1 });
    let statuses = before.map(|_| 0).into_iter().chain(statuses).chain(dead.map(|_| -1));

    let described = |&rank: &usize| {
        let name = &order.variables[rank];
        let variable = order.mona.variable(name);
        variable.map_or((name, MonaVariable::SET), |own| (&own.name_in_file, own.kind))
    };
    sink.text(HEADING).text("\nnumber of variables: ").number(order.ranks.len()).end()?;
    sink.list(["variables:", ""], order.ranks.iter().map(described), |sink, (name, _)| {
        sink.text(name)
    })?;
    sink.list(["orders:", ""], order.ranks.iter().map(described), |sink, (_, kind)| {
        sink.number(kind)
    })?;
    let start = if before.is_some() { 0 } else { initial };
    sink.text("states: ").number(behaviour.len()).text("\ninitial: ").number(start);
    sink.text("\nbdd nodes: ").number(listing.nodes.len()).end()?;
    sink.list(["final:", ""], statuses, Sink::number)?;
    sink.list(["behaviour:", ""], behaviour.into_iter(), Sink::number)?;
    sink.text("bdd:").end()?;
    for node in &listing.nodes {
        if node.is_leaf() {
            sink.text(" -1 ").number(node.index() + shift).text(" 0").end()?;
        } else {
            let branch = diagram.branches[node.index()];
            let [low, high] =
                branch.children.map(|child| listing.position(child).expect("it was listed first"));
            sink.text(" ")
                .number(branch.variable)
                .text(" ")
                .number(low)
                .text(" ")
                .number(high)
                .end()?;
        }
    }
    sink.text("end").end()
}
