//! Telling the dialect from the whole text, since no line need show it.

use otf_core::Checkpoint;

use super::record::{self, Record, is_infinite};
use super::{AttDialect, FOMA_EPSILON, OPENFST_EPSILON, is_special};
use crate::error::refuse;
use crate::lines::is_digits;
use crate::{ReadError, ReadOptions};

/// What a text shows. Each option holds the first line of its kind.
#[derive(Default)]
pub(super) struct Survey {
    /// By the number of fields.
    widths: [Option<usize>; 6],
    /// The first line, if its state is not 0.
    other_start: Option<usize>,
    zero_label: Option<usize>,
    /// Whether some label is not a number.
    pub(super) has_names: bool,
    /// Whether some label is not a name in the symbol table.
    pub(super) leaves_table: bool,
    shows_openfst: bool,
    shows_foma: bool,
    shows_hfst: bool,
    /// Whether a fourth field is not a number.
    has_output_names: bool,
}

impl Survey {
    pub(super) fn new(
        text: &str,
        options: &ReadOptions,
        checkpoint: &mut Checkpoint,
    ) -> Result<Self, ReadError> {
        let mut survey = Self::default();
        record::for_each(text, options, checkpoint, |record, _| {
            survey.add(record, options);
            Ok(())
        })?;
        Ok(survey)
    }

    fn add(&mut self, record: &Record<'_>, options: &ReadOptions) {
        let fields = record.fields();
        if self.widths == [None; 6] && !fields[0].trim_start_matches('0').is_empty() {
            self.other_start = Some(record.line);
        }
        self.widths[fields.len()].get_or_insert(record.line);
        if let [_, weight] = fields {
            self.shows_openfst |= is_infinite(weight);
        }
        let Some(&label) = fields.get(2) else { return };
        let output = fields.get(3).copied().unwrap_or(label);
        self.has_output_names =
            self.has_output_names || fields.len() > 3 && output.parse::<f64>().is_err();
        self.has_names |= !is_digits(label);
        self.leaves_table |= options.symbols.as_ref().is_some_and(|table| !table.has(label));
        if label == "0" || output == "0" && options.side == Some(crate::Side::Output) {
            self.zero_label.get_or_insert(record.line);
        }
        for label in [label, output].into_iter().filter(|label| label.contains(['@', '<', ' '])) {
            self.shows_openfst |= OPENFST_EPSILON.contains(&label);
            self.shows_hfst |= super::HFST_ESCAPES.iter().any(|(escape, _)| label.contains(escape));
            self.shows_foma |=
                FOMA_EPSILON.contains(&label) || is_special(label) || label.contains(' ');
        }
    }

    /// The dialect, unless two that fit would read the text differently.
    pub(super) fn dialect(&self, options: &ReadOptions) -> Result<AttDialect, ReadError> {
        if let Some(dialect) = options.att_dialect {
            return Ok(dialect);
        }
        let [.., three, four, five] = self.widths;
        let is_openfst = options.symbols.is_some() || self.shows_openfst;
        let xerox =
            if self.shows_hfst || five.is_some() { AttDialect::Hfst } else { AttDialect::Foma };
        if (self.shows_foma || self.shows_hfst) && !is_openfst && three.is_none() {
            return Ok(xerox);
        }
        let is_acceptor = three.is_some();
        if let (Some(line), None, false) = (four, five, is_acceptor || self.has_output_names) {
            refuse!(
                line,
                "the fourth number may be a weight or an output; pass --att-dialect with \
                 acceptor (a weight), openfst (label 0 is epsilon) or foma (0 is a letter)"
            );
        }
        if let Some(line) = self.zero_label.filter(|_| !self.has_names && options.symbols.is_none())
        {
            options.settle_epsilon("0", line)?;
        }
        match self.other_start {
            _ if is_acceptor => Ok(AttDialect::Acceptor),
            _ if is_openfst => Ok(AttDialect::OpenFst),
            Some(line) => refuse!(
                line,
                "OpenFst starts in this line's state, but foma and HFST in state 0; \
                 pass --att-dialect with openfst, foma or hfst"
            ),
            None => Ok(xerox),
        }
    }
}
