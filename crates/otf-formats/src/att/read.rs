//! Reading arcs and final states in a known layout.

use std::borrow::Cow;

use hashbrown::HashMap;
use otf_core::{Checkpoint, DraftLetter, FastHash, StateId, Stop};

use super::HFST_ESCAPES;
use super::layout::Layout;
use super::record::{self, Pass, Record};
use super::survey::Survey;
use crate::draft::{Draft, Raw};
use crate::error::{invalid, refuse};
use crate::lines::without_leading_zeros;
use crate::reading::Reading;
use crate::remedy::{Setting, message};
use crate::spelling::{EMPTY_WORD, FOMA_EPSILON, is_special_to_foma};
use crate::syntax::quote;
use crate::transducer::{self, Weight};
use crate::{AttDialect, Notation, ReadError, Rewrite};

struct Reader<'t, 'r> {
    reading: &'r Reading<'r>,
    layout: Layout,
    draft: Draft<'t>,
    /// The letters of the arcs whose two labels differ.
    pairs: HashMap<[&'t str; 2], DraftLetter, FastHash>,
    /// In OpenFst, a later line on a state overrides an earlier one.
    is_final: Vec<bool>,
}

pub(crate) fn read(
    text: &str,
    reading: &Reading<'_>,
    notation: &mut Notation,
    checkpoint: &mut Checkpoint,
) -> Result<Raw, ReadError> {
    let options = reading.options;
    let layout = Survey::new(text, reading, checkpoint)?.layout(reading)?;
    let dialect = layout.dialect;
    reading.mark_used(Setting::AttDialect);
    reading.mark_used(Setting::Symbols);
    if dialect != AttDialect::Acceptor {
        reading.mark_used(Setting::Side);
    }
    let draft = Draft::new(text, checkpoint)?;
    let mut reader =
        Reader { reading, layout, draft, pairs: HashMap::default(), is_final: Vec::new() };
    if let Some(table) = options.symbols.as_ref().filter(|_| !options.takes_pairs()) {
        for name in table.names().filter(|name| !is_special_to_foma(name)) {
            let name = if reader.is_epsilon(name) { EMPTY_WORD } else { name };
            reader.draft.decoded_letter(name, 1);
            reader.draft.account(checkpoint)?;
        }
    }
    if !dialect.is_openfst() {
        reader.draft.state("0");
    }
    record::for_each(text, reading, &mut reader, checkpoint)?;
    let Reader { mut draft, is_final, .. } = reader;
    // In every dialect, the start is the state that was met first.
    StateId::first(draft.builder.state_count().min(1)).for_each(|s| draft.builder.add_initial(s));
    let finals = StateId::first(is_final.len()).filter(|state| is_final[state.index()]);
    finals.for_each(|state| draft.builder.add_accepting(state));
    (notation.att_dialect, notation.symbols) = (dialect, options.symbols.clone());
    reading.name_states(|| draft.state_names().spelled());
    Ok(Raw { is_certain: options.symbols.is_some(), ..draft.finish(checkpoint)? })
}

impl<'t> Pass<'t> for Reader<'t, '_> {
    type Meaning = DraftLetter;

    fn record(&mut self, record: &Record<'t>) -> Result<Option<DraftLetter>, ReadError> {
        let (line, fields, dialect) = (record.line, record.fields(), self.layout.dialect);
        let source = self.draft.state(without_leading_zeros(fields[0]));
        let (labels, weight) = match (fields, dialect) {
            ([_] | [_, _], _) => {
                self.is_final.resize(self.draft.builder.state_count(), false);
                self.is_final[source.index()] = self.exists(fields.get(1), line)?;
                return Ok(None);
            }
            (&[_, _, label] | &[_, _, label, _], AttDialect::Acceptor) => {
                ([label; 2], fields.get(3))
            }
            (&[_, _, label], _) if self.layout.is_mixed => ([label; 2], None),
            ([_, _, _], _) | (_, AttDialect::Acceptor) => {
                let cause = format!("an arc of {} fields does not fit the ", fields.len());
                match self.reading.options.att_dialect {
                    Some(given) => refuse!(
                        line,
                        [cause, given.name(), " dialect; leave out ", Setting::AttDialect]
                    ),
                    None => refuse!(line, [cause, "other arcs"]),
                }
            }
            _ => ([fields[2], fields[3]], fields.get(4)),
        };
        for label in labels {
            self.reading.note_padding(record.padded, label, line);
        }
        let target = self.draft.state(without_leading_zeros(fields[1]));
        let letter = self.letter(transducer::kept(labels, self.reading.options.side), line)?;
        if !self.exists(weight, line)? {
            self.reading.mark_rewrite(Rewrite::AbsentMoves);
            return Ok(None);
        }
        self.draft.builder.add_move(source, letter, target);
        Ok(Some(letter))
    }

