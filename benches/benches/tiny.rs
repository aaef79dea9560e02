//! The time of one library call on a tiny automaton, with the default budget, beside Mata's.
//! It prints the mean of each group in each round, of which `cargo xtask bench tiny` makes a table.
//!
//! `MATA_CANON` may name a program whose `loop-sc LIST` prints, for each BA file in the list, its
//! path, the states of its minimal DFA and the microseconds of one canonization.

use std::fs::{self, File};
use std::hint::black_box;
use std::path::Path;
use std::process::Command;
use std::time::Instant;

use otf::formats::{Format, Notation, write_nfa};
use otf::generate::{Seed, TabakovVardi, chain, nth_from_end};
use otf::{Budget, Checkpoint, Config, Dfa, Nfa};

const MEMBERS: u64 = 40;
const ROUNDS: usize = 7;
const CALLS: u32 = 20;

fn canonize(nfa: &Nfa) -> Dfa {
    let mut checkpoint = Checkpoint::new(Budget::new());
    otf::canonize(nfa, &Config::new(), &mut checkpoint).expect("there is no limit").dfa
}

fn microseconds(nfa: &Nfa) -> f64 {
    let start = Instant::now();
    (0..CALLS).for_each(|_| drop(black_box(canonize(black_box(nfa)))));
    (start.elapsed() / CALLS).as_secs_f64() * 1e6
}

/// Mata's time for each automaton. Its results must have the size of ours.
fn mata_microseconds(program: &Path, automata: &[Nfa]) -> Vec<f64> {
    let folder = tempfile::tempdir().unwrap();
    let mut list = String::new();
    for (index, nfa) in automata.iter().enumerate() {
        let path = folder.path().join(format!("{index}.ba"));
        let (notation, file) = (Notation::new(Format::Ba), File::create(&path).unwrap());
        write_nfa(nfa, &notation, file, &mut Checkpoint::unlimited()).unwrap();
        list += &format!("{}\n", path.display());
    }
    fs::write(folder.path().join("list"), list).unwrap();
    let output = Command::new(program).arg("loop-sc").arg(folder.path().join("list")).output();
    let printed = String::from_utf8(output.expect("MATA_CANON should run").stdout).unwrap();
    assert_eq!(printed.lines().count(), automata.len(), "Mata should print a line for each file");
    let read = |(line, nfa): (&str, &Nfa)| {
        let [_, states, time] = Vec::from_iter(line.split('\t'))[..] else { panic!("{line}") };
        assert_eq!(states.parse::<usize>().unwrap().max(1), canonize(nfa).state_count());
        time.parse().unwrap()
    };
    printed.lines().zip(automata).map(read).collect()
}

fn main() {
    let mata = std::env::var_os("MATA_CANON");
    let mut groups = Vec::from([1, 4, 60, 100].map(|n| (format!("chain {n}"), vec![chain(n)])));
    groups.extend([3, 6, 7].map(|n| (format!("nth-from-end {n}"), vec![nth_from_end(n)])));
    for (states, letters) in [(1, 2), (2, 2), (4, 2), (8, 2), (16, 2), (4, 100)] {
        let model = TabakovVardi::new(states).letters(letters);
        let members = Vec::from_iter((0..MEMBERS).map(|seed| model.generate(Seed(seed))));
        groups.push((format!("tabakov-vardi {states}, {letters} letters"), members));
    }
    for (name, automata) in groups {
        let print = |side, times: Vec<f64>| {
            println!("{name}\t{side}\t{}", times.iter().sum::<f64>() / times.len() as f64)
        };
        for _ in 0..ROUNDS {
            print("otf", automata.iter().map(microseconds).collect());
            if let Some(program) = &mata {
                print("peer", mata_microseconds(program.as_ref(), &automata));
            }
        }
    }
}
