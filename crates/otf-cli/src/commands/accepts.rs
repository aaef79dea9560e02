//! `otf accepts`.

use std::ffi::{OsStr, OsString};

use otf::Alphabet;
use otf::bits::spelled::find_letters;
use otf::formats::{BitReading, Document};

use crate::failure::{Failure, Status, note};
use crate::messages::wording::{is_text, letter_arguments, shell_word, shown_outputs};
use crate::process::destination::print;
use crate::reading::files::{self, Takes};
use crate::reading::operands::{One, Operands, Rest, Roles};
use crate::session::{self, RunFlags};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  otf accepts in.ba a b a
  otf accepts -e '(a|b)*ab' aab
  otf accepts walnut.txt [1,0] [0,0]
  otf accepts patterns.txt --from regex --text 'x = 1'
  otf accepts in.ba                      the empty word")]
pub(crate) struct Args {
    /// Test this string instead: its bytes, or its characters if the letters are no byte values
    #[arg(long, value_name = "STRING", allow_hyphen_values = true)]
    text: Option<OsString>,
    #[command(flatten)]
    operands: Operands<WithWord>,
    #[command(flatten)]
    run: RunFlags,
}

struct WithWord;

impl Roles for WithWord {
    const AUTOMATA: &[[&str; 2]] = One::AUTOMATA;
    const REST: Option<(Rest, [&str; 2])> = Some((
        Rest::AnyWords,
        [
            "LETTER",
            "The letters of the word, one argument each, or its text if they are characters",
        ],
    ));
}

impl Args {
    /// The names of the word's letters.
    fn names(&self, document: &Document) -> Result<Vec<String>, Failure> {
        let words = &self.operands.words;
        let unicode = |word: &OsString| {
            word.to_str()
                .map(String::from)
                .ok_or_else(|| Failure::at(word.display(), "this is not UTF-8"))
        };
        match &self.text {
            Some(_) if !words.is_empty() => {
                Err(Failure::at("--text", "it cannot be used with letters"))
            }
            Some(text) if !is_text(document) => split(text, document),
            None if !is_text(document) => words.iter().map(unicode).collect(),
            text => {
                // A file's letter may be given by its name, such as `[a-z]`.
                let takes_names = text.is_none() && !self.operands.first().flags.gives_text();
                let letters = |word: String| match document.nfa.alphabet().find(&word) {
                    Some(_) if takes_names => vec![word],
                    _ => word.chars().map(String::from).collect(),
                };
                let all = text.iter().chain(words).map(|word| unicode(word).map(letters));
                Ok(all.collect::<Result<Vec<_>, _>>()?.concat())
            }
        }
    }
}

pub(crate) fn run(args: &Args) -> Status {
    session::run(&args.run, |session| {
        let input = args.operands.first();
        session.bits = BitReading::Auto;
        let (document, rules) = files::read_lazily(input, Takes::OutputsToo, session)?;
        let names = args.names(&document)?;
        let find = |text: &String| {
            find_letters(&document, text).map_err(|error| {
                Failure::at(format_args!("{text:?}"), error).with_tip(tip(&document, text))
            })
        };
        let letters = names.iter().map(find).collect::<Result<Vec<_>, _>>()?;
        session.hide_progress();
        if let Some(unknown) = letters.iter().position(Option::is_none) {
            print(format_args!("rejected: no move reads {:?}", names[unknown]))?;
            let advice =
                names.iter().filter(|_| args.text.is_none()).find_map(|text| tip(&document, text));
            advice.into_iter().for_each(|tip| note(format_args!("tip: {tip}")));
            return Ok(Status::No);
        }
        let word = Vec::from_iter(letters.into_iter().flatten().flatten());
        let (accepts, outputs) = match rules {
            Some(rules) => {
                let text = match is_text(&document) {
                    true => names.concat().into_bytes(),
                    false => word.iter().map(|letter| letter.index() as u8).collect(),
                };
                let matches = rules
                    .build(session, |patterns, checkpoint| patterns.matches(text, checkpoint))?;
                let outputs = Vec::from_iter(matches.into_iter().map(|rule| rules.output(rule)));
                (!outputs.is_empty(), document.has_outputs().then_some(outputs))
            }
            None => (
                document.nfa.accepts(&word),
                document.with_outputs().map(|nfa| nfa.outputs_of(&word)),
            ),
        };
        if !accepts {
            return print("rejected").map(|()| Status::No);
        }
        let answer =
            outputs.map_or("accepted".into(), |all| shown_outputs(input.flags.keep().of(&all)));
        print(answer).map(|()| Status::Done)
    })
}

/// Whether every letter is named by the value of a byte.
fn reads_bytes(document: &Document) -> bool {
    let is_byte = |name: &str| name.parse::<u8>().is_ok_and(|byte| byte.to_string() == name);
    document.nfa.alphabet().spell_all().all(|name| is_byte(&name))
}

/// The names of the letters of a string. It refuses where a digit could as well be meant as a letter.
fn split(text: &OsStr, document: &Document) -> Result<Vec<String>, Failure> {
    let characters = Vec::from_iter(text.to_string_lossy().chars().map(String::from));
    let alphabet = document.nfa.alphabet();
    if document.notation.tracks().is_some() {
        return Err(Failure::at(
            "--text",
            "this automaton reads digits; pass one argument for each",
        ));
    }
    if !reads_bytes(document) || document.notation.variables().is_some() {
        return Ok(characters);
    }
    if !text.is_empty() && *alphabet != Alphabet::bytes() && alphabet.word(&characters).is_some() {
        let bytes = Vec::from_iter(text.as_encoded_bytes().iter().map(u8::to_string));
        let cause = format!(
            "the letters could be digits or bytes; pass one argument for each: {} or {}",
            characters.join(" "),
            bytes.join(" ")
        );
        return Err(Failure::at("--text", cause));
    }
    Ok(text.as_encoded_bytes().iter().map(u8::to_string).collect())
}

/// Advice for an argument that is no letter, but falls into letters at its blanks, its commas or
/// its characters.
fn tip(document: &Document, text: &str) -> Option<String> {
    let is_letter = |text: &str| matches!(find_letters(document, text), Ok(Some(_)));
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
    let letters = splits.into_iter().find(are_letters)?;
    Some(format!(
        "pass one argument for each letter: {} instead of {}",
        letter_arguments(&letters),
        shell_word(text)
    ))
}
