//! Notes on results that are probably not written as was meant.

use std::path::Path;

use otf::Alphabet;
use otf::formats::{Document, Format};

use super::flags::{OutputFlags, Target};
use crate::format_names::{OutputFormat, extension, how_to_draw, picture};
use crate::reading::characters::has_bytes;

/// foma and HFST misread the label of Unicode's `\d`, which has about twice as many bytes.
const LONG_LABEL: usize = 200;

/// What another tool, or the user, could take the wrong way in an output.
pub(crate) fn on_output(alphabet: &Alphabet, target: &Target, flags: &OutputFlags) -> Vec<String> {
    let extension = flags.path().and_then(|path| on_extension(path, target.format));
    let general =
        extension.into_iter().chain(on_letters(alphabet, target.format).map(String::from));
    let (OutputFormat::Automaton(format), notation) = (target.format, &target.notation) else {
        return general.collect();
    };
    let classes = (notation.variables().is_some()
        && !matches!(format, Format::Mata | Format::Mona))
    .then_some("each letter stands for a class of assignments, and is named after its least");
    let has_zero = || alphabet.spell_all().any(|name| name.split(':').any(|side| side == "0"));
    let zero = (format == Format::Att && !flags.wants_att() && has_zero()).then_some(
        "OpenFst would take the letter 0 for epsilon; for OpenFst, pass --write-symbols",
    );

    classes.into_iter().chain(zero).map(String::from).chain(general).collect()
}

/// A note if the format gives the letters another meaning, or its tools cannot read their names.
fn on_letters(alphabet: &Alphabet, format: OutputFormat) -> Option<&'static str> {
    match format {
        OutputFormat::Regex | OutputFormat::Rust | OutputFormat::Json => (*alphabet != Alphabet::bytes() && has_bytes(alphabet))
            .then_some("the letters are taken for the values of bytes, so 97 is `a`"),
        OutputFormat::Automaton(Format::Att) => (alphabet.is_of_characters() && alphabet.names().any(|name| name.len() > LONG_LABEL))
            .then_some("a class has a longer name than OpenFst, foma and HFST can read; for those tools, pass --ascii or --alphabet"),
        _ => None,
    }
}

/// A note if the output's name promises something other than `format`.
fn on_extension(path: &Path, format: OutputFormat) -> Option<String> {
    let extension = extension(path)?.to_ascii_lowercase();
    let advice = match (&*extension, format) {
        ("txt", _) | ("vtf", OutputFormat::Automaton(Format::Mata)) => return None,
        ("vtf", _) => "For Mata's successor of VTF, pass --to mata".into(),
        ("fst" | "hfst" | "foma", OutputFormat::Automaton(Format::Att)) => {
            "Its tool must compile that text first".into()
        }
        ("fst" | "hfst" | "foma", _) => "For text that its tool can compile, pass --to att".into(),
        ("jff" | "hoa" | "xml" | "csv" | "html" | "tex", _) => {
            format!("otf writes no .{extension} files")
        }
        _ => match OutputFormat::from_extension(&extension) {
            Some(named) if named == format => return None,
            Some(named @ OutputFormat::Automaton(_)) => format!("Its extension stands for {named}"),
            Some(named) => format!("For what its extension stands for, pass --to {named}"),
            None => how_to_draw(picture(&extension)?),
        },
    };
    Some(format!("{} gets {format} text. {advice}", path.display()))
}

/// A note for a Walnut file that is about to lose a dead state. Walnut's own acceptors have none,
/// so it may be a word automaton, in which the output 0 is a value.
pub(crate) fn on_dead_state(input: &Document, output: &Target) -> Option<&'static str> {
    let nfa = &input.nfa;
    if input.notation.format() != Format::Walnut
        || output.format != OutputFormat::Automaton(Format::Walnut)
        || input.has_outputs()
        || !nfa.is_deterministic()
    {
        return None;
    }
    let mut is_useful = vec![false; nfa.state_count()];
    nfa.useful_states().iter().for_each(|state| is_useful[state.index()] = true);
    let is_reached =
        |state: otf::StateId| is_useful[state.index()] || nfa.initial().contains(&state);
    nfa.transitions().any(|t| is_reached(t.source) && !is_useful[t.target.index()]).then_some(
        "moves after which the output stays 0 are left out; \
         for a word automaton, which needs them, pass --outputs all",
    )
}
