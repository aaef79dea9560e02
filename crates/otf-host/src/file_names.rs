//! What a file's name says about its content.

use std::io::{self, Write};
use std::path::Path;

use flate2::Compression;
use flate2::write::GzEncoder;
use otf::formats::Format;

pub fn is_gzip(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("gz"))
}

/// The extension before any `.gz`.
pub fn extension(path: &Path) -> Option<&str> {
    let inner = if is_gzip(path) { Path::new(path.file_stem()?) } else { path };
    inner.extension()?.to_str()
}

pub fn format_of(path: &Path) -> Option<Format> {
    Format::from_extension(extension(path)?)
}

/// Lets `content` write to `output`, through gzip if that is for a file whose name says so.
pub fn encode<E: From<io::Error>>(
    path: Option<&Path>,
    output: &mut dyn Write,
    content: impl FnOnce(&mut dyn Write) -> Result<(), E>,
) -> Result<(), E> {
    if !path.is_some_and(is_gzip) {
        return content(output);
    }
    let mut encoder = GzEncoder::new(output, Compression::default());
    content(&mut encoder)?;
    Ok(encoder.try_finish()?)
}
