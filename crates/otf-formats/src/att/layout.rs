//! Deciding how to read a text, from the evidence in a [`Survey`]: what the columns mean, which state
//! is the start, and which labels are epsilon.
//!
//! A flag is needed only if two dialects would give different
//! automata, and nothing shows which tool wrote the file:
//!
//! | Ambiguity | Settled without a flag for the dialect | Otherwise |
//! |---|---|---|
//! | Is a number in the fourth column a weight or an output? | It is an output if the third and fourth columns are equal on every arc, or with `--side` or `--pairs`. It is a weight if one has a decimal point, or with `--drop-weights`. | the file is refused |
//! | The first line's state is not 0. Which is the start? | A symbol table, or a tool's own spelling of epsilon, shows the tool. Failing that, the first line's state is the start, with a note, if the labels are numbers or there is no state 0. | pass `--att-dialect` |
//! | The labels are numbers. Is 0 a letter or epsilon? | A symbol table decides. It is a letter if all weights are `0.000000`, as in HFST. It is epsilon, with a note, in a transducer that has labels besides 0 and 1, or if the lines are in an order that foma never writes. | pass `--att-dialect`, `--epsilon 0` or `--literal` |
//!
//! What `otf` writes reads back with no flags, apart from `--pairs` and `--literal` if the input needed them.
//! To that end, if all labels are numbers and one begins with 0, the final states get the weight `0.000000`,
//! which the other tools ignore. `otf` 0.1.0 did not write that weight, so such a file from it needs
//! `--att-dialect foma` or its symbol table.

use super::survey::{Column, Survey};
use crate::error::refuse;
use crate::reading::Reading;
use crate::remedy::{Setting, message};
use crate::spelling::{LTTOOLBOX_EPSILON, OPENFST_EPSILON};
use crate::transducer::kept;
use crate::{AttDialect, ReadError, ReadOptions, Side};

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

impl Survey {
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
                None => !is_guessed || self.has_finals() && !self.marks_names(dialect),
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
        // `fstprint` with a table for one side only.
        if let Some(line) =
            self.columns.iter().find(|side| !side.has_names).and_then(|side| side.zero)
            && labels.has_names
            && options.takes_pairs()
            && options.symbols.is_none()
            && dialect != AttDialect::Acceptor
            && !self.shows_foma
        {
            reading.note_possible_epsilon("0", line);
        }
        let is_mixed = is_guessed && self.has_output_names && self.widths[5].is_none();
        Ok(Layout { dialect, is_numbered, is_mixed, epsilon, usual_epsilon })
    }

    /// The strongest evidence comes first: the shape of the arcs, a table, labels that only one tool
    /// has, and last the order of the lines.
    fn dialect(&self, reading: &Reading<'_>) -> Result<AttDialect, ReadError> {
        let options = reading.options;
        let is_hfst = self.shows_hfst || self.widths[5].is_some();
        let like_foma = if is_hfst { AttDialect::Hfst } else { AttDialect::Foma };
        Ok(match self.other_start {
            _ if self.has_one_label(options)? => AttDialect::Acceptor,
            _ if options.symbols.is_some() || self.shows_openfst => AttDialect::OpenFst,
            _ if self.shows_foma || self.shows_hfst || self.shows_lttoolbox => like_foma,
            // Without a final state, the start makes no difference.
            Some(_) if !self.has_finals() => AttDialect::OpenFst,
            Some(line)
                if self.looks_printed() || !self.names_state_zero && !self.has_padded_weight =>
            {
                let text = "this line's state starts, as in OpenFst; if state 0 starts, pass ";
                reading.note(line, message![text, Setting::AttDialect.to(AttDialect::Foma)]);
                AttDialect::OpenFst
            }
            Some(line) => {
                let cause =
                    "OpenFst starts in this line's state, but foma, HFST and pyfoma in state 0";
                refuse!(
                    line,
                    [cause, "; pass ", Setting::AttDialect, " with openfst, foma or hfst"]
                )
            }
            None if self.looks_printed() => AttDialect::OpenFst,
            None => like_foma,
        })
    }

    /// Whether a fourth field is a weight, and not a second label. What the text rules out comes
    /// first, then what the options say, and last what the numbers suggest.
    fn has_one_label(&self, options: &ReadOptions) -> Result<bool, ReadError> {
        let [.., three, _, five] = self.widths;
        Ok(match self.unequal_columns {
            _ if self.has_output_names => false,
            _ if three.is_some() => true,
            _ if five.is_some() || self.shows_foma || self.shows_hfst => false,
            None => false,
            Some(_) if options.side.is_some() || options.pairs => false,
            Some(_) if self.has_fractions || options.drop_weights => true,
            Some(line) => refuse!(
                line,
                [
                    "the fourth number may be a weight or an output; for a weight pass ",
                    Setting::AttDialect.to(AttDialect::Acceptor),
                    " ",
                    Setting::DropWeights,
                    ", and for an output ",
                    Setting::Side.to(Side::Input),
                    ", ",
                    Setting::Side.to(Side::Output),
                    " or ",
                    Setting::Pairs
                ]
            ),
        })
    }

    /// Whether the labels are numbers, in a text that `fstprint` writes and neither foma nor we do.
    fn looks_printed(&self) -> bool {
        let has_one_label = self.widths[3].is_some();
        let all = if has_one_label { self.columns[0] } else { Column::merge(self.columns) };
        // Over just 0 and 1, a transducer is far more likely to be binary than to have one letter.
        let is_transducer =
            !has_one_label && self.unequal_columns.is_some() && all.is_beyond_binary;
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

    /// Decides on the label 0 among numbers, where no option names the dialect.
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
        if self.looks_printed() {
            reading.note_zero_as_epsilon(line);
            return true;
        }
        reading.doubt(Setting::Epsilon, line, || {
            let name = if dialect == AttDialect::Acceptor { "acceptor" } else { "openfst" };
            message![
                "`0` is epsilon to OpenFst and a letter to others; pass ",
                Setting::AttDialect.to(name),
                " or ",
                Setting::Epsilon.to(0),
                " for the one, and ",
                Setting::Literal,
                " for the other"
            ]
        });
        false
    }
}
