//! What an SVG shows.

use roxmltree::{Document, Node};

pub(crate) type Point = [f64; 2];

/// A rectangle whose corners may be rounded.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Shape {
    pub(crate) min: Point,
    pub(crate) max: Point,
    radius: f64,
}

impl Shape {
    /// The distance of a point from the outline, which is negative inside.
    pub(crate) fn distance(self, point: Point) -> f64 {
        let [x, y] = [0, 1].map(|axis| {
            (self.min[axis] - point[axis]).max(point[axis] - self.max[axis]) + self.radius
        });
        x.max(0.0).hypot(y.max(0.0)) + x.max(y).min(0.0) - self.radius
    }

    pub(crate) fn overlaps(self, other: Self) -> bool {
        (0..2).all(|axis| self.min[axis] < other.max[axis] && other.min[axis] < self.max[axis])
    }
}

/// A state or an arrow.
#[derive(Debug, Default)]
pub(crate) struct Group {
    pub(crate) outlines: Vec<Shape>,
    /// Points on an arrow's shaft, about two pixels apart.
    pub(crate) shaft: Vec<Point>,
    /// The corners of an arrow's head, the tip first.
    pub(crate) head: Vec<Point>,
    pub(crate) lines: Vec<(String, Shape)>,
    pub(crate) title: Option<String>,
}

impl Group {
    pub(crate) fn text(&self) -> String {
        self.lines.iter().map(|(line, _)| line.as_str()).collect()
    }
}

pub(crate) struct Picture {
    pub(crate) view: Shape,
    pub(crate) states: Vec<Group>,
    pub(crate) arrows: Vec<Group>,
}

impl Picture {
    /// Panics at malformed XML, and at any markup that a diagram has no use for.
    pub(crate) fn read(svg: &str) -> Self {
        let document = Document::parse(svg).unwrap();
        assert!(document.descendants().all(|node| !node.has_attribute("id") && !node.is_comment()));
        let root = document.root_element();
        let view = numbers(root, "viewBox");
        let view = Shape { min: [view[0], view[1]], max: [view[2], view[3]], radius: 0.0 };
        let mut elements = root.children().filter(Node::is_element);
        let ground = elements.next().unwrap();
        assert_eq!([number(ground, "width"), number(ground, "height")], view.max);
        let (states, arrows) = elements.map(group).partition(|group| group.head.is_empty());
        Self { view, states, arrows }
    }
}

fn group(node: Node) -> Group {
    assert_eq!(node.tag_name().name(), "g");
    let mut group = Group::default();
    for child in node.children() {
        assert!(child.children().all(|content| content.is_text()));
        match child.tag_name().name() {
            "rect" => {
                let [x, y, width, height, radius] =
                    ["x", "y", "width", "height", "rx"].map(|name| number(child, name));
                group.outlines.push(Shape { min: [x, y], max: [x + width, y + height], radius });
            }
            "path" => group.shaft = sample(&points(child, "d")),
            "polygon" => group.head = points(child, "points"),
            "title" => group.title = child.text().map(String::from),
            "text" => {
                let (x, y, line) = (number(child, "x"), number(child, "y"), child.text().unwrap());
                // Without a blank at the end, which does not show.
                let (half, blank) = (width(line) / 2.0, width(line) - width(line.trim_end()));
                let shape = Shape {
                    min: [x - half, y - 12.0],
                    max: [x + half - blank, y + 3.0],
                    radius: 0.0,
                };
                group.lines.push((line.into(), shape));
            }
            other => panic!("an element {other}"),
        }
    }
    group
}

/// The width in Arial at 14 pixels, for the characters that the tests of geometry use.
fn width(line: &str) -> f64 {
    let ems = line.chars().map(|character| match character {
        ' ' | ',' | '[' | ']' => 0.278,
        'W' => 0.944,
        '漢' | '…' => 1.0,
        _ => 0.556,
    });
    14.0 * ems.sum::<f64>()
}

fn numbers(node: Node, attribute: &str) -> Vec<f64> {
    let words = node.attribute(attribute).unwrap().split(['M', 'C', ' ', ',']);
    words.filter(|word| !word.is_empty()).map(|word| word.parse().unwrap()).collect()
}

fn number(node: Node, attribute: &str) -> f64 {
    numbers(node, attribute)[0]
}

fn points(node: Node, attribute: &str) -> Vec<Point> {
    numbers(node, attribute).as_chunks().0.to_vec()
}

fn sample(controls: &[Point]) -> Vec<Point> {
    let mut samples = Vec::new();
    for cubic in controls.windows(4).step_by(3) {
        let length = (cubic[3][0] - cubic[0][0]).hypot(cubic[3][1] - cubic[0][1]);
        let steps = (length / 2.0) as u32 + 2;
        samples.extend((0..=steps).map(|step| {
            let done = f64::from(step) / f64::from(steps);
            let left = 1.0 - done;
            let weights =
                [left.powi(3), 3.0 * left * left * done, 3.0 * left * done * done, done.powi(3)];
            [0, 1].map(|axis| {
                cubic.iter().zip(weights).map(|(point, weight)| point[axis] * weight).sum()
            })
        }));
    }
    samples
}
