//! Reading keys and moves.

use hashbrown::HashSet;
use otf_core::{Checkpoint, DraftLetter, FastHash, StateId};

use super::letters;
use super::sections::{Section, announces_moves, joined, section};
use crate::draft::{Draft, Raw};
use crate::error::{invalid, refuse};
use crate::format::MataDialect;
use crate::formula::tokens::{Token, Tokens, unescape};
use crate::formula::{self, Term};
use crate::invisible::is_hidden;
use crate::lines::{Lines, is_blank, trim};
use crate::reading::{Named, Reading};
use crate::remedy::{Setting, message};
use crate::spelling::{EMPTY_WORD, MATA_EPSILON_NUMBER};
use crate::syntax::quote;
use crate::{Notation, ReadError, Rewrite, bits};

struct Reader<'t, 'r> {
    reading: &'r Reading<'r>,
    draft: Draft<'t>,
    section: Section,
    symbol_vars: Option<usize>,
    epsilon: Vec<String>,
    /// The first line with Mata's number for epsilon. In quotes, that is our letter.
    epsilon_number: Option<usize>,
    /// The states that a `%Final` formula leaves out, if there is such a formula.
    rejecting: Option<Vec<StateId>>,
}

pub(crate) fn read(
    text: &str,
    reading: &Reading<'_>,
    notation: &mut Notation,
    checkpoint: &mut Checkpoint,
) -> Result<Raw, ReadError> {
    let mut reader = Reader {
        reading,
        draft: Draft::new(text, checkpoint)?,
        section: Section::Explicit,
        symbol_vars: None,
        epsilon: Vec::new(),
        epsilon_number: None,
        rejecting: None,
    };
    let (mut lines, mut sections, mut is_selected) = (Lines::new(text), 0, false);
    // Where `%Transitions` will announce the moves, the values of a key go on over lines.
    let (mut awaits_moves, mut key) = (false, "");
    while let Some(line) = lines.next_uncommented(b"#", checkpoint)? {
        let (number, record) = (line.number, joined(text, line, &mut lines, checkpoint)?);
        if record.starts_with('@') {
            sections += 1;
            is_selected = reading.selects(sections, number)?;
            if is_selected {
                reader.section = section(record, number)?;
                awaits_moves = matches!(reader.section, Section::Vtf | Section::VtfBdd)
                    && announces_moves(lines.clone(), checkpoint)?;
            }
        } else if sections == 0 {
            refuse!(number, "expected a section such as @NFA-explicit");
        } else if is_selected {
            match record.strip_prefix('%') {
                Some(entry) => {
                    let mut tokens = Tokens { rest: entry };
                    let first = tokens.next().map_err(|cause| invalid(number, cause))?;
                    key = first.and_then(Token::name).unwrap_or("");
                    awaits_moves &= key != "Transitions";
                    reader.values(key, tokens, number, checkpoint)?;
                }
                None if awaits_moves => {
                    reader.values(key, Tokens { rest: record }, number, checkpoint)?;
                }
                None if reader.section == Section::Bits => reader.guarded_move(record, number)?,
                None => reader.explicit_move(record, number)?,
            }
            reader.draft.account(checkpoint)?;
        }
    }
    if sections == 0 {
        refuse!(1, "expected a section such as @NFA-explicit");
    }
    reading.check_choice(sections)?;
    reader.finish(notation, checkpoint)
}

