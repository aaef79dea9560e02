//! How scripts are cut into commands, and what those are allowed.

use otf_prover::{Checkpoint, Detail, Keyword, Outcome, Prover, Script, Shelf};

use crate::{after, is_true, run};

#[test]
fn commands_end_at_the_first_terminator_outside_quotes() {
    let script = "\u{feff}# a \"title; é\r\ndef p \"Ax\r\n  # note: \"\r\nx>=0\"; // more;\nmacro m \"1=1\":eval \"\n(#m())\"::;\n[strategy * BRZ] [export 2 BA]\neval q\n# here\n\"1=0\";exit; nonsense";
    let commands = Vec::from_iter(Script::new("s", script));
    let found = Vec::from_iter(
        commands.iter().map(|own| (own.line(), own.keyword().map(Keyword::name), own.name())),
    );
    assert_eq!(
        found,
        [
            (2, Some("def"), Some("p")),
            (5, Some("macro"), Some("m")),
            (5, Some("eval"), None),
            (7, Some("eval"), Some("q")),
            (10, Some("exit"), None),
            (10, None, None)
        ]
    );
    assert_eq!(commands[1].echo(), "macro m \"1=1\":");
    assert_eq!(Script::new("s", "# \x1b[2J\ncls;").next().unwrap().echo(), "# \u{fffd}[2J\ncls;");
    let details = [Detail::Answer, Detail::Steps, Detail::Everything];
    assert_eq!([0, 1, 2].map(|at| commands[at].detail()), details);
    // The quote that is never closed ends with its line, so a comment can follow the next command.
    let later = Script::new("s", "def p \"x;\ncls; # note\nquit;").map(|own| own.keyword());
    assert_eq!(Vec::from_iter(later), [Keyword::Def, Keyword::Clear, Keyword::Exit].map(Some));
    // Within a line it does not end a quote.
    assert_eq!(Script::new("s", "macro m \"a;#b()\";").next().unwrap().text().len(), 17);
    let truths =
        run(&mut Prover::new(), script).unwrap().into_iter().filter_map(|outcome| match outcome {
            Outcome::Verdict(verdict) => Some(verdict.is_true),
            _ => None,
        });
    assert_eq!(Vec::from_iter(truths), [true, true, false]);
    for (text, is_unfinished) in [
        ("def p \"x=", true),
        ("def p \"x=1\"", true),
        ("def p \"x=1\"; # c", false),
        ("def p \"x;\n", false),
        ("", false),
    ] {
        assert_eq!(Script::new("s", text).is_unfinished(), is_unfinished, "{text}");
    }
}

#[test]
fn the_library_refuses_what_it_cannot_answer() {
    let (prover, run) = (&mut Prover::new(), &mut Checkpoint::unlimited());
    assert!(prover.prove("x<y", run).unwrap_err().to_string().contains("leaves x,y free"));
    for name in ["", "1a", "../p", "p q", " p"] {
        assert!(
            prover.define(name, "x=1", run).unwrap_err().to_string().contains("no name"),
            "{name}"
        );
    }
    assert!(!prover.prove("An F[n]=@1 => F[n+1]=@0", run).unwrap().is_true);
    assert!(prover.warnings()[0].message.starts_with("msd_fib meets msd_2"));
    assert!(is_true(prover, "?msd_fib An F[n]=@1 => F[n+1]=@0") && prover.warnings().is_empty());
}

#[test]
fn each_example_of_the_help_runs() {
    let prover =
        &mut Prover::with_files(crate::folder::Memory::with(&[("Command Files/lemmas.txt", "")]));
    for keyword in Keyword::ALL {
        let [Outcome::Text(help)] = &run(prover, &format!("help {};", keyword.name())).unwrap()[..]
        else {
            panic!()
        };
        let example = help[1].strip_prefix("Example: ").unwrap();
        assert!(example.starts_with(keyword.name()));
        run(prover, example).unwrap_or_else(|error| panic!("{error}"));
    }
}

#[test]
fn a_pattern_nests_as_deep_as_the_stack_allows() {
    let nested = |depth| format!("reg r msd_2 \"{}1{}\";", "(".repeat(depth), ")+".repeat(depth));
    assert!(is_true(&mut after(&nested(499)), "$r(7) & ~$r(6)"));
    assert!(is_true(
        &mut after(&format!("reg r msd_2 \"{}\";", "(0*)".repeat(600))),
        "$r(0) & ~$r(1)"
    ));
    assert!(
        run(&mut Prover::new(), &nested(100_000)).unwrap_err().diagnostic().message.contains("500")
    );
}

