//! The commands that define nothing.

use otf_core::Letter;
use otf_core::wording::counted;
use otf_formats::{Format, Notation};
use otf_numeration::Track;

use super::Run;
use crate::fault::{Fault, fault};
use crate::files::Shelf;
use crate::script::{Export, Keyword, Operand, Piece};
use crate::texts::{Automaton, automata, drawing};
use crate::tracks::{shown, shown_letter};

const FORMULAS: &str = "\
A formula has + - * / on numbers, = != < > <= >=, and ~ & | ^ => <=> on statements.
Ex,y is \"there are\", Ax,y \"for all\", and Ix,y \"for infinitely many\".
T[n]=@1 reads a word, $even(n) calls a predicate, and ?msd_fib sets the numeration system.
End a command with `;`, or with `:` to see the size of each step. `help def;` explains one.";

pub(super) fn help(topic: Option<&Piece<'_>>) -> Result<Vec<String>, Fault> {
    let Some(topic) = topic else {
        let commands = Keyword::ALL.iter().map(|own| format!("{:13}{}", own.name(), own.summary()));
        return Ok(commands
            .chain([""].into_iter().chain(FORMULAS.lines()).map(String::from))
            .collect());
    };
    let keyword = topic.keyword("`help;` lists them")?;
    Ok(vec![keyword.summary().into(), format!("Example: {}", keyword.example())])
}

pub(super) fn no_session(what: &str) -> Fault {
    fault(
        format!("without a session folder, no {what} can be written"),
        "run it in a Walnut folder, or name a session folder",
    )
}

/// As a pattern of `reg` would have it.
fn shown_word(tracks: &[Track], word: &[Letter]) -> String {
    let letters = word.iter().map(|&letter| shown_letter(tracks, letter, ", "));
    letters
        .map(|own| if own.len() > 1 && tracks.len() == 1 { format!("[{own}]") } else { own })
        .collect()
}

impl Run<'_> {
    pub(super) fn infinitely_many(&mut self, name: &Piece<'_>) -> Result<Vec<String>, Fault> {
        let predicate = self.open_predicate(name)?;
        let Some(lasso) = predicate.infinitely_many(self.checkpoint)? else {
            return Ok(vec![format!("{} accepts finitely many values", name.text)]);
        };
        let [beginning, cycle, end] = [lasso.beginning, lasso.cycle, lasso.end]
            .map(|part| shown_word(&predicate.tracks(), &part));
        Ok(vec![format!(
            "{} accepts infinitely many values, such as {beginning}({cycle})*{end}",
            name.text
        )])
    }

    pub(super) fn first_numerals(
        &mut self,
        name: &Piece<'_>,
        count: usize,
    ) -> Result<Vec<String>, Fault> {
        let predicate = self.open_predicate(name)?;
        let (words, tracks) = (predicate.first_words(count, self.checkpoint)?, predicate.tracks());
        let all = (words.len() < count).then(|| {
            format!(
                "{} accepts only {}, beside any for 0:",
                name.text,
                counted(words.len(), "numeral")
            )
        });
        Ok(all.into_iter().chain(words.iter().map(|word| shown_word(&tracks, word))).collect())
    }

    pub(super) fn describe(&mut self, operand: &Operand<'_>) -> Result<Vec<String>, Fault> {
        let automaton = self.automaton(operand)?;
        let shelf = if operand.is_predicate { Shelf::Predicates } else { Shelf::Words };
        let mut lines = Vec::new();
        if let Some(file) = self.store.find(shelf, &format!("{}.txt", operand.name.text))? {
            let file = self.store.read(&file, self.checkpoint)?;
            lines.push(format!("file: {}", file.path));
            let comments = file.text.lines().map(str::trim).filter(|line| line.starts_with('#'));
            lines.extend(
                comments.map(|line| line.chars().map(crate::diagnostic::visible).collect()),
            );
        }
        let dfa = automaton.dfa();
        match &automaton {
            Automaton::Predicate(own) if let Some(truth) = own.truth() => {
                lines.push(format!("value: {truth}"))
            }
            _ => lines.extend([
                format!("tracks: {}", shown(&automaton.tracks())),
                format!("states: {}", dfa.state_count()),
                format!("moves: {}", dfa.transition_count()),
                format!("tuples of digits: {}", dfa.alphabet().len()),
            ]),
        }
        if let Automaton::Word(word) = &automaton {
            lines.push(format!(
                "outputs: {}",
                Vec::from_iter(word.letters().iter().map(i32::to_string)).join(", ")
            ));
        }
        Ok(lines)
    }

    pub(super) fn export(&mut self, operand: &Operand<'_>, export: Export) -> Result<(), Fault> {
        let (automaton, name) = (self.automaton(operand)?, operand.name.text);
        if !self.store.files.has_session() {
            return Err(no_session("file"));
        }
        match (export, &automaton) {
            (Export::Drawing, _) => {
                self.store.write(Shelf::Results, &format!("{name}.gv"), |output| {
                    drawing::write(&automaton, name, output, self.checkpoint)
                })
            }
            (Export::Ba, Automaton::Word(_)) => Err(fault(
                "a BA file has no outputs",
                "define a predicate for one of the word's letters, and export that",
            )),
            (Export::Ba, Automaton::Predicate(_)) => {
                self.store.write(Shelf::Results, &format!("{name}.ba"), |output| {
                    automata::write(&automaton, &Notation::new(Format::Ba), output, self.checkpoint)
                })
            }
        }
    }
}
