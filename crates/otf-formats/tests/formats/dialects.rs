//! What other tools and people write.

use otf_core::Checkpoint;
use otf_formats::{AttDialect, Format, Side, Symbols};

use crate::support::{canonical, check, document, notes, options, try_read, written};

#[test]
fn ba() {
    check(&[
        ("a,p->q\nq", "0;a,0->1;1;"),
        ("p\na,p->q", "0;a,0->1;0;1;"),
        ("p\nq\na,p->r\nb,q->r\nr", "0;a,0->1;b,0->1;1;"),
        ("% note\n\n [0] \n-1 , [0] -> 0\r\n\n0\n", "0;-1,0->1;1;"),
        ("1\na,1->01\n01", "0;a,0->1;1;"),
        ("q 1\na b,q 1->q 2\nq 2", "0;a b,0->1;1;"),
        ("true\na,true->msd_2\nmsd_2", "0;a,0->1;1;"),
        ("0\n#,0->1\n1", "0;#,0->1;1;"),
        ("0,0->1\n0,1->01\n00,0->1\n01\n", "0;0,0->1;00,0->1;0,1->2;2;"),
        ("a,q1->1\na,1->p1\na,p1->q01\nq01", "0;a,0->1;a,1->2;a,2->3;3;"),
        ("0", "0;0;"),
        ("0\n1", "0;1;"),
    ]);
    assert_eq!(canonical("p", &options().format(Format::Ba)), "0;0;");
    assert_eq!(canonical("p\nq", &options().hint(Format::Ba)), "0;1;");
}

#[test]
fn walnut() {
    check(&[
        ("{-1,1}lsd_2\n1 0\n1 0 -> 0\n- 1 01->0\n0 1", "0;1,0->1;2,0->1;1;"),
        ("msd_2 msd_3\n0 0\n* 2 -> 1\n1 1", "0;4,0->1;5,0->1;1;"),
        ("msd_2 msd_2\n0 0\n** -> 1\n1 1", "0;0,0->1;1,0->1;2,0->1;3,0->1;1;"),
        ("{5, 3, 5}\n0 0\n3 -> 0 1\n1 1", "0;1,0->1;1,1->1;1;"),
        ("fib lsd3\n0 1\n1 2 -> 0", "0;5,0->0;0;"),
        ("3\n0 1\n2 -> 0", "0;2,0->0;0;"),
        ("true\n# note", "0;0,0->0;0;"),
        ("false", "0;1;"),
    ]);
}

#[test]
fn mata() {
    check(&[
        ("# (a|\"\n@NFA\n%Alphabet 007 8\n%Initial 0\n%Final 1\n0 007 1", "0;007,0->1;1;"),
        (
            "@NFA-explicit\n%Initial p\n%Initial q\n%Final \\\n r # s\np a r\nq b r\np c s",
            "0;a,0->1;b,0->1;1;",
        ),
        ("@NFA-explicit\n%Final !p & !r\n%Initial p | r\np \"a\\\"#\" q-1", "0;a\"#,0->1;1;"),
        ("@NFA-explicit\n%Initial p\n%Final \\true\np a q", "0;a,0->1;0;1;"),
        ("@NFA-explicit\n%Initial p\n%Final \\false\np a q", "0;1;"),
        ("@NFA-explicit\n%Initial p\n%Final r\np e q\nq a r\n%Epsilon e", "0;a,0->1;1;"),
        ("@NFA-explicit\n%Initial\n%Final p", "0;1;"),
        ("@NFA-bits\n%Initial p\n%Final q\np a1 & !a2 & q\np \\false \\true", "0;c10,0->1;1;"),
        ("@NFA-bits\n%Initial p\n%Final q\np true q", "0;c,0->1;1;"),
    ]);
    let legacy = document("@NFA\n%Alphabet a b\n%Initial 0\n0 a 0\n");
    assert_eq!(
        written(&legacy.nfa, &legacy.notation),
        "@NFA\n%Alphabet a b\n%Initial q0\nq0 a q0\n"
    );
}

#[test]
fn marked_letters_and_vtf() {
    let marked =
        "@NFA-explicit\n%Initial q0\n%Final q1\nq0 a1 q1\n%States-marked\n%Alphabet-marked";
    let vectors = "@NFA-BDD\n%Symbol-Vars 2\n%Initial p\n%Final q\np x1 q";
    check(&[
        (marked, "0;a1,0->1;1;"),
        ("@NFA-explicit\n%Alphabet-marked\n%Epsilon a0\n%Initial p\n%Final q\np a0 q", "0;0;"),
        (
            "@NFA-bits\n%States-marked\n%Alphabet-marked\n%Initial p\n%Final q\np a1 q",
            "0;c1,0->1;1;",
        ),
        ("@NFA\n%Initial p\n%Final q\n%Symbol-Vars 1\np 0 q", "0;0,0->1;1;"),
        (vectors, "0;01,0->1;11,0->1;1;"),
        ("@NFA\n%Initial p\n%Final r\np () q\nq a r", "0;a,0->1;1;"),
        ("@NFA\n%Initial\n p\n o n m\n%Final q\n%Transitions\np a q\nm b q", "0;a,0->1;b,0->1;1;"),
    ]);
    let rewritten = |text| {
        let read = document(text);
        written(&read.nfa, &read.notation)
    };
    assert_eq!(
        rewritten(vectors),
        "@NFA-BDD\n%Symbol-Vars 2\n%Initial q0\n%Final q1\nq0 01 q1\nq0 11 q1\n"
    );
}

