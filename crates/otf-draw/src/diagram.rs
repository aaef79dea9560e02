//! What a caller wants drawn.

use std::collections::BTreeMap;

use otf_core::wording::counted;
use otf_core::{Checkpoint, InvalidInput, StateId, Stop};

use crate::graph::{Edge, Graph, Role, State};
use crate::layout::Layout;
use crate::scene::Scene;
use crate::svg::Svg;
use crate::text::TextBlock;

/// Named states, and labelled edges between them.
///
/// The [crate's documentation](crate) has an example.
#[derive(Clone, Debug, Default)]
pub struct Diagram {
    states: Vec<(String, Role)>,
    /// The items of each label, by source and target.
    edges: BTreeMap<(StateId, StateId), Vec<String>>,
}

/// Why a [`Diagram`] was not drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum DrawError {
    /// The diagram is above [`Diagram::MAX_STATES`] or [`Diagram::MAX_EDGES`].
    #[error(
        "{} and {} are too many to draw (limits: {} states, {} edges)",
        counted(*states, "state"),
        counted(*edges, "edge"),
        Diagram::MAX_STATES,
        Diagram::MAX_EDGES
    )]
    TooLarge {
        /// The number of states.
        states: usize,
        /// The number of edges, with loops. Those with the same source and target count as one.
        edges: usize,
    },
    /// The run reached a limit or was cancelled, or an edge has a state that was never added.
    #[error(transparent)]
    Stopped(#[from] Stop),
}

impl Diagram {
    /// The most states that are drawn.
    pub const MAX_STATES: usize = 200;

    /// The most edges that are drawn.
    pub const MAX_EDGES: usize = 1_000;

    /// A diagram without states.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a state. States are numbered from 0, and their names need not differ.
    pub fn add_state(&mut self, name: &str, role: Role) -> StateId {
        self.states.push((name.to_owned(), role));
        StateId::new(self.states.len() - 1)
    }

    /// Adds an edge, whose states may be added later.
    ///
    /// `label` is a list of items such as `a-z`, `[0,1]` or `ε`, which are shown with `, ` between
    /// them. If there is an edge from `source` to `target` already, they are appended to its label.
    pub fn add_edge(&mut self, source: StateId, target: StateId, label: Vec<String>) {
        self.edges.entry((source, target)).or_default().extend(label);
    }

    /// Draws the diagram as one `<svg>` element, which serves as a file or as part of an HTML page.
    ///
    /// # Errors
    /// If the diagram is too large, if an edge has a state that was never added, or if the run is
    /// stopped.
    pub fn to_svg(&self, checkpoint: &mut Checkpoint) -> Result<String, DrawError> {
        let (states, edges) = (self.states.len(), self.edges.len());
        if states > Self::MAX_STATES || edges > Self::MAX_EDGES {
            return Err(DrawError::TooLarge { states, edges });
        }
        let graph = self.measure(checkpoint)?;
        let layout = Layout::new(&graph, checkpoint)?;
        let scene = Scene::new(&graph, &layout, checkpoint)?;
        Ok(Svg::write(&scene, checkpoint)?)
    }

    fn measure(&self, checkpoint: &mut Checkpoint) -> Result<Graph, Stop> {
        let mut graph = Graph::default();
        for (name, role) in &self.states {
            checkpoint.tick(name.len())?;
            graph.states.push(State { name: TextBlock::name(name), role: *role, loop_label: None });
        }
        for (&(source, target), items) in &self.edges {
            let last = source.max(target);
            if last.index() >= self.states.len() {
                return Err(Stop::Invalid(InvalidInput::UnknownState(last)));
            }
            checkpoint.tick(items.iter().map(|item| item.len() + 1).sum())?;
            let label = TextBlock::label(items);
            if source == target {
                graph.states[source.index()].loop_label = Some(label);
            } else {
                graph.edges.push(Edge { source, target, label });
            }
        }
        Ok(graph)
    }
}
