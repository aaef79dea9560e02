//! `otf project`, against arithmetic.

use std::fmt::Write;

use insta::assert_snapshot;

use crate::sandbox::Sandbox;

/// The Walnut automaton for `x + y = z` in base 2. The states are the carry.
fn addition(order: &str) -> String {
    let mut text = format!("{order}_2 {order}_2 {order}_2\n");
    for state in 0..2 {
        writeln!(text, "\n{state} {}", 1 - state).unwrap();
        for (x, y, carry_in) in (0..8).map(|bits| (bits & 1, bits >> 1 & 1, bits >> 2)) {
            let (z, carry_out) = ((x + y + carry_in) % 2, (x + y + carry_in) / 2);
            let (from, to) =
                if order == "lsd" { (carry_in, carry_out) } else { (carry_out, carry_in) };
            if from == state {
                writeln!(text, "{x} {y} {z} -> {to}").unwrap();
            }
        }
    }
    text
}

#[test]
fn a_removed_number_may_need_more_digits_than_the_others() {
    for order in ["msd", "lsd"] {
        let sandbox = Sandbox::with(&[("sum.txt", &addition(order))]);
        // Every pair has a sum, also one without a zero for the last carry.
        let all = format!(
            "status 0\n{order}_2 {order}_2\n\n0 1\n0 0 -> 0\n1 0 -> 0\n0 1 -> 0\n1 1 -> 0\n"
        );
        assert_eq!(sandbox.run("project sum.txt --track 3 -q").replace(" \n", "\n"), all);
    }
}

#[test]
fn removing_a_summand_leaves_the_order() {
    for order in ["msd", "lsd"] {
        let sandbox = Sandbox::with(&[("sum.txt", &addition(order))]);
        assert_eq!(sandbox.run("project sum.txt --track 1 -q -o le.txt"), "status 0\n");
        for (y, z) in (0..16).map(|pair| (pair / 4, pair % 4)) {
            let places = if order == "msd" { [1, 0] } else { [0, 1] };
            let word =
                places.map(|place| format!("[{},{}]", y >> place & 1, z >> place & 1)).join(" ");
            assert_eq!(
                sandbox.run(&format!("accepts le.txt {word}")).starts_with("status 0"),
                y <= z,
                "{order} {y} {z}"
            );
        }
    }
}

#[test]
fn the_last_track_leaves_a_truth_value_and_mixed_tracks_get_no_repair() {
    let sandbox = Sandbox::with(&[
        ("some.txt", "msd_2\n0 0\n1 -> 1\n1 1\n"),
        ("none.txt", "msd_2\n0 0\n1 -> 0\n"),
        ("mixed.txt", "msd_2 lsd_2 msd_2\n0 0\n0 0 1 -> 1\n1 1\n"),
        ("export.ba", "0\n0,0->0\n2,0->1\n1,1->2\n2\n"),
    ]);
    let calls = [
        "some.txt --track 1",
        "none.txt --track 1",
        "mixed.txt --track 3",
        "some.txt --track 2",
        "export.ba --track 1",
    ];
    let mut transcript =
        calls.map(|arguments| sandbox.run(&format!("project -q {arguments}"))).join("\n");
    let restored = sandbox
        .command("project -q export.ba --track 2 --to walnut")
        .args(["--tracks", "msd_2 msd_2"])
        .output();
    transcript += &String::from_utf8(restored.unwrap().stdout).unwrap();
    assert_snapshot!(transcript);
}

#[test]
fn zeros_are_added_only_in_front() {
    let sandbox = Sandbox::with(&[("in.txt", "msd_2 msd_2\n0 1\n1 0 -> 1\n1 0\n1 0 -> 0\n")]);
    sandbox.run("project in.txt --track 2 -o out.txt");
    let answers =
        ["0 0 1 1", "1 1 0 1 1"].map(|word| sandbox.run(&format!("accepts out.txt {word}")));
    assert_eq!(answers, ["status 0\naccepted\n", "status 1\nrejected\n"]);
}

#[test]
fn a_stopped_projection_claims_no_bound() {
    let sandbox = Sandbox::with(&[]);
    sandbox.run("generate nth-from-end 30 -o hard.ba");
    let text = sandbox.read("hard.ba").replace("a,", "0,").replace("b,", "1,");
    std::fs::write(sandbox.path("hard.ba"), text).unwrap();
    let output =
        sandbox.run("project hard.ba --tracks msd_2{0} --track 2 -a learn --max-states 99");
    assert!(output.starts_with("status 3") && !output.contains("Proven"), "{output}");
}

#[test]
fn different_number_systems_are_not_compared() {
    let [msd, short, lsd] =
        ["msd_2", "msd", "lsd_2"].map(|header| format!("{header}\n0 0\n1 -> 1\n1 1\n"));
    let sandbox = Sandbox::with(&[("msd.txt", &msd), ("short.txt", &short), ("lsd.txt", &lsd)]);
    let calls = ["msd.txt short.txt", "msd.txt lsd.txt", "msd.txt lsd.txt --tracks {0,1}"];
    assert_snapshot!(calls.map(|arguments| sandbox.run(&format!("equiv {arguments}"))).join("\n"));
}

#[test]
fn several_tracks_count_in_the_input() {
    let sandbox = Sandbox::with(&[("in.txt", "msd_2 msd_3 msd_4\n0 0\n1 2 3 -> 1\n1 1\n")]);
    let project = |flags| sandbox.run(&format!("project in.txt -q {flags}")).replace(" \n", "\n");
    assert_eq!(project("--track 3 --track 1"), "status 0\nmsd_3\n\n0 0\n0 -> 0\n2 -> 1\n\n1 1\n");
    assert_eq!(project("--track 1,2,3"), "status 0\ntrue\n");
    assert!(project("--track 1 --track 1").contains("named twice"));
    assert!(project("--track 4 --track 1").contains("there is no track 4"));
    assert_eq!(project("--track 1,3 --complete").matches("->").count(), 9);
}

#[test]
fn the_walnut_folder_gives_the_digits_of_its_number_systems() {
    let sandbox = Sandbox::with(&[]);
    for (path, text) in [
        ("w/Custom Bases/msd_own_addition.txt", "# A comment\n\n{0, 1, 5} {0,1,5} {0,1,5}\n"),
        ("w/Custom Bases/msd_new_addition.txt", "msd_2 msd_2 msd_2\n"),
        ("w/Session/now/Custom Bases/lsd_new_addition.txt", "msd_7 msd_7 msd_7\n"),
        ("w/Session/now/Result/in.txt", "lsd_own msd_new\n0 1\n5 6 -> 0\n"),
    ] {
        std::fs::create_dir_all(sandbox.path(path).parent().unwrap()).unwrap();
        std::fs::write(sandbox.path(path), text).unwrap();
    }
    let accepts = "accepts w/Session/now/Result/in.txt [5,6]";
    assert_eq!(sandbox.run(accepts), "status 0\naccepted\n");
    assert!(sandbox.run(&format!("{accepts} --digits own=0,1")).starts_with("status 2"));
    std::fs::write(sandbox.path("w/Custom Bases/lsd_own_addition.txt"), "{5,1,0}\n").unwrap();
    assert!(sandbox.run(accepts).contains("--digits own="));
}
