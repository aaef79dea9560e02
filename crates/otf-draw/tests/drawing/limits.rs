//! The smallest and the largest diagrams, faulty ones, and stopped runs.

use std::time::Duration;

use otf_draw::otf_core::InvalidInput;
use otf_draw::{Budget, Checkpoint, Diagram, DrawError, StateId, Stop};

use crate::picture::Picture;
use crate::{draw, numbered};

/// Different edges that lead all over a diagram.
fn scattered(states: usize, edges: usize) -> Diagram {
    let ends = |edge: usize| (edge % states, (edge % states * 7 + edge / states * 13 + 1) % states);
    numbered(states, (0..edges).map(ends))
}

fn error(diagram: &Diagram) -> DrawError {
    diagram.to_svg(&mut Checkpoint::unlimited()).unwrap_err()
}

#[test]
fn no_states_make_an_empty_picture() {
    let picture = Picture::read(&draw(&Diagram::new()));
    assert!(picture.states.is_empty() && picture.arrows.is_empty() && picture.view.max[0] > 0.0);
}

#[test]
fn the_largest_diagram_is_drawn() {
    let svg = draw(&scattered(Diagram::MAX_STATES, Diagram::MAX_EDGES));
    assert_eq!(svg.matches("<text").count(), Diagram::MAX_STATES + Diagram::MAX_EDGES);
}

#[test]
fn a_long_cycle_needs_little_stack() {
    let count = Diagram::MAX_STATES;
    let cycle = numbered(count, (0..count).map(|state| (state, (state + 1) % count)));
    let thread = std::thread::Builder::new().stack_size(128 << 10);
    thread.spawn(move || draw(&cycle)).unwrap().join().unwrap();
}

#[test]
fn larger_diagrams_are_refused() {
    assert_eq!(error(&scattered(200, 1_001)), DrawError::TooLarge { states: 200, edges: 1_001 });
    assert_eq!(
        error(&scattered(201, 1)).to_string(),
        "201 states and 1 edge are too many to draw (limits: 200 states, 1000 edges)"
    );
}

#[test]
fn an_edge_needs_both_its_states() {
    let missing = Stop::Invalid(InvalidInput::UnknownState(StateId::new(2)));
    for edge in [(0, 2), (2, 0), (2, 2)] {
        assert_eq!(error(&numbered(2, [edge])), DrawError::Stopped(missing));
    }
}

#[test]
fn a_time_limit_stops_the_layout() {
    let checkpoint = &mut Checkpoint::new(Budget::new().time(Duration::ZERO));
    let stop = DrawError::Stopped(Stop::Time(Duration::ZERO));
    assert_eq!(scattered(50, 150).to_svg(checkpoint), Err(stop));
}

/// A deliberate change of the look changes the checksum too. Another processor must not.
#[test]
fn the_bytes_are_the_same_everywhere() {
    let bytes = draw(&scattered(12, 30)).into_bytes();
    let checksum =
        bytes.iter().fold(0u32, |sum, &byte| sum.wrapping_mul(31).wrapping_add(byte.into()));
    assert_eq!(checksum, 2_920_957_366);
}
