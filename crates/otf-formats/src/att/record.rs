//! The fields of a line.

use std::cell::LazyCell;

use otf_core::{Checkpoint, Stop};

use crate::ReadError;
use crate::error::refuse;
use crate::invisible::{BYTE_ORDER_MARK, is_unicode_blank};
use crate::lines::{Line, Lines, is_blank, is_digits, trim, trim_number, words};
use crate::names::leading_number;
use crate::reading::Reading;
use crate::recent::Recent;
use crate::syntax::quote;
use crate::transducer::Weight;

/// The blanks that may stand around a label between tabs.
#[derive(Clone, Copy)]
enum Padding {
    /// As the tools have it. Any other blank is part of the label, unless that is a number.
    Ascii,
    Any,
}

impl Padding {
    /// A blank beyond ASCII beside a state shows that the text is padded with such blanks.
    fn of(text: &str) -> Self {
        let pads_state = |line: &str| {
            let line = line.trim_start_matches(BYTE_ORDER_MARK);
            let mut states = line.split('\t').take(2);
            !line.starts_with('#') && states.any(|state| state.contains(is_unicode_blank))
        };
        if text.lines().any(pads_state) { Self::Any } else { Self::Ascii }
    }

    fn trim(self, field: &str) -> &str {
        match self {
            Self::Ascii => trim_number(field.trim_ascii()),
            Self::Any => trim(field),
        }
    }
}

/// Whether the only label of an arc is rather several fields, of which the last is a number.
pub(super) fn ends_in_number(label: &str) -> bool {
    let mut words = words(label);
    words.next().and(words.next_back()).and_then(Weight::parse).is_some()
}

/// A line of one to five fields, of which the states are numbers.
pub(super) struct Record<'t> {
    pub(super) line: usize,
    pub(super) padded: &'t str,
    fields: [&'t str; 5],
    count: usize,
    pub(super) ends_in_tab: bool,
}

impl<'t> Record<'t> {
    pub(super) fn fields(&self) -> &[&'t str] {
        &self.fields[..self.count]
    }

    fn empty(Line { number, padded, .. }: Line<'t>) -> Self {
        Self { line: number, padded, fields: [""; 5], count: 0, ends_in_tab: false }
    }

    fn collect(line: Line<'t>, parts: impl Iterator<Item = &'t str>) -> Option<Self> {
        let mut record = Self::empty(line);
        for part in parts {
            *record.fields.get_mut(record.count)? = part;
            record.count += 1;
        }
        Some(record)
    }

    /// The fast path for visible ASCII between single tabs, which is nearly every line of an export.
    #[inline]
    fn tidy(line: Line<'t>) -> Option<Self> {
        let mut record = Self::empty(line);
        let (mut rest, mut is_last) = (line.padded, false);
        while !is_last {
            let length =
                rest.bytes().position(|byte| !byte.is_ascii_graphic()).unwrap_or(rest.len());
            let (field, after) = rest.split_at(length);
            *record.fields.get_mut(record.count).filter(|_| length > 0)? = field;
            record.count += 1;
            is_last = after.is_empty();
            rest = if is_last { after } else { after.strip_prefix('\t')? };
        }
        Some(record)
    }

