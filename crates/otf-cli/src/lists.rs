//! From a list of patterns or words to an automaton over bytes.

use std::collections::HashSet;
use std::fmt::Display;
use std::path::Path;

use otf::formats::{Document, List};
use otf::regex::{Doubt, PatternError, PatternId, PatternNote, Patterns, RuleFault, Scope, Syntax};
use otf::{Alphabet, Checkpoint, Config, Keep, Nfa, OutputDfa, OutputNfa, Stats, Stop};

use crate::failure::Failure;
use crate::format_names::ListFormat;
use crate::input_flags::InputFlags;
use crate::session::{Blame, Session};
use crate::wording::counted;

/// The most lines that get an error, or a note of one kind.
const MOST_NAMED: usize = 10;

/// The parsed lines of a list. Its automaton is built only on demand, since that can take long.
pub(crate) struct Rules<'a> {
    patterns: Patterns,
    places: Places<'a>,
    flags: &'a InputFlags,
}

struct Places<'a> {
    name: &'a Path,
    /// By pattern.
    lines: Vec<usize>,
}

impl Places<'_> {
    fn of(&self, pattern: PatternId) -> String {
        format!("{}:{}", self.name.display(), self.lines[pattern.index()])
    }

    /// The first few of these texts about lines, and then how many are left out.
    fn few(&self, mut texts: impl Iterator<Item = String>, rest: &str) -> Vec<String> {
        let mut few = Vec::from_iter(texts.by_ref().take(MOST_NAMED));
        let more = Some(texts.count()).filter(|&count| count > 0);
        few.extend(more.map(|count| {
            format!("{}: {} {rest}", self.name.display(), counted(count, "more line"))
        }));
        few
    }

    fn note_few(&self, texts: impl Iterator<Item = (String, impl Display)>, session: &mut Session) {
        let texts = texts.map(|(place, text)| format!("{place}: {text}"));
        self.few(texts, "with such a note").into_iter().for_each(|text| session.note(text));
    }
}

impl<'a> Rules<'a> {
    /// Parses the list in the file `name`, and prints the notes on its patterns.
    pub(crate) fn new(
        list: &List,
        format: ListFormat,
        name: &'a Path,
        flags: &'a InputFlags,
        session: &mut Session,
    ) -> Result<Self, Failure> {
        let (lines, items): (Vec<_>, Vec<_>) = list.items().unzip();
        let places = Places { name, lines };
        if flags.asks_for_outputs()
            && places.lines.last().is_some_and(|&line| i32::try_from(line).is_err())
        {
            let place = places.of(PatternId::new(items.len() - 1));
            return Err(Failure::at(place, "the number of this line is too large for an output"));
        }
        let patterns = match format {
            ListFormat::Words => Patterns::words(items),
            ListFormat::Regex => parse(&items, &places, flags, &session.checkpoint)?,
        };
        let patterns = patterns.scope(if flags.search { Scope::Search } else { Scope::Whole });
        let rules = Self { patterns, places, flags };
        if format == ListFormat::Regex {
            rules.note_doubts(session);
        }
        if let Some((largest, true)) = rules.patterns.largest() {
            let (flag, place) = (flags.origin.spelling("ascii"), rules.places.of(largest));
            session.advise_at_limit(format!(
                "{flag} makes the largest pattern, {place}, far smaller: {ASCII}"
            ));
        }
        Ok(rules)
    }

    fn note_doubts(&self, session: &mut Session) {
        let has_tokens = self.flags.asks_for_outputs() && !self.flags.search;
        let mut latest = None;
        let notes =
            self.patterns.notes().filter(|note| has_tokens || note.doubt != Doubt::LazyRepeat);
        let notes = notes.filter(|note| latest.replace(note.pattern) != Some(note.pattern));
        let placed = |note: PatternNote| {
            (format!("{}:{}", self.places.of(note.pattern), note.column), note.doubt)
        };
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
        session.while_reading(self.places.name, blame, |session| {
            Ok(work(&self.patterns, &mut session.checkpoint)?)
        })
    }

    /// A pattern's output is the number of its line.
    pub(crate) fn output(&self, pattern: PatternId) -> i32 {
        self.places.lines[pattern.index()] as i32
    }

    /// The list's document with its letters, notation and notes, but with no states.
    pub(crate) fn outline(&self, list: List) -> Document {
        let nfa = Nfa::new(Alphabet::bytes(), 0, std::iter::empty(), [], []);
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

    /// The canonical DFA with outputs. Only the result has the 256 bytes as its letters.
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

fn parse(
    items: &[&[u8]],
    places: &Places<'_>,
    flags: &InputFlags,
    checkpoint: &Checkpoint,
) -> Result<Patterns, Failure> {
    let syntax = Syntax::new().ascii(flags.ascii);
    let texts = || {
        items.iter().zip(&places.lines).map(|(item, &line)| {
            checkpoint.reach_line(line);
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
    let cause = r"the pattern is not UTF-8; write a single byte as in (?-u:\xE9)";
    let mut faults = Vec::from_iter(not_text.map(|(pattern, _)| (pattern, format!(": {cause}"))));
    let worded =
        |error: &PatternError| (error.pattern, format!(":{}: {}", error.column, error.cause));
    faults.extend(errors.iter().map(worded));
    faults.sort();
    let lines = faults.into_iter().map(|(pattern, fault)| places.of(pattern) + &fault);
    let helped =
        Some(errors.iter().filter(|error| error.ascii_helps).count()).filter(|&count| count > 0);
    let tip = helped.map(|count| {
        format!("{} mends {}: {ASCII}", flags.origin.spelling("ascii"), counted(count, "line"))
    });
    Err(Failure::Invalid(places.few(lines, "with an error").join("\nerror: ")).with_tip(tip))
}

/// What `--ascii` does.
const ASCII: &str = r"with it \w, \d, \s, \b and case folding know only ASCII";
