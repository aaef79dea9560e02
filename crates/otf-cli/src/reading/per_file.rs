//! Input flags for a command that reads several files.
//!
//! Each `--FLAG` of [`InputFlags`] gets the twins `--first-FLAG` and `--second-FLAG`. For each file,
//! the twin or else the shared flag is written out again as `--FLAG`, and those words are parsed as
//! [`InputFlags`]. So nothing here knows any one flag.

use std::collections::BTreeMap;
use std::ffi::OsString;

use clap::parser::ValueSource;
use clap::{Arg, ArgMatches, Args, Command, FromArgMatches};

use super::flags::InputFlags;
use super::origin::{Origin, Position, Scope};

/// The paragraph of help that stands for all twins.
pub(crate) const HELP: &str = "\
Input flags apply to all inputs. For one of the first two, write --first-FLAG or --second-FLAG, which there takes \
the place of --FLAG.";

/// Parses nothing but the flags of one file.
fn parser() -> Command {
    InputFlags::augment_args(Command::new("otf").no_binary_name(true))
}

fn flags(parser: &Command) -> impl Iterator<Item = (&str, &Arg)> {
    parser.get_arguments().filter_map(|arg| Some((arg.get_long()?, arg)))
}

/// A hidden flag that takes the same values as `arg`. Defaults and rules between flags are left to
/// the parse for each file.
fn twin(name: String, arg: &Arg) -> Arg {
    let twin = Arg::new(&name).long(name).hide(true).action(arg.get_action().clone());
    if !arg.get_action().takes_values() {
        return twin;
    }
    twin.value_parser(arg.get_value_parser().clone())
        .value_names(arg.get_value_names().unwrap_or_default())
        .value_delimiter(arg.get_value_delimiter())
        .allow_hyphen_values(arg.is_allow_hyphen_values_set())
        .allow_negative_numbers(arg.is_allow_negative_numbers_set())
}

/// The flags of one file. Those after the second have no position, and so no twins.
pub(crate) fn flags_for(
    position: Option<Position>,
    matches: &ArgMatches,
) -> Result<InputFlags, clap::Error> {
    let (parser, mut words, mut given) = (parser(), Vec::new(), BTreeMap::new());
    for (flag, arg) in flags(&parser) {
        let twin = position.map(|position| (position.twin(flag), Scope::OneFile));
        let mut ids = twin.into_iter().chain([(arg.get_id().to_string(), Scope::BothFiles)]);
        let is_given = |id: &str| matches.value_source(id) == Some(ValueSource::CommandLine);
        let Some((id, scope)) = ids.find(|(id, _)| is_given(id)) else { continue };
        given.insert(flag.to_owned(), scope);
        for value in matches.get_raw(&id).into_iter().flatten() {
            let mut word = OsString::from(format!("--{flag}"));
            if arg.get_action().takes_values() {
                word.extend(["=".as_ref(), value]);
            }
            words.push(word);
        }
    }
    let mut flags = InputFlags::from_arg_matches(&parser.try_get_matches_from(words)?)?;
    flags.origin = Origin { position, given };
    Ok(flags)
}

/// Adds the input flags and their twins.
pub(crate) fn with_twins(command: Command) -> Command {
    let parser = parser();
    let twins = flags(&parser)
        .flat_map(|(flag, arg)| Position::ALL.map(|position| twin(position.twin(flag), arg)));
    InputFlags::augment_args(command).args(twins)
}

#[cfg(test)]
mod tests {
    use clap::ArgAction;

    use super::*;

    /// Other kinds of flag would need more than one word for each value in [`flags_for`].
    #[test]
    fn every_input_flag_is_a_switch_or_takes_one_value_at_a_time() {
        for arg in parser().get_arguments() {
            let is_plain =
                matches!(arg.get_action(), ArgAction::SetTrue | ArgAction::Set | ArgAction::Append);
            let takes_one = arg.get_num_args().is_none_or(|range| range == 1.into());
            assert!(arg.get_long().is_some() && is_plain && takes_one, "{}", arg.get_id());
        }
    }

    #[test]
    fn each_file_knows_how_its_flags_were_given() {
        let words = "otf --symbols=-both --second-symbols own --first-literal".split(' ');
        let matches = with_twins(Command::new("otf")).get_matches_from(words);
        let [first, second] = Position::ALL.map(|own| flags_for(Some(own), &matches).unwrap());
        assert_eq!([first.symbols, second.symbols], [Some("-both".into()), Some("own".into())]);
        assert_eq!(first.origin.scope("symbols"), Scope::BothFiles);
        assert_eq!(first.origin.spelling("symbols"), "--symbols");
        assert_eq!(first.origin.spelling("literal"), "--first-literal");
        assert_eq!(second.origin.spelling("symbols"), "--second-symbols");
        assert_eq!(Origin::default().spelling("symbols"), "--symbols");
    }
}
