//! The points that a curve is threaded through.

use crate::geometry::{Cubic, Point};

const MAX_STIFFNESS: u8 = 8;

/// A point on a curve, and how the curve passes it.
///
/// A stiffer knot turns the curve towards the horizontal, and keeps it straight for longer. The
/// stiffest keeps it horizontal from one border of its column to the other, where the layout has left
/// room for it. So stiffening ends every collision.
#[derive(Clone, Copy)]
pub(super) struct Knot {
    point: Point,
    slope: f64,
    /// The `x` of the left and the right border of the column.
    borders: [f64; 2],
    stiffness: u8,
}

impl Knot {
    pub(super) fn new(point: Point, slope: f64, borders: [f64; 2]) -> Self {
        Self { point, slope, borders, stiffness: 0 }
    }

    pub(super) fn is_stiffest(self) -> bool {
        self.stiffness == MAX_STIFFNESS
    }

    pub(super) fn stiffen(&mut self) {
        self.stiffness += 1;
    }

    /// The end of the straight part towards a border, and the direction of that part.
    fn straight_part(self, border: f64) -> (Point, Point) {
        let share = f64::from(self.stiffness) / f64::from(MAX_STIFFNESS);
        let direction = Point::new(1.0, self.slope * (1.0 - share));
        (self.point + direction * ((border - self.point.x) * share), direction)
    }

    /// The curve to the knot in the next column.
    pub(super) fn curve_to(self, next: Self) -> impl Iterator<Item = Cubic> + Clone {
        let (start, leaving) = self.straight_part(self.borders[1]);
        let (end, arriving) = next.straight_part(next.borders[0]);
        let third = (end.x - start.x) / 3.0;
        let pieces = [
            (self.stiffness > 0).then(|| Cubic::line(self.point, start)),
            Some(Cubic([start, start + leaving * third, end - arriving * third, end])),
            (next.stiffness > 0).then(|| Cubic::line(end, next.point)),
        ];
        pieces.into_iter().flatten()
    }
}