#[test]
fn att_needs_no_dialect_where_the_text_shows_its_tool() {
    check(&[
        // fstprint: equal columns, a start other than 0, a final state among the arcs.
        ("0\t1\t97\t97\n1\t2\t98\t98\n2", "0;97,0->1;98,1->2;2;"),
        ("2\t0\t0\t0\n0\t1\t97\t97\n1", "0;97,0->1;1;"),
        ("0\t1\t0\t0\n1\t2\t97\t97\n1\n2\t1\t0\t0", "0;97,0->0;0;"),
        ("0\t1\t0\n1\t2\t97\n1\n2\t1\t0", "0;97,0->0;0;"),
        ("0\t1\t97\t0.0\n1", "0;97,0->1;1;"),
        ("7\t8\ta\ta\n8", "0;a,0->1;1;"),
        // Without a final state, all readings agree.
        ("1\t0\t0\t0", "0;1;"),
        ("0\t1\t01", "0;1;"),
        // HFST, also under a locale with decimal commas, and our own mark for the letter 0.
        ("0\t1\t0\t0\t0.000000\n1\t0.000000", "0;0,0->1;1;"),
        ("0\t1\ta\ta\t0,000000\n1\t0,000000", "0;a,0->1;1;"),
        ("0\t0,000000", "0;0;"),
        ("0\t1\t0\t0\n1\t0.000000", "0;0,0->1;1;"),
        // lt-print ends an arc with a tab. With `--hfst` it has another epsilon.
        ("0\t1\tc\tc\t0.000000\t\n1\t2\tε\tε\t0.000000\t\n2\t0.000000", "0;c,0->1;1;"),
        ("0\t1\t@0@\t@0@\t0.000000\t\n1\t2\tε\tε\t0.000000\t\n2\t0.000000", "0;ε,0->1;1;"),
        ("0\t1\tε\tε\t0.000000\n1\t0.000000", "0;ε,0->1;1;"),
        // Older pyfoma.
        ("0\t1\ta\n1\t2\tb\tb\n2", "0;a,0->1;b,1->2;2;"),
    ]);
    let pairs = "0\t1\t97\t0\n1\t2\t0\t98\n2";
    assert_eq!(canonical(pairs, &options().side(Side::Input)), "0;97,0->1;1;");
    assert_eq!(canonical(pairs, &options().side(Side::Output)), "0;98,0->1;1;");
    for output in ["0,0", "0.5", "-1", "inf"] {
        let text = format!("0\t1\ta\t{output}\n1");
        let read = try_read(&text, &options().side(Side::Output)).unwrap();
        assert!(read.nfa.alphabet().names().eq([output]) && read.nfa.transition_count() == 1);
    }
    for (text, options) in [
        ("0\t1\ta\t0,0\n1", options()),
        ("1\t2\ta\ta\t0.000000\n2\t0.000000", options()),
        ("0\t1\t0\t1\n1", options().side(Side::Input)),
        ("0\t1\t0\t0\n0\t1\t2\t2\n1", options().side(Side::Input)),
    ] {
        assert!(canonical(text, &options).contains("`att_dialect"), "{text}");
    }
    let table = |text: &str| Symbols::read(text.as_bytes(), &mut Checkpoint::unlimited()).unwrap();
    let named = options().symbols(table("<eps> 0\nb 98\n"));
    assert_eq!(canonical("0 1 0 0\n1 2 98 98\n2", &named), "0;b,0->1;1;");
    assert_eq!(canonical("0 1 x 98\n1", &named.side(Side::Output)), "0;b,0->1;1;");
    assert_eq!(canonical("0 1 a a 1,5\n1", &options().drop_weights(true)), "0;a,0->1;1;");
}

