//! From the label of an edge to its letters, as the graph's tool means it.

use super::graph::{Edge, Graph};
use super::ranges::Ranges;
use super::split;
use super::tool::Tool;
use crate::error::refuse;
use crate::lines::{is_blank, is_digits, trim};
use crate::reading::Reading;
use crate::remedy::{Message, Setting, message};
use crate::spelling::{EMPTY_WORD, HFST_DRAWN_EPSILON};
use crate::syntax::quote;
use crate::transducer::{self, Weight};
use crate::{DotLabels, ReadError, Rewrite};

pub(super) struct Labels<'r> {
    tool: Tool,
    reading: &'r Reading<'r>,
    /// Whether `a:b` is a pair. `fstdraw` writes pairs on all edges or on none.
    has_pairs: bool,
    /// Whether pyfoma has drawn weights, which it does everywhere or nowhere.
    has_weights: bool,
    /// For the input and the output, whether `fstdraw` had no names for its numbers.
    is_numbered: [bool; 2],
    /// Whether HFST's `00` stands among other labels of two digits, and so may be a letter.
    has_two_digit_letters: bool,
    /// The guesses that have had their note.
    noted: Vec<Guess>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Guess {
    List,
    OneLetter,
    Zero,
    DoubleZero,
    Weight,
    CutOff,
}

impl<'r> Labels<'r> {
    pub(super) fn new(graph: &Graph<'_>, tool: Tool, reading: &'r Reading<'r>) -> Self {
        let labels = || graph.edges.iter().map(|edge| edge.label);
        let has_pairs = match tool {
            Tool::OpenFst => labels().all(|label| split::pairs(label).next().is_some()),
            _ => tool.draws_transducers(),
        };
        let has_weights =
            tool == Tool::Pyfoma && labels().all(|label| split::weighted(label).is_some());
        let is_numbered = [0, 1].map(|side| {
            tool == Tool::OpenFst
                && labels().all(|label| {
                    let label = split::weighted(label).map_or(label, |(rest, _)| rest);
                    is_digits(split::pairs(label).next().unwrap_or([label; 2])[side])
                })
        });
        let is_numbered = transducer::kept(is_numbered, reading.options.side);
        let has_two_digit_letters = tool == Tool::Hfst
            && labels()
                .flat_map(|label| label.split([',', ' ', ':']))
                .any(|name| name.len() == 2 && is_digits(name) && name != HFST_DRAWN_EPSILON);
        Self {
            tool,
            reading,
            has_pairs,
            has_weights,
            is_numbered,
            has_two_digit_letters,
            noted: Vec::new(),
        }
    }

    /// The names of an edge's letters.
    pub(super) fn letters(&mut self, edge: &Edge<'_>) -> Result<Vec<String>, ReadError> {
        if edge.is_html && self.tool != Tool::PythonMata {
            refuse!(edge.line, "an HTML label is no letter; put it in quotes");
        }
        // Graphviz breaks long strings with a backslash.
        let parts = self.parts(&edge.label.replace("\\\n", ""), edge.line)?;
        let mut letters = Vec::new();
        for part in parts {
            self.note_hidden_list(&part, edge.line);
            if self.tool.draws_transducers() && self.reading.options.dot_labels.is_none() {
                letters.extend(self.arc(&part, edge.line)?);
            } else {
                letters.push(self.letter(part, edge.line));
            }
        }
        Ok(letters)
    }

    fn note_once(&mut self, guess: Guess, line: usize, text: Message) {
        if self.is_first(guess) {
            self.reading.note(line, text);
        }
    }

    fn is_first(&mut self, guess: Guess) -> bool {
        let is_first = !self.noted.contains(&guess);
        self.noted.extend(is_first.then_some(guess));
        is_first
    }

    /// A graph written by hand may have a tool's marks, and yet hold lists of its own kind.
    fn note_hidden_list(&mut self, part: &str, line: usize) {
        let is_sure = self.tool.is_ours() || self.tool == Tool::Pyformlang;
        if is_sure || self.reading.options.dot_labels.is_some() {
            return;
        }
        let list = split::outside_brackets(self.without_weight(part).0);
        let is_list = list.len() > 1 && list.iter().all(|name| !matches!(&**name, "" | ":"));
        if is_list || part.len() > 1 && part.starts_with(' ') && !self.tool.draws_transducers() {
            let advice = " is read as one letter; if commas part the letters, pass ";
            let text = message![quote(part), advice, Setting::DotLabels.to(DotLabels::List)];
            self.note_once(Guess::OneLetter, line, text);
        }
    }

