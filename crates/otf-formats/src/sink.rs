//! Buffered output that obeys the limits, and formats states in parallel.
//!
//! The states are cut into *chunks*, each of which one thread formats. A *wave* is the chunks that are
//! formatted at the same time, while the calling thread writes the wave before.

use std::io::Write;

use otf_core::{Checkpoint, size_threshold};

use crate::view::View;
use crate::{WriteError, limits};

const BUFFER_BYTES: usize = size_threshold(1 << 16, 16);
/// The states and moves in a chunk. Fewer would not be worth waking a thread for.
const CHUNK: usize = size_threshold(1 << 14, 4);
/// The most chunks that a wave has for each thread.
const CHUNKS_PER_THREAD: usize = size_threshold(4, 2);

pub(crate) struct Sink<'a> {
    buffer: Vec<u8>,
    /// Without one, all text stays in the buffer.
    output: Option<&'a mut dyn Write>,
    /// The bytes that have passed through the buffer.
    drained: usize,
    pub(crate) checkpoint: &'a mut Checkpoint,
}

impl<'a> Sink<'a> {
    pub(crate) fn new(output: &'a mut dyn Write, checkpoint: &'a mut Checkpoint) -> Self {
        Self { buffer: Vec::new(), output: Some(output), drained: 0, checkpoint }
    }

    #[inline]
    pub(crate) fn text(&mut self, text: &str) -> &mut Self {
        self.buffer.extend_from_slice(text.as_bytes());
        self
    }

    #[inline]
    pub(crate) fn number(&mut self, number: impl itoa::Integer) -> &mut Self {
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

    /// Writes the text of each state in turn. Idle threads format it while this one writes.
    pub(crate) fn states(
        &mut self,
        view: &impl View,
        write: impl Fn(&mut Sink<'_>, usize) -> Result<(), WriteError> + Sync,
    ) -> Result<(), WriteError> {
        let mut ranges = chunks(view);
        let (mut texts, mut earlier): (Vec<Vec<u8>>, Vec<Vec<u8>>) = Default::default();
        let mut lease = self.checkpoint.reserve(0)?;
        // Labels can be of any length, so this thread formats the first chunk to learn its size.
        let mut chunk_bytes = None;
        while let Some(first) = ranges.next() {
            let count = chunk_bytes.map_or(1, |bytes| self.chunks_in_wave(bytes));
            if count < 2 {
                self.write_texts(&std::mem::take(&mut earlier))?;
                let before = self.drained + self.buffer.len();
                first.into_iter().try_for_each(|state| write(self, state))?;
                chunk_bytes = Some(self.drained + self.buffer.len() - before);
                continue;
            }
            self.drain_beyond(0)?;
            let wave = Vec::from_iter([first].into_iter().chain(ranges.by_ref()).take(count));
            texts.resize_with(wave.len(), Vec::new);
            let (output, mut written) = (&mut self.output, Ok(()));
            let formatted = self.checkpoint.share_after(
                |_| {
                    written = write_all(output, &earlier);
                    Ok(())
                },
                wave.into_iter().zip(&mut texts),
                |(mut states, text), checkpoint| {
                    text.clear();
                    let buffer = std::mem::take(text);
                    let mut sink = Sink { buffer, output: None, drained: 0, checkpoint };
                    match states.try_for_each(|state| write(&mut sink, state)) {
                        Ok(()) => *text = sink.buffer,
                        Err(WriteError::Stopped(stop)) => return Err(stop),
                        Err(error) => unreachable!("text in memory needs no output: {error}"),
                    }
                    checkpoint.tick(text.len())
                },
            );
            written?;
            formatted?;
            chunk_bytes = texts.iter().map(Vec::len).max();
            std::mem::swap(&mut texts, &mut earlier);
            self.checkpoint
                .hold(&mut lease, 2 * earlier.iter().map(Vec::capacity).sum::<usize>())?;
        }
        self.write_texts(&earlier)
    }

    /// How many chunks of this size to format at once.
    fn chunks_in_wave(&self, chunk_bytes: usize) -> usize {
        match self.checkpoint.idle_threads() {
            0 => 1,
            idle => (CHUNKS_PER_THREAD * (1 + idle))
                .min(self.checkpoint.buffer_allowance() / chunk_bytes.max(1)),
        }
    }

    fn write_texts(&mut self, texts: &[Vec<u8>]) -> Result<(), WriteError> {
        Ok(write_all(&mut self.output, texts)?)
    }

    #[inline]
    fn drain_beyond(&mut self, bytes: usize) -> Result<(), WriteError> {
        if self.buffer.len() > bytes
            && let Some(output) = &mut self.output
        {
            self.checkpoint.tick(self.buffer.len())?;
            output.write_all(&self.buffer)?;
            self.drained += self.buffer.len();
            self.buffer.clear();
        }
        Ok(())
    }

    pub(crate) fn finish(mut self) -> Result<(), WriteError> {
        self.drain_beyond(0)?;
        Ok(self.output.map_or(Ok(()), |output| output.flush())?)
    }
}

fn write_all(output: &mut Option<&mut dyn Write>, texts: &[Vec<u8>]) -> std::io::Result<()> {
    let output = output.as_mut().expect("a chunk's text is not divided again");
    texts.iter().try_for_each(|text| output.write_all(text))
}

/// Cuts the states into ranges of about one [`CHUNK`].
fn chunks(view: &impl View) -> impl Iterator<Item = std::ops::Range<usize>> {
    let mut end = 0;
    std::iter::from_fn(move || {
        let (start, mut size) = (end, 0);
        while end < view.size() && size < CHUNK {
            size += 1 + view.arcs(end).len();
            end += 1;
        }
        (start < end).then_some(start..end)
    })
}
