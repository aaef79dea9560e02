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
        lines.take("otf-certificate", |_| true)?.filter(|v| v == &[1]).ok_or(unknown).map(|_| lines)
    }

    fn read_next(&mut self, is_after_end: bool) -> Checked {
        self.next.clear();
        let (read, line) = (self.input.read_line(&mut self.next), self.next.trim_ascii());
        let odd = line.chars().find(|c| !c.is_ascii_graphic() && !c.is_ascii_whitespace());
        Err(self.expected(&match (read, odd, is_after_end) {
            (Err(error), ..) => format!("plain, unpacked text in ASCII ({error})"),
            (_, Some('\u{feff}'), _) => "ASCII text, not a byte-order mark".into(),
            (_, Some(c), _) => format!("printable ASCII, not the character U+{:04X}", u32::from(c)),
            (Ok(1..), ..) if line.is_empty() => "no empty line".into(),
            _ if line.ends_with("\rend") => "line feeds, not carriage returns alone".into(),
            (Ok(0), _, true) | (Ok(1..), _, false) => return Ok(()),
            (.., true) => "nothing after `end`".into(),
            (.., false) => "more lines, up to `end`".into(),
        }))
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