    fn parts(&mut self, label: &str, line: usize) -> Result<Vec<String>, ReadError> {
        let text = label.replace("\\\"", "\"");
        if self.tool == Tool::Hfst && split::is_cut_off(label) {
            let cause =
                "HFST cuts off labels of this length, so letters may be lost; export AT&T text";
            match self.reading.options.dot_labels {
                Some(_) => self.note_once(Guess::CutOff, line, message![cause]),
                None => refuse!(line, "{cause}"),
            }
        }
        Ok(match (self.reading.options.dot_labels, self.tool) {
            (None | Some(DotLabels::Ranges), Tool::OtfWithRanges(ranges)) => {
                ranges.letters(label, line)?
            }
            (Some(DotLabels::Ranges), _) => Ranges::OfNames.letters(label, line)?,
            (None | Some(DotLabels::List), Tool::OtfWithLists) => split::escaped_list(label),
            (None | Some(DotLabels::Letter), Tool::Otf) => {
                vec![split::unescape(label).replace("&amp;", "&")]
            }
            (Some(DotLabels::Letter), _) | (None, Tool::Learner | Tool::Pyformlang) => vec![text],
            (Some(DotLabels::List), _) | (None, Tool::Walnut) => split::outside_brackets(&text),
            (None, Tool::OpenFst) => vec![text.replace("\\\\", "\\")],
            (None, Tool::Foma) => split::foma_list(&text),
            (None, Tool::Hfst) => split::hfst_list(label),
            (None, Tool::Pyfoma) if text.starts_with("('") => {
                refuse!(line, "these are pyfoma's raw tuples; draw without raw=True")
            }
            (None, Tool::Pyfoma | Tool::Fado) => split::joined_by(&text, ", "),
            (None, Tool::PythonAutomata) => split::joined_by(&text, ","),
            (None, Tool::PythonMata) => split::joined_by(label, " | "),
            (None, Tool::Mata) => self.mata_parts(&text.replace("\\\\", "\\"), line)?,
            (None, Tool::OtfOrLearner | Tool::UnknownWithPoint | Tool::Unknown) => {
                self.guess_parts(label, text, line)
            }
        })
    }

    fn mata_parts(&self, text: &str, line: usize) -> Result<Vec<String>, ReadError> {
        if text.is_empty() && !self.reading.is_epsilon(text) {
            refuse!(line, "Mata has left out the labels; draw without a limit on their length");
        }
        // Mata puts a byte 1 before each character that it decodes.
        let parts = split::joined_by(&text.replace('\u{1}', ""), ",");
        let is_interval = |part: &String| {
            part.len() > 4 && part.starts_with('[') && part.ends_with(']') && part.contains('-')
        };
        if (text.ends_with("...") || parts.iter().any(is_interval)) && !self.reading.is_literal() {
            let advice = "; draw without intervals and without a limit on labels, or pass ";
            let condition = " if these are the names of letters";
            refuse!(
                line,
                ["Mata has shortened ", quote(text), advice, Setting::Literal, condition]
            );
        }
        Ok(parts)
    }

    fn guess_parts(&mut self, label: &str, text: String, line: usize) -> Vec<String> {
        let list = split::outside_brackets(&text);
        let is_list = match self.tool {
            // We put a blank after each comma of a list, and protect all other commas.
            Tool::OtfOrLearner if label.contains("\\,") => return split::escaped_list(label),
            Tool::OtfOrLearner if list.len() == 1 || list.join(", ") != text => return vec![text],
            _ => list.len() > 1,
        };
        let (shown, as_letter) = (quote(&text), Setting::DotLabels.to(DotLabels::Letter));
        if is_list && self.tool == Tool::Unknown {
            self.reading.doubt(Setting::DotLabels, line, || {
                message![shown, " may be one letter or several; pass ", as_letter, " or list"]
            });
        } else if is_list {
            let advice = " is read as several letters; if it is one, pass ";
            self.note_once(Guess::List, line, message![shown, advice, as_letter]);
        } else if trim(&list[0]).contains(|c| is_blank(c) || c == '|')
            && !list[0].starts_with(['[', '('])
        {
            let advice = " is read as one letter; letters on one edge need commas between them";
            self.note_once(Guess::OneLetter, line, message![shown, advice]);
        }
        list
    }

