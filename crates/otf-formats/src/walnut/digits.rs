//! Guessing the digits of a named number system from the moves, when the header is not enough.
//!
//! A header such as `msd_ost` does not list its digits. A file in Walnut's folder does, but that file
//! may be missing, or belong to another system of the same name.

use std::collections::BTreeMap;

use otf_core::{Checkpoint, Nfa, Stop};

use crate::lines::{Lines, split_arrow, trim};
use crate::remedy::{Message, Setting, message};
use crate::tracks::integer;
use crate::{NumberSystem, ReadOptions, Tracks, limits};

pub(super) struct Guess {
    pub(super) tracks: Tracks,
    /// Whether only unknown systems got digits.
    pub(super) replaces_none: bool,
    pub(super) note: Message,
}

impl Guess {
    /// Whether the guess can be trusted for this automaton.
    ///
    /// Digits for an unknown system are safe in an automaton with outputs, where digits that no move
    /// reads make no difference. Overriding known digits needs a complete transition table, which
    /// shows that the extra digit is no typing error.
    pub(super) fn is_safe_for(&self, nfa: &Nfa, has_outputs: bool) -> bool {
        let cells = nfa.state_count().saturating_mul(nfa.alphabet().len());
        if self.replaces_none {
            has_outputs
        } else {
            nfa.is_deterministic() && nfa.transition_count() == cells
        }
    }
}

/// Splits off the first `*` or integer. A sign needs no blank before it and may have one after it.
#[inline]
pub(super) fn first_item(text: &str) -> (&str, &str) {
    if text.starts_with('*') {
        return text.split_at(1);
    }
    let unsigned = text.strip_prefix(['-', '+']).map_or(text, trim);
    let digits = unsigned.bytes().take_while(u8::is_ascii_digit).count();
    text.split_at(text.len() - unsigned.len() + digits)
}

/// Gives each named system that lacks a digit of the moves all digits from 0 to the greatest. There is
/// no guess if a move has a `*` or a negative digit on such a track, or the user gave its digits.
pub(super) fn guess(
    header: &str,
    mut lines: Lines<'_>,
    systems: &[NumberSystem],
    options: &ReadOptions,
    checkpoint: &mut Checkpoint,
) -> Result<Option<Guess>, Stop> {
    let Ok(known) = Tracks::parse_known(header, systems) else { return Ok(None) };
    let is_given = |name: &&str| options.systems.iter().any(|system| system.name == *name);
    let names = Vec::from_iter(
        (0..known.len()).map(|track| known.named_system(track).filter(|name| !is_given(name))),
    );
    // For each name, its greatest digit, and the track of a digit that it lacks.
    let mut uses = BTreeMap::<&str, (i32, Option<usize>)>::new();
    while let Some(line) = lines.next_uncommented(b"#", checkpoint)? {
        let Some((mut rest, _)) = split_arrow(line.text) else { continue };
        for (track, name) in names.iter().enumerate() {
            let (item, after) = first_item(trim(rest));
            rest = after;
            let Some(name) = name else { continue };
            let digit = integer(item).filter(|digit| (0..limits::LETTERS as i32).contains(digit));
            let Some(digit) = digit else { return Ok(None) };
            let (greatest, lacking) = uses.entry(name).or_default();
            *greatest = digit.max(*greatest);
            *lacking = lacking.or(known.position(track, digit).is_none().then_some(track));
        }
    }
    let (mut guessed, mut notes, mut replaces_none) = (Vec::new(), Vec::new(), true);
    for (name, (greatest, lacking)) in uses {
        let Some(track) = lacking else { continue };
        let is_unknown = known.digits(track).is_empty();
        let reason = if is_unknown { "is unknown" } else { "has fewer digits than the moves use" };
        notes.push(format!(
            "the number system `{name}` {reason}, so its digits are taken to be 0 to {greatest}"
        ));
        guessed.push(NumberSystem { name: name.into(), digits: (0..=greatest).collect() });
        replaces_none &= is_unknown;
    }
    let tracks = Tracks::parse_with(header, &[&guessed[..], systems].concat()).ok();
    let note = message![notes.join("; "), "; ", Setting::Digits, " gives others"];
    Ok(tracks.filter(|_| !guessed.is_empty()).map(|tracks| Guess { tracks, replaces_none, note }))
}
