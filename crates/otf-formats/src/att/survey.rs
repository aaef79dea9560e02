//! Telling the dialect from the whole text, since no line need show it.

use otf_core::Checkpoint;

use super::record::{self, Record};
use super::{HFST_ESCAPES, SPELLED_ZERO};
use crate::error::refuse;
use crate::lines::is_digits;
use crate::note::Flag;
use crate::reading::Reading;
use crate::spelling::{FOMA_EPSILON, LTTOOLBOX_EPSILON, OPENFST_EPSILON, is_special_to_foma};
use crate::transducer::{Weight, kept};
use crate::{AttDialect, ReadError, ReadOptions};

/// How to read a text.
pub(super) struct Layout {
    pub(super) dialect: AttDialect,
    /// Whether labels are OpenFst's numbers, and not names.
    pub(super) is_numbered: bool,
    /// Whether an arc of one label may stand among arcs of two, as older pyfoma writes them.
    pub(super) is_mixed: bool,
    /// The labels that are always epsilon, and those that are unless they are to be literal.
    pub(super) epsilon: &'static [&'static str],
    pub(super) usual_epsilon: &'static [&'static str],
}

/// What a text shows. Each option holds the first line of its kind.
#[derive(Default)]
pub(super) struct Survey {
    /// By the number of fields.
    widths: [Option<usize>; 6],
    /// The first line, if its state is not 0.
    other_start: Option<usize>,
    names_state_zero: bool,
    /// foma puts all final states last, and so do we.
    has_arc_after_final: bool,
    has_spelled_zero: bool,
    has_other_weight: bool,
    /// A weight such as `1.0`, which `fstprint` would shorten.
    has_padded_weight: bool,
    /// Of the third and the fourth field.
    columns: [Column; 2],
    unequal_columns: Option<usize>,
    /// Whether a fourth field that differs from the third is no weight, or is no whole number.
    has_output_names: bool,
    has_fractions: bool,
    shows_openfst: bool,
    shows_foma: bool,
    shows_hfst: bool,
    shows_lttoolbox: bool,
    has_foma_epsilon: bool,
}

#[derive(Clone, Copy, Default)]
struct Column {
    zero: Option<usize>,
    /// Whether some label is not a number.
    has_names: bool,
    has_leading_zero: bool,
    /// Whether some label is not a name in the symbol table.
    leaves_table: bool,
}

impl Column {
    fn add(&mut self, label: &str, line: usize, options: &ReadOptions) {
        self.zero = self.zero.or((label == "0").then_some(line));
        self.has_names |= !is_digits(label);
        self.has_leading_zero |= label.len() > 1 && label.starts_with('0');
        self.leaves_table |= options.symbols.as_ref().is_some_and(|table| !table.has(label));
    }

    fn merge([a, b]: [Self; 2]) -> Self {
        Self {
            zero: a.zero.or(b.zero),
            has_names: a.has_names || b.has_names,
            has_leading_zero: a.has_leading_zero || b.has_leading_zero,
            leaves_table: a.leaves_table || b.leaves_table,
        }
    }
}

impl Survey {
    pub(super) fn new(
        text: &str,
        reading: &Reading<'_>,
        checkpoint: &mut Checkpoint,
    ) -> Result<Self, ReadError> {
        let mut survey = Self::default();
        record::for_each(text, reading, checkpoint, |record, _| {
            survey.add(record, reading.options);
            Ok(())
        })?;
        Ok(survey)
    }

    fn has_finals(&self) -> bool {
        self.widths[1].or(self.widths[2]).is_some()
    }

