//! Writes a scene as SVG.
//!
//! Ids and style sheets are global in an HTML page, so arrowheads are polygons instead of markers, and
//! each element inherits its look or carries it.

use std::fmt::{self, Display, Write};

use otf_core::{Checkpoint, Stop};

use crate::geometry::{Cubic, Point};
use crate::outline::RING;
use crate::route::{Arrow, PlacedState, PlacedText};
use crate::scene::Scene;
use crate::text::{self, FONT_FAMILY, FONT_SIZE, LINE_HEIGHT};

const PAPER: &str = "#fff";
const INK: &str = "#1f2328";
const LINE: &str = "#424a53";
const STATE_FILL: &str = "#eef3fa";
const MARGIN: f64 = 12.0;
/// The distance from the top of a line of text to its baseline.
const ASCENT: f64 = 12.8;

pub(crate) struct Svg {
    output: String,
    /// The point of the scene that becomes the top left corner.
    origin: Point,
}

impl Svg {
    pub(crate) fn write(scene: &Scene, checkpoint: &mut Checkpoint) -> Result<String, Stop> {
        let bounds = scene.bounds().grown(MARGIN);
        let mut svg = Self { output: String::new(), origin: bounds.min };
        let (width, height) = (bounds.size().x.ceil(), bounds.size().y.ceil());
        svg.add(format_args!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"0 0 {width} {height}\" font-family=\"{FONT_FAMILY}\" \
             font-size=\"{FONT_SIZE}\" font-weight=\"normal\" font-style=\"normal\" \
             text-anchor=\"middle\" fill=\"{INK}\" stroke-width=\"1.2\">\n\
             <rect width=\"{width}\" height=\"{height}\" rx=\"6\" fill=\"{PAPER}\"/>\n"
        ));
        for state in &scene.states {
            svg.state(state);
        }
        for (arrow, label) in &scene.arrows {
            checkpoint.tick(64 * arrow.shaft.len())?;
            svg.arrow(arrow, label.as_ref());
        }
        svg.add("</svg>\n");
        Ok(svg.output)
    }

    fn add(&mut self, markup: impl Display) {
        // Writing to a string cannot fail.
        let _ = write!(self.output, "{markup}");
    }

    fn coordinates(&self, point: Point) -> [Number; 2] {
        [Number(point.x - self.origin.x), Number(point.y - self.origin.y)]
    }

    fn points(&mut self, points: &[Point]) {
        for (position, &point) in points.iter().enumerate() {
            let [x, y] = self.coordinates(point);
            self.add(format_args!("{}{x},{y}", if position == 0 { "" } else { " " }));
        }
    }

    fn state(&mut self, state: &PlacedState) {
        self.open_group(Some(&state.name));
        for inset in [Some(0.0), state.role.is_accepting.then_some(RING)].into_iter().flatten() {
            let rectangle = state.rectangle().grown(-inset);
            let ([x, y], size) = (self.coordinates(rectangle.min), rectangle.size());
            let [width, height, radius] = [size.x, size.y, size.y / 2.0].map(Number);
            self.add(format_args!(
                "<rect x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\" rx=\"{radius}\" \
                 fill=\"{STATE_FILL}\" stroke=\"{INK}\"/>"
            ));
        }
        self.close_group(Some(&state.name));
    }

    fn arrow(&mut self, arrow: &Arrow, label: Option<&PlacedText>) {
        self.open_group(label);
        self.add(format_args!("<path fill=\"none\" stroke=\"{LINE}\" d=\"M"));
        self.points(arrow.shaft.first().map(|piece| piece.start()).as_slice());
        for Cubic(points) in &arrow.shaft {
            self.add('C');
            self.points(&points[1..]);
        }
        self.add(format_args!("\"/><polygon fill=\"{LINE}\" points=\""));
        self.points(&arrow.head);
        self.add("\"/>");
        self.close_group(label);
    }

    /// Starts a group, with the whole of its text as a tooltip if that is cut.
    fn open_group(&mut self, placed: Option<&PlacedText>) {
        self.add("<g>");
        if let Some(whole) = placed.and_then(|placed| placed.text.whole.as_ref()) {
            self.add(format_args!("<title>{}</title>", Escaped(whole)));
        }
    }

    /// Ends a group with its text, which so lies on top.
    fn close_group(&mut self, placed: Option<&PlacedText>) {
        if let Some(placed) = placed {
            let mut baseline = placed.rectangle().min.y + ASCENT;
            for line in &placed.text.lines {
                // The blank at which a line was wrapped would push what is visible off centre.
                let is_wrapped = placed.text.lines.len() > 1 && line.ends_with(' ');
                let shift = if is_wrapped { text::width(" ") / 2.0 } else { 0.0 };
                let [x, y] = self.coordinates(Point::new(placed.centre.x + shift, baseline));
                // Browsers follow the style, and other renderers the attribute.
                let blanks = " xml:space=\"preserve\" style=\"white-space:pre\"";
                let blanks = if line.contains(' ') { blanks } else { "" };
                self.add(format_args!(
                    "<text x=\"{x}\" y=\"{y}\"{blanks}>{}</text>",
                    Escaped(line)
                ));
                baseline += LINE_HEIGHT;
            }
        }
        self.add("</g>\n");
    }
}

/// A length or a coordinate, which is not negative, to a tenth of a pixel.
struct Number(f64);

impl Display for Number {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let tenths = (self.0 * 10.0).round() as u64;
        match (tenths / 10, tenths % 10) {
            (whole, 0) => write!(formatter, "{whole}"),
            (whole, tenth) => write!(formatter, "{whole}.{tenth}"),
        }
    }
}

/// Text as the content of an element.
struct Escaped<'t>(&'t str);

impl Display for Escaped<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|character| match character {
            '&' => formatter.write_str("&amp;"),
            '<' => formatter.write_str("&lt;"),
            '>' => formatter.write_str("&gt;"),
            _ => formatter.write_char(character),
        })
    }
}
