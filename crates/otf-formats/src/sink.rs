//! Buffered output that obeys the limits.

use std::io::Write;

use otf_core::{Checkpoint, size_threshold};

use crate::{WriteError, limits};

const BUFFER_BYTES: usize = size_threshold(1 << 16, 16);

pub(crate) struct Sink<'a> {
    buffer: Vec<u8>,
    output: &'a mut dyn Write,
    pub(crate) checkpoint: &'a mut Checkpoint,
}

impl<'a> Sink<'a> {
    pub(crate) fn new(output: &'a mut dyn Write, checkpoint: &'a mut Checkpoint) -> Self {
        Self { buffer: Vec::new(), output, checkpoint }
    }

    #[inline]
    pub(crate) fn text(&mut self, text: &str) -> &mut Self {
        self.buffer.extend_from_slice(text.as_bytes());
        self
    }

    #[inline]
    pub(crate) fn number(&mut self, number: usize) -> &mut Self {
        self.text(itoa::Buffer::new().format(number))
    }

    /// Ends a line.
    #[inline]
    pub(crate) fn end(&mut self) -> Result<(), WriteError> {
        self.text("\n").drain_beyond(BUFFER_BYTES)
    }

    /// Writes a line of a heading and items. One that would be too long to read back goes on
    /// after `resumption` on the next line.
    pub(crate) fn list<T>(
        &mut self,
        [heading, resumption]: [&str; 2],
        items: impl Iterator<Item = T>,
        write: impl Fn(&mut Self, T) -> &mut Self,
    ) -> Result<(), WriteError> {
        self.text(heading);
        let mut length = 0;
        for item in items {
            if length > limits::LINE_BYTES / 4 {
                self.text("\n").text(resumption);
                length = 0;
            }
            let before = self.buffer.len();
            write(self.text(" "), item);
            length += self.buffer.len() - before;
            self.drain_beyond(BUFFER_BYTES)?;
        }
        self.end()
    }

    #[inline]
    fn drain_beyond(&mut self, bytes: usize) -> Result<(), WriteError> {
        if self.buffer.len() > bytes {
            self.checkpoint.tick(self.buffer.len())?;
            self.output.write_all(&self.buffer)?;
            self.buffer.clear();
        }
        Ok(())
    }

    pub(crate) fn finish(mut self) -> Result<(), WriteError> {
        self.drain_beyond(0)?;
        Ok(self.output.flush()?)
    }
}
