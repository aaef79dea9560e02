//! `otf accepts`.

use std::path::PathBuf;

use otf::formats::Document;

use crate::destination::print;
use crate::failure::{Failure, Status, note};
use crate::files::{self, InputFlags};
use crate::session::{self, RunFlags};
use crate::wording::quoted;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  otf accepts in.ba a b a
  otf accepts walnut.txt [1,0] [0,0]
  otf accepts in.ba                      the empty word")]
pub(crate) struct Args {
    /// The automaton, or `-` for standard input
    input: PathBuf,
    /// The letters of the word, one argument each
    #[arg(value_name = "LETTER", allow_negative_numbers = true)]
    word: Vec<String>,
    #[command(flatten)]
    input_flags: InputFlags,
    #[command(flatten)]
    run: RunFlags,
}

pub(crate) fn run(args: &Args) -> Status {
    session::run(&args.run, |session| {
        let document = files::read(&args.input, &args.input_flags, session)?;
        let find = |text: &String| {
            document.find_letter(text).map_err(|error| {
                Failure::at(format_args!("{text:?}"), error).with_tip(tip(&document, text))
            })
        };
        let letters = args.word.iter().map(find).collect::<Result<Vec<_>, _>>()?;
        session.hide_progress();
        if let Some(unknown) = letters.iter().position(Option::is_none) {
            print(format_args!("rejected: no move reads {:?}", args.word[unknown]))?;
            if let Some(tip) = args.word.iter().find_map(|text| tip(&document, text)) {
                note(format_args!("tip: {tip}"));
            }
            return Ok(Status::No);
        }
        match document.nfa.accepts(&letters.into_iter().flatten().collect::<Vec<_>>()) {
            true => print("accepted").map(|()| Status::Done),
            false => print("rejected").map(|()| Status::No),
        }
    })
}

/// Advice for an argument that is no letter, but falls into letters at its blanks, its commas or
/// its characters.
fn tip(document: &Document, text: &str) -> Option<String> {
    let is_letter = |text: &str| matches!(document.find_letter(text), Ok(Some(_)));
    if is_letter(text) {
        return None;
    }
    if text.is_empty() {
        return Some("for the empty word, pass no letter at all".to_owned());
    }
    let is_separator = |c: char| c.is_whitespace() || c == ',';
    let splits: [Vec<&str>; 5] = [
        text.split_whitespace().collect(),
        text.split(is_separator).filter(|piece| !piece.is_empty()).collect(),
        // Tuples, such as `[0, 1],[1, 1]`, have separators of their own.
        text.split_inclusive(']').map(|piece| piece.trim_start_matches(is_separator)).collect(),
        text.matches(|_| true).collect(),
        text.matches(|c| !is_separator(c)).collect(),
    ];
    let are_letters =
        |pieces: &Vec<&str>| !pieces.is_empty() && pieces.iter().all(|piece| is_letter(piece));
    let letters: Vec<_> = splits.into_iter().find(are_letters)?.into_iter().map(quoted).collect();
    Some(format!(
        "pass one argument for each letter: {} instead of {}",
        letters.join(" "),
        quoted(text)
    ))
}
