//! A first pass over the whole text that collects evidence of its dialect. A single line may fit several.

use otf_core::Checkpoint;

use super::record::{self, Pass, Record};
use super::{HFST_ESCAPES, SPELLED_ZERO};
use crate::lines::is_digits;
use crate::reading::Reading;
use crate::spelling::{FOMA_EPSILON, OPENFST_EPSILON, is_special_to_foma};
use crate::transducer::Weight;
use crate::{ReadError, ReadOptions};

/// What a text shows. Each option holds the first line of its kind.
#[derive(Default)]
pub(super) struct Survey {
    /// By the number of fields.
    pub(super) widths: [Option<usize>; 6],
    /// The first line, if its state is not 0.
    pub(super) other_start: Option<usize>,
    pub(super) names_state_zero: bool,
    /// foma puts all final states last, and so do we.
    pub(super) has_arc_after_final: bool,
    pub(super) has_spelled_zero: bool,
    pub(super) has_other_weight: bool,
    /// A weight such as `1.0`, which `fstprint` would shorten.
    pub(super) has_padded_weight: bool,
    /// Of the third and the fourth field.
    pub(super) columns: [Column; 2],
    pub(super) unequal_columns: Option<usize>,
    /// Whether a fourth field that differs from the third is no weight, or has a decimal point.
    pub(super) has_output_names: bool,
    pub(super) has_fractions: bool,
    pub(super) shows_openfst: bool,
    pub(super) shows_foma: bool,
    pub(super) shows_hfst: bool,
    pub(super) shows_lttoolbox: bool,
    pub(super) has_foma_epsilon: bool,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Column {
    pub(super) zero: Option<usize>,
    /// Whether some label is not a number.
    pub(super) has_names: bool,
    pub(super) has_leading_zero: bool,
    /// Whether some label is neither 0 nor 1.
    pub(super) is_beyond_binary: bool,
    /// Whether some label is not a name in the symbol table.
    pub(super) leaves_table: bool,
}

impl Column {
    fn add(&mut self, label: &str, line: usize, options: &ReadOptions) {
        self.zero = self.zero.or((label == "0").then_some(line));
        self.has_names |= !is_digits(label);
        self.has_leading_zero |= label.len() > 1 && label.starts_with('0');
        self.is_beyond_binary |= !matches!(label, "0" | "1");
        self.leaves_table |= options.symbols.as_ref().is_some_and(|table| !table.has(label));
    }

    pub(super) fn merge([a, b]: [Self; 2]) -> Self {
        Self {
            zero: a.zero.or(b.zero),
            has_names: a.has_names || b.has_names,
            has_leading_zero: a.has_leading_zero || b.has_leading_zero,
            is_beyond_binary: a.is_beyond_binary || b.is_beyond_binary,
            leaves_table: a.leaves_table || b.leaves_table,
        }
    }
}

struct Surveying<'s> {
    survey: &'s mut Survey,
    options: &'s ReadOptions,
}

impl Pass<'_> for Surveying<'_> {
    type Meaning = ();

    fn record(&mut self, record: &Record<'_>) -> Result<Option<()>, ReadError> {
        self.survey.add(record, self.options);
        Ok((record.fields().len() > 2).then_some(()))
    }

    #[inline]
    fn repeated_arc(&mut self, states: [usize; 2], (): ()) -> Option<()> {
        self.survey.names_state_zero |= states.contains(&0);
        self.survey.has_arc_after_final |= self.survey.has_finals();
        Some(())
    }
}

impl Survey {
    pub(super) fn new(
        text: &str,
        reading: &Reading<'_>,
        checkpoint: &mut Checkpoint,
    ) -> Result<Self, ReadError> {
        let mut survey = Self::default();
        let mut pass = Surveying { survey: &mut survey, options: reading.options };
        record::for_each(text, reading, &mut pass, checkpoint)?;
        Ok(survey)
    }

    pub(super) fn has_finals(&self) -> bool {
        self.widths[1].or(self.widths[2]).is_some()
    }

    fn add(&mut self, record: &Record<'_>, options: &ReadOptions) {
        let (fields, line) = (record.fields(), record.line);
        let is_zero = |state: &&str| state.bytes().all(|digit| digit == b'0');
        if self.widths.iter().all(Option::is_none) && !is_zero(&fields[0]) {
            self.other_start = Some(line);
        }
        self.names_state_zero = self.names_state_zero
            || fields.iter().take(1 + usize::from(fields.len() > 2)).any(is_zero);
        self.widths[fields.len()].get_or_insert(line);
        if let [_, weight] | [_, _, _, _, weight] = *fields {
            self.add_weight(weight, fields.len() == 2);
        }
        let Some(&input) = fields.get(2) else { return };
        let output = fields.get(3).copied().unwrap_or(input);
        self.has_arc_after_final |= self.has_finals();
        self.shows_lttoolbox |= record.ends_in_tab && fields.len() == 5;
        if input != output {
            self.unequal_columns.get_or_insert(line);
            self.has_output_names = self.has_output_names || Weight::parse(output).is_none();
            self.has_fractions |= output.contains('.') || output == "Infinity";
        } else if fields.len() > 3 && !self.has_output_names {
            self.has_output_names = !is_digits(output) && Weight::parse(output).is_none();
        }
        self.columns[0].add(input, line, options);
        self.columns[1].add(output, line, options);
        for label in [input, output]
            .into_iter()
            .filter(|label| label.bytes().any(|byte| matches!(byte, b'@' | b'<' | b' ')))
        {
            self.shows_openfst |= OPENFST_EPSILON.contains(&label);
            self.shows_hfst |= HFST_ESCAPES.iter().any(|(escape, _)| label.contains(escape));
            self.has_foma_epsilon |= FOMA_EPSILON.contains(&label);
            self.shows_foma |=
                self.has_foma_epsilon || is_special_to_foma(label) || label.contains(' ');
        }
    }

    fn add_weight(&mut self, weight: &str, is_final: bool) {
        let is_spelled_zero = weight == SPELLED_ZERO || weight == "0,000000";
        self.has_spelled_zero |= is_spelled_zero;
        self.has_other_weight |= !is_spelled_zero;
        self.has_padded_weight |= weight.ends_with('0') && weight.contains(['.', ',']);
        self.shows_openfst |= is_final && Weight::parse(weight).is_some_and(Weight::is_infinite);
    }
}