    #[inline]
    fn repeated_arc(&mut self, [source, target]: [usize; 2], letter: DraftLetter) -> Option<()> {
        let names = self.draft.state_names();
        let (source, target) = (names.bare(source)?, names.bare(target)?);
        let (source, target) =
            (self.draft.numbered_state(source), self.draft.numbered_state(target));
        self.draft.builder.add_move(source, letter, target);
        Some(())
    }

    fn account(&mut self, checkpoint: &mut Checkpoint) -> Result<(), Stop> {
        self.draft.account(checkpoint)
    }
}

impl<'t, 'r> Reader<'t, 'r> {
    fn exists(&self, weight: Option<&&str>, line: usize) -> Result<bool, ReadError> {
        let Some(&text) = weight else { return Ok(true) };
        match Weight::parse(text) {
            Some(weight) => Ok(weight.exists(self.reading, line)),
            None => refuse!(line, "expected a weight, not {}", quote(text)),
        }
    }

    fn letter(&mut self, labels: [&'t str; 2], line: usize) -> Result<DraftLetter, ReadError> {
        let [input, output] = labels;
        let is_pair = input != output;
        let known =
            if is_pair { self.pairs.get(&labels).copied() } else { self.draft.find_letter(input) };
        if let Some(letter) = known {
            return Ok(letter);
        }
        let sides = [self.name(input, line)?, self.name(output, line)?];
        let name = transducer::letter(sides.each_ref().map(Option::as_deref), self.reading, line);
        if !is_pair {
            return Ok(self.draft.alias(input, &name, line));
        }
        let letter = self.draft.decoded_letter(&name, line);
        self.pairs.insert(labels, letter);
        Ok(letter)
    }

    /// The name that a label stands for, or `None` for epsilon.
    fn name<'a>(&self, label: &'a str, line: usize) -> Result<Option<Cow<'a, str>>, ReadError>
    where
        'r: 'a,
    {
        let (reading, Layout { dialect, is_numbered, .. }) = (self.reading, &self.layout);
        if label.is_empty() && !reading.is_epsilon(label) {
            reading.doubt(Setting::Epsilon, line, || {
                message!["the label is empty; if that is epsilon, pass ", Setting::Epsilon.to("")]
            });
        }
        let lacks = |kind| {
            let cause = format!(" has no {kind} {}", quote(label));
            invalid(line, message!["the table of ", Setting::Symbols, cause])
        };
        let name: Cow<'_, str> = match &reading.options.symbols {
            Some(table) if *is_numbered => label
                .parse()
                .ok()
                .and_then(|n| table.name(n))
                .ok_or_else(|| lacks("number"))?
                .into(),
            Some(table) if !table.has(label) && dialect.is_openfst() => {
                return Err(lacks("symbol"));
            }
            None if *is_numbered
                && without_leading_zeros(label) != label
                && !reading.is_literal() =>
            {
                let cause = format!("OpenFst would drop the leading 0 of {}", quote(label));
                refuse!(line, [cause, "; to keep it, pass ", Setting::Literal])
            }
            _ if *dialect == AttDialect::Hfst => HFST_ESCAPES
                .iter()
                .fold(label.to_owned(), |name, (escape, c)| name.replace(escape, c))
                .into(),
            _ => label.into(),
        };
        if is_special_to_foma(label) {
            transducer::doubt_special(label, reading, line);
        }
        Ok(Some(name).filter(|name| !self.is_epsilon(name)))
    }

    fn is_epsilon(&self, name: &str) -> bool {
        let (reading, layout) = (self.reading, &self.layout);
        reading.is_epsilon(name)
            || reading.options.symbols.as_ref().is_some_and(|table| table.name(0) == Some(name))
            || !layout.dialect.is_openfst() && FOMA_EPSILON.contains(&name)
            || layout.epsilon.contains(&name)
            || layout.usual_epsilon.contains(&name) && !reading.is_literal()
    }
}
