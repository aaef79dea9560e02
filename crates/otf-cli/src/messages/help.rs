//! The list of commands in `otf --help`, grouped by job.

use std::fmt::Write;

use clap::Command;

const GROUPS: [(&str, &[&str]); 6] = [
    ("Make automata small", &["canonize", "reduce"]),
    (
        "Combine languages",
        &["union", "intersect", "subtract", "complement", "concat", "star", "reverse"],
    ),
    ("Ask about languages", &["accepts", "equiv", "includes", "shortest", "count", "words"]),
    ("Show, convert and generate", &["info", "convert", "subsets", "generate"]),
    ("Prove and check", &["prove", "walnut", "project", "certify", "verify"]),
    ("Set up a shell", &["completions"]),
];

/// Replaces clap's one list of commands.
pub(crate) fn with_groups(command: Command) -> Command {
    let styles = command.get_styles();
    let (header, literal) = (styles.get_header(), styles.get_literal());
    let mut template = "{about-with-newline}\n{usage-heading} {usage}\n".to_owned();
    for (job, names) in GROUPS {
        _ = write!(template, "\n{header}{job}:{header:#}\n");
        for own in names.iter().filter_map(|name| command.find_subcommand(name)) {
            let about = own.get_about().cloned().unwrap_or_default();
            _ = writeln!(template, "  {literal}{:<11}{literal:#}  {about}", own.get_name());
        }
    }
    _ = write!(template, "\n{header}Options:{header:#}\n{{options}}{{after-help}}");
    command.help_template(template)
}

#[cfg(test)]
mod tests {
    use clap::CommandFactory;

    #[test]
    fn each_command_is_in_one_group() {
        let command = crate::Command::command();
        let mut all = Vec::from_iter(command.get_subcommands().map(clap::Command::get_name));
        let mut grouped = super::GROUPS.map(|(_, names)| names).concat();
        all.sort_unstable();
        grouped.sort_unstable();
        assert_eq!(all, grouped);
    }
}
