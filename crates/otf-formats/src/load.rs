//! From bytes to text: decompression, decoding and line ends.
//!
//! Text is UTF-8 or UTF-16, with or without a byte-order mark, and with any line ends, blank lines and
//! padding. A mark may begin any line, as it does in files that were joined. A mark that changes the encoding
//! is refused. Where no mark shows it, other text that was joined to UTF-16 decodes as ideographs, and gets a
//! note with its line. That is a guess from the bytes: it can miss one last word without a line end after
//! Chinese text, and can doubt a real last word without one.

use std::io::{self, Read};
use std::string::FromUtf8Error;

use encoding_rs::{DecoderResult, Encoding, UTF_16BE, UTF_16LE};
use flate2::read::MultiGzDecoder;
use otf_core::{Checkpoint, Lease, size_threshold};

use crate::error::{invalid, refuse};
use crate::remedy::Setting;
use crate::{ReadError, foreign, joined, limits};

const CHUNK: usize = size_threshold(1 << 18, 61);

/// How UTF-16 is recognised.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Utf16 {
    ByMark,
    ByMarkOrZeros,
}

/// A text in memory.
pub(crate) struct Loaded<T> {
    pub(crate) text: T,
    /// The first line that was decoded as UTF-16, but looks like another encoding.
    pub(crate) joined_line: Option<usize>,
    pub(crate) lease: Lease,
}

/// The whole text, in which every line ends with a line feed or with the text.
pub(crate) fn load(
    input: &mut dyn Read,
    max_decompressed: Option<u64>,
    checkpoint: &mut Checkpoint,
) -> Result<Loaded<String>, ReadError> {
    let Loaded { text: bytes, joined_line, lease } =
        load_bytes(input, max_decompressed, Utf16::ByMarkOrZeros, checkpoint)?;
    if let Some(at) = memchr::memchr(0x1b, &bytes) {
        refuse!(line_after(&bytes[..at]), "the text holds a terminal's escape codes; remove them");
    }
    let text = String::from_utf8(bytes).map_err(|error| {
        let line = line_after(&error.as_bytes()[..error.utf8_error().valid_up_to()]);
        invalid(line, "the text is not UTF-8 or UTF-16; save it as UTF-8")
    })?;
    Ok(Loaded { text: without_marks(text), joined_line, lease })
}

/// The text of a script or a definition, decoded like an automaton's. Bytes that are no UTF-8 become U+FFFD, so
/// that a comment in another encoding does no harm.
///
/// # Errors
/// If it is no text, if `input` fails, or at a limit of the checkpoint's budget.
#[doc(hidden)]
pub fn read_text(input: &mut dyn Read, checkpoint: &mut Checkpoint) -> Result<String, ReadError> {
    let bytes = load_bytes(input, None, Utf16::ByMarkOrZeros, checkpoint)?.text;
    let lossy = |error: FromUtf8Error| String::from_utf8_lossy(error.as_bytes()).into_owned();
    Ok(without_marks(String::from_utf8(bytes).unwrap_or_else(lossy)))
}

fn without_marks(mut text: String) -> String {
    // DOS tools end a file with Ctrl-Z.
    text.truncate(text.trim_end_matches('\x1a').len());
    text.drain(..text.len() - text.trim_start_matches('\u{feff}').len());
    text
}

/// Like [`load`], for a text that need not be UTF-8.
pub(crate) fn load_bytes(
    input: &mut dyn Read,
    max_decompressed: Option<u64>,
    utf16: Utf16,
    checkpoint: &mut Checkpoint,
) -> Result<Loaded<Vec<u8>>, ReadError> {
    let mut lease = checkpoint.reserve(0)?;
    let mut magic = Vec::new();
    input.take(2).read_to_end(&mut magic)?;
    let mut input = magic.as_slice().chain(input);
    let mut bytes = if magic == [0x1f, 0x8b] {
        let limit = max_decompressed.unwrap_or(limits::DECOMPRESSED_BYTES);
        let mut decoder = MultiGzDecoder::new(Ticking { input, checkpoint: checkpoint.helper() });
        collect(&mut decoder, limit, &mut lease, checkpoint).map_err(|error| match error {
            ReadError::Io(error) => match error.downcast::<otf_core::Stop>() {
                Ok(stop) => stop.into(),
                Err(error) => {
                    io::Error::new(error.kind(), format!("bad gzip data: {error}")).into()
                }
            },
            other => other,
        })?
    } else {
        collect(&mut input, u64::MAX, &mut lease, checkpoint)?
    };
    if let Some(refusal) = foreign::binary(&bytes) {
        return Err(invalid(1, refusal));
    }
    let mut joined_line = None;
    if let Some(encoding) = utf16_order(&bytes, utf16) {
        joined_line = joined::first_line(&bytes, encoding == UTF_16LE, checkpoint)?;
        bytes = decode(&bytes, encoding, checkpoint)?;
    }
    unify_line_ends(&mut bytes, checkpoint)?;
    checkpoint.hold(&mut lease, bytes.len())?;
    if let Some(at) = memchr::memchr(0, &bytes) {
        refuse!(
            line_after(&bytes[..at]),
            "{}",
            match utf16 {
                Utf16::ByMark =>
                    "a list cannot hold a zero byte, and UTF-16 needs a byte-order mark",
                Utf16::ByMarkOrZeros =>
                    "this is not UTF-8 or UTF-16 text; print a binary automaton as text first",
            }
        );
    }
    Ok(Loaded { text: bytes, joined_line, lease })
}