#[test]
fn att() {
    check(&[
        ("7 3 a\n3 07 b 0\n3", "0;a,0->1;b,1->0;1;"),
        ("0 1 <eps> <eps>\n1 2 a a\n2\n1 Infinity", "0;a,0->1;1;"),
        ("1\t2\tb\tb\n0\t1\t@0@\t@_EPSILON_SYMBOL_@\n2", "0;b,0->1;1;"),
        ("0 1 a@_SPACE_@b a@_SPACE_@b 0.0\n1 0.000", "0;a b,0->1;1;"),
        ("0 1 a\n0 1 b Infinity\n1\n0\n0 Infinity", "0;a,0->1;1;"),
        ("0\t1\ta\t\n1\t\t\t", "0;a,0->1;1;"),
    ]);
    let blank = document("0\t1\t \t \n1\n");
    assert!(blank.nfa.alphabet().names().eq([" "]));
    assert_eq!(written(&blank.nfa, &blank.notation), "0\t1\t \t \n1\n");
    let numbers = "0 1 0\n1 2 5\n2";
    assert_eq!(canonical(numbers, &options().att_dialect(AttDialect::Acceptor)), "0;5,0->1;1;");
    assert_eq!(canonical("", &options().format(Format::Att)), "0;1;");
    assert!(canonical("", &options().hint(Format::Att)).contains("`format=\"att\"`"));
    let table = Symbols::read(&b"- 0\nfive 5\n0 6\n"[..], &mut Checkpoint::unlimited()).unwrap();
    let options = options().symbols(table);
    assert_eq!(canonical(numbers, &options), "0;five,0->1;1;");
    assert_eq!(canonical("0 1 -\n1 2 0\n2", &options), "0;0,0->1;1;");
}

#[test]
fn timbuk() {
    check(&[
        (
            "Ops a:1\n start:0\nAutomaton A\nStates p:0\n q:0\nFinal States\n q:0\nTransitions\nstart() -> p\na ( p )->q",
            "0;a,0->1;1;",
        ),
        ("Final States q\nTransitions\nx -> p\nx -> q\nb(p) -> q", "0;b,0->1;0;1;"),
        ("Ops a x\nStates p q x\nFinal States q\nTransitions\nx -> p\na(p) -> q", "0;a,0->1;1;"),
        (
            "Ops a :1 b : 1 c: 1 x:-1\nFinal States q :0\nTransitions\nx -> p\na (p) -> q",
            "0;a,0->1;1;",
        ),
    ]);
    assert!(
        document("Ops a :1 b : 1 c: 1 d\nTransitions\n").nfa.alphabet().names().eq(["a", "b", "c"])
    );
    assert_eq!(document("Ops a:1 b:1 x:0\nTransitions\n").nfa.alphabet().len(), 2);
}

#[test]
fn dot() {
    check(&[
        (
            "digraph g {\n s0 [shape=\"circle\" label=\"0\"];\n s1 [shape=\"doublecircle\" label=\"1\"];\n \
             s0 -> s1 [label=\"a \\\"b\\\"\"];\n__start0 [label=\"\" shape=\"none\"];\n__start0 -> s0;\n\
             __start1 [label=\"\" shape=\"none\"];\n__start1 -> s1;\n}",
            "0;a \"b\",0->1;0;1;",
        ),
        (
            "digraph G {\nlabel = \"(): x\";\nrankdir = LR;\nnode [shape = circle, label=\"0\", fontsize=12]0;\n\
             node [shape = doublecircle, label=\"1\"]1;\nnode [shape = point ]; qi\nqi ->0;\n0 -> 1[ label = \"0, 1\"];\n}",
            "0;0,0->1;1,0->1;1;",
        ),
        (
            "/* x */ STRICT DiGraph { i [style=invis] i -> p\n edge [label=a]\n\
             subgraph s { node [shape=doublecircle] r } p:n -> q -> { r } }",
            "0;a,0->1;a,1->2;2;",
        ),
    ]);
    let comma = document("digraph g { s0 -> s0 [label=\"a, b\"]; __start0 -> s0 }");
    assert!(comma.nfa.alphabet().names().eq(["a, b"]));
    let tuples = "digraph G { 1 [shape=doublecircle] qi [shape=point] qi -> 0 0 -> 1 [label=\"[0,1], [1, 1]\"] }";
    let tracks = options().tracks("msd_2 msd_2".parse().unwrap());
    assert_eq!(canonical(tuples, &tracks), "0;2,0->1;3,0->1;1;");
}

#[test]
fn a_state_may_be_named_like_a_constant_in_quotes() {
    let file = |accepting: &str| {
        format!("@NFA-explicit\n%Initial p\n%Final {accepting}\np a true\np b q\n")
    };
    check(&[
        (&file("\"true\" | q"), "0;a,0->1;b,0->1;1;"),
        (&file("!\"true\" & !p"), "0;b,0->1;1;"),
    ]);
}

#[test]
fn a_rule_of_timbuk_that_may_be_a_comment_is_refused() {
    let file = |letters: &str| {
        format!(
            "Ops x:0 {letters}\nAutomaton A\nStates p q\nFinal States q\nTransitions\nx -> p\n#b(p) -> q\n"
        )
    };
    assert!(canonical(file("b:1"), &options()).contains("may begin a comment"));
    check(&[(&file("#b:1"), "0;#b,0->1;1;")]);
}

#[test]
fn an_edge_that_is_drawn_otherwise_gets_a_note() {
    for (look, count) in [("dir=back", 1), ("style=invis", 1), ("dir=forward style=bold", 0)] {
        let text = format!(
            "digraph {{ s [shape=point]; q [shape=doublecircle]; s -> p; p -> q [label=a {look}] }}"
        );
        assert_eq!(
            notes(&text, &options())
                .iter()
                .filter(|own| own.contains("draws it otherwise"))
                .count(),
            count
        );
    }
}
