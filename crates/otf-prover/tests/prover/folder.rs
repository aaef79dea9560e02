//! A Walnut folder in memory: what is read from it, and what is written.

use std::collections::BTreeMap;
use std::io::{self, Cursor, Read};
use std::sync::{Arc, Mutex};

use otf_prover::{Files, Fill, Found, Outcome, Prover, Shelf};

use crate::{is_true, letters, run};

/// Each path with its text and its version.
#[derive(Clone, Default)]
pub(crate) struct Memory(Arc<Mutex<BTreeMap<String, (String, u64)>>>);

impl Memory {
    pub(crate) fn with(files: &[(&str, &str)]) -> Self {
        let memory = Self::default();
        files.iter().for_each(|(path, text)| memory.put(path, text));
        memory
    }

    pub(crate) fn put(&self, path: &str, text: &str) {
        let mut files = self.0.lock().unwrap();
        let file = files.entry(path.into()).or_default();
        *file = (text.into(), file.1 + 1);
    }

    pub(crate) fn text(&self, path: &str) -> String {
        self.0.lock().unwrap().get(path).unwrap_or_else(|| panic!("{path} is missing")).0.clone()
    }
}

impl Files for Memory {
    fn find(&mut self, shelf: Shelf, name: &str) -> io::Result<Option<Found>> {
        let path = format!("{}/{name}", shelf.folder());
        Ok(self.0.lock().unwrap().get(&path).map(|&(_, version)| Found::new(path.into(), version)))
    }

    fn open(&mut self, file: &Found) -> io::Result<Box<dyn Read>> {
        Ok(Box::new(Cursor::new(self.text(file.path.to_str().unwrap()))))
    }

    fn names(&mut self, shelf: Shelf) -> Vec<String> {
        let files = self.0.lock().unwrap();
        files
            .keys()
            .filter_map(|path| Some(path.strip_prefix(shelf.folder())?[1..].into()))
            .collect()
    }

    fn has_session(&self) -> bool {
        true
    }

    fn write(&mut self, shelf: Shelf, name: &str, fill: Fill<'_>) -> io::Result<()> {
        let mut bytes = Vec::new();
        fill(&mut bytes)?;
        self.put(&format!("{}/{name}", shelf.folder()), &String::from_utf8(bytes).unwrap());
        Ok(())
    }
}

/// Base 3 from the least significant digit on, with its digits in an odd order.
pub(crate) fn ternary_adder() -> String {
    let mut text = "{2,0,1} {0,1,2} {1,2,0}\n".to_owned();
    for carry in 0..2 {
        text += &format!("{carry} {}\n", 1 - carry);
        for (x, y) in (0..9).map(|pair| (pair / 3, pair % 3)) {
            text += &format!("{x} {y} {} -> {}\n", (x + y + carry) % 3, (x + y + carry) / 3);
        }
    }
    text
}

pub(crate) fn written_by(script: &str) -> Memory {
    let memory = Memory::default();
    run(&mut Prover::with_files(memory.clone()), script).unwrap_or_else(|error| panic!("{error}"));
    memory
}

#[test]
fn files_have_walnuts_bytes() {
    let memory = written_by(
        r#"def less "x<y"; eval yes "1=1"; reg mixed msd_fib {1,-1} lsd_2 "[1,-1,0]"; def none "x<0";
        morphism m "[12]->0 0->0[12]"; promote M m; macro own "x=%0"; convert $four msd_4 $none; export $less BA;
        def small "x<2"; def zero "x=0"; combine C zero=5 small=5;"#,
    );
    for (path, text) in [
        (
            "Automata Library/less.txt",
            "msd_2 msd_2\n\n0 0\n0 0 -> 0\n0 1 -> 1\n1 1 -> 0\n\n1 1\n0 0 -> 1\n1 0 -> 1\n0 1 -> 1\n1 1 -> 1\n",
        ),
        ("Result/yes.txt", "true"),
        ("Result/mixed.txt", "msd_fib{1, -1}  lsd_2\n\n0 0\n1 -1 0 -> 1\n\n1 1\n"),
        ("Result/none.txt", "msd_2\n\n0 0\n"),
        ("Result/four.txt", "msd_4\n\n0 0\n0 -> 0\n1 -> 0\n2 -> 0\n3 -> 0\n"),
        ("Morphism Library/m.txt", "0 -> 0[12]\n[12] -> 0\n"),
        ("Word Automata Library/M.txt", "msd_2\n\n0 0\n0 -> 0\n1 -> 1\n\n1 12\n0 -> 0\n"),
        ("Macro Library/own.txt", "x=%0"),
        ("Result/less.ba", "0\n0,0->0\n2,0->1\n3,0->0\n0,1->1\n1,1->1\n2,1->1\n3,1->1\n1\n"),
    ] {
        assert_eq!(memory.text(path), text, "{path}");
    }
    assert!(memory.text("Result/less.gv").contains("label = \"(x,y): x<y\";\n"));
    assert!(
        memory
            .text("Result/less.gv")
            .contains("0 -> 0[ label = \"[0,0], [1,1]\"];\n0 -> 1[ label = \"[0,1]\"];\n")
    );
    assert!(memory.text("Result/less_log.txt").starts_with("x<y:2 states - "));
}