    /// The letter for a part of an acceptor's label.
    fn letter(&mut self, name: String, line: usize) -> String {
        let reading = self.reading;
        if reading.is_epsilon(&name) || self.is_tools_epsilon(&name, line) {
            return EMPTY_WORD.into();
        }
        if name.is_empty() {
            reading.doubt(Setting::Epsilon, line, || {
                let text = "the edge has no letter; if it reads the empty word, pass ";
                message![text, Setting::Epsilon.to("")]
            });
        } else if name == HFST_DRAWN_EPSILON
            && self.tool == Tool::Unknown
            && self.is_first(Guess::DoubleZero)
        {
            reading.note_possible_epsilon(&name, line);
        }
        // Walnut draws the digit of a single track, which need not be its letter number.
        let is_digit = self.tool == Tool::Walnut && name.parse::<i32>().is_ok();
        if is_digit && reading.options.tracks.is_some() { format!("[{name}]") } else { name }
    }

    fn is_tools_epsilon(&mut self, name: &str, line: usize) -> bool {
        if !self.tool.epsilon().contains(&name) {
            return false;
        }
        // The option `literal` may be there for a wildcard, and must then leave a sure epsilon alone.
        let is_sure = matches!(self.tool, Tool::Foma | Tool::Hfst)
            && !self.has_two_digit_letters
            && self.reading.options.dot_labels.is_none();
        let is_epsilon = is_sure || !self.reading.is_literal();
        if is_epsilon && self.has_two_digit_letters {
            let text = "`00` is read as HFST's epsilon; if it is a letter, pass ";
            self.note_once(Guess::DoubleZero, line, message![text, Setting::Literal]);
        }
        is_epsilon
    }

    /// The letter for a part of a transducer's label, unless its weight says that it is absent.
    fn arc(&mut self, whole: &str, line: usize) -> Result<Option<String>, ReadError> {
        let (text, weight) = self.without_weight(whole);
        let inner = match self.tool {
            Tool::Foma => text.strip_prefix('<').and_then(|rest| rest.strip_suffix('>')),
            _ => Some(text).filter(|_| self.has_pairs),
        };
        let ways = Vec::from_iter(inner.into_iter().flat_map(split::pairs).take(2));
        let sides = match (inner.and_then(split::repeated), &ways[..]) {
            (Some(side), _) => [side; 2],
            (None, []) => [text; 2],
            (None, &[sides]) => sides,
            _ => {
                refuse!(line, "the sides of {} cannot be told apart; export AT&T text", quote(text))
            }
        };
        self.reading.mark_used(Setting::Side);
        let [input, output] = transducer::kept(sides, self.reading.options.side);
        let [numbered_input, numbered_output] = self.is_numbered;
        let sides =
            [self.side(input, numbered_input, line), self.side(output, numbered_output, line)];
        let letter = transducer::letter(sides, self.reading, line);
        let Some(weight) = weight else { return Ok(Some(letter)) };
        if !weight.exists(self.reading, line) {
            self.reading.mark_rewrite(Rewrite::AbsentMoves);
            return Ok(None);
        }
        if weight.is_zero() || self.reading.options.drop_weights {
            return Ok(Some(letter));
        }
        if self.may_name_a_fraction() {
            let text =
                message!["if ", quote(whole), " is the name of a letter, pass ", Setting::Literal];
            self.note_once(Guess::Weight, line, text);
        }
        Ok(Some(whole.into()))
    }

    /// Whether `x/1` could be the name of a symbol.
    fn may_name_a_fraction(&self) -> bool {
        self.tool == Tool::OpenFst && !self.has_pairs && !self.reading.options.drop_weights
    }

    fn without_weight<'a>(&self, text: &'a str) -> (&'a str, Option<Weight>) {
        let has_weight = match self.tool {
            Tool::OpenFst => split::repeated(text).is_none(),
            // HFST draws two decimals.
            Tool::Hfst => matches!(text.as_bytes(), [.., b'.' | b',', _, _]),
            _ => self.has_weights,
        };
        match split::weighted(text).filter(|_| has_weight) {
            Some(_) if self.may_name_a_fraction() && self.reading.is_literal() => (text, None),
            Some((rest, weight)) => (rest, Some(weight)),
            None => (text, None),
        }
    }

    /// The name of one side of an arc, or `None` for epsilon.
    fn side<'a>(&mut self, name: &'a str, is_numbered: bool, line: usize) -> Option<&'a str> {
        if self.reading.is_epsilon(name) || self.is_tools_epsilon(name, line) {
            return None;
        }
        if name == "0" && is_numbered && !self.reading.is_literal() {
            if self.is_first(Guess::Zero) {
                self.reading.note_zero_as_epsilon(line);
            }
            return None;
        }
        if self.tool.is_special(name) {
            transducer::doubt_special(name, self.reading, line);
        }
        Some(match (self.tool, name) {
            (Tool::Foma, "\"0\"") => "0",
            (Tool::Foma, "\"?\"") => "?",
            _ => name,
        })
    }
}