    fn add(&mut self, record: &Record<'_>, options: &ReadOptions) {
        let (fields, line) = (record.fields(), record.line);
        let is_zero = |state: &&str| state.bytes().all(|digit| digit == b'0');
        if self.widths == [None; 6] && !is_zero(&fields[0]) {
            self.other_start = Some(line);
        }
        self.names_state_zero |= fields.iter().take(1 + usize::from(fields.len() > 2)).any(is_zero);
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
            self.has_fractions |= !is_digits(output);
        } else if fields.len() > 3 && !self.has_output_names {
            self.has_output_names = !is_digits(output) && Weight::parse(output).is_none();
        }
        self.columns[0].add(input, line, options);
        self.columns[1].add(output, line, options);
        for label in [input, output].into_iter().filter(|label| label.contains(['@', '<', ' '])) {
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

    /// The layout, unless two that fit would give different automata.
    pub(super) fn layout(&self, reading: &Reading<'_>) -> Result<Layout, ReadError> {
        let options = reading.options;
        let dialect = options.att_dialect.map_or_else(|| self.dialect(reading), Ok)?;
        let labels = match dialect {
            AttDialect::Acceptor => self.columns[0],
            _ => Column::merge(kept(self.columns, options.side)),
        };
        let is_guessed = options.att_dialect.is_none();
        let is_numbered = dialect.is_openfst()
            && !labels.has_names
            && match options.symbols {
                Some(_) => labels.leaves_table,
                None => !(is_guessed && self.marks_names(dialect)),
            };
        let (epsilon, usual_epsilon): (&[_], &[_]) = match labels.zero {
            _ if options.symbols.is_some() && dialect.is_openfst() => (&[], &[]),
            Some(line) if is_guessed && !labels.has_names => {
                (if self.is_zero_epsilon(dialect, reading, line) { &["0"] } else { &[] }, &[])
            }
            _ if is_numbered => (&["0"], &[]),
            _ if dialect.is_openfst() => (&[], OPENFST_EPSILON),
            // With `--hfst`, lttoolbox spells epsilon as foma does, and `ε` is a letter.
            _ if self.shows_lttoolbox && !self.has_foma_epsilon => (&[], LTTOOLBOX_EPSILON),
            _ => (&[], &[]),
        };
        let is_mixed = is_guessed && self.has_output_names && self.widths[5].is_none();
        Ok(Layout { dialect, is_numbered, is_mixed, epsilon, usual_epsilon })
    }

    fn dialect(&self, reading: &Reading<'_>) -> Result<AttDialect, ReadError> {
        let options = reading.options;
        let is_hfst = self.shows_hfst || self.widths[5].is_some();
        let like_foma = if is_hfst { AttDialect::Hfst } else { AttDialect::Foma };
        Ok(match self.other_start {
            _ if self.has_one_label(options)? => AttDialect::Acceptor,
            _ if options.symbols.is_some() || self.shows_openfst => AttDialect::OpenFst,
            _ if self.shows_foma || self.shows_hfst || self.shows_lttoolbox => like_foma,
            Some(_) if !self.names_state_zero || !self.has_finals() => AttDialect::OpenFst,
            Some(line) if self.looks_printed(options) => {
                let advice = "if state 0 starts, pass --att-dialect foma";
                reading
                    .note(line, format_args!("this line's state starts, as in OpenFst; {advice}"));
                AttDialect::OpenFst
            }
            Some(line) => refuse!(
                line,
                "OpenFst starts in this line's state, but foma, HFST and pyfoma in state 0; \
                 pass --att-dialect with openfst, foma or hfst"
            ),
            None if self.looks_printed(options) => AttDialect::OpenFst,
            None => like_foma,
        })
    }

    /// Whether a fourth field is a weight, and not a second label.
    fn has_one_label(&self, options: &ReadOptions) -> Result<bool, ReadError> {
        let [.., three, _, five] = self.widths;
        Ok(match self.unequal_columns {
            _ if self.has_output_names => false,
            _ if three.is_some() => true,
            _ if five.is_some() || self.shows_foma || self.shows_hfst => false,
            None => false,
            Some(_) if self.has_fractions => true,
            Some(_) if options.side.is_some() || options.pairs => false,
            Some(_) if options.drop_weights => true,
            Some(line) => refuse!(
                line,
                "the fourth number may be a weight or an output; for a weight pass \
                 --att-dialect acceptor --drop-weights, and for an output --side input, \
                 --side output or --pairs"
            ),
        })
    }

    /// Whether the labels are numbers, in a text that `fstprint` writes and neither foma nor we do.
    fn looks_printed(&self, options: &ReadOptions) -> bool {
        let has_one_label = self.widths[3].is_some();
        let all = if has_one_label { self.columns[0] } else { Column::merge(self.columns) };
        let is_transducer = !has_one_label && (options.side.is_some() || options.pairs);
        !(all.has_names || all.has_leading_zero || self.has_padded_weight)
            && (self.other_start.is_some()
                || self.has_arc_after_final
                || self.shows_openfst
                || is_transducer)
    }

    /// Whether the weights show that labels are names, also where they look like numbers.
    fn marks_names(&self, dialect: AttDialect) -> bool {
        let has_arc_weights = dialect == AttDialect::Acceptor && self.widths[4].is_some();
        self.has_spelled_zero && !self.has_other_weight && !has_arc_weights
    }

    /// Decides on the label 0 among numbers, where no flag names the dialect.
    fn is_zero_epsilon(&self, dialect: AttDialect, reading: &Reading<'_>, line: usize) -> bool {
        let is_like_foma = !dialect.is_openfst() && (self.has_foma_epsilon || self.shows_lttoolbox);
        if reading.is_epsilon("0") || reading.is_literal() || is_like_foma || !self.has_finals() {
            return false;
        }
        if self.marks_names(dialect) {
            if self.widths[5].is_some() {
                reading.note_possible_epsilon("0", line);
            }
            return false;
        }
        if self.looks_printed(reading.options) {
            reading
                .note(line, "`0` is read as OpenFst's epsilon; if it is a letter, pass --literal");
            return true;
        }
        reading.doubt(Flag::Epsilon, line, || {
            let name = if dialect == AttDialect::Acceptor { "acceptor" } else { "openfst" };
            format!(
                "`0` is epsilon to OpenFst and a letter to others; \
                 pass --att-dialect {name} or --epsilon 0 for the one, and --literal for the other"
            )
        });
        false
    }
}
