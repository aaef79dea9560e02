//! Numeration systems that a script defines, or that come from files.

use otf_prover::Prover;

use crate::folder::{Memory, written_by};
use crate::{after, is_true, run};

/// The file of the predicate that a formula defines.
fn file_of(formula: &str) -> String {
    written_by(&format!("def p \"{formula}\";")).text("Automata Library/p.txt")
}

#[test]
fn systems_without_files_are_kept_apart() {
    let prover = &mut after("ost s [0] [2]; ost t [0] [3]; ost s [0] [2];");
    assert!(is_true(prover, "(?s 3+4=7 & Ex x+x=8) & ?t Ex x+x=8"));
    assert!(run(prover, "ost s [0] [3];").unwrap_err().to_string().contains("another numeration"));
}

#[test]
fn a_file_replaces_only_its_part_of_a_built_in_system() {
    let (adder, order) = (file_of("?neg_2 x+y=z"), file_of("x<y"));
    let prover = &mut Prover::with_files(Memory::with(&[
        ("Custom Bases/msd_neg_2_addition.txt", &adder),
        ("Custom Bases/msd_fib_less_than.txt", &order),
    ]));
    assert!(is_true(prover, "?neg_2 Ex x<0 & x+1=0"));
    assert!(is_true(prover, "?fib ~Ex x>2 & x<3"));
}

/// The numerals in the bases 2 and -2 that have one value, from the least significant digit on.
const BASE_CHANGE: &str = "{0,1} {0,1}
0 1\n0 0 -> 1\n1 1 -> 1
1 1\n0 0 -> 0\n1 1 -> 2
2 0\n1 0 -> 3\n0 1 -> 1
3 0\n1 0 -> 2\n0 1 -> 2
";

#[test]
fn a_file_relates_a_system_to_its_twin_of_all_integers() {
    let memory = Memory::with(&[
        ("Custom Bases/msd_own_addition.txt", &file_of("x+y=z")),
        ("Custom Bases/msd_neg_own_addition.txt", &file_of("?neg_2 x+y=z")),
        ("Custom Bases/msd_neg_own_less_than.txt", &file_of("?neg_2 x<y")),
    ]);
    let prover = &mut Prover::with_files(memory.clone());
    let script = |direction| {
        format!("def p \"?{direction}_neg_own n>_4 & n<7\"; split U p[+]; split V p[-];")
    };
    assert!(run(prover, &script("msd")).unwrap_err().to_string().contains("nothing relates"));
    memory.put("Custom Bases/lsd_neg_own_base_change.txt", BASE_CHANGE);
    for direction in ["msd", "lsd"] {
        run(prover, &script(direction)).unwrap();
        let claim = format!("?{direction}_own An (U[n]=1 <=> n<7) & (V[n]=1 <=> n<4)");
        assert!(is_true(prover, &claim), "{direction}");
    }
}

#[test]
fn a_base_is_not_related_to_a_twin_from_files() {
    let files = [("Custom Bases/msd_neg_2_addition.txt", &*file_of("?neg_2 x+y=z"))];
    let error = run(&mut Prover::with_files(Memory::with(&files)), "rsplit U [+] T;").unwrap_err();
    assert!(error.to_string().contains("nothing relates msd_2 to msd_neg_2"), "{error}");
}
