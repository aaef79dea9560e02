//! How scripts are cut into commands, and what happens when one fails.

use std::time::Duration;

use otf_prover::{Budget, Checkpoint, Keyword, Outcome, Prover, Script, Stop};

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
fn an_error_has_its_place_a_caret_and_a_remedy() {
    let error =
        run(&mut after("def even \"Ek n=2*k\";"), "# é\n\teval \"An\n\t$even(n) | $evan(n+1)\";")
            .unwrap_err();
    assert_eq!(
        error.to_string(),
        "s:3:13: there is no predicate `evan`\n  3 |  $even(n) | $evan(n+1)\";\n    |             ^^^^^^^^^^\ntip: did you mean `even`?"
    );
    for (script, column, cause, remedy) in [
        ("evl \"1=1\";", 1, "no command", "`eval`"),
        ("eval \"1=1\"", 11, "no terminator", ";"),
        ("eval \"1=1\"\neval \"1=1\";", 11, "no terminator", ";"),
        ("eval \"1=1;\n", 6, "never closed", "close"),
        ("eval “1=1”;", 6, "a formula in quotes", "plain double quotes"),
        ("eval p 23 \"x=1\";", 8, "a formula in quotes", "as in eval"),
        ("def p y \"x=1\";", 7, "`y` is not free", "matrices"),
        ("[fast]eval \"1=1\";", 2, "`strategy`", "as in eval"),
        ("eval \"p[1]=1\";", 7, "no word", "it is a predicate"),
        ("eval \"$T(1)\";", 7, "no predicate", "it is a word"),
        ("eval \"?msd_fob 1=1\";", 7, "no numeration system", "`fib`"),
        ("eval \"?msd_1 1=1\";", 7, "from 2 to", "range"),
        ("eval \"?msd_2000 x+y=z\";", 17, "tuples of digits", "fewer variables"),
        ("eval \"MW[n+1]=0\";", 7, "msd_3 meets msd_2", "?msd_3"),
        ("reg r msd_2 \"0*2\";", 16, "no letter of msd_2", "digits"),
        ("reg r msd_20 \"0[10-12]\";", 16, "one letter or several", "[[10]-[12]]"),
        ("reg r msd_20 \"[^12]\";", 15, "one letter or several", "[^[1][2]]"),
        ("reg r msd_3 \"[2-0]\";", 14, "runs backwards", "least letter first"),
        ("reg r msd_2 msd_2 \"1\";", 20, "no letter", "[1,0]"),
        ("reg r msd_2 \"1{2}\";", 15, "expected a letter", "operators"),
        ("reg r msd_2 \"(1\";", 16, "expected `)`", "operators"),
        ("reg r \"1\";", 7, "a system such as", "as in reg"),
        ("morphism m \"0->0 1 1->1\";", 20, "expected `->`", "blank"),
        ("morphism m \"0->0 0->1\";", 18, "two rules", "remove"),
        ("morphism m \"0->02\"; promote W m;", 31, "no rule for the letter 2", "add"),
        ("morphism m \"0->01 1->0\"; image W m T;", 26, "not uniform", "one length"),
        ("morphism m \"0->01\"; image W m T;", 21, "no rule for the letter 1", "add"),
        ("ost s [0] [];", 1, "needs a period", "as in ost"),
        ("combine W;", 10, "name of a predicate", "as in combine"),
        ("combine W p yes;", 13, "true or false", "free"),
        ("def q \"?fib x=1\"; union r p q;", 29, "has the tracks msd_fib", "`alphabet`"),
        ("convert W msd_3 T;", 1, "no powers of one", "Cobham"),
        ("convert $q msd_4 T;", 10, "cannot become", "`$`"),
        ("transduce W RUNSUM2 PF;", 1, "one track", "fix"),
        ("split W F[+];", 1, "`neg_fib`", "its files"),
        ("ost nara [0 2] [1];", 1, "another numeration system", "another name"),
        ("ost neg_s [0] [2];", 5, "negative numbers", "another name"),
        ("reg r 2048 2048 2 \".\";", 1, "tuples of digits", "fewer tracks"),
        ("alphabet W msd_2 msd_2 T;", 24, "1 track, not 2", "each"),
        ("export $p GV;", 1, "session", "Walnut folder"),
        ("load nothing.txt;", 6, "no script", "Command Files"),
        ("test p 99999999999999999999999;", 8, "in range", "as in test"),
    ] {
        let error = run(&mut after("def p \"x=1\"; eval yes \"1=1\";"), script).unwrap_err();
        let found = error.diagnostic();
        assert!(found.place.column == column && found.message.contains(cause), "{error}");
        assert!(
            found.remedy.as_ref().unwrap().contains(remedy) && error.stop().is_none(),
            "{error}"
        );
    }
}

#[test]
fn no_older_definition_is_used_after_a_failure() {
    let setup = "def p \"x=1\"; def q \"x=2\"; combine W p; morphism m \"0->01 1->10\"; macro c \"1=1\"; ost s [0] [2];";
    for (failing, using) in [
        ("def p \"x=\";", "eval \"$p(1)\";"),
        ("def p \"x=1;\n", "inf p;"),
        ("def q \"x=3\"\ndef p \"x=3\";", "inf p;"),
        ("star q p\n reverse p $q;", "inf p;"),
        ("Def p \"x=2\";", "inf p;"),
        ("deff p \"x=2\";", "inf p;"),
        ("/* new */ [strategy 1 CCL-S] def p \"x=2\";", "inf p;"),
        ("inf p def p \"x=2\";", "inf p;"),
        ("def q \"x=3; def p \"x=2\";", "inf p;"),
        ("reg p msd_2 \"2\";", "union r q p;"),
        ("alphabet p msd_2 $none;", "inf p;"),
        ("convert $p msd_3 $q;", "inf p;"),
        ("combine W none;", "describe W;"),
        ("reverse T NONE;", "eval \"T[0]=0\";"),
        ("morphism m \"0\";", "promote M m;"),
        ("macro c 1;", "eval \"#c()\";"),
        ("ost s [0] [0];", "eval \"?lsd_s 1=1\";"),
    ] {
        let prover = &mut after(setup);
        run(prover, using).unwrap();
        run(prover, failing).unwrap_err();
        assert!(
            run(prover, using).unwrap_err().to_string().contains("the command at s:1 failed"),
            "{failing}"
        );
        run(prover, &format!("{setup} minimize T PD;")).unwrap();
        run(prover, using).unwrap();
    }
}

#[test]
fn a_limit_names_its_subformula_and_leaves_the_name_undefined() {
    let prover = &mut after("def p \"x=1\";");
    let run = &mut Checkpoint::new(Budget::new().states(50));
    assert_eq!(
        prover.define("p", "x>0 & y=101*x", run).unwrap_err().stop(),
        Some(Stop::States(50))
    );
    prover.set_method(otf_prover::Method::new().as_written());
    let error = prover.define("p", "x>0 & y=101*x", run).unwrap_err();
    assert_eq!((error.stop(), error.diagnostic().place.column), (Some(Stop::States(50)), 9));
    assert!(prover.prove("$p(1)", run).is_err() && is_true(prover, "1=1"));
    let late = &mut Checkpoint::new(Budget::new().time(Duration::ZERO));
    assert_eq!(prover.prove("1=1", late).unwrap_err().stop(), Some(Stop::Time(Duration::ZERO)));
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
    assert!(is_true(&mut Prover::new(), "?msd_182 Ex,y,z x+y=z & y+x=x+y"));
}
