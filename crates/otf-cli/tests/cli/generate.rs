//! The everyday families of `otf generate`.

use crate::sandbox::Sandbox;

#[test]
fn families_are_seeded_and_the_help_marks_those_with_epsilon_moves() {
    let sandbox = Sandbox::with(&[]);
    let help = sandbox.run("generate --help").split_whitespace().collect::<Vec<_>>().join(" ");
    let seeded = "words-union words-star words-concat words-suffix words-contains optional-chain \
        suffixes levenshtein thompson byte-rules confusion-network inclusion-big";
    let families = seeded.split(' ').map(|family| (family, true));
    let fixed = ["run", "optional", "inclusion-small"].map(|family| (family, false));
    for (family, is_seeded) in families.chain(fixed) {
        let [first, again, other] =
            [1, 1, 2].map(|seed| sandbox.run(&format!("generate {family} 12 --seed {seed}")));
        assert!(first.starts_with("status 0") && first == again, "{family}");
        assert_eq!(first != other, is_seeded, "{family}");
        let entry = help.split("- ").find(|entry| entry.starts_with(&format!("{family}:")));
        assert_eq!(entry.unwrap().contains("; <eps>"), first.contains("\n<eps>,"), "{family}");
    }
}

#[test]
fn runs_have_the_sizes_that_the_help_gives() {
    let sandbox = Sandbox::with(&[]);
    for (family, flags, states) in [("run", "", 7), ("optional", "--epsilon <eps>", 13)] {
        sandbox.run(&format!("generate {family} 6 -o in.ba"));
        let summary = sandbox.run(&format!("canonize in.ba {flags} -o out.ba"));
        assert!(summary.starts_with(&format!("status 0\n{states} states")), "{summary}");
    }
}

#[test]
fn att_text_is_refused_only_for_epsilon_moves() {
    let sandbox = Sandbox::with(&[]);
    let refusal = sandbox.run("generate optional 2 --to att");
    assert!(refusal.starts_with("status 2") && refusal.contains("such as ba"), "{refusal}");
    assert!(sandbox.run("generate run 2 --to att").starts_with("status 0"));
}

#[test]
fn inclusions_hold_in_one_direction() {
    let sandbox = Sandbox::with(&[]);
    for (big, small) in
        [("inclusion-big 40", "inclusion-small 1"), ("words-contains 6", "words-contains 3")]
    {
        sandbox.run(&format!("generate {big} -o big.ba"));
        sandbox.run(&format!("generate {small} -o small.ba"));
        assert!(sandbox.run("includes big.ba small.ba").starts_with("status 0"), "{big}");
        assert!(sandbox.run("includes small.ba big.ba").starts_with("status 1"), "{big}");
    }
}
