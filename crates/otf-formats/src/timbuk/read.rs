//! Reading declarations and rules.

use std::iter::Peekable;

use hashbrown::HashMap;
use otf_core::{Checkpoint, FastHash};

use crate::draft::{Draft, Raw};
use crate::error::refuse;
use crate::lines::{Line, Lines, is_blank, is_digits, split_arrow, trim, words};
use crate::reading::Reading;
use crate::remedy::Setting;
use crate::syntax::quote;
use crate::{Notation, ReadError};

pub(crate) const HEADINGS: [&str; 5] = ["Ops", "Automaton", "States", "Final", "Transitions"];

struct Reader<'t> {
    draft: Draft<'t>,
    /// `None` until a rule shows the arity that a declaration left out.
    arities: HashMap<&'t str, Option<usize>, FastHash>,
    /// The first two symbols without an argument that have a rule, each with its line.
    start_symbols: Vec<(&'t str, usize)>,
    /// The headings so far. The last one is in force.
    headings: Vec<&'t str>,
}

pub(crate) fn read(
    text: &str,
    reading: &Reading<'_>,
    _: &mut Notation,
    checkpoint: &mut Checkpoint,
) -> Result<Raw, ReadError> {
    let draft = Draft::new(text, checkpoint)?;
    let (arities, start_symbols, headings) = Default::default();
    let mut reader = Reader { draft, arities, start_symbols, headings };
    let (mut lines, mut position, mut in_rules, mut last) = (Lines::new(text), 1, false, 1);
    while let Some(line) = lines.next(checkpoint)? {
        last = line.number;
        let rule = split_arrow(line.text);
        let first = if rule.is_none() { words(line.text).next().unwrap_or("") } else { "" };
        if first.starts_with(['#', '%']) && !first.contains(':') {
            continue;
        }
        if in_rules && HEADINGS.contains(&first) {
            (position, in_rules) = (position + 1, false);
        }
        match (reading.selects(position, line.number)?, in_rules) {
            (true, true) => {
                reader.rule(rule, line.number)?;
                if let Some((symbol, _)) = line.text.split_once('(') {
                    reading.note_padding(line.padded, trim(symbol), line.number);
                }
            }
            (true, false) => reader.declarations(line, checkpoint)?,
            (false, _) => {}
        }
        in_rules = in_rules || words(line.text).next_back() == Some("Transitions");
        reader.draft.account(checkpoint)?;
    }
    reading.check_choice(position)?;
    if reader.headings.last() != Some(&"Transitions") {
        refuse!(last, "the heading `Transitions` is missing");
    }
    if let [(first, _), (second, line)] = reader.start_symbols[..] {
        let (first, second) = (quote(first), quote(second));
        let effect = "all symbols without an argument only mark initial states";
        reading.note(line, format!("{first} and {second} are merged: {effect}"));
    }
    reading.name_states(|| reader.draft.state_names().spelled());
    reader.draft.finish(checkpoint)
}

/// Splits a declaration into its name and the number after a colon. Blanks may stand around that.
fn declared<'t>(
    word: &'t str,
    rest: &mut Peekable<impl Iterator<Item = &'t str>>,
) -> (&'t str, Option<&'t str>) {
    let is_number = |text: &str| is_digits(text) || text == "-1";
    let is_suffix = |text: &str| text.is_empty() || is_number(text);
    let attached = word.rsplit_once(':').filter(|(_, suffix)| is_suffix(suffix));
    let parts = attached.or_else(|| {
        let next = rest.next_if(|next| next.strip_prefix(':').is_some_and(is_suffix))?;
        Some((word, &next[1..]))
    });
    match parts {
        Some((name, "")) => {
            rest.next_if(|n| is_number(n)).map_or((word, None), |n| (name, Some(n)))
        }
        Some((name, number)) => (name, Some(number)),
        None => (word, None),
    }
}

pub(super) fn is_name(name: &str) -> bool {
    !name.is_empty()
        && !name.contains(|c| is_blank(c) || matches!(c, '(' | ')' | ','))
        && split_arrow(name).is_none()
}

