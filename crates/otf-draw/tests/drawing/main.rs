//! Draws diagrams, reads the SVG back, and checks it without any knowledge of the layout.

mod geometry;
mod limits;
mod picture;
mod text;

use otf_draw::{Checkpoint, Diagram, Role, StateId};

const INITIAL: Role = Role { is_initial: true, is_accepting: false };

/// States that are named by their numbers, of which the first is initial.
fn numbered(states: usize, edges: impl IntoIterator<Item = (usize, usize)>) -> Diagram {
    let mut diagram = Diagram::new();
    for state in 0..states {
        diagram.add_state(&state.to_string(), if state == 0 { INITIAL } else { Role::default() });
    }
    for (source, target) in edges {
        diagram.add_edge(StateId::new(source), StateId::new(target), vec!["a".into()]);
    }
    diagram
}

fn draw(diagram: &Diagram) -> String {
    diagram.to_svg(&mut Checkpoint::unlimited()).unwrap()
}
