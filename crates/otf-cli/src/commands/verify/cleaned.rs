//! A certificate without what editors, shells and mail add to a text.
//!
//! The checker is strict so that it stays small. Cleaning needs no trust: whatever text comes out of
//! it must still prove the claim.

use std::io::{self, BufRead, Cursor, Read};

/// The lines of a certificate that are not blank, with ASCII blanks and line feeds.
pub(super) struct Cleaned {
    input: Box<dyn BufRead>,
    /// The cleaned form of the last line that was read.
    ready: Cursor<Vec<u8>>,
    /// The number of lines passed on.
    kept: usize,
    /// After this many kept lines, that many have been dropped in all. It is sorted.
    dropped: Vec<(usize, usize)>,
}

impl Cleaned {
    pub(super) fn new(mut input: Box<dyn BufRead>) -> io::Result<Self> {
        let mut head = Vec::new();
        input.by_ref().take(2).read_to_end(&mut head)?;
        let unit: Option<fn([u8; 2]) -> u16> = match head[..] {
            [0xff, 0xfe] | [1..0x80, 0] => Some(u16::from_le_bytes),
            [0xfe, 0xff] | [0, 1..0x80] => Some(u16::from_be_bytes),
            _ => None,
        };
        let input = Cursor::new(head).chain(input);
        let input: Box<dyn BufRead> = match unit {
            Some(unit) => Box::new(Cursor::new(from_utf16(input, unit)?)),
            None => Box::new(input),
        };
        Ok(Self { input, ready: Cursor::default(), kept: 0, dropped: Vec::new() })
    }

    /// A message of the checker, in which each `line N` becomes the line of the file.
    pub(super) fn renumbered(&self, message: &str) -> String {
        let pieces = message.split_inclusive("line ").enumerate().map(|(at, piece)| {
            let rest = piece.trim_start_matches(|c: char| c.is_ascii_digit());
            match piece[..piece.len() - rest.len()].parse::<usize>() {
                Ok(line) if at > 0 => format!("{}{rest}", line + self.dropped_before(line)),
                _ => piece.into(),
            }
        });
        pieces.collect()
    }

    fn dropped_before(&self, line: usize) -> usize {
        let earlier = &self.dropped[..self.dropped.partition_point(|&(kept, _)| kept < line)];
        earlier.last().map_or(0, |&(_, dropped)| dropped)
    }

    fn drop_line(&mut self) {
        match self.dropped.last_mut() {
            Some((kept, dropped)) if *kept == self.kept => *dropped += 1,
            _ => self.dropped.push((self.kept, self.dropped_before(self.kept) + 1)),
        }
    }

    /// Cleans what stood before one line feed.
    fn clean(&mut self, bytes: Vec<u8>) -> Vec<u8> {
        let is_plain = |&byte: &u8| byte.is_ascii_graphic() || byte == b' ';
        let body = bytes.trim_ascii_end();
        let is_tidy = body.first().is_some_and(u8::is_ascii_graphic) && body.iter().all(is_plain);
        // The checker names what is not UTF-8.
        let Some(text) = (!is_tidy).then(|| str::from_utf8(&bytes).ok()).flatten() else {
            self.kept += 1;
            return bytes;
        };
        let text = text.replace(|c| is_padding(c) && c != '\r', " ");
        // In the format a carriage return only parts words. Before a keyword it must end a line.
        let ends_lines = text
            .trim()
            .split_once('\r')
            .is_some_and(|(_, rest)| rest.contains(char::is_alphabetic));
        let mut cleaned = String::new();
        for line in text.trim_end().split(|c| ends_lines && c == '\r').map(str::trim) {
            if line.is_empty() {
                self.drop_line();
            } else {
                self.kept += 1;
                cleaned.extend([line, "\n"]);
            }
        }
        cleaned.into_bytes()
    }
}

/// White space, the zero-width space, the byte-order mark, and the Ctrl-Z with which DOS ends a file.
fn is_padding(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200b}' | '\u{feff}' | '\u{1a}')
}

/// What is not UTF-16 becomes U+FFFD, which the checker refuses in its line.
fn from_utf16(mut input: impl Read, unit: fn([u8; 2]) -> u16) -> io::Result<String> {
    let mut bytes = Vec::new();
    input.read_to_end(&mut bytes)?;
    let units = bytes.chunks(2).map(|pair| pair.try_into().map_or(0xfffd, unit));
    Ok(char::decode_utf16(units).map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)).collect())
}

impl BufRead for Cleaned {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        while self.ready.fill_buf()?.is_empty() {
            let mut line = std::mem::take(&mut self.ready).into_inner();
            line.clear();
            if self.input.read_until(b'\n', &mut line)? == 0 {
                break;
            }
            self.ready = Cursor::new(self.clean(line));
        }
        self.ready.fill_buf()
    }

    fn consume(&mut self, amount: usize) {
        self.ready.consume(amount);
    }
}

impl Read for Cleaned {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.fill_buf()?;
        self.ready.read(buffer)
    }
}
