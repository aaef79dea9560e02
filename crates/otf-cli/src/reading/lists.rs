//! From a list of patterns or words to an automaton.

use std::collections::HashSet;
use std::fmt::Display;

use otf::formats::{Document, List};
use otf::regex::{
    ByteTable, Doubt, PatternError, PatternId, PatternNote, Patterns, RuleFault, Scope,
};
use otf::{Alphabet, CharSet, Checkpoint, Config, Keep, Nfa, OutputDfa, OutputNfa, Stats, Stop};

use super::flags::InputFlags;
use super::operands::{Content, Input};
use crate::failure::Failure;
use crate::format_names::ListFormat;
use crate::messages::wording::counted;
use crate::session::{Blame, Session};

/// The most lines that get an error, or a note of one kind.
const MOST_NAMED: usize = 10;

/// The parsed lines of a list. Its automaton is built only on demand, since that can take long.
pub(crate) struct Rules<'a> {
    patterns: Patterns,
    places: Places,
    flags: &'a InputFlags,
}

struct Places {
    name: String,
    /// A pattern on the command line has the number 1, but no line to point at.
    has_lines: bool,
    /// By pattern.
    lines: Vec<usize>,
}

impl Places {
    fn of(&self, pattern: PatternId) -> String {
        if self.has_lines {
            format!("{}:{}", self.name, self.lines[pattern.index()])
        } else {
            self.name.clone()
        }
    }

    fn column(&self, pattern: PatternId, column: usize) -> String {
        format!("{}{}{column}", self.of(pattern), if self.has_lines { ":" } else { ", column " })
    }

    /// The first few of these texts about lines, and then how many are left out.
    fn few(&self, mut texts: impl Iterator<Item = String>, rest: &str) -> Vec<String> {
        let mut few = Vec::from_iter(texts.by_ref().take(MOST_NAMED));
        let more = Some(texts.count()).filter(|&count| count > 0);
        few.extend(
            more.map(|count| format!("{}: {} {rest}", self.name, counted(count, "more line"))),
        );
        few
    }

    fn note_few(&self, texts: impl Iterator<Item = (String, impl Display)>, session: &mut Session) {
        let texts = texts.map(|(place, text)| format!("{place}: {text}"));
        session.note_all(self.few(texts, "with such a note"));
    }
}

impl<'a> Rules<'a> {
    /// Parses the input's pattern or else its list, and prints the notes on the patterns.
    pub(crate) fn new(
        list: &List,
        input: &'a Input,
        session: &mut Session,
    ) -> Result<Self, Failure> {
        let (lines, items): (Vec<_>, Vec<_>) = match &input.content {
            Content::Pattern(text) => (vec![1], vec![text.as_bytes()]),
            Content::File(_) => list.items().unzip(),
        };
        let (flags, places) =
            (&input.flags, Places { name: input.name(), has_lines: input.path().is_some(), lines });
        if flags.asks_for_outputs()
            && places.lines.last().is_some_and(|&line| i32::try_from(line).is_err())
        {
            let place = places.of(PatternId::new(items.len() - 1));
            return Err(Failure::at(place, "the number of this line is too large for an output"));
        }
        let are_words = flags.list() == Some(ListFormat::Words);
        let patterns = match (are_words, flags.reads_characters()) {
            (true, true) => character_words(&items, &places)?,
            (true, false) => Patterns::words(items),
            (false, _) => parse(&items, &places, flags, &session.checkpoint)?,
        };
        let patterns = patterns.scope(if flags.search { Scope::Search } else { Scope::Whole });
        let rules = Self { patterns, places, flags };
        if !are_words {
            rules.note_doubts(session);
        }
        if let Some((largest, true)) = rules.patterns.largest() {
            let (flag, place) = (flags.origin.spelling("ascii"), rules.places.of(largest));
            session.advise_at_limit(format!(
                "{flag} makes the largest pattern, {place}, far smaller: {ASCII}. So does --chars, which keeps their meaning"
            ));
        }
        Ok(rules)
    }