impl<'t> Reader<'t, '_> {
    fn letter(&mut self, label: &'t str, line: usize) -> DraftLetter {
        self.draft
            .find_letter(label)
            .unwrap_or_else(|| self.draft.alias(label, &unescape(label), line))
    }

    fn finish(
        self,
        notation: &mut Notation,
        checkpoint: &mut Checkpoint,
    ) -> Result<Raw, ReadError> {
        let Self { reading, mut draft, section, epsilon, .. } = self;
        if let Some(rejecting) = self.rejecting {
            let states = StateId::first(draft.builder.state_count());
            states
                .filter(|s| rejecting.binary_search(s).is_err())
                .for_each(|s| draft.builder.add_accepting(s));
        }
        reading.name_states(|| draft.state_names().spelled());
        let raw = draft.finish(checkpoint)?;
        if section == Section::Bits {
            let source = bits::Source::new(raw.nfa, raw.lines, checkpoint)?;
            let (letters, nfa) = bits::from_guards(source, reading.options.bits, checkpoint)?;
            notation.meaning = letters.into();
            return Ok(Raw { hidden_state: raw.hidden_state, ..Raw::computed(nfa) });
        }
        let declared = HashSet::<_, FastHash>::from_iter(epsilon.iter().cloned());
        if let Some(line) = self.epsilon_number
            && !declared.contains(MATA_EPSILON_NUMBER)
            && !reading.is_epsilon(MATA_EPSILON_NUMBER)
            && !reading.is_literal()
        {
            reading.doubt(Setting::Epsilon, line, || {
                let number = MATA_EPSILON_NUMBER;
                let text = format!("`{number}` may be epsilon or a letter; pass ");
                message![text, Setting::Epsilon.to(number), " or ", Setting::Literal]
            });
        }
        notation.mata_dialect = match (section, self.symbol_vars) {
            (_, Some(bits)) => MataDialect::Vectors { bits, is_bdd: section == Section::VtfBdd },
            (Section::VtfBdd, None) => refuse!(1, "@NFA-BDD needs the key %Symbol-Vars"),
            (Section::Vtf, None) => MataDialect::Legacy,
            _ => MataDialect::Explicit,
        };
        let Some(bits) = self.symbol_vars else { return Ok(Raw { epsilon, ..raw }) };
        let names = |label: &str, line| {
            if label == EMPTY_WORD || declared.contains(label) || reading.is_epsilon(label) {
                return Ok(vec![EMPTY_WORD.into()]);
            }
            letters::vectors(label, bits, line)
        };
        raw.relabel(names, checkpoint)
    }

    /// Reads the values that a line gives to a key.
    fn values(
        &mut self,
        key: &str,
        mut tokens: Tokens<'t>,
        line: usize,
        checkpoint: &mut Checkpoint,
    ) -> Result<(), ReadError> {
        let (values, mut names, mut is_formula) = (tokens.rest, Vec::new(), false);
        let is_bits = self.section == Section::Bits;
        match key {
            "Name" | "Alphabet-marked" | "Alphabet-auto" | "Alphabet-numbers"
            | "Alphabet-chars" | "Alphabet-utf" | "States-auto" | "States-marked"
            | "Nodes-auto" | "Nodes-marked" => return Ok(()),
            "Transitions" if tokens.clone().next() == Ok(None) => return Ok(()),
            "Symbol-Vars" if !is_bits => {
                let count =
                    tokens.next().ok().flatten().and_then(|count| count.name()?.parse().ok());
                if count.is_none() || tokens.next() != Ok(None) || self.symbol_vars.is_some() {
                    refuse!(line, "%Symbol-Vars takes one number, once");
                }
                self.symbol_vars = count;
                return Ok(());
            }
            "Initial" | "Final" | "States" | "States-enum" => {}
            "Alphabet" | "Alphabet-enum" | "Epsilon" if !is_bits => {}
            _ => refuse!(line, "the key {} is not supported in this section", quote(key)),
        }
        while let Some(token) = tokens.next().map_err(|e| invalid(line, e))? {
            checkpoint.tick(8)?;
            is_formula |= matches!(token, Token::Operator(_) | Token::Word("\\true" | "\\false"));
            is_formula |= is_bits && matches!(token, Token::Word("true" | "false"));
            names.extend(token.name());
        }
        if is_formula {
            let terms = formula::parse(values).map_err(|cause| invalid(line, cause))?;
            let name =
                |term: &Term<'t>| if let Term::Name(name) = *term { Some(name) } else { None };
            names = terms.iter().filter_map(name).collect();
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
                "Epsilon" => {
                    self.reading.note_ends(Named::Letter, name, line, is_hidden);
                    self.epsilon.push(unescape(name).into());
                }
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
        let (mut parts, mut end) = ([next()?, next()?, next()?], next()?);
        // VTF's epsilon.
        if parts[1..] == [Some(Token::Operator(b'(')), Some(Token::Operator(b')'))] {
            (parts, end) = ([parts[0], Some(Token::Word(EMPTY_WORD)), end], next()?);
        }
        let ([Some(source), Some(label), Some(target)], None) = (parts.map(|t| t?.name()), end)
        else {
            refuse!(
                line,
                "expected `source letter target`; a name with one of ( ) & | ! # needs quotes"
            );
        };
        match parts[1] {
            Some(Token::Word("\\false")) => {
                self.reading.mark_rewrite(Rewrite::AbsentMoves);
                return Ok(());
            }
            Some(Token::Word("\\true")) if !self.reading.is_literal() => {
                let cause = "`\\true` is a guard of @NFA-bits; if it is a letter, pass ";
                refuse!(line, [cause, Setting::Literal])
            }
            Some(Token::Word(MATA_EPSILON_NUMBER)) => {
                self.epsilon_number.get_or_insert(line);
            }
            _ => {}
        }
        let (source, target) = (self.draft.state(source), self.draft.state(target));
        self.reading.note_padding(record, label, line);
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
