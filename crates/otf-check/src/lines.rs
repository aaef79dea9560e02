//! The lines of a certificate. Each is a keyword and any number of numbers.

use crate::{BufRead, Checked, Failure};

pub(crate) struct Lines<'a> {
    input: &'a mut dyn BufRead,
    /// The line after those that were taken.
    next: String,
    pub(crate) taken: usize,
    /// The step of the proof that is being checked.
    pub(crate) step: String,
}

impl<'a> Lines<'a> {
    pub(crate) fn open(input: &'a mut dyn BufRead) -> Checked<Self> {
        let mut lines = Self { input, next: "".into(), taken: 0, step: "the start".into() };
        lines.read_next(false)?;
        let unknown = lines.expected("`otf-certificate 1`");
        let header = lines.take("otf-certificate", |_| true)?.filter(|version| version == &[1]);
        header.ok_or(unknown).map(|_| lines)
    }

    fn read_next(&mut self, is_after_end: bool) -> Checked {
        self.next.clear();
        let wanted = match (self.input.read_line(&mut self.next), is_after_end) {
            (Err(error), _) => Some(format!("plain, unpacked text in ASCII ({error})")),
            (Ok(0), true) => None,
            (Ok(0), false) => Some("more lines, up to `end`".into()),
            (Ok(_), true) => instead_of(&self.next).or(Some("nothing after `end`".into())),
            (Ok(_), false) => instead_of(&self.next),
        };
        wanted.map_or(Ok(()), |wanted| Err(self.expected(&wanted)))
    }

    /// Takes the next line if it has this keyword, and returns its numbers, which must `fit`.
    pub(crate) fn take(&mut self, key: &str, fit: fn(&[u32]) -> bool) -> Checked<Option<Vec<u32>>> {
        let mut words = self.next.split_ascii_whitespace();
        if words.next() != Some(key) {
            return Ok(None);
        }
        let numbers = words.map(|word| word.parse().ok()).collect::<Option<Vec<_>>>();
        let numbers = numbers.filter(|numbers| fit(numbers) && !self.next.contains('+'));
        let numbers = numbers.ok_or_else(|| self.expected(&format!("a valid `{key}` line")))?;
        self.taken += 1;
        self.read_next(key == "end").map(|()| Some(numbers))
    }

    pub(crate) fn expected(&self, what: &str) -> Failure {
        Failure::Unreadable(format!("the certificate, line {}: expected {what}", self.taken + 1))
    }

    pub(crate) fn fail(&self, cause: &str) -> Failure {
        Failure::Unproven(format!("{} fails at line {}: {cause}", self.step, self.taken))
    }

    pub(crate) fn require(&self, holds: bool, cause: &str) -> Checked {
        if holds { Ok(()) } else { Err(self.fail(cause)) }
    }
}

/// What is expected instead of a line, if it has something that saving a file may add.
fn instead_of(line: &str) -> Option<String> {
    let line = line.trim_ascii();
    match line.chars().find(|c| !c.is_ascii_graphic() && !c.is_ascii_whitespace()) {
        Some('\u{feff}') => Some("ASCII text, not a byte-order mark".into()),
        Some(c) => Some(format!("printable ASCII, not the character U+{:04X}", u32::from(c))),
        None if line.is_empty() => Some("no empty line".into()),
        None if line.ends_with("\rend") => Some("line feeds, not carriage returns alone".into()),
        None => None,
    }
}