impl<'t> Reader<'t> {
    fn declarations(
        &mut self,
        line: Line<'t>,
        checkpoint: &mut Checkpoint,
    ) -> Result<(), ReadError> {
        let (number, mut words) = (line.number, words(line.text).peekable());
        while let Some(word) = words.next() {
            self.draft.account(checkpoint)?;
            if HEADINGS.contains(&word) {
                if self.headings.contains(&word) {
                    refuse!(number, "the heading `{word}` comes twice");
                }
                self.headings.push(word);
                match word {
                    "Final" if words.next() != Some("States") => {
                        refuse!(number, "expected `Final States`")
                    }
                    "Transitions" if words.next().is_some() => {
                        refuse!(number, "each rule needs a line of its own")
                    }
                    _ => continue,
                }
            }
            let (name, arity) = declared(word, &mut words);
            match (self.headings.last().copied(), arity) {
                (Some("Automaton"), _) if is_name(name) => {}
                // libvata's arity for a symbol that has none is -1.
                (Some("Ops"), None | Some("-1")) if is_name(name) && !name.contains(':') => {
                    self.arities.entry(name).or_default();
                }
                (Some("Ops"), Some(arity)) if is_name(name) => {
                    self.symbol(name, arity.parse().unwrap_or(usize::MAX), number)?;
                }
                (Some("Ops"), _) => refuse!(number, "expected `symbol:arity`, not {}", quote(word)),
                (Some(heading), _) if is_name(name) && !name.starts_with(['#', '%', '/']) => {
                    let state = self.draft.state(name);
                    if heading == "Final" {
                        self.draft.builder.add_accepting(state);
                    }
                }
                _ => refuse!(number, "expected a heading or a name, not {}", quote(word)),
            }
        }
        Ok(())
    }

    fn symbol(&mut self, name: &'t str, arity: usize, line: usize) -> Result<(), ReadError> {
        if arity > 1 {
            refuse!(line, "{} has several arguments, so this automaton reads trees", quote(name));
        }
        if *self.arities.entry(name).or_default().get_or_insert(arity) != arity {
            refuse!(line, "{} appears both with and without an argument", quote(name));
        }
        if arity == 1 {
            self.draft.letter(name, line);
        }
        Ok(())
    }

    fn rule(&mut self, sides: Option<(&'t str, &'t str)>, line: usize) -> Result<(), ReadError> {
        const SHAPE: &str = "expected `letter(source) -> target` or `symbol -> initial`";
        let Some((left, target)) = sides else { refuse!(line, "{SHAPE}") };
        let (left, target) = (trim(left), trim(target));
        let call = left.strip_suffix(')').and_then(|call| call.split_once('('));
        let (symbol, source) =
            call.map_or((left, ""), |(symbol, source)| (trim(symbol), trim(source)));
        if source.contains(',') {
            return self.symbol(symbol, 2, line);
        }
        if !is_name(symbol) || !is_name(target) || !source.is_empty() && !is_name(source) {
            refuse!(line, "{SHAPE}");
        }
        if symbol.starts_with(['#', '%']) && !self.arities.contains_key(symbol) {
            refuse!(
                line,
                "{} may begin a comment; remove the line, or declare it under `Ops`",
                quote(symbol)
            );
        }
        let is_state =
            || !self.arities.contains_key(symbol) && self.draft.find_state(symbol).is_some();
        if call.is_none() && is_state() {
            let advice = " is a state; write the move as in e(p) -> q, and pass ";
            refuse!(line, [quote(symbol), advice, Setting::Epsilon.to("e")]);
        }
        if source.is_empty() {
            self.symbol(symbol, 0, line)?;
            if self.start_symbols.len() < 2 && self.start_symbols.iter().all(|s| s.0 != symbol) {
                self.start_symbols.push((symbol, line));
            }
            let target = self.draft.state(target);
            self.draft.builder.add_initial(target);
            return Ok(());
        }
        if self.draft.find_letter(symbol).is_none() {
            self.symbol(symbol, 1, line)?;
        }
        let (source, target) = (self.draft.state(source), self.draft.state(target));
        let letter = self.draft.letter(symbol, line);
        self.draft.builder.add_move(source, letter, target);
        Ok(())
    }
}
