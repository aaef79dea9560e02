//! Automata over more bits than classes could cover.

use crate::sandbox::Sandbox;

/// `wide.mata` accepts a word in which a0 to a29 are set one after the other.
fn with_thirty_goals() -> Sandbox {
    let steps = (0..30).map(|at| format!("q{at} \\true q{at}\nq{at} a{at} q{}\n", at + 1));
    let wide =
        format!("@NFA-bits\n%Initial q0\n%Final q30\nq30 \\true q30\n{}", String::from_iter(steps));
    Sandbox::with(&[
        ("wide.mata", &wide),
        ("one.mata", "@NFA-bits\n%Initial p\n%Final q\np a99 q\n"),
    ])
}

#[test]
fn commands_count_whole_letters_and_own_states() {
    let sandbox = with_thirty_goals();
    let all_set = Vec::from_iter((0..30).map(|at| format!("a{at}"))).join("&");
    let accepts = |letters| format!("accepts wide.mata {}", vec![&*all_set; letters].join(" "));
    for (command, expected) in [
        (
            "canonize wide.mata --max-states 31 --stats stats.json -o out.mona",
            "31 states (31 complete)",
        ),
        ("canonize wide.mata --max-states 30", "at least 31 states"),
        ("equiv wide.mata out.mona", "equivalent"),
        ("complement out.mona -o rest.mata", "30 states (31 complete)"),
        ("intersect wide.mata rest.mata -o none.mata", "1 state (1 complete)"),
        ("shortest none.mata", "no word is accepted"),
        ("union wide.mata rest.mata one.mata -o all.mata", "1 state (1 complete)"),
        ("shortest all.mata --rejected", "no word is rejected"),
        ("includes all.mata wide.mata", "included"),
        ("includes wide.mata one.mata", "&a99"),
        ("reverse wide.mata -o back.mata", "31 states"),
        ("reduce wide.mata -o small.mata", "from 31 states to 31 states"),
        ("shortest wide.mata", "a word of 30 letters"),
        (
            "info wide.mata --json",
            r#""states":31,"transitions":null,"letters":null,"initial":1,"accepting":1,"deterministic":false"#,
        ),
        ("info rest.mata --json", r#""deterministic":true"#),
        (&accepts(30), "accepted"),
        (&accepts(29), "rejected"),
        ("accepts wide.mata a0", "gives no value to a1"),
    ] {
        let output = sandbox.run(command);
        assert!(
            output.contains(expected) && !output.contains(&format!("not {expected}")),
            "{command}: {output}"
        );
    }
    assert!(sandbox.read("stats.json").contains(r#""states":31,"#));
}

#[test]
fn what_needs_classes_says_so() {
    let sandbox = with_thirty_goals();
    for command in [
        "certify wide.mata wide.mata",
        "canonize wide.mata --certificate proof.txt",
        "convert wide.mata -o a.ba",
    ] {
        let output = sandbox.run(command);
        assert!(
            output.starts_with("status 2") && output.contains("list those classes"),
            "{output}"
        );
    }
}
