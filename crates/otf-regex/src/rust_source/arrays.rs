//! The table as arrays, with the functions that read them.

use std::fmt::Write;

use otf_core::StateId;

use crate::ByteTable;

/// The items stay `pub` for a crate that exports them, and the last one uses those that a program may not.
const FUNCTIONS: &str = "
/// The state after which nothing matches any more.
#[allow(unreachable_pub)]
pub const DEAD: usize = 0;
/// The state before the first byte.
#[allow(unreachable_pub)]
pub const START: usize = 1;

/// The state after one more byte.
#[allow(unreachable_pub)]
#[inline]
pub fn next(state: usize, byte: u8) -> usize {
    MOVES[state * CLASS_COUNT + CLASSES[byte as usize] as usize] as usize
}

/// The patterns that match the texts that lead to a state, in order.
#[allow(unreachable_pub)]
#[inline]
pub fn patterns_at(state: usize) -> &'static [usize] {
    &PATTERNS[PATTERN_STARTS[state] as usize..PATTERN_STARTS[state + 1] as usize]
}

/// The patterns that match a text, in order.
#[allow(unreachable_pub)]
pub fn matches(text: &[u8]) -> &'static [usize] {
    patterns_at(text.iter().fold(START, |state, &byte| next(state, byte)))
}

const _: () = {
    let _ = (DEAD, matches);
};
";

pub(super) fn source(table: &ByteTable) -> String {
    let (mut starts, mut patterns) = (vec![0], Vec::new());
    for state in StateId::first(table.state_count()) {
        patterns.extend(table.patterns_at(state).iter().map(|pattern| pattern.index()));
        starts.push(patterns.len());
    }
    let moves = table.moves().iter().map(|state| state.index());
    [
        format!("\nconst CLASS_COUNT: usize = {};\n", table.class_count()),
        array("CLASSES", "u8", table.classes().iter().map(|&class| class.into())),
        array("MOVES", narrowest(table.state_count() - 1), moves),
        array("PATTERN_STARTS", narrowest(patterns.len()), starts.into_iter()),
        array("PATTERNS", "usize", patterns.into_iter()),
        FUNCTIONS.into(),
    ]
    .concat()
}

fn narrowest(greatest: usize) -> &'static str {
    match greatest as u64 {
        0..=0xff => "u8",
        0x100..=0xffff => "u16",
        0x1_0000..=0xffff_ffff => "u32",
        _ => "u64",
    }
}

pub(super) fn array(
    name: &str,
    integer: &str,
    values: impl ExactSizeIterator<Item = usize>,
) -> String {
    const VALUES_PER_LINE: usize = 32;
    let mut text = format!("static {name}: [{integer}; {}] = [", values.len());
    for (at, value) in values.enumerate() {
        let gap = if at % VALUES_PER_LINE == 0 { "\n    " } else { "" };
        write!(text, "{gap}{value},").expect("a string takes any text");
    }
    text + "\n];\n"
}