/// Compressed data can go on for long without giving a byte, so its source ticks too.
struct Ticking<R> {
    input: R,
    checkpoint: Checkpoint,
}

impl<R: Read> Read for Ticking<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.checkpoint.tick(buffer.len()).map_err(io::Error::other)?;
        self.input.read(buffer)
    }
}

pub(crate) fn line_after(bytes: &[u8]) -> usize {
    1 + memchr::memchr_iter(b'\n', bytes).count()
}

fn collect(
    input: &mut dyn Read,
    limit: u64,
    lease: &mut Lease,
    checkpoint: &mut Checkpoint,
) -> Result<Vec<u8>, ReadError> {
    let (mut bytes, mut line_start, mut line) = (Vec::new(), 0, 1);
    loop {
        let start = bytes.len();
        checkpoint.reach_line(line);
        checkpoint.hold(lease, start)?;
        if input.take(CHUNK as u64).read_to_end(&mut bytes)? == 0 {
            return Ok(bytes);
        }
        let chunk = &bytes[start..];
        checkpoint.tick(chunk.len())?;
        // A line feed at the very end begins no line.
        line += line_after(&bytes[start.saturating_sub(1)..bytes.len() - 1]) - 1;
        let line_end = start + memchr::memchr2(b'\n', b'\r', chunk).unwrap_or(chunk.len());
        if line_end - line_start > limits::LINE_BYTES {
            let limit = limits::LINE_BYTES >> 20;
            refuse!(
                line_after(&bytes[..start]),
                "the line is longer than the limit of {limit} MiB"
            );
        }
        line_start = memchr::memrchr2(b'\n', b'\r', chunk).map_or(line_start, |at| start + at + 1);
        if bytes.len() as u64 > limit {
            let cause = format!("the data unpacks to more than {limit} bytes; raise ");
            refuse!(line_after(&bytes[..limit as usize]), [cause, Setting::MaxDecompressed]);
        }
    }
}

/// Every format is mostly ASCII, so without a mark the zero bytes give the order away.
fn utf16_order(bytes: &[u8], utf16: Utf16) -> Option<&'static Encoding> {
    let head = &bytes[..bytes.len().min(4096)];
    let zeros = |parity| head.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    match (head, zeros(0), zeros(1)) {
        ([0xff, 0xfe, ..], ..) => Some(UTF_16LE),
        ([0xfe, 0xff, ..], ..) => Some(UTF_16BE),
        _ if utf16 == Utf16::ByMark => None,
        (_, even, odd) if 16 * even.max(odd) <= head.len() => None,
        (_, even, odd) if odd > 4 * even => Some(UTF_16LE),
        (_, even, odd) if even > 4 * odd => Some(UTF_16BE),
        _ => None,
    }
}

/// Where the mark of another encoding shows that a file was joined to UTF-16, which would decode it as noise.
fn other_mark(bytes: &[u8], encoding: &'static Encoding) -> Option<usize> {
    let (swapped, line_feed) =
        if encoding == UTF_16LE { ([0xfe, 0xff], [b'\n', 0]) } else { ([0xff, 0xfe], [0, b'\n']) };
    let units = |mark| memchr::memmem::find_iter(bytes, mark).filter(|at| at % 2 == 0);
    // The bytes of UTF-8's mark can be text in UTF-16, so they count only at the start of a line.
    let utf8 = units("\u{feff}".as_bytes()).find(|&at| bytes[..at].ends_with(&line_feed));
    units(&swapped).next().into_iter().chain(utf8).min()
}

fn decode(
    mut bytes: &[u8],
    encoding: &'static Encoding,
    checkpoint: &mut Checkpoint,
) -> Result<Vec<u8>, ReadError> {
    let change = other_mark(bytes, encoding);
    bytes = &bytes[..change.unwrap_or(bytes.len())];
    let mut decoder = encoding.new_decoder_with_bom_removal();
    let (mut text, mut chunk, mut lease) = (Vec::new(), vec![0; CHUNK], checkpoint.reserve(0)?);
    loop {
        let (result, read, written) =
            decoder.decode_to_utf8_without_replacement(bytes, &mut chunk, true);
        bytes = &bytes[read..];
        text.extend_from_slice(&chunk[..written]);
        checkpoint.tick(read)?;
        checkpoint.hold(&mut lease, text.len())?;
        match result {
            DecoderResult::InputEmpty if change.is_some() => refuse!(
                line_after(&text),
                "a byte-order mark begins another encoding here; save all joined files as UTF-8"
            ),
            DecoderResult::InputEmpty => return Ok(text),
            DecoderResult::OutputFull => {}
            DecoderResult::Malformed(..) => {
                refuse!(line_after(&text), "the text is not valid UTF-16; save it as UTF-8")
            }
        }
    }
}

fn unify_line_ends(bytes: &mut Vec<u8>, checkpoint: &mut Checkpoint) -> Result<(), ReadError> {
    let Some(first) = memchr::memchr(b'\r', bytes) else { return Ok(()) };
    let mut kept = first;
    for at in first..bytes.len() {
        checkpoint.tick(1)?;
        let byte = bytes[at];
        if byte != b'\r' || bytes.get(at + 1) != Some(&b'\n') {
            bytes[kept] = if byte == b'\r' { b'\n' } else { byte };
            kept += 1;
        }
    }
    bytes.truncate(kept);
    Ok(())
}
