//! The letters of VTF's `%Symbol-Vars`.

use crate::error::refuse;
use crate::syntax::quote;
use crate::{ReadError, limits};

/// The strings of bits that a label of `%Symbol-Vars` stands for. An `x` is either bit.
pub(super) fn vectors(label: &str, bits: usize, line: usize) -> Result<Vec<String>, ReadError> {
    if label.len() != bits || label.contains(|c| !matches!(c, '0' | '1' | 'x')) {
        let label = quote(label);
        refuse!(line, "%Symbol-Vars asks for a string of 0, 1 and x of length {bits}, not {label}");
    }
    let free = Vec::from_iter(label.match_indices('x').map(|(at, _)| at));
    if free.len() > limits::LETTERS.ilog2() as usize || bits << free.len() > limits::LINE_BYTES {
        refuse!(line, "{} stands for too many letters; write the file as @NFA-bits", quote(label));
    }
    let vector = |choice: usize| {
        let mut vector = label.to_owned();
        for (place, &at) in free.iter().enumerate() {
            vector.replace_range(at..=at, if choice >> place & 1 == 1 { "1" } else { "0" });
        }
        vector
    };
    Ok((0..1 << free.len()).map(vector).collect())
}