    fn note_doubts(&self, session: &mut Session) {
        let has_tokens = self.flags.asks_for_outputs() && !self.flags.search;
        let mut latest = None;
        let notes = self.patterns.notes().filter(|note| {
            has_tokens || !matches!(note.doubt, Doubt::LazyRepeat | Doubt::LastLineFeed)
        });
        let notes = notes.filter(|note| latest.replace(note.pattern) != Some(note.pattern));
        let placed =
            |note: PatternNote| (self.places.column(note.pattern, note.column), note.doubt);
        self.places.note_few(notes.map(placed), session);
        if has_tokens && self.flags.keep() == Keep::Least {
            let empty = self.patterns.matching_empty_text();
            self.places.note_few(
                empty.map(|rule| (self.places.of(rule), RuleFault::MatchesEmpty)),
                session,
            );
        }
    }

    /// Makes something of the patterns, as a part of reading them.
    pub(crate) fn build<T>(
        &self,
        session: &mut Session,
        work: impl FnOnce(&Patterns, &mut Checkpoint) -> Result<T, Stop>,
    ) -> Result<T, Failure> {
        let largest =
            self.patterns.largest().map(|(pattern, _)| self.places.lines[pattern.index()]);
        let blame = largest.map_or(Blame::LatestLine, Blame::LargestPattern);
        let blame = if self.places.has_lines { blame } else { Blame::WholeInput };
        session.while_reading(self.places.name.clone(), blame, |session| {
            Ok(work(&self.patterns, &mut session.checkpoint)?)
        })
    }

    /// A pattern's output is the number of its line.
    pub(crate) fn output(&self, pattern: PatternId) -> i32 {
        self.places.lines[pattern.index()] as i32
    }

    /// The list's document with its letters, notation and notes, but with no states.
    pub(crate) fn outline(&self, list: List) -> Document {
        let letters = match self.flags.reads_characters() {
            true => Alphabet::of_characters([CharSet::all()]),
            false => Alphabet::bytes(),
        };
        let nfa = Nfa::new(letters, 0, std::iter::empty(), [], []);
        if self.flags.asks_for_outputs() {
            list.into_document_with_outputs(&OutputNfa::new(nfa, []))
        } else {
            list.into_document(nfa)
        }
    }

    pub(crate) fn document(&self, list: List, session: &mut Session) -> Result<Document, Failure> {
        if !self.flags.asks_for_outputs() {
            return Ok(list.into_document(self.build(session, Patterns::nfa)?));
        }
        let keep = self.flags.keep();
        let nfa =
            self.build(session, |patterns, checkpoint| patterns.nfa_for_keeping(keep, checkpoint))?;
        let outputs = nfa.all_outputs().map(|(state, &pattern)| (state, self.output(pattern)));
        Ok(list.into_document_with_outputs(&OutputNfa::new(nfa.nfa().clone(), outputs)))
    }

    /// The canonical DFA with outputs. Only the result has all 256 bytes, or the fewest classes, as its letters.
    pub(crate) fn canonize_outputs(
        &self,
        config: &Config,
        session: &mut Session,
    ) -> Result<(OutputDfa<i32>, Stats), Failure> {
        let keep = self.flags.keep();
        let (classes, nfa) = self
            .build(session, |patterns, checkpoint| patterns.nfa_over_classes(keep, checkpoint))?;
        let result = otf::canonize_outputs(&nfa, keep, config, &mut session.checkpoint)?;
        drop(nfa);
        if keep == Keep::Least {
            self.note_losers(&result.dfa, session);
        }
        let dfa = classes.expand_with_outputs(
            &result.dfa,
            |rule| self.output(rule),
            &mut session.checkpoint,
        )?;
        Ok((dfa, result.stats))
    }

