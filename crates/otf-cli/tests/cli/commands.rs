//! The commands beside `canonize`, `convert` and `info`.

use insta::assert_snapshot;

use crate::sandbox::{SECOND_FROM_END, Sandbox};

/// The moves of `SECOND_FROM_END`, and a redundant path.
const OTHER: &str = "p\na,p->p\nb,p->p\na,p->q\na,q->r\nb,q->r\na,p->s\na,s->r\n";

#[test]
fn comparisons_answer_by_status_and_give_a_word() {
    let (same, more) = (format!("{OTHER}r\n"), format!("{OTHER}it's,p->r\nr\n"));
    let sandbox = Sandbox::with(&[
        ("in.ba", SECOND_FROM_END),
        ("same.ba", &same),
        ("more.ba", &more),
        ("empty-word.ba", "p\n"),
    ]);
    assert_snapshot!(sandbox.transcript(&[
        "equiv in.ba same.ba",
        "equiv in.ba more.ba",
        "equiv in.ba empty-word.ba",
        "includes more.ba in.ba",
        "includes in.ba more.ba",
        "includes in.ba empty-word.ba",
        "equiv - -",
        "accepts in.ba b a b",
        "accepts in.ba",
        "accepts in.ba a -1",
    ]));
}

#[test]
fn bit_guards_are_compared_jointly() {
    let bits = |moves: &str| format!("@NFA-bits\n%Initial q0\n%Final q1\n{moves}\n");
    let (whole, halves, half) =
        (bits("q0 a1 q1"), bits("q0 a1 & a2 q1\nq0 a1 & !a2 q1"), bits("q0 a1 & a2 q1"));
    let sandbox =
        Sandbox::with(&[("whole.mata", &whole), ("halves.mata", &halves), ("half.mata", &half)]);
    assert_snapshot!(sandbox.transcript(&[
        "equiv whole.mata halves.mata",
        "includes whole.mata half.mata",
        "includes half.mata whole.mata"
    ]));
}

#[test]
fn reduce_stays_an_nfa_of_the_same_language() {
    let sandbox = Sandbox::with(&[("in.ba", &format!("{OTHER}a,p->useless\nr\n"))]);
    assert_snapshot!(sandbox.transcript(&[
        "reduce in.ba",
        "reduce in.ba -q -o out.dot",
        "equiv in.ba out.dot"
    ]));
}

#[test]
fn generate_is_seeded_and_knows_its_sizes() {
    let sandbox = Sandbox::with(&[]);
    for family in ["modular", "modular-shifting", "tabakov-vardi", "random-dfa", "patterns"] {
        let run = |seed| sandbox.run(&format!("generate {family} 9 --seed {seed}"));
        assert!(run(1).starts_with("status 0") && run(1) == run(1) && run(1) != run(2), "{family}");
    }
    for (family, states) in
        [("nth-from-end", 64), ("full-blowup", 63), ("counted-repeat", 8), ("chain", 7)]
    {
        sandbox.run(&format!("generate {family} 6 -o in.mata"));
        assert!(
            sandbox
                .run("canonize in.mata -o out.ba")
                .starts_with(&format!("status 0\n{states} states")),
            "{family}"
        );
    }
    assert_snapshot!(sandbox.transcript(&[
        "generate tabakov-vardi 3 --seed 1",
        "generate chain 3 --letters 5",
        "generate chain 4000000000"
    ]));
}

#[test]
fn the_java_form_counts_the_dead_state() {
    let sandbox = Sandbox::with(&[("in.ba", "a,p->q\nb,q->q\nq\n")]);
    let calls =
        ["CCLS in.ba --writeBA out.ba", "--debug BRZ-CCL in.ba", "sc in.ba", "--debug fast in.ba"];
    assert_snapshot!(sandbox.transcript(&calls) + &sandbox.read("out.ba"));
}

/// Each command in the output of `--help`, with its line there.
fn listed_commands(help: &str) -> Vec<(&str, &str)> {
    let list = help.lines().take_while(|line| *line != "Options:");
    let entries = Vec::from_iter(list.filter_map(|line| line.trim().split_once("  ")));
    assert!(entries.len() > 15, "{help}");
    entries
}

/// A doc comment on a struct of arguments would replace it.
#[test]
fn each_command_begins_its_help_with_its_line_in_the_list() {
    let sandbox = Sandbox::with(&[]);
    for (command, about) in listed_commands(&sandbox.run("--help")) {
        assert!(sandbox.run(&format!("{command} -h")).contains(about.trim()), "{command}");
    }
}

#[test]
fn help_and_completions_cover_every_command() {
    let sandbox = Sandbox::with(&[]);
    assert_snapshot!(sandbox.run("--help"));
    let script = sandbox.run("completions bash");
    for (command, _) in listed_commands(&sandbox.run("--help")) {
        assert!(
            script.contains(&format!("otf,{command})"))
                && sandbox.run(&format!("{command} --help")).contains("\nExample"),
            "{command}"
        );
    }
    let help = sandbox.run("canonize --help");
    assert!(otf::RegistryKind::ALL.iter().all(|registry| help.contains(registry.name())));
}
