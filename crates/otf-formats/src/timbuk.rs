//! Timbuk's tree automata, where they are word automata: unary symbols are the letters, and a
//! rule without arguments marks an initial state.

use std::borrow::Cow;

use hashbrown::HashMap;
use otf_core::{Checkpoint, FastHash};

use crate::draft::{Draft, Raw};
use crate::error::{quote, refuse};
use crate::lines::{Line, Lines, is_blank, is_digits, split_arrow, trim, words};
use crate::sink::Sink;
use crate::view::View;
use crate::write::Spelling;
use crate::{ReadError, ReadOptions, WriteError};

pub(crate) const HEADINGS: [&str; 5] = ["Ops", "Automaton", "States", "Final", "Transitions"];

struct Reader<'t> {
    draft: Draft<'t>,
    arities: HashMap<&'t str, usize, FastHash>,
    /// The headings so far. The last one is in force.
    headings: Vec<&'t str>,
}

pub(crate) fn read(
    text: &str,
    options: &ReadOptions,
    checkpoint: &mut Checkpoint,
) -> Result<Raw, ReadError> {
    let draft = Draft::new(text, checkpoint)?;
    let mut reader = Reader { draft, arities: HashMap::default(), headings: Vec::new() };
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
        match (options.selects(position, line.number)?, in_rules) {
            (true, true) => reader.rule(rule, line.number)?,
            (true, false) => reader.declarations(line, checkpoint)?,
            (false, _) => {}
        }
        in_rules = in_rules || words(line.text).next_back() == Some("Transitions");
        reader.draft.account(checkpoint)?;
    }
    options.check_choice(position)?;
    if reader.headings.last() != Some(&"Transitions") {
        refuse!(last, "the heading `Transitions` is missing");
    }
    reader.draft.finish(checkpoint)
}

fn is_name(name: &str) -> bool {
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
        let (number, mut words) = (line.number, words(line.text));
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
            let suffixed = word.rsplit_once(':').filter(|(_, suffix)| is_digits(suffix));
            let name = suffixed.map_or(word, |(name, _)| name);
            match (self.headings.last().copied(), suffixed) {
                (Some("Automaton"), _) if is_name(name) => {}
                (Some("Ops"), Some((_, arity))) if is_name(name) => {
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
        if *self.arities.entry(name).or_insert(arity) != arity {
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
        let is_state =
            || !self.arities.contains_key(symbol) && self.draft.find_state(symbol).is_some();
        if call.is_none() && is_state() {
            let symbol = quote(symbol);
            refuse!(
                line,
                "{symbol} is a state; give the move a letter, and name it with --epsilon"
            );
        }
        if source.is_empty() {
            self.symbol(symbol, 0, line)?;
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

pub(crate) fn spell(name: &str) -> Spelling<'_> {
    if is_name(name) && !name.contains(':') {
        Ok(name.into())
    } else {
        Err("a name cannot hold a blank, a parenthesis, `,`, `:` or `->`")
    }
}

pub(crate) fn write(
    view: &impl View,
    labels: &[Cow<'_, str>],
    sink: &mut Sink<'_>,
) -> Result<(), WriteError> {
    // A run of `x` that is longer than any among the letters is not one of them.
    let runs = labels.iter().filter(|label| label.bytes().all(|byte| byte == b'x'));
    let start = "x".repeat(1 + runs.map(|label| label.len()).max().unwrap_or(0));
    let symbols = labels.iter().map(|label| (&**label, ":1")).chain([(&*start, ":0")]);
    sink.list(["Ops", ""], symbols, |sink, (name, arity)| sink.text(name).text(arity))?;
    sink.text("Automaton A").end()?;
    sink.list(["States", ""], 0..view.size(), |sink, state| sink.text("q").number(state))?;
    sink.list(["Final States", ""], view.finals(), |sink, state| sink.text("q").number(state))?;
    sink.text("Transitions").end()?;
    view.starts().try_for_each(|state| sink.text(&start).text(" -> q").number(state).end())?;
    for state in 0..view.size() {
        for (letter, target) in view.arcs(state) {
            sink.text(&labels[letter.index()])
                .text("(q")
                .number(state)
                .text(") -> q")
                .number(target)
                .end()?;
        }
    }
    Ok(())
}