    /// Their table, if a token can depend on what follows it. A table of their DFA would not see that.
    pub(crate) fn table_with_anchors(
        &self,
        session: &mut Session,
    ) -> Result<Option<ByteTable>, Failure> {
        if !self.patterns.has_anchors() || self.flags.search {
            return Ok(None);
        }
        let checkpoint = &mut session.checkpoint;
        if !self.flags.asks_for_outputs() {
            return Ok(Some(self.patterns.table(checkpoint)?));
        }
        let table = self.patterns.table_with_outputs(self.flags.keep(), checkpoint)?;
        Ok(Some(table.renumbered(|rule| PatternId::new(self.places.lines[rule.index()]))))
    }

    /// Names the rules that never win, unless finding them meets a limit.
    fn note_losers(&self, dfa: &OutputDfa<PatternId>, session: &mut Session) {
        let mut winners = HashSet::<_>::from_iter(dfa.all_outputs().map(|(_, &rule)| rule));
        if winners.len() < self.places.lines.len() {
            let task = &mut session.checkpoint.helper();
            let Ok(others) = self.patterns.winners_before_a_byte(task) else { return };
            winners.extend(others);
        }
        let losers =
            PatternId::first(self.places.lines.len()).filter(|rule| !winners.contains(rule));
        self.places
            .note_few(losers.map(|rule| (self.places.of(rule), RuleFault::NeverWins)), session);
    }
}

fn character_words(items: &[&[u8]], places: &Places) -> Result<Patterns, Failure> {
    let text = |(at, item): (_, &&[u8])| {
        str::from_utf8(item).map(String::from).map_err(|_| {
            Failure::at(places.of(PatternId::new(at)), "this is not UTF-8, so it has no characters")
        })
    };
    Ok(Patterns::character_words(
        items.iter().enumerate().map(text).collect::<Result<Vec<_>, _>>()?,
    ))
}

fn parse(
    items: &[&[u8]],
    places: &Places,
    flags: &InputFlags,
    checkpoint: &Checkpoint,
) -> Result<Patterns, Failure> {
    let syntax = flags.pattern_syntax();
    let texts = || {
        items.iter().zip(&places.lines).map(|(item, &line)| {
            checkpoint.reach_line(if places.has_lines { line } else { 0 });
            str::from_utf8(item)
        })
    };
    if texts().all(|text| text.is_ok())
        && let Ok(patterns) = Patterns::with_syntax(texts().flatten(), syntax)
    {
        return Ok(patterns);
    }
    let errors = Vec::from_iter(syntax.errors(texts().map(Result::unwrap_or_default)));
    let not_text = PatternId::first(items.len()).zip(texts()).filter(|(_, text)| text.is_err());
    let cause = match flags.reads_characters() {
        true => "the pattern is not UTF-8",
        false => r"the pattern is not UTF-8; write a single byte as in (?-u:\xE9)",
    };
    let mut faults = Vec::from_iter(
        not_text.map(|(pattern, _)| (pattern, format!("{}: {cause}", places.of(pattern)))),
    );
    let worded = |error: &PatternError| {
        (error.pattern, format!("{}: {}", places.column(error.pattern, error.column), error.cause))
    };
    faults.extend(errors.iter().map(worded));
    faults.sort();
    let tip = |flag, helps: fn(&PatternError) -> bool, effect| {
        let count = errors.iter().filter(|error| helps(error)).count();
        (count > 0).then(|| {
            format!("{} mends {}: {effect}", flags.origin.spelling(flag), counted(count, "line"))
        })
    };
    let lines = faults.into_iter().map(|(_, fault)| fault);
    Err(Failure::Invalid(places.few(lines, "with an error").join("\nerror: "))
        .with_tip(tip(
            "chars",
            |error| error.characters_help,
            "with it the letters are characters, and not bytes",
        ))
        .with_tip(tip("ascii", |error| error.ascii_helps, ASCII)))
}

/// What `--ascii` does.
const ASCII: &str = r"with it \w, \d, \s, \b and case folding know only ASCII";
