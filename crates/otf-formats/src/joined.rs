//! Finding text in another encoding that was joined to UTF-16 with no mark to part them.
//!
//! Nearly any two bytes are a character in UTF-16, so such text decodes, mostly to ideographs. Real
//! ideographs can have the same bytes, so what is found here deserves a note and never a refusal.
//!
//! A *run* is a longest row of code units whose bytes could be text on their own. Latin, Greek, Cyrillic
//! and UTF-16's line ends are in no run, since one of their bytes is zero or a control.

use otf_core::{Checkpoint, Stop};

const LINE_FEED: u16 = 0x0a;
const RETURN: u16 = 0x0d;
const MARK: u16 = 0xfeff;

/// Six ideographs seldom are all UTF-8, while two such as 上海 often are.
const UNLIKELY_BYTES: usize = 12;

/// The first line of a UTF-16 text that looks like another encoding.
pub(crate) fn first_line(
    bytes: &[u8],
    is_little_endian: bool,
    checkpoint: &mut Checkpoint,
) -> Result<Option<usize>, Stop> {
    let value = if is_little_endian { u16::from_le_bytes } else { u16::from_be_bytes };
    let is_byte_text = |unit: &[u8; 2]| {
        value(*unit) != MARK && unit.iter().all(|&byte| byte >= b' ' || b"\t\n\r".contains(&byte))
    };
    let (mut rest, mut line) = (bytes.as_chunks::<2>().0, 1);
    let (mut previous, mut is_first_run) = (None, true);
    while let Some(&unit) = rest.first() {
        let length = rest.iter().take_while(|unit| is_byte_text(unit)).count();
        checkpoint.tick(1 + length)?;
        let (units, after) = rest.split_at(length.max(1));
        let next = after.first().map(|&unit| value(unit));
        if length > 0 {
            let run = Run {
                bytes: units.as_flattened(),
                is_little_endian,
                is_first: is_first_run && previous.is_some(),
                begins_line: matches!(previous, Some(LINE_FEED | RETURN)),
                ends_file: next.is_none_or(|next| next == MARK),
            };
            if run.looks_joined() {
                return Ok(Some(line));
            }
            is_first_run = false;
        }
        match value(unit) {
            MARK => {}
            // A line feed in the other byte order is no character.
            unit if unit == LINE_FEED.swap_bytes() => return Ok(Some(line)),
            unit => {
                line += usize::from(unit == LINE_FEED || unit == RETURN && next != Some(LINE_FEED));
                previous = Some(unit);
            }
        }
        rest = after;
    }
    Ok(None)
}

struct Run<'b> {
    bytes: &'b [u8],
    is_little_endian: bool,
    /// Whether there is text before it, but no other run.
    is_first: bool,
    begins_line: bool,
    /// Whether the text ends after it, or a mark begins the next file.
    ends_file: bool,
}

impl Run<'_> {
    fn looks_joined(&self) -> bool {
        let last = self.bytes.utf8_chunks().last().filter(|chunk| chunk.invalid().is_empty());
        let utf8 = last.map_or("", |chunk| chunk.valid());
        // A line feed as the high byte gives Gurmukhi or Gujarati, which no word mixes with ideographs.
        let high_bytes = || self.bytes.iter().skip(usize::from(self.is_little_endian)).step_by(2);
        let mixes_scripts = high_bytes().any(|&byte| byte == b'\n')
            && high_bytes().any(|byte| (0x30..0xd8).contains(byte));
        // Gurmukhi alone would pass for lines of one byte.
        let has_lines = utf8.contains('\n')
            && utf8.split('\n').any(|line| line.len() > 2)
            && (utf8.ends_with('\n') || utf8.len() >= UNLIKELY_BYTES);
        // One unit at the end of a line is rather a sign such as an ellipsis.
        let stands_out = self.is_first
            && utf8.len() == self.bytes.len()
            && (self.begins_line || utf8.len() > 2 || utf8.ends_with('\n'));
        mixes_scripts || utf8.contains('\u{feff}') || self.ends_file && (has_lines || stands_out)
    }
}
