//! Drawing an automaton.

use otf_core::{Checkpoint, StateId};
use otf_draw::{Diagram, DrawError, Role};

use crate::bits::Guards;
use crate::captions::{Captions, EPSILON, Item, shown_outputs};
use crate::notation::Meaning;
use crate::view::View;
use crate::{Notation, WriteError};

pub(crate) fn draw(
    view: &impl View,
    captions: &Captions,
    notation: &Notation,
    checkpoint: &mut Checkpoint,
) -> Result<String, WriteError> {
    if view.size() > Diagram::MAX_STATES {
        return Err(WriteError::PictureSize);
    }
    let mut guards = match &notation.meaning {
        Meaning::Assignments(classes) if classes.is_writable() => {
            Some(Guards::new(classes, view.letters(), checkpoint)?)
        }
        _ => None,
    };
    // In a word automaton, rings around all states would say nothing.
    let has_rings = (0..view.size()).any(|state| view.outputs(state).is_none_or(<[_]>::is_empty));
    let mut diagram = Diagram::new();
    for state in 0..view.size() {
        let outputs = view.outputs(state).filter(|outputs| !outputs.is_empty());
        let name =
            captions.name(state).into_owned() + &outputs.map(shown_outputs).unwrap_or_default();
        let is_initial = view.starts().any(|start| start == state);
        diagram
            .add_state(&name, Role { is_initial, is_accepting: has_rings && view.is_final(state) });
    }
    for state in 0..view.size() {
        for (target, edge) in captions.edges(view, state, checkpoint)? {
            let label = match guards.as_mut().filter(|_| !edge.has_epsilon) {
                Some(guards) => vec![guards.formula(&edge.letters, checkpoint)?.into()],
                None => {
                    let characters = edge.characters(view.letters()).filter(|_| !edge.has_epsilon);
                    let known =
                        characters.and_then(|characters| captions.by_known_class(&characters));
                    known
                        .unwrap_or_else(|| edge.items(view.letters(), notation))
                        .into_iter()
                        .map(shown)
                        .collect()
                }
            };
            diagram.add_edge(StateId::new(state), StateId::new(target), label);
        }
    }
    diagram.to_svg(checkpoint).map_err(|error| match error {
        DrawError::Stopped(stop) => stop.into(),
        _ => WriteError::PictureSize,
    })
}

fn shown(item: Item) -> String {
    match item {
        Item::Epsilon => EPSILON.into(),
        Item::One(name) if name == EPSILON || name.trim() != name => format!("\"{name}\""),
        Item::One(name) => name,
        Item::Range(first, last) => format!("{first}-{last}"),
    }
}
