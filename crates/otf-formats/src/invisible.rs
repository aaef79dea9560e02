//! Characters that a user cannot see in a file, and how messages name them.
//!
//! Pasted text is often padded with no-break spaces and their like, but other tools take these for part of a
//! name. So Unicode's white space, U+200B and U+FEFF are padding everywhere but here:
//!
//! | Format | The blank is part of the name |
//! |---|---|
//! | BA | inside a name |
//! | Mata | in quotes |
//! | AT&T text | in a label between tabs, or between a tab and the line's end. It is padding beside a number, if some state in the file has such a blank beside it, or if it ends a line and alone makes the two labels differ |
//! | a symbol table | before the tab, unless the name is a number |
//! | DOT | in quotes, except right after a comma of a list; in a label without quotes; and in any name of a graph that Graphviz has rewritten, as its layout and its `node [label="\N"]` show |
//!
//! A letter that begins or ends with one gets a note in AT&T text without a table, and in other tools'
//! drawings. So does a state in any drawing. In BA, Mata, Timbuk and AT&T text, one that is dropped beside a
//! letter gets a note, which `--literal` does not change. A graph with a default label of its own for nodes
//! does not show who wrote it: there a blank beside a node's name is padding, with a note.
//!
//! Other invisible characters are never padding. The first letter and the first state that begin or end with
//! one get a note, except for the letters of a symbol table.

use crate::lines::{is_blank, trim};

pub(crate) const BYTE_ORDER_MARK: char = '\u{feff}';

/// A blank beyond ASCII. Pasted text is padded with these, but to other tools they are part of a name.
#[inline]
pub(crate) fn is_unicode_blank(c: char) -> bool {
    !c.is_ascii() && is_blank(c)
}

/// White space, controls, the empty Braille cell, and what Unicode calls default ignorable.
pub(crate) fn is_invisible(c: char) -> bool {
    c.is_whitespace()
        || c.is_control()
        || matches!(
            u32::from(c),
            0xad | 0x34f
                | 0x61c
                | 0x115f..=0x1160
                | 0x17b4..=0x17b5
                | 0x180b..=0x180f
                | 0x200b..=0x200f
                | 0x202a..=0x202e
                | 0x2060..=0x206f
                | 0x2800
                | 0x3164
                | 0xfe00..=0xfe0f
                | 0xfeff
                | 0xffa0
                | 0xfff0..=0xfffb
                | 0x1bca0..=0x1bca3
                | 0x1d173..=0x1d17a
                | 0xe0000..=0xe0fff
        )
}

/// An invisible character that is no blank, so that no reader takes it for padding.
pub(crate) fn is_hidden(c: char) -> bool {
    // No text holds a zero byte, so that is the readers' own name for the empty word.
    is_invisible(c) && !is_blank(c) && c != '\0'
}

pub(crate) fn is_hidden_or_blank(c: char) -> bool {
    is_hidden(c) || is_unicode_blank(c)
}

/// An odd character at an end of a name, and the word for that end. A name of blanks alone has none.
#[inline]
pub(crate) fn odd_end(name: &str, is_odd: fn(char) -> bool) -> Option<(char, &'static str)> {
    let bytes = name.as_bytes();
    if bytes.first()?.is_ascii_graphic() && bytes.last()?.is_ascii_graphic()
        || trim(name).is_empty()
    {
        return None;
    }
    let ends = [(name.chars().next_back()?, "end"), (name.chars().next()?, "start")];
    ends.into_iter().find(|&(c, _)| is_odd(c))
}

/// Such as "the no-break space U+00A0".
pub(crate) fn named(c: char) -> String {
    let name = match c {
        '\u{a0}' | '\u{202f}' => "no-break space",
        '\u{ad}' => "soft hyphen",
        '\u{200b}' => "zero-width space",
        '\u{200e}' | '\u{200f}' => "direction mark",
        '\u{fe00}'..='\u{fe0f}' => "variation selector",
        BYTE_ORDER_MARK => "byte-order mark",
        _ if c.is_control() => "control character",
        _ => "invisible character",
    };
    format!("the {name} U+{:04X}", u32::from(c))
}
