//! Names and labels, broken into lines.

mod glyphs;

use crate::geometry::Point;
pub(crate) use glyphs::{FONT_FAMILY, FONT_SIZE, width};
use glyphs::{character_width, visible};

pub(crate) const LINE_HEIGHT: f64 = 16.0;
/// Some 25 characters, or five tuples such as `[0,1]`.
const MAX_WIDTH: f64 = 180.0;
const MAX_NAME_LINES: usize = 3;
const MAX_LABEL_LINES: usize = 4;

/// Centred lines of text.
pub(crate) struct TextBlock {
    /// Joined, they are the text, or a start of it and `…`.
    pub(crate) lines: Vec<String>,
    /// The text, if the lines have only a start of it.
    pub(crate) whole: Option<String>,
    width: f64,
}

impl TextBlock {
    /// A state's name, which wraps after blanks, or after commas if it has none.
    pub(crate) fn name(name: &str) -> Self {
        let name = visible(name);
        let separator = if name.contains(' ') { ' ' } else { ',' };
        Self::wrap(&Vec::from_iter(name.split_inclusive(separator)), MAX_NAME_LINES)
    }

    /// An edge's label, which wraps between items.
    pub(crate) fn label(items: &[String]) -> Self {
        let mut pieces = Vec::from_iter(items.iter().map(|item| visible(item)));
        pieces.iter_mut().rev().skip(1).for_each(|piece| piece.push_str(", "));
        Self::wrap(&Vec::from_iter(pieces.iter().map(String::as_str)), MAX_LABEL_LINES)
    }

    fn wrap(pieces: &[&str], max_lines: usize) -> Self {
        let mut lines = fill(pieces, MAX_WIDTH, max_lines);
        let whole = (lines.len() > max_lines).then(|| pieces.concat());
        if whole.is_some() {
            lines.truncate(max_lines);
            lines[max_lines - 1].push('…');
        } else if lines.len() > 1 {
            // Lines of even length take less room than full ones and a short one.
            let widest = pieces.iter().map(|piece| width(piece)).fold(0.0, f64::max);
            let limits = (10..20).map(|twentieths| MAX_WIDTH * f64::from(twentieths) / 20.0);
            let mut narrower =
                limits.filter(|&limit| limit >= widest).map(|limit| fill(pieces, limit, max_lines));
            lines = narrower.find(|narrower| narrower.len() == lines.len()).unwrap_or(lines);
        }
        let width = lines.iter().map(|line| width(line)).fold(0.0, f64::max);
        Self { lines, whole, width }
    }

    pub(crate) fn size(&self) -> Point {
        Point::new(self.width, self.lines.len() as f64 * LINE_HEIGHT)
    }
}

/// Fills lines greedily, and stops once there are more than `max_lines`.
///
/// A piece is broken only if it is wider than a line.
fn fill(pieces: &[&str], limit: f64, max_lines: usize) -> Vec<String> {
    let (mut lines, mut line, mut used) = (Vec::new(), String::new(), 0.0);
    for piece in pieces {
        let piece_width = width(piece);
        let is_broken = piece_width > limit;
        for (offset, character) in piece.char_indices() {
            let needed = match (is_broken, offset) {
                (true, _) => Some(character_width(character)),
                (false, 0) => Some(piece_width),
                (false, _) => None,
            };
            if needed.is_some_and(|needed| used + needed > limit) {
                lines.push(std::mem::take(&mut line));
                used = 0.0;
            }
            if lines.len() > max_lines {
                return lines;
            }
            line.push(character);
            used += character_width(character);
        }
    }
    lines.extend((!line.is_empty()).then_some(line));
    lines
}
