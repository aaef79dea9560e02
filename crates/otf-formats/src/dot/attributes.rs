//! The attributes of nodes and edges that say something of an automaton, or of its tool.

use super::lexer::Token;

#[derive(Clone, Copy, Default)]
pub(super) struct Attributes<'t> {
    pub(super) label: Option<Token<'t>>,
    pub(super) shape: Option<Shape>,
    style: Option<Style>,
    pub(super) has_two_rings: Option<bool>,
    /// Whether an edge has an arrowhead at its source.
    pub(super) is_turned: Option<bool>,
    pub(super) marks: Marks,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Shape {
    DoubleCircle,
    /// Another shape with two outlines.
    Double,
    Point,
    NoOutline,
    Other,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Style {
    pub(super) is_invisible: bool,
    pub(super) is_bold: bool,
    pub(super) is_filled: bool,
}

/// Attributes by which a tool is known.
#[derive(Clone, Copy, Default)]
pub(super) struct Marks {
    /// `fillcolor=yellow`
    pub(super) is_yellow: bool,
    /// `is_final`, with any value.
    pub(super) has_is_final: bool,
    /// `tooltip="."`
    pub(super) has_dot_tooltip: bool,
    /// `width`, with any value.
    pub(super) has_width: bool,
}

impl<'t> Attributes<'t> {
    pub(super) fn set(&mut self, key: &str, value: Token<'t>) {
        let text = value.id().unwrap_or("");
        match key {
            "label" => self.label = Some(value),
            "shape" => self.shape = Some(shape(text)),
            "style" => {
                let [is_invisible, is_bold, is_filled] =
                    ["invis", "bold", "filled"].map(|word| text.contains(word));
                self.style = Some(Style { is_invisible, is_bold, is_filled });
            }
            "peripheries" => self.has_two_rings = Some(!matches!(text, "" | "0" | "1")),
            "dir" => self.is_turned = Some(matches!(text, "back" | "both")),
            "fillcolor" => self.marks.is_yellow = text == "yellow",
            "is_final" => self.marks.has_is_final = true,
            "tooltip" => self.marks.has_dot_tooltip = text == ".",
            "width" => self.marks.has_width = true,
            _ => {}
        }
    }

    pub(super) fn style(&self) -> Style {
        self.style.unwrap_or_default()
    }

    /// These attributes, and those of `base` where they are silent.
    pub(super) fn over(self, base: Self) -> Self {
        let (own, other) = (self.marks, base.marks);
        Self {
            label: self.label.or(base.label),
            shape: self.shape.or(base.shape),
            style: self.style.or(base.style),
            has_two_rings: self.has_two_rings.or(base.has_two_rings),
            is_turned: self.is_turned.or(base.is_turned),
            marks: Marks {
                is_yellow: own.is_yellow || other.is_yellow,
                has_is_final: own.has_is_final || other.has_is_final,
                has_dot_tooltip: own.has_dot_tooltip || other.has_dot_tooltip,
                has_width: own.has_width || other.has_width,
            },
        }
    }
}

fn shape(name: &str) -> Shape {
    match name {
        "doublecircle" => Shape::DoubleCircle,
        "point" => Shape::Point,
        "none" | "None" | "plain" | "plaintext" => Shape::NoOutline,
        _ if name.trim().get(..6).is_some_and(|start| start.eq_ignore_ascii_case("double")) => {
            Shape::Double
        }
        _ => Shape::Other,
    }
}