    /// Between tabs, a label can be empty, be a blank, or hold one. Padding must not pass for that.
    fn between_tabs(line: Line<'t>, padding: Padding) -> Option<Self> {
        let mut parts = line.padded.trim_start_matches(is_blank).split('\t');
        let mut record = Self::collect(line, parts.by_ref().take(5))?;
        let [source, target, input, output, weight] = record.fields;
        let ([source, target], weight) = ([source, target].map(trim), trim(weight));
        if !is_digits(source) || !is_digits(target) || parts.any(|p| !trim(p).is_empty()) {
            return None;
        }
        let label = |field: &'t str| match (padding.trim(field), field.trim_matches(' ')) {
            ("", "") => &field[..field.len().min(1)],
            ("", other_blank) => other_blank,
            (trimmed, _) => trimmed,
        };
        if record.count < 4 {
            let label = padding.trim(input);
            record.fields = [source, target, label, "", ""];
            let is_one_field = !label.is_empty() && !label.contains(' ') && !ends_in_number(label);
            return is_one_field.then_some(record);
        }
        let mut labels = [label(input), label(output)];
        // An acceptor's arc with a stray blank at the end of its line is no transducer's.
        if record.count == 4
            && labels[1].trim_end_matches(is_blank) == labels[0]
            && !labels[0].is_empty()
        {
            labels[1] = labels[1].trim_end_matches(is_blank);
        }
        record.fields = [source, target, labels[0], labels[1], weight];
        record.count = if weight.is_empty() { 4 } else { 5 };
        record.ends_in_tab = line.padded.ends_with('\t');
        (labels[0].is_empty() == labels[1].is_empty()).then_some(record)
    }

    #[inline]
    fn parse(
        line: Line<'t>,
        padding: &LazyCell<Padding, impl FnOnce() -> Padding>,
    ) -> Result<Self, ReadError> {
        let record = Self::tidy(line)
            .or_else(|| {
                let is_in_question = line.padded.contains(is_unicode_blank);
                Self::between_tabs(line, if is_in_question { **padding } else { Padding::Any })
            })
            .or_else(|| Self::collect(line, words(line.text)));
        let Some(record) = record else {
            refuse!(line.number, "expected a final state or an arc, of five fields at most");
        };
        let states = &record.fields[..if record.count > 2 { 2 } else { 1 }];
        if let Some(state) = states.iter().find(|state| !is_digits(state)) {
            refuse!(line.number, "expected the number of a state, not {}", quote(state));
        }
        Ok(record)
    }
}

/// One pass over the records.
pub(super) trait Pass<'t> {
    /// What the labels and the weight of an arc mean to it.
    type Meaning: Copy;

    /// Returns a meaning if the record is an arc.
    fn record(&mut self, record: &Record<'t>) -> Result<Option<Self::Meaning>, ReadError>;

    /// Takes an arc that differs from an earlier one only in its states. With `None` it declines,
    /// and gets the whole record.
    fn repeated_arc(&mut self, states: [usize; 2], meaning: Self::Meaning) -> Option<()>;

    /// Applies the limits.
    fn account(&mut self, _checkpoint: &mut Checkpoint) -> Result<(), Stop> {
        Ok(())
    }
}

/// The numbers of the two states that begin a tidy arc, and what follows their tabs.
#[inline]
fn leading_states(text: &[u8]) -> Option<([usize; 2], &[u8])> {
    let (source, rest) = leading_number(text)?;
    let (target, rest) = leading_number(rest.strip_prefix(b"\t")?)?;
    Some(([source, target], rest.strip_prefix(b"\t")?))
}

/// Visits the records of the chosen automaton. A line of `--` begins another.
pub(super) fn for_each<'t>(
    text: &'t str,
    reading: &Reading<'_>,
    pass: &mut impl Pass<'t>,
    checkpoint: &mut Checkpoint,
) -> Result<(), ReadError> {
    let (mut lines, mut position) = (Lines::new(text), 1);
    let mut is_selected = reading.selects(position, 1)?;
    let padding = LazyCell::new(|| Padding::of(text));
    let mut endings = Recent::new(text.len());
    while let Some(line) = lines.next_uncommented(b"#", checkpoint)? {
        if line.text == "--" {
            position += 1;
            is_selected = reading.selects(position, line.number)?;
        } else if is_selected {
            let meaning = pass.record(&Record::parse(line, &padding)?)?;
            if let Some((meaning, (_, ending))) =
                meaning.zip(leading_states(line.padded.as_bytes()))
            {
                endings.insert(ending, meaning);
                lines.take_while(checkpoint, |text| {
                    let (states, ending) = leading_states(text)?;
                    let (meaning, rest) = endings.leading(ending, b'\n')?;
                    pass.repeated_arc(states, meaning).map(|()| rest)
                })?;
            }
            pass.account(checkpoint)?;
        }
    }
    reading.check_choice(position)
}