#[test]
fn a_drawing_shows_outputs_and_the_command_that_made_it() {
    let memory = written_by("def less \"x<y\"; combine  C\n less=-3;");
    for (path, lines) in [
        ("Result/less.gv", ["shape = circle, label=\"0\"", "shape = doublecircle, label=\"1\""]),
        ("Result/C.gv", ["label = \"(): combine C less=-3\";", "label=\"2/-3\""]),
    ] {
        assert!(lines.iter().all(|line| memory.text(path).contains(line)), "{}", memory.text(path));
    }
}

#[test]
fn only_two_colons_ask_for_a_detailed_log() {
    let mut logs = written_by(r#"def a "x=1"; def b "x=1": def c "x=1"::"#).names(Shelf::Results);
    logs.retain(|name| name.contains("detailed"));
    assert_eq!(logs, ["c_detailed_log.txt"]);
}

#[test]
fn scripts_load_each_other_at_most_64_deep() {
    let memory = Memory::with(&[("Command Files/1.txt", "")]);
    for depth in 2..=65 {
        memory.put(&format!("Command Files/{depth}.txt"), &format!("load {}.txt;", depth - 1));
    }
    let loads =
        |depth| run(&mut Prover::with_files(memory.clone()), &format!("load {depth}.txt;")).is_ok();
    assert_eq!([64, 65].map(loads), [true, false]);
}

#[test]
fn morphisms_and_transducers_may_have_comments_and_blank_lines() {
    let prover = &mut Prover::with_files(Memory::with(&[
        ("Morphism Library/m.txt", "# Thue and Morse\n0 -> 01\n\n1 -> 10\n"),
        ("Transducer Library/D.txt", "# It swaps.\n{0,1}\n\n0\n0 -> 0 / 1\n1 -> 0 / 0\n"),
    ]));
    run(prover, "promote M m; transduce W D M;").unwrap();
    assert!(is_true(prover, "An W[n]=1-T[n]"));
}

#[test]
fn a_file_is_not_read_again_while_its_version_stays() {
    let path = "Word Automata Library/W.txt";
    let memory = Memory::with(&[(path, "msd_2\n0 7\n* -> 0\n")]);
    let prover = &mut Prover::with_files(memory.clone());
    assert!(is_true(prover, "W[0]=7"));
    memory.0.lock().unwrap().get_mut(path).unwrap().0.clear();
    assert!(is_true(prover, "?fib W[?2 0]=7") && is_true(prover, "W[0]=7"));
}

#[test]
fn a_nondeterministic_word_of_zeros_and_ones_has_1_by_any_path() {
    let files = [("Word Automata Library/W.txt", "msd_2\n0 0\n* -> 0\n1 -> 1\n1 1\n")];
    let prover = &mut Prover::with_files(Memory::with(&files));
    assert_eq!(letters(prover, "W", 0..4), [0, 1, 0, 1].map(Some));
}

#[test]
fn a_combined_word_has_the_states_of_the_product() {
    // It is 7 everywhere, but keeps the three states of `x<2`.
    let memory = written_by(r#"def small "x<2"; def all "x>=0"; combine C small all=7;"#);
    assert_eq!(memory.text("Result/C.txt").matches(" 7\n").count(), 3);
}

#[test]
fn matrices_count_the_moves() {
    let memory = written_by(r#"def count y "x<y";"#);
    let code = |path| {
        Vec::from_iter(
            memory
                .text(path)
                .lines()
                .filter(|own| !own.is_empty() && !own.starts_with(['#', '%', '(']))
                .map(String::from),
        )
    };
    assert_eq!(
        code("Result/count.m"),
        [
            "v = [1 0];",
            "M_y_0 = [1 0; 0 2];",
            "M_y_1 = [1 1; 0 2];",
            "w = [0; 1];",
            "for i = 1:size(v, 2), v = v * M_y_0; end"
        ]
    );
    assert_eq!(code("Result/count.mpl")[4..6], ["M_y_1 := Matrix([[1,1],", "[0,2]]);"]);
    assert_eq!(code("Result/count.wl")[2..4], ["M_y_1 = {{1,1},{0,2}};", "w = {{0},{1}};"]);
    assert_eq!(code("Result/count.sage")[2], "M_y_1 = matrix(ZZ, 2, 2, [[1,1],[0,2]])");
    assert!(
        written_by(r#"def both y x "x<y";"#)
            .text("Result/both.m")
            .contains("M_y_x_0_1 = [0 0; 0 1];\n\nM_y_x_1_0 = [0 1; 0 1];")
    );
}

#[test]
fn another_run_reads_what_one_has_written() {
    let memory = written_by(
        r#"ost own [0 3] [1 2]; def odd "?lsd_own Ek n=2*k+1"; combine O odd=-2; macro m "?lsd_own %0"; morphism mu "0->01 1->10";"#,
    );
    let mut prover = Prover::with_files(memory);
    run(&mut prover, "promote M mu; ost own [3 1] [2 1];").unwrap();
    assert!(is_true(&mut prover, "(An M[n]=T[n]) & #m(An (O[n]=@-2) ^ $odd(n+1))"));
    assert!(
        run(&mut prover, "ost own [0] [2];")
            .unwrap_err()
            .to_string()
            .contains("another numeration system")
    );
}

#[test]
fn a_users_file_wins_and_is_read_again_when_it_changes() {
    let memory = Memory::with(&[("Word Automata Library/T.txt", "# mine\nmsd_2\n5 7\n* -> 5\n")]);
    let mut prover = Prover::with_files(memory.clone());
    assert_eq!(letters(&mut prover, "T", 0..2), [Some(7); 2]);
    memory.put("Word Automata Library/T.txt", "msd_2\r\n0 3\r\n0 -> 0\r\n");
    assert_eq!(letters(&mut prover, "T", 0..2), [Some(3), None]);

    // A file for a built-in system changes the words that are in it, too.
    assert_eq!(letters(&mut prover, "F", 0..2), [Some(0), Some(1)]);
    memory.put("Custom Bases/lsd_fib_addition.txt", &ternary_adder());
    assert!(is_true(&mut prover, "?fib F[1]=@1 & F[3]=@0 & F[10]=@1 & ~F[2]=F[2]"));
    assert!(matches!(
        &run(&mut prover, r#"reg two fib "2";"#).unwrap()[..],
        [Outcome::Predicate(_)]
    ));
}

#[test]
fn a_nondeterministic_predicate_accepts_by_any_path_and_output() {
    let text = "msd_2\n0 0\n* -> 0\n1 -> 1 0\n1 -3\n";
    let mut prover = Prover::with_files(Memory::with(&[
        ("Automata Library/odd.txt", text),
        ("Word Automata Library/W.txt", text),
    ]));
    assert!(is_true(&mut prover, "An $odd(n) <=> Ek n=2*k+1"));
    assert!(
        run(&mut prover, "describe W;")
            .unwrap_err()
            .to_string()
            .contains("W.txt: a state has two moves")
    );
}

#[test]
fn a_faulty_file_is_named_with_its_line() {
    for (path, text, script, expected) in [
        ("Automata Library/p.txt", "msd_2\n0 1\n2 -> 0\n", "inf p;", "p.txt:3: 2 is no digit"),
        (
            "Automata Library/p.txt",
            "# note\nmsd_fibb\n0 1\n",
            "inf p;",
            "p.txt:2: there is no numeration system `fibb`",
        ),
        ("Automata Library/p.txt", "", "inf p;", "p.txt:1: the header is missing"),
        ("Word Automata Library/W.txt", "true", "describe W;", "W.txt: a word needs a track"),
        (
            "Custom Bases/msd_s_addition.txt",
            "{0,1}\n0 1\n",
            "eval \"?s x=1\";",
            "it has 1 tracks, and must have 3",
        ),
        (
            "Custom Bases/msd_fib.txt",
            "{0,2}\n0 1\n",
            "eval \"?fib x=1\";",
            "msd_fib.txt: a track has the digits {0, 2}",
        ),
        ("Morphism Library/m.txt", "0 -> 01\n1 => 0\n", "promote W m;", "m.txt:2: expected `->`"),
        ("Morphism Library/m.txt", "0 -> 1[0\n\n1 -> 0\n", "promote W m;", "m.txt:1: expected `]`"),
        (
            "Morphism Library/m.txt",
            "0 -> 01\n1\n\n2 -> 0",
            "promote W m;",
            "m.txt:2: expected `->`",
        ),
        ("Morphism Library/m.txt", "0 -> 01\n1\n\n", "promote W m;", "m.txt:2: expected `->`"),
        (
            "Transducer Library/D.txt",
            "{0,1}\n0\n0 -> 1 / 0\n",
            "transduce W D T;",
            "D.txt:3: this target is never declared",
        ),
        (
            "Transducer Library/D.txt",
            "{0,1}\n0 -> 0 / 0\n",
            "transduce W D T;",
            "D.txt:2: a move comes before",
        ),
        (
            "Transducer Library/D.txt",
            "{0,1}\n0\n0 -> 0\n",
            "transduce W D T;",
            "D.txt:3: expected `/`",
        ),
        ("Automata Library/p.txt", "{0,1\n0 1\n", "inf p;", "p.txt:1: expected `}`"),
        (
            "Transducer Library/D.txt",
            "{0,1}\n0\n0 -> 0 / 0\n",
            "transduce W D T;",
            "lacks a move for the letter 1",
        ),
        // T begins with 0 1 1, so the state 1 needs no move for 0.
        (
            "Transducer Library/D.txt",
            "{0,1}\n0\n0 -> 1 / 0\n1\n1 -> 2 / 0\n2\n0 -> 2 / 0\n",
            "transduce W D T;",
            "lacks a move for the letter 1",
        ),
        // It goes on with 0, and the state 0 needs no move for 1.
        (
            "Transducer Library/D.txt",
            "{0,1}\n0\n0 -> 1 / 0\n1\n1 -> 1 / 0\n",
            "transduce W D T;",
            "lacks a move for the letter 0",
        ),
        (
            "Custom Bases/msd_s_addition.txt",
            "{0,1} {0,1} {0,1}\n0 1\n0 0 0 -> 0\n",
            "eval \"?s x=2\";",
            "check its files",
        ),
        ("Command Files/a.txt", "load a.txt;", "load a.txt;", "loads itself"),
        (
            "Command Files/a.txt",
            "\ndef p \"x=\";",
            "load a.txt;",
            "Command Files/a.txt:2:10: expected an operand",
        ),
    ] {
        let error =
            run(&mut Prover::with_files(Memory::with(&[(path, text)])), script).unwrap_err();
        assert!(
            error.to_string().contains(expected) && error.diagnostic().remedy.is_some(),
            "{error}"
        );
        // The carets stand under the name, whatever the place in its file.
        assert!(script != "inf p;" || error.diagnostic().place.column == 5, "{error}");
    }
}

#[test]
fn a_system_to_which_padding_matters_is_not_planned() {
    let files = [
        ("Custom Bases/lsd_own_addition.txt", &*ternary_adder()),
        ("Custom Bases/msd_own.txt", "{0,1,2}\n0 0\n* -> 1\n1 1\n* -> 1\n"),
    ];
    let [planned, written] = [otf_prover::Method::new(), otf_prover::Method::new().as_written()]
        .map(|method| {
            let mut prover = Prover::with_files(Memory::with(&files));
            prover.set_method(method);
            ["?own x>=y", "?own x+y=z"].map(|text| {
                prover
                    .evaluate(text, &mut otf_prover::Checkpoint::unlimited())
                    .unwrap()
                    .dfa()
                    .clone()
            })
        });
    assert_eq!(planned, written);
}
