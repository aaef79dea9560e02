//! Everything that is drawn, with its coordinates.

use otf_core::{Checkpoint, Stop};

use crate::geometry::Rectangle;
use crate::graph::Graph;
use crate::layout::Layout;
use crate::route::{Arrow, PlacedState, PlacedText, Router, place_states};

pub(crate) struct Scene<'g> {
    pub(crate) states: Vec<PlacedState<'g>>,
    /// The edges and loops with their labels, and the arrows at initial states.
    pub(crate) arrows: Vec<(Arrow, Option<PlacedText<'g>>)>,
}

impl<'g> Scene<'g> {
    pub(crate) fn new(
        graph: &'g Graph,
        layout: &Layout,
        checkpoint: &mut Checkpoint,
    ) -> Result<Self, Stop> {
        let states = place_states(graph, layout);
        let router = Router::new(graph, layout, &states);
        let mut arrows = Vec::new();
        for chain in &layout.layers.chains {
            let label = chain.nodes.iter().find_map(|&node| router.label(node));
            arrows.push((router.arrow(chain, checkpoint)?, label));
        }
        for state in &states {
            if let Some((side, label)) = state.own_loop {
                let curve = state.outline.loop_curve(state.centre(), side);
                arrows.push((Arrow::along(curve), Some(label)));
            }
        }
        Ok(Self { states, arrows })
    }

    /// A rectangle that holds everything.
    pub(crate) fn bounds(&self) -> Rectangle {
        let arrows = self.arrows.iter().flat_map(|(arrow, label)| {
            arrow
                .shaft
                .iter()
                .map(|piece| piece.hull())
                .chain(label.iter().map(PlacedText::rectangle))
        });
        let states = self.states.iter().map(PlacedState::rectangle);
        states.chain(arrows).reduce(Rectangle::union).unwrap_or_default()
    }
}
