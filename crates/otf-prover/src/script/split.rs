//! Cutting a script into commands.

use std::sync::Arc;

use super::command::{Command, Detail, Ending, Source};

/// The commands of a text, one after the other.
///
/// A command ends at the first `;`, `:` or `::` outside quotes. There, `#` and `//` begin a comment.
///
/// ```
/// use otf_prover::Script;
///
/// let script = Script::new("notes.txt", "def even \"Ek n=2*k\"; # two on a line\neval \"$even(4)\":");
/// assert_eq!(Vec::from_iter(script.map(|command| command.line())), [1, 2]);
/// ```
#[derive(Clone, Debug)]
pub struct Script {
    source: Arc<Source>,
    /// The bytes that earlier commands have taken, and their line ends.
    done: usize,
    lines_done: usize,
    /// The scripts whose `load` commands have led here.
    pub(crate) loaders: Arc<[String]>,
}

impl Script {
    /// `name` is what errors call it.
    pub fn new(name: &str, text: &str) -> Self {
        Self::continued(name, text, 1)
    }

    /// For a later part of a script that is read piece by piece, which begins at this line.
    pub fn continued(name: &str, text: &str, first_line: usize) -> Self {
        let source = Source {
            name: name.into(),
            text: text.into(),
            code: without_comments(text),
            first_line,
        };
        Self { source: source.into(), done: 0, lines_done: 0, loaders: Arc::default() }
    }

    /// Whether its last command goes on beyond the text.
    pub fn is_unfinished(&self) -> bool {
        self.clone().last().is_some_and(|command| command.ending == Ending::Missing)
    }
}

impl Iterator for Script {
    type Item = Command;

    fn next(&mut self) -> Option<Command> {
        let code = &self.source.code;
        let rest =
            code[self.done..].trim_start_matches(|own: char| own.is_whitespace() || own == ';');
        let start = code.len() - rest.len();
        let (length, ending) = match terminator(rest) {
            Some(at) if rest[at..].starts_with("::") => {
                (at, Ending::Terminator(Detail::Everything))
            }
            Some(at) if rest[at..].starts_with(':') => (at, Ending::Terminator(Detail::Steps)),
            Some(at) => (at, Ending::Terminator(Detail::Answer)),
            None if rest.is_empty() => return None,
            None => (rest.trim_end().len(), Ending::Missing),
        };
        let command = Command {
            source: self.source.clone(),
            span: start..start + length,
            earlier_end: self.done,
            line: self.source.first_line
                + self.lines_done
                + code[self.done..start].matches('\n').count(),
            ending,
            loaders: self.loaders.clone(),
        };
        self.lines_done += code[self.done..command.end()].matches('\n').count();
        self.done = command.end();
        Some(command)
    }
}

/// No formula or pattern has a terminator in it. So one that ends a line also ends a command that lacks its closing quote.
fn terminator(code: &str) -> Option<usize> {
    let mut is_quoted = false;
    code.match_indices(['"', ';', ':']).find_map(|(at, found)| {
        is_quoted ^= found == "\"";
        (found != "\"" && (!is_quoted || ends_line(&code[at..]))).then_some(at)
    })
}

fn ends_line(terminator: &str) -> bool {
    let after = terminator.strip_prefix("::").unwrap_or(&terminator[1..]);
    after.chars().take_while(|&own| own != '\n').all(char::is_whitespace)
}

/// The text with blanks for its comments and byte-order marks, so that each byte keeps its place.
///
/// Within quotes, only a whole line is a comment.
fn without_comments(text: &str) -> String {
    let (mut code, mut is_quoted) = (String::with_capacity(text.len()), false);
    for line in text.split_inclusive('\n') {
        let mut end = line.len();
        for (at, found) in line.match_indices(['"', ';', ':', '#', '/']) {
            let rest = &line[at..];
            let is_comment = || {
                (found == "#" || rest.starts_with("//"))
                    && (!is_quoted || line[..at].trim_start().is_empty())
            };
            match found {
                "\"" => is_quoted = !is_quoted,
                ";" | ":" => is_quoted = is_quoted && !ends_line(rest),
                _ if is_comment() => {
                    end = at;
                    break;
                }
                _ => {}
            }
        }
        code.push_str(&line[..end].replace('\u{feff}', "   "));
        code.extend(line[end..].bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' }));
    }
    code
}
