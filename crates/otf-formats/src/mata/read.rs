//! Reading sections, keys and moves.

use std::sync::Arc;

use otf_core::{Checkpoint, DraftLetter, StateId};

use super::formula::{self, Term};
use super::tokens::{Token, Tokens, unescape};
use crate::draft::{Draft, Raw};
use crate::error::{invalid, quote, refuse};
use crate::lines::{Line, Lines, is_blank, trim};
use crate::notation::Meaning;
use crate::{Notation, ReadError, ReadOptions, bits, limits};

/// Mata prints its epsilon as the greatest symbol.
pub(super) const PRINTED_EPSILON: &str = "4294967295";

struct Reader<'t, 'o> {
    options: &'o ReadOptions,
    draft: Draft<'t>,
    is_bits: bool,
    epsilon: Vec<String>,
    /// The states that a `%Final` formula leaves out, if there is such a formula.
    rejecting: Option<Vec<StateId>>,
}

pub(crate) fn read(
    text: &str,
    options: &ReadOptions,
    notation: &mut Notation,
    checkpoint: &mut Checkpoint,
) -> Result<Raw, ReadError> {
    let draft = Draft::new(text, checkpoint)?;
    let mut reader =
        Reader { options, draft, is_bits: false, epsilon: Vec::new(), rejecting: None };
    let (mut lines, mut sections, mut is_selected) = (Lines::new(text), 0, false);
    while let Some(line) = lines.next_uncommented(b"#", checkpoint)? {
        let (number, record) = (line.number, joined(text, line, &mut lines, checkpoint)?);
        if record.starts_with('@') {
            sections += 1;
            is_selected = options.selects(sections, number)?;
            match trim(record.split('#').next().unwrap_or(record)) {
                _ if !is_selected => {}
                "@NFA-explicit" => {}
                "@NFA" => notation.legacy_mata = true,
                "@NFA-bits" => reader.is_bits = true,
                other => {
                    refuse!(number, "{} is not @NFA-explicit, @NFA-bits or @NFA", quote(other))
                }
            }
        } else if sections == 0 {
            refuse!(number, "expected a section such as @NFA-explicit");
        } else if is_selected {
            match record.strip_prefix('%') {
                Some(entry) => reader.key(entry, number, checkpoint)?,
                None if reader.is_bits => reader.guarded_move(record, number)?,
                None => reader.explicit_move(record, number)?,
            }
            reader.draft.account(checkpoint)?;
        }
    }
    if sections == 0 {
        refuse!(1, "expected a section such as @NFA-explicit");
    }
    options.check_choice(sections)?;
    let Reader { mut draft, is_bits, epsilon, rejecting, .. } = reader;
    if let Some(rejecting) = rejecting {
        let states = StateId::first(draft.builder.state_count());
        states
            .filter(|s| rejecting.binary_search(s).is_err())
            .for_each(|s| draft.builder.add_accepting(s));
    }
    let raw = draft.finish(checkpoint)?;
    if is_bits {
        let (classes, nfa) = bits::split(&raw, checkpoint)?;
        notation.meaning = Meaning::Assignments(Arc::new(classes));
        return Ok(Raw::computed(nfa));
    }
    let doubtful = raw.lines.iter().find(|(name, _)| **name == *PRINTED_EPSILON);
    if let Some((name, line)) = doubtful.filter(|_| !epsilon.iter().any(|e| e == PRINTED_EPSILON)) {
        options.settle_epsilon(name, *line)?;
    }
    Ok(Raw { epsilon, ..raw })
}

/// A line with those that final backslashes join to it.
fn joined<'t>(
    text: &'t str,
    first: Line<'t>,
    lines: &mut Lines<'t>,
    checkpoint: &mut Checkpoint,
) -> Result<&'t str, ReadError> {
    let offset = |line: Line<'_>| line.text.as_ptr().addr() - text.as_ptr().addr();
    let (mut last, mut record) = (first, first.text);
    while last.text.ends_with('\\') {
        let mut tokens = Tokens { rest: last.text.trim_start_matches(['%', '@']) };
        while let Ok(Some(_)) = tokens.next() {}
        if trim(tokens.rest).starts_with('#') {
            refuse!(
                last.number,
                "a backslash after a comment may or may not join lines; remove it"
            );
        }
        match lines.next(checkpoint)? {
            Some(next) if next.number == last.number + 1 => last = next,
            Some(_) => refuse!(last.number, "the backslash joins an empty line; remove either"),
            None => break,
        }
        record = &text[offset(first)..offset(last) + last.text.len()];
        if record.len() > limits::LINE_BYTES {
            refuse!(
                first.number,
                "the joined line is longer than {} MiB",
                limits::LINE_BYTES >> 20
            );
        }
    }
    Ok(record)
}

