//! How characters are shown, and how wide they are.

use unicode_width::UnicodeWidthChar;

/// The three named fonts have the same widths, and nearly every system has one of them.
pub(crate) const FONT_FAMILY: &str = "Helvetica, Arial, 'Liberation Sans', sans-serif";
pub(crate) const FONT_SIZE: f64 = 14.0;

/// The widths from the blank to the tilde, in hundredths of the font's size.
const ASCII_WIDTHS: [u8; 95] = [
    28, 28, 35, 56, 56, 89, 67, 19, 33, 33, 39, 58, 28, 33, 28, 28, 56, 56, 56, 56, 56, 56, 56, 56,
    56, 56, 28, 28, 58, 58, 58, 56, 102, 67, 67, 72, 72, 67, 61, 78, 72, 28, 50, 67, 56, 83, 72,
    78, 67, 78, 72, 67, 61, 72, 67, 94, 67, 67, 61, 28, 28, 28, 47, 56, 33, 56, 56, 50, 56, 56, 28,
    56, 56, 22, 22, 50, 22, 83, 56, 56, 56, 56, 33, 50, 28, 56, 50, 72, 50, 50, 50, 33, 26, 33, 58,
];

/// Beyond ASCII the reader's fonts are unknown, so this errs on the wide side.
pub(super) fn character_width(character: char) -> f64 {
    let hundredths = match character {
        ' '..='~' => ASCII_WIDTHS[character as usize - ' ' as usize],
        // Not 0, or any number of combining marks would fit on a line.
        _ if character.width() == Some(0) => 10,
        // Emoji.
        '\u{2600}'..='\u{27bf}' | '\u{1f000}'.. => 130,
        // Latin, Greek and Cyrillic.
        ..='\u{52f}' if character.is_lowercase() => 75,
        _ => 105,
    };
    f64::from(hundredths) * FONT_SIZE / 100.0
}

pub(crate) fn width(text: &str) -> f64 {
    text.chars().map(character_width).sum()
}

/// Spells out the characters that XML forbids, that have no glyph, or that reorder their neighbours.
pub(super) fn visible(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for character in text.chars() {
        let is_hidden = character.is_control()
            || matches!(
                character,
                '\u{ad}' | '\u{61c}' | '\u{200b}' | '\u{200e}' | '\u{200f}'
                    | '\u{2028}'..='\u{202e}' | '\u{2060}'..='\u{206f}'
                    | '\u{feff}' | '\u{fffe}' | '\u{ffff}'
            );
        if is_hidden {
            shown.extend(character.escape_default());
        } else {
            shown.push(character);
        }
    }
    shown
}
