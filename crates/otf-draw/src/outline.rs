//! The shape of a state and of its loop.

use crate::geometry::{Cubic, Point, Rectangle, Side};
use crate::graph::State;

/// The distance between the two outlines of an accepting state.
pub(crate) const RING: f64 = 3.5;
const MIN_RADIUS: f64 = 18.0;
/// A name that needs a larger circle than this gets a rounded box.
const MAX_CIRCLE_RADIUS: f64 = 25.0;
/// A state with many edges grows up to this radius, so that their arrowheads stay apart.
const MAX_CROWDED_RADIUS: f64 = 32.0;
const RADIUS_PER_EDGE: f64 = 3.6;

/// The size of the rectangle that a loop fills outside its state's rectangle.
pub(crate) const LOOP_SIZE: Point = Point::new(22.0, 24.0);
/// Half the distance between a loop's two ends.
const LOOP_FOOT: f64 = 6.5;

/// Two half circles with a straight part between them. Without that part it is a circle.
#[derive(Clone, Copy)]
pub(crate) struct Outline {
    pub(crate) radius: f64,
    /// The distance from the centre to that of either half circle.
    pub(crate) stretch: f64,
}

impl Outline {
    /// For a state with up to `edges` edges on its left, and as many on its right.
    pub(crate) fn new(state: &State, edges: usize) -> Self {
        let corner = state.name.size() * 0.5;
        let padding = 2.0 + if state.role.is_accepting { RING } else { 0.0 };
        let least = (edges as f64 * RADIUS_PER_EDGE).clamp(MIN_RADIUS, MAX_CROWDED_RADIUS);
        let circle = corner.length() + padding;
        if circle <= MAX_CIRCLE_RADIUS.max(least) {
            return Self { radius: circle.max(least), stretch: 0.0 };
        }
        let radius = least.max(corner.y + padding + 4.0);
        let inner = radius - padding;
        let overhang = (inner * inner - corner.y * corner.y).sqrt();
        Self { radius, stretch: (corner.x + 2.0 - overhang).max(0.0) }
    }

    pub(crate) fn size(self) -> Point {
        Point::new(self.radius + self.stretch, self.radius) * 2.0
    }

    /// Whether a point, given from the centre, is inside by more than a line's width.
    pub(crate) fn contains(self, point: Point) -> bool {
        Point::new((point.x.abs() - self.stretch).max(0.0), point.y).length() < self.radius - 0.5
    }

    pub(crate) fn loop_rectangle(self, centre: Point, side: Side) -> Rectangle {
        let step = side.sign() * (self.radius + LOOP_SIZE.y / 2.0);
        Rectangle::around(centre + Point::new(0.0, step), LOOP_SIZE)
    }

    pub(crate) fn loop_curve(self, centre: Point, side: Side) -> Vec<Cubic> {
        let on_circle = (LOOP_FOOT - self.stretch).max(0.0);
        let foot = (self.radius * self.radius - on_circle * on_circle).sqrt();
        let (top, half_width) = (self.radius + LOOP_SIZE.y - 1.0, LOOP_SIZE.x / 2.0);
        let half = [
            (LOOP_FOOT, foot),
            (half_width + 2.0, top - 11.0),
            (half_width - 1.0, top),
            (0.0, top),
        ];
        let mirrored =
            |sign: f64| Cubic(half.map(|(x, y)| centre + Point::new(sign * x, side.sign() * y)));
        vec![mirrored(-1.0), mirrored(1.0).reversed()]
    }
}