#[test]
fn what_is_allowed_but_seldom_meant_gets_a_warning() {
    for (script, warning) in [
        ("macro big \"%0>5 &\"; eval \"Ex x<3 &\n#big (x)\nx>=0\";", "no call of the macro `big`"),
        ("eval \"Ay,z Ex (?lsd_2 z=z) & x>y\";", "msd_2 meets lsd_2, so a bound variable"),
        ("morphism k \"0->10 1->01\"; promote K k;", "no fixed point"),
        ("def p \"x=1\"; def q \"?fib x=1\"; combine C p q;", "msd_2 meets msd_fib"),
    ] {
        let prover = after(script);
        assert!(
            matches!(prover.warnings(), [only] if only.message.contains(warning)),
            "{:?}",
            prover.warnings()
        );
    }
    assert_eq!(
        after("eval \"Ex x<3 &\n#note(x)\n(?lsd Ey y=1)\"; ost pell [0] [2];").warnings(),
        []
    );
    for script in [
        "macro big \"%0>5\"; eval \"Ex #big(x)\";",
        "morphism k \"0->012 1->0 2->1\"; promote K k;",
    ] {
        assert_eq!(after(script).warnings(), []);
    }
    for (script, remedy) in [
        ("eval \"An F[n]=T[n]\";", "?msd_fib at"),
        ("eval \"An T[n]=F[n]\";", "?msd_fib at"),
        ("eval \"An T[n]=PR[n]\";", "?msd_2 at"),
        ("eval \"An F[n]=TR[n]\";", "?msd_fib at"),
        ("def p \"x=1\"; def q \"?fib x=1\"; combine C p q;", "define all in one"),
        ("def p x \"x=1\";", "Walnut folder"),
    ] {
        assert!(after(script).warnings()[0].remedy.as_ref().unwrap().contains(remedy), "{script}");
    }
}

#[test]
fn a_class_takes_large_letters_in_brackets() {
    let prover = &mut after(r#"reg some msd_20 "0*[[10]-[12]]"; reg most msd_20 "0*[^[12]]";"#);
    assert!(is_true(
        prover,
        "?msd_20 An ($some(n) <=> (n>=10 & n<=12)) & ($most(n) <=> (n<20 & n!=12))"
    ));
}

#[test]
fn in_a_small_base_each_digit_of_a_class_is_a_letter() {
    assert!(is_true(&mut after(r#"reg odd msd_10 "0*[^02468]";"#), "?msd_10 $odd(9) & ~$odd(4)"));
    assert!(run(&mut Prover::new(), r#"reg odd msd_11 "[^02468]";"#).is_err());
}

#[test]
fn names_are_listed_by_shelf() {
    let files = [
        ("Custom Bases/lsd_own_addition.txt", ""),
        ("Custom Bases/lsd_own.txt", ""),
        ("Command Files/a.txt", ""),
    ];
    let prover = &mut Prover::with_files(crate::folder::Memory::with(&files));
    assert_eq!(prover.names(Shelf::Systems), ["2", "fib", "nara", "neg_2", "own", "pell", "trib"]);
    assert_eq!(prover.names(Shelf::Scripts), ["a.txt"]);
    let prover = &mut after(r#"def q "x=1"; def p "x=2";"#);
    assert_eq!(prover.names(Shelf::Predicates), ["p", "q"]);
    assert!(prover.names(Shelf::Scripts).is_empty());
}

#[test]
fn matrices_of_an_lsd_relation_get_a_warning() {
    let prover = &mut Prover::with_files(crate::folder::Memory::with(&[]));
    for (system, count) in [("lsd_2", 1), ("msd_2", 0)] {
        run(prover, &format!(r#"def less x "?{system} y<x";"#)).unwrap();
        assert_eq!(
            prover.warnings().iter().filter(|own| own.message.contains("leading zeros")).count(),
            count
        );
    }
}

#[test]
fn a_script_that_fails_keeps_its_earlier_warnings() {
    let prover = &mut after("");
    run(prover, r#"eval "An F[n]=@1 => F[n+1]=@0"; eval "x=";"#).unwrap_err();
    assert!(matches!(prover.warnings(), [only] if only.message.contains("msd_fib meets msd_2")));
}

#[test]
fn an_equation_needs_no_track_beyond_its_variables() {
    // Four tracks would have too many tuples.
    let prover = &mut Prover::new();
    assert!(is_true(prover, "?msd_182 Ex,y,z x+y=z & y+x=x+y"));
    prover.set_method(otf_prover::Method::new().as_written());
    assert!(is_true(prover, "?msd_182 Ex,y,z x+y=z"));
}