impl<'t> Reader<'t, '_> {
    fn letter(&mut self, label: &'t str, line: usize) -> DraftLetter {
        self.draft
            .find_letter(label)
            .unwrap_or_else(|| self.draft.alias(label, &unescape(label), line))
    }

    fn key(
        &mut self,
        entry: &'t str,
        line: usize,
        checkpoint: &mut Checkpoint,
    ) -> Result<(), ReadError> {
        let mut tokens = Tokens { rest: entry };
        let key = tokens.next().map_err(|e| invalid(line, e))?.and_then(Token::name).unwrap_or("");
        let (values, mut names, mut is_formula) = (tokens.rest, Vec::new(), false);
        match key {
            "Name" | "Alphabet-auto" | "Alphabet-numbers" | "Alphabet-chars" | "Alphabet-utf"
            | "States-auto" => return Ok(()),
            "Initial" | "Final" | "States" | "States-enum" => {}
            "Alphabet" | "Alphabet-enum" | "Epsilon" if !self.is_bits => {}
            _ => refuse!(line, "the key {} is not supported in this section", quote(key)),
        }
        while let Some(token) = tokens.next().map_err(|e| invalid(line, e))? {
            checkpoint.tick(8)?;
            is_formula |= matches!(token, Token::Operator(_) | Token::Word("\\true" | "\\false"));
            is_formula |= self.is_bits && matches!(token, Token::Word("true" | "false"));
            names.extend(token.name());
        }
        if is_formula {
            let terms = formula::parse(values).map_err(|cause| invalid(line, cause))?;
            names.retain(|name| !matches!(*name, "\\true" | "\\false" | "true" | "false"));
            if self.is_complement(key, &terms, line)? {
                let mut states: Vec<_> =
                    names.into_iter().map(|name| self.draft.state(name)).collect();
                states.sort_unstable();
                if self.rejecting.replace(states).is_some() {
                    refuse!(
                        line,
                        "a second negated %Final is ambiguous; list the accepting states"
                    );
                }
                return Ok(());
            }
        }
        for name in names {
            match key {
                "Epsilon" => self.epsilon.push(unescape(name).into()),
                "Alphabet" | "Alphabet-enum" => drop(self.letter(name, line)),
                _ => match (key, self.draft.state(name)) {
                    ("Initial", state) => self.draft.builder.add_initial(state),
                    ("Final", state) => self.draft.builder.add_accepting(state),
                    _ => {}
                },
            }
            self.draft.account(checkpoint)?;
        }
        Ok(())
    }

    /// Whether a formula means all states but those it names, or else just those. These are the
    /// only forms on which Mata and the formula's logical meaning agree.
    fn is_complement(&self, key: &str, terms: &[Term<'_>], line: usize) -> Result<bool, ReadError> {
        let is_list =
            terms.iter().all(|t| matches!(t, Term::Name(_) | Term::Or | Term::Constant(false)));
        let mut rest = terms;
        while let [Term::Name(_), Term::Not, after @ ..]
        | [Term::And | Term::Constant(true), after @ ..] = rest
        {
            rest = after;
        }
        match key {
            "Initial" | "Final" if is_list => Ok(false),
            "Final" if rest.is_empty() => Ok(true),
            _ => {
                refuse!(line, "tools disagree on what this formula means; list the names of %{key}")
            }
        }
    }

    fn explicit_move(&mut self, record: &'t str, line: usize) -> Result<(), ReadError> {
        let mut tokens = Tokens { rest: record };
        let mut next = || tokens.next().map_err(|cause| invalid(line, cause));
        let (parts, end) = ([next()?, next()?, next()?], next()?);
        let ([Some(source), Some(label), Some(target)], None) = (parts.map(|t| t?.name()), end)
        else {
            refuse!(
                line,
                "expected `source letter target`; a name with one of ( ) & | ! # needs quotes"
            );
        };
        match parts[1] {
            Some(Token::Word("\\false")) => return Ok(()),
            Some(Token::Word("\\true")) if !self.options.literal => {
                refuse!(line, "`\\true` is a guard of @NFA-bits; if it is a letter, pass --literal")
            }
            _ => {}
        }
        let (source, target) = (self.draft.state(source), self.draft.state(target));
        let letter = self.letter(label, line);
        self.draft.builder.add_move(source, letter, target);
        Ok(())
    }

    /// The text of the guard serves as the letter until all guards are known.
    fn guarded_move(&mut self, record: &'t str, line: usize) -> Result<(), ReadError> {
        let mut tokens = Tokens { rest: record };
        let source = tokens.next().map_err(|cause| invalid(line, cause))?.and_then(Token::name);
        let (after_source, mut guard, mut target) = (tokens.rest, "", None);
        let mut before = tokens.rest;
        while let Some(token) = tokens.next().map_err(|cause| invalid(line, cause))? {
            (guard, target) = (&after_source[..after_source.len() - before.len()], token.name());
            before = tokens.rest;
        }
        let guard = guard.trim_start_matches(is_blank);
        let guard = trim(guard.strip_suffix('&').unwrap_or(guard));
        let (Some(source), false, Some(target)) = (source, guard.is_empty(), target) else {
            refuse!(line, "expected `source guard target`");
        };
        match target {
            "\\true" | "true" if matches!(guard, "\\false" | "false") => return Ok(()),
            "\\true" | "\\false" | "true" | "false" => refuse!(line, "the target must be a state"),
            // A line that lacks its target would otherwise lose its last variable to that role.
            _ if target.starts_with('a')
                && after_source.contains(['&', '|'])
                && !source.starts_with('a') =>
            {
                refuse!(line, "the target {} is named like a variable", quote(target))
            }
            _ => {}
        }
        let (source, target) = (self.draft.state(source), self.draft.state(target));
        let letter = self.draft.letter(guard, line);
        self.draft.builder.add_move(source, letter, target);
        Ok(())
    }
}
