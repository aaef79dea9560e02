//! The names of letters that are a transducer's pairs.
//!
//! A pair is named `input:output`. Epsilon is an empty side, two equal sides are named once, and a
//! backslash protects a colon or a backslash within a side.

/// The input and the output. `None` is epsilon.
pub(crate) type Sides<S> = [Option<S>; 2];

pub(crate) fn join(sides: Sides<&str>) -> String {
    let escape = |side: Option<&str>| side.unwrap_or("").replace('\\', "\\\\").replace(':', "\\:");
    let [input, output] = sides.map(escape);
    if input == output { input } else { format!("{input}:{output}") }
}

/// Undoes [`join`].
pub(crate) fn split(name: &str) -> Sides<String> {
    let (mut input, mut side, mut chars) = (None, String::new(), name.chars());
    while let Some(c) = chars.next() {
        match c {
            '\\' => side.push(chars.next().unwrap_or(c)),
            ':' if input.is_none() => input = Some(std::mem::take(&mut side)),
            _ => side.push(c),
        }
    }
    [input.unwrap_or_else(|| side.clone()), side].map(|side| Some(side).filter(|s| !s.is_empty()))
}
