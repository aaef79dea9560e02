//! Reading arcs and final states in a known dialect.

use std::borrow::Cow;

use otf_core::{Checkpoint, DraftLetter, StateId};

use super::record::{self, Record, is_infinite};
use super::survey::Survey;
use super::{AttDialect, FOMA_EPSILON, HFST_ESCAPES, OPENFST_EPSILON, Side, is_special};
use crate::draft::{Draft, Raw};
use crate::error::{quote, refuse};
use crate::{Notation, ReadError, ReadOptions};

struct Reader<'t, 'o> {
    options: &'o ReadOptions,
    dialect: AttDialect,
    /// Whether labels are OpenFst's numbers, and not names.
    is_numbered: bool,
    epsilon: Vec<String>,
    draft: Draft<'t>,
    /// In OpenFst, a later line on a state overrides an earlier one.
    is_final: Vec<bool>,
}

pub(crate) fn read(
    text: &str,
    options: &ReadOptions,
    notation: &mut Notation,
    checkpoint: &mut Checkpoint,
) -> Result<Raw, ReadError> {
    let survey = Survey::new(text, options, checkpoint)?;
    let dialect = survey.dialect(options)?;
    let is_numbered = dialect.is_openfst()
        && !survey.has_names
        && (options.symbols.is_none() || survey.leaves_table);
    let mut draft = Draft::new(text, checkpoint)?;
    let mut epsilon = Vec::new();
    match &options.symbols {
        Some(table) => {
            epsilon.extend(table.name(0));
            for name in table.names().filter(|name| !is_special(name)) {
                draft.decoded_letter(name, 1);
                draft.account(checkpoint)?;
            }
        }
        // Where the dialect was only guessed, the options have said what 0 is.
        None if is_numbered => epsilon.extend(options.att_dialect.map(|_| "0")),
        None if dialect.is_openfst() && !options.literal => epsilon.extend(OPENFST_EPSILON),
        None => {}
    }
    if !dialect.is_openfst() {
        epsilon.extend(FOMA_EPSILON);
        draft.state("0");
    }
    let epsilon = epsilon.into_iter().map(String::from).collect();
    let mut reader = Reader { options, dialect, is_numbered, epsilon, draft, is_final: Vec::new() };
    record::for_each(text, options, checkpoint, |record, checkpoint| {
        reader.record(record)?;
        Ok(reader.draft.account(checkpoint)?)
    })?;
    let Reader { mut draft, is_final, epsilon, .. } = reader;
    // In every dialect, the start is the state that was met first.
    StateId::first(draft.builder.state_count().min(1)).for_each(|s| draft.builder.add_initial(s));
    let finals = StateId::first(is_final.len()).filter(|state| is_final[state.index()]);
    finals.for_each(|state| draft.builder.add_accepting(state));
    (notation.att_dialect, notation.symbols) = (dialect, options.symbols.clone());
    Ok(Raw { epsilon, ..draft.finish(checkpoint)? })
}

/// A number without its leading zeros.
fn plain(number: &str) -> &str {
    &number[(number.len() - number.trim_start_matches('0').len()).min(number.len() - 1)..]
}

impl<'t> Reader<'t, '_> {
    fn record(&mut self, record: &Record<'t>) -> Result<(), ReadError> {
        let (line, fields, dialect) = (record.line, record.fields(), self.dialect);
        let source = self.draft.state(plain(fields[0]));
        let (labels, weight) = match (fields, dialect) {
            ([_] | [_, _], _) => {
                self.is_final.resize(self.draft.builder.state_count(), false);
                self.is_final[source.index()] = self.exists(fields.get(1), line)?;
                return Ok(());
            }
            (&[_, _, label] | &[_, _, label, _], AttDialect::Acceptor) => {
                ([label; 2], fields.get(3))
            }
            ([_, _, _], _) | (_, AttDialect::Acceptor) => refuse!(
                line,
                "an arc of {} fields does not fit the {dialect} dialect; see --att-dialect",
                fields.len()
            ),
            _ => ([fields[2], fields[3]], fields.get(4)),
        };
        let is_epsilon =
            |label| self.epsilon.iter().chain(&self.options.epsilon).any(|name| name == label);
        let label = match self.options.side {
            Some(side) => labels[usize::from(side == Side::Output)],
            None if labels[0] == labels[1] || labels.into_iter().all(is_epsilon) => labels[0],
            None => refuse!(
                line,
                "the input {} and the output {} differ, so this is a transducer; \
                 keep one of them with --side input or --side output",
                quote(labels[0]),
                quote(labels[1])
            ),
        };
        let (target, letter) = (self.draft.state(plain(fields[1])), self.letter(label, line)?);
        if self.exists(weight, line)? {
            self.draft.builder.add_move(source, letter, target);
        }
        Ok(())
    }

    /// Weights are tropical: 0 changes nothing, and infinity means absence.
    fn exists(&self, weight: Option<&&str>, line: usize) -> Result<bool, ReadError> {
        let Some(&weight) = weight else { return Ok(true) };
        match weight.parse::<f64>() {
            _ if is_infinite(weight) => Ok(false),
            Ok(value) if value == 0.0 || value.is_finite() && self.options.drop_weights => Ok(true),
            Ok(value) if value.is_finite() => refuse!(
                line,
                "the weight {} makes this a weighted automaton; ignore weights with --drop-weights",
                quote(weight)
            ),
            _ => refuse!(line, "expected a weight, not {}; see --att-dialect", quote(weight)),
        }
    }

    fn letter(&mut self, label: &'t str, line: usize) -> Result<DraftLetter, ReadError> {
        if let Some(letter) = self.draft.find_letter(label) {
            return Ok(letter);
        }
        let options = self.options;
        let is_foreign = FOMA_EPSILON.contains(&label) || OPENFST_EPSILON.contains(&label);
        let is_listed = options.symbols.as_ref().is_some_and(|table| table.has(label));
        if label.is_empty() && !options.epsilon.iter().any(String::is_empty) {
            refuse!(line, "the label is empty; if that is epsilon, pass --epsilon ''");
        } else if is_foreign && !is_listed && !self.epsilon.iter().any(|name| name == label) {
            options.settle_epsilon(label, line)?;
        } else if is_special(label) && !options.literal {
            refuse!(
                line,
                "{} is more than a letter to foma and HFST; to take it as one, pass --literal",
                quote(label)
            );
        }
        let name: Cow<'_, str> = match &options.symbols {
            Some(table) if self.is_numbered => match label.parse().ok().and_then(|n| table.name(n))
            {
                Some(name) => name.into(),
                None => refuse!(line, "the table of --symbols has no number {}", quote(label)),
            },
            Some(_) if !is_listed && self.dialect.is_openfst() => {
                refuse!(line, "the table of --symbols has no symbol {}", quote(label))
            }
            None if self.is_numbered
                && label.len() > 1
                && label.starts_with('0')
                && !options.literal =>
            {
                refuse!(
                    line,
                    "OpenFst would drop the leading 0 of {}; to keep it, pass --literal",
                    quote(label)
                )
            }
            _ if self.dialect == AttDialect::Hfst => HFST_ESCAPES
                .iter()
                .fold(label.to_owned(), |name, (escape, c)| name.replace(escape, c))
                .into(),
            _ => label.into(),
        };
        Ok(self.draft.alias(label, &name, line))
    }
}
