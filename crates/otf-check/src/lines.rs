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
        match (self.input.read_line(&mut self.next), is_after_end) {
            (Ok(0), true) | (Ok(1..), false) => Ok(()),
            (Ok(_), true) => Err(self.expected("nothing after `end`")),
            (Ok(_), false) => Err(self.expected("more lines, up to `end`")),
            (Err(error), _) => Err(self.expected(&format!("plain, unpacked text ({error})"))),
        }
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
