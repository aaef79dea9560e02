//! Points, rectangles and curves, in pixels, with `y` growing downwards.
//!
//! The whole crate keeps to the four basic operations and square roots. IEEE 754 fixes their results,
//! unlike those of `sin` or `hypot`, so all processors draw alike.

use std::ops::{Add, Mul, Sub};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Point {
    pub(crate) x: f64,
    pub(crate) y: f64,
}

impl Point {
    pub(crate) const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    pub(crate) fn length(self) -> f64 {
        (self.x * self.x + self.y * self.y).sqrt()
    }

    pub(crate) fn slope_to(self, other: Self) -> f64 {
        (other.y - self.y) / (other.x - self.x)
    }

    pub(crate) fn towards(self, other: Self, share: f64) -> Self {
        self + (other - self) * share
    }
}

impl Add for Point {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self::new(self.x * factor, self.y * factor)
    }
}

/// Above or below something.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    Above,
    Below,
}

impl Side {
    /// The sign of a step in `y` towards this side.
    pub(crate) fn sign(self) -> f64 {
        match self {
            Self::Above => -1.0,
            Self::Below => 1.0,
        }
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Rectangle {
    pub(crate) min: Point,
    pub(crate) max: Point,
}

impl Rectangle {
    pub(crate) fn around(centre: Point, size: Point) -> Self {
        Self { min: centre - size * 0.5, max: centre + size * 0.5 }
    }

    pub(crate) fn size(self) -> Point {
        self.max - self.min
    }

    pub(crate) fn grown(self, margin: f64) -> Self {
        let step = Point::new(margin, margin);
        Self { min: self.min - step, max: self.max + step }
    }

    pub(crate) fn union(self, other: Self) -> Self {
        Self {
            min: Point::new(self.min.x.min(other.min.x), self.min.y.min(other.min.y)),
            max: Point::new(self.max.x.max(other.max.x), self.max.y.max(other.max.y)),
        }
    }

    pub(crate) fn overlaps(self, other: Self) -> bool {
        self.min.x < other.max.x
            && other.min.x < self.max.x
            && self.min.y < other.max.y
            && other.min.y < self.max.y
    }
}

/// A cubic Bézier curve, as its four control points.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cubic(pub(crate) [Point; 4]);

impl Cubic {
    pub(crate) fn line(start: Point, end: Point) -> Self {
        Self([start, start.towards(end, 1.0 / 3.0), end.towards(start, 1.0 / 3.0), end])
    }

    pub(crate) fn start(self) -> Point {
        self.0[0]
    }

    pub(crate) fn end(self) -> Point {
        self.0[3]
    }

    pub(crate) fn reversed(mut self) -> Self {
        self.0.reverse();
        self
    }

    /// The parts before and after a parameter from 0 to 1, by de Casteljau's algorithm.
    pub(crate) fn split(self, parameter: f64) -> (Self, Self) {
        let [first, middle, last] =
            [0, 1, 2].map(|at| self.0[at].towards(self.0[at + 1], parameter));
        let (before, after) = (first.towards(middle, parameter), middle.towards(last, parameter));
        let point = before.towards(after, parameter);
        (Self([self.start(), first, before, point]), Self([point, after, last, self.end()]))
    }

    pub(crate) fn at(self, parameter: f64) -> Point {
        self.split(parameter).0.end()
    }

    /// A rectangle that holds the curve, though not always the smallest.
    pub(crate) fn hull(self) -> Rectangle {
        let [first, rest @ ..] = self.0.map(|point| Rectangle { min: point, max: point });
        rest.into_iter().fold(first, Rectangle::union)
    }

    /// Whether the curve enters a rectangle. One that misses it by under half a pixel may count too.
    pub(crate) fn enters(self, rectangle: Rectangle) -> bool {
        let hull = self.hull();
        hull.overlaps(rectangle) && {
            // The depth of the recursion is the logarithm of the curve's length.
            let (before, after) = self.split(0.5);
            hull.size().length() < 0.5 || before.enters(rectangle) || after.enters(rectangle)
        }
    }
}
