//! Nothing collides, and each arrow joins the right states.

use std::collections::BTreeMap;

use otf_draw::{Diagram, Role, StateId};
use otf_testkit::arbitrary::seeded;
use proptest::collection::vec;
use proptest::prelude::*;

use crate::picture::{Group, Picture, Point, Shape};
use crate::{draw, numbered};

/// Coordinates are rounded, and an arrow ends on an outline.
const TOLERANCE: f64 = 0.7;

fn check_collisions(picture: &Picture) {
    let states = picture.states.iter().map(|state| state.outlines[0]);
    let labels = picture.arrows.iter().flat_map(|arrow| arrow.lines.iter().map(|line| line.1));
    let shapes: Vec<Shape> = states.chain(labels).collect();
    for (position, shape) in shapes.iter().enumerate() {
        assert!([shape.min, shape.max].iter().all(|&corner| picture.view.distance(corner) < 0.0));
        for other in &shapes[..position] {
            assert!(!shape.overlaps(*other), "{shape:?} overlaps {other:?}");
        }
    }
    for arrow in &picture.arrows {
        for &point in arrow.shaft.iter().chain(&arrow.head) {
            assert!(picture.view.distance(point) < 0.0);
            for shape in &shapes {
                assert!(shape.distance(point) > -TOLERANCE, "{point:?} is in {shape:?}");
            }
        }
    }
    for state in &picture.states {
        for (name, Shape { min, max, .. }) in &state.lines {
            let corners = [*min, *max, [min[0], max[1]], [max[0], min[1]]];
            let inner = state.outlines.last().unwrap();
            assert!(
                corners.iter().all(|&corner| inner.distance(corner) < 0.0),
                "{name} sticks out"
            );
        }
    }
}

fn state_at(picture: &Picture, point: Point) -> Option<usize> {
    picture.states.iter().position(|state| state.outlines[0].distance(point).abs() < TOLERANCE)
}

fn whole_text(group: &Group) -> String {
    group.title.clone().unwrap_or_else(|| group.text())
}

#[derive(Debug)]
struct Input {
    states: Vec<(String, Role)>,
    edges: BTreeMap<(usize, usize), Vec<String>>,
}

impl Input {
    fn diagram(&self) -> Diagram {
        let mut diagram = Diagram::new();
        for (name, role) in &self.states {
            diagram.add_state(name, *role);
        }
        for (&(source, target), label) in &self.edges {
            diagram.add_edge(StateId::new(source), StateId::new(target), label.clone());
        }
        diagram
    }

    fn check(&self) {
        let picture = Picture::read(&draw(&self.diagram()));
        check_collisions(&picture);

        assert_eq!(picture.states.len(), self.states.len());
        let mut expected = Vec::new();
        for (state, ((name, role), drawn)) in self.states.iter().zip(&picture.states).enumerate() {
            assert_eq!(&whole_text(drawn), name);
            assert_eq!(drawn.outlines.len(), 1 + usize::from(role.is_accepting));
            expected.extend(role.is_initial.then_some((None, Some(state), String::new())));
        }
        for (&(source, target), label) in &self.edges {
            expected.push((Some(source), Some(target), label.join(", ")));
        }
        let mut drawn = Vec::from_iter(picture.arrows.iter().map(|arrow| {
            (
                state_at(&picture, arrow.shaft[0]),
                state_at(&picture, arrow.head[0]),
                whole_text(arrow),
            )
        }));
        drawn.sort();
        expected.sort();
        assert_eq!(drawn, expected);

        for arrow in &picture.arrows {
            let distances = arrow
                .lines
                .iter()
                .flat_map(|(_, line)| arrow.shaft.iter().map(|&point| line.distance(point)));
            assert!(distances.reduce(f64::min).is_none_or(|least| least < 20.0), "a stray label");
        }
    }
}

fn input(max_states: usize, edges_per_state: usize) -> impl Strategy<Value = Input> {
    (1..=max_states).prop_flat_map(move |count| {
        let name =
            prop_oneof![8 => "[0-9]{0,2}", 2 => "[0-9W漢]{3,8}", 1 => "([0-9W]{1,9} ){1,20}"];
        let role = (prop::bool::weighted(0.2), any::<bool>())
            .prop_map(|(is_initial, is_accepting)| Role { is_initial, is_accepting });
        let item = prop_oneof![8 => "[ab]", 3 => r"\[[01],[01]\]", 1 => "[W漢]{1,20}"];
        let label = prop_oneof![9 => vec(item.clone(), 0..3), 1 => vec(item, 3..30)];
        let edges = vec(((0..count, 0..count), label), 0..=edges_per_state * count);
        (vec((name, role), count), edges)
            .prop_map(|(states, edges)| Input { states, edges: edges.into_iter().collect() })
    })
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn small_dense_diagrams_are_right(input in input(6, 5)) {
        input.check();
    }
}

proptest! {
    #![proptest_config(seeded(20))]

    #[test]
    fn larger_diagrams_are_right(input in input(24, 3)) {
        input.check();
    }
}

#[test]
fn edges_to_a_dead_state_collide_with_nothing() {
    let edges = (0..30).flat_map(|state| [(state, state + 1), (state, 30)]).chain([(30, 30)]);
    let picture = Picture::read(&draw(&numbered(31, edges)));
    check_collisions(&picture);
    let (dead, others) = picture.states.split_last().unwrap();
    assert!(others.iter().all(|state| state.outlines[0].max[0] < dead.outlines[0].min[0]));
}

#[test]
fn a_complete_graph_has_no_collisions() {
    let edges = (0..9).flat_map(|source| (0..9).map(move |target| (source, target)));
    check_collisions(&Picture::read(&draw(&numbered(9, edges))));
}

#[test]
fn a_cycle_is_a_level_row_from_left_to_right() {
    let picture = Picture::read(&draw(&numbered(6, (0..6).map(|state| (state, (state + 1) % 6)))));
    for [left, right] in picture.states.array_windows() {
        let (left, right) = (left.outlines[0], right.outlines[0]);
        assert!(left.max[0] < right.min[0] && (left.min[1] - right.min[1]).abs() < 0.5);
    }
}
