//! What other tools and people write.

use otf_core::Checkpoint;
use otf_formats::{AttDialect, Format, Symbols};

use crate::support::{canonical, document, options, written};

fn check(cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        assert_eq!(canonical(text, &options()), *expected, "{text}");
    }
}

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
    assert!(canonical("", &options().hint(Format::Att)).contains("--from att"));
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
    ]);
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
    let comma = document("digraph g { __start0 -> s0; s0 -> s0 [label=\"a, b\"] }");
    assert!(comma.nfa.alphabet().names().eq(["a, b"]));
    let tuples = "digraph G { 1 [shape=doublecircle] qi [shape=point] qi -> 0 0 -> 1 [label=\"[0,1], [1, 1]\"] }";
    let tracks = options().tracks("msd_2 msd_2".parse().unwrap());
    assert_eq!(canonical(tuples, &tracks), "0;2,0->1;3,0->1;1;");
}
