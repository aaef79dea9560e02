//! The libraries' remedies as flags.

use otf::formats::{Message, Remedy, Setting};

use super::wording::shell_word;

/// The flag for a setting, without its dashes.
pub(crate) fn flag(setting: Setting) -> String {
    match setting {
        Setting::Format => "from".into(),
        Setting::WriteFormat => "to".into(),
        _ => setting.name().replace('_', "-"),
    }
}

/// A remedy as it can be pasted into a command, given how its flag is spelled.
pub(crate) fn arguments(spelling: &str, remedy: &Remedy) -> String {
    match (&remedy.value, remedy.setting) {
        (None, _) => spelling.into(),
        (Some(header), Setting::Tracks) => format!("{spelling} \"{header}\""),
        (Some(value), _) => {
            // On its own, such a value would pass for a flag.
            let gap = if value.starts_with('-') { '=' } else { ' ' };
            format!("{spelling}{gap}{}", shell_word(value).replace(char::is_control, "?"))
        }
    }
}

/// A message with flags for its remedies.
pub(crate) fn worded(message: &Message) -> String {
    message.worded(|remedy| arguments(&format!("--{}", flag(remedy.setting)), remedy))
}

#[cfg(test)]
mod tests {
    use clap::CommandFactory;

    use super::*;

    #[test]
    fn every_setting_has_a_flag() {
        let mut command = crate::Command::command();
        command.build();
        let canonize = command.find_subcommand("canonize").unwrap();
        for name in Setting::ALL.iter().copied().map(flag) {
            assert!(canonize.get_arguments().any(|arg| arg.get_long() == Some(&name)), "{name}");
        }
    }
}
