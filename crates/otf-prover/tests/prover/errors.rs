//! What a command that fails says, and what it leaves.

use std::time::Duration;

use otf_prover::{Budget, Checkpoint, Stop};

use crate::{after, is_true, run};

#[test]
fn an_error_has_its_place_a_caret_and_a_remedy() {
    let error =
        run(&mut after("def even \"Ek n=2*k\";"), "# é\n\teval \"An\n\t$even(n) | $evan(n+1)\";")
            .unwrap_err();
    assert_eq!(
        error.to_string(),
        "s:3:13: there is no predicate `evan`\n  3 |  $even(n) | $evan(n+1)\";\n    |             ^^^^^^^^^^\ntip: did you mean `even`?"
    );
    let error = run(&mut after(""), "inf p extra more;").unwrap_err().to_string();
    assert!(error.contains("| inf p extra more;\n    |       ^^^^^\n"), "{error}");
    for (script, column, cause, remedy) in [
        ("evl \"1=1\";", 1, "no command", "`eval`"),
        ("eval \"1=1\"", 11, "no terminator", ";"),
        ("eval \"1=1\"\neval \"1=1\";", 11, "no terminator", ";"),
        ("eval \"1=1;\n", 6, "never closed", "close"),
        ("eval “1=1”;", 6, "a formula in quotes", "plain double quotes"),
        ("eval p 23 \"x=1\";", 8, "a formula in quotes", "as in eval"),
        ("def p y \"x=1\";", 7, "`y` is not free", "matrices"),
        ("[fast]eval \"1=1\";", 2, "`strategy`", "as in eval"),
        ("[strategy 6 BRZ\neval \"1=1\";", 16, "expected `]`", "as in eval"),
        ("reg r {0,1\n“0*”;", 11, "expected `}`", "as in reg"),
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
        ("load nothing.txt;", 6, "no script", "give its path"),
        ("load \"a b\";", 7, "no script `a b`", "Command Files"),
        ("load;", 5, "the name of a file", "as in load"),
        ("transduce W NONE T;", 13, "no transducer", "put NONE.txt into"),
        ("describe NONE;", 10, "no word", "define it first"),
        ("eval \"?msd_unknown 1=1\";", 7, "no numeration system", "`recurrence`"),
        ("eval \"T[n]=1 & (?msd_5 n=1)\";", 7, "msd_2 meets msd_5", "?msd_5"),
        ("reg s {0,1,2} \"1\"; eval \"$s(x) & (?msd_5 x=1)\";", 26, "meets", "?msd_5"),
        ("morphism m \"0->0\"; promote W m;", 30, "no image of two", "`image`"),
        ("morphism m \"0->01 1->\"; fixedpoint W own m;", 42, "no adder", "Pisot"),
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
        ("convert W msd_3 T;", "describe W;"),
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
