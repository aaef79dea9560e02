//! Curves with arrowheads.

use crate::geometry::{Cubic, Point};

const HEAD_LENGTH: f64 = 8.5;
const HEAD_WIDTH: f64 = 6.5;
const INITIAL_ARROW_LENGTH: f64 = 28.0;

pub(crate) struct Arrow {
    /// Each piece starts where the previous one ends. The last ends at the back of the head, since a
    /// line up to the tip would blunt it.
    pub(crate) shaft: Vec<Cubic>,
    /// The tip and the two barbs.
    pub(crate) head: [Point; 3],
}

impl Arrow {
    pub(crate) fn along(mut curve: Vec<Cubic>) -> Self {
        let end = split_off_end(&mut curve, HEAD_LENGTH);
        let back = end.first().map_or(Point::default(), |piece| piece.start());
        let tip = end.last().map_or(back, |piece| piece.end());
        let barb = Point::new(back.y - tip.y, tip.x - back.x) * (HEAD_WIDTH / 2.0 / HEAD_LENGTH);
        Self { shaft: curve, head: [tip, back + barb, back - barb] }
    }

    /// An arrow along only the end of a curve, so that it is not mistaken for an edge.
    pub(super) fn initial(mut curve: Vec<Cubic>) -> Self {
        Self::along(split_off_end(&mut curve, INITIAL_ARROW_LENGTH))
    }
}

/// Removes and returns the last part of a curve, from where it is at a distance from its end.
fn split_off_end(curve: &mut Vec<Cubic>, distance: f64) -> Vec<Cubic> {
    let tip = curve.last().map_or(Point::default(), |piece| piece.end());
    let is_far = |point: Point| (point - tip).length() > distance;
    let Some(last) = curve.iter().rposition(|piece| is_far(piece.start())) else {
        return std::mem::take(curve);
    };
    let (mut far, mut near) = (0.0, 1.0);
    for _ in 0..20 {
        let middle = (far + near) / 2.0;
        *(if is_far(curve[last].at(middle)) { &mut far } else { &mut near }) = middle;
    }
    let mut end = curve.split_off(last);
    let (before, after) = end[0].split(far);
    curve.push(before);
    end[0] = after;
    end
}
