//! From patterns to a minimal table that tells which matched, beside `regex-automata`'s dense DFA.
//!
//! Both work on one thread, and the peer's matches are compared with ours. Criterion leaves out the
//! peer where it is slow. With `RUNS=N` and `PEER_SECONDS=N`, all cases are timed without Criterion, for
//! the table of `cargo xtask bench patterns`. With `RUNS` alone, characters are timed beside bytes.

mod cases;

use std::process::Command;
use std::time::{Duration, Instant};
use std::{env, thread};

use criterion::{BenchmarkId, Criterion, SamplingMode};
use otf::regex::{ByteTable, Patterns, Scope, Syntax};
use otf::{Checkpoint, Keep};
use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::nfa::thompson;
use regex_automata::util::start;
use regex_automata::{Anchored, MatchKind};

use self::cases::Case;

fn ours(case: &Case) -> ByteTable {
    let patterns = Patterns::new(&case.patterns).unwrap().scope(case.scope);
    patterns.table_with_outputs(Keep::All, &mut Checkpoint::unlimited()).unwrap()
}

fn over_characters(case: &Case) -> Patterns {
    Patterns::with_syntax(&case.patterns, Syntax::new().characters(true)).unwrap().scope(case.scope)
}

/// Times the DFA over characters and its table, each beside the same over bytes.
fn print_times_of_characters(runs: u64) {
    let dfa = |patterns: Patterns| {
        patterns.dfa_with_outputs(Keep::All, &mut Checkpoint::unlimited()).unwrap()
    };
    let table = |patterns: Patterns| {
        patterns.table_with_outputs(Keep::All, &mut Checkpoint::unlimited()).unwrap()
    };
    for case in cases::all() {
        let over_bytes = || Patterns::new(&case.patterns).unwrap().scope(case.scope);
        let [as_dfa, as_table] = ["DFA", "table"].map(|kind| format!("{}, {kind}", case.name));
        for _ in 0..runs {
            print_time(&as_dfa, "otf", || dfa(over_characters(&case)));
            print_time(&as_dfa, "peer", || dfa(over_bytes()));
        }
        for _ in 0..runs {
            let own = print_time(&as_table, "otf", || table(over_characters(&case)));
            let other = print_time(&as_table, "peer", || table(over_bytes()));
            // Over bytes, a search also passes text that is no UTF-8.
            assert!(case.scope != Scope::Whole || own == other, "{}", case.name);
        }
    }
}

/// It builds only the start state that the case needs.
fn peer(case: &Case) -> dense::DFA<Vec<u32>> {
    let start =
        if case.scope == Scope::Whole { StartKind::Anchored } else { StartKind::Unanchored };
    let config = dense::Config::new()
        .minimize(true)
        .start_kind(start)
        .match_kind(MatchKind::All)
        .accelerate(false);
    let nfa = thompson::Config::new().which_captures(thompson::WhichCaptures::None);
    dense::Builder::new().configure(config).thompson(nfa).build_many(&case.patterns).unwrap()
}

/// Compares the patterns that match in each pair of states that a text leads to.
fn compare(table: &ByteTable, peer: &dense::DFA<Vec<u32>>, scope: Scope) {
    let anchored = if scope == Scope::Whole { Anchored::Yes } else { Anchored::No };
    let mut open = vec![(
        ByteTable::START,
        peer.start_state(&start::Config::new().anchored(anchored)).unwrap(),
    )];
    let mut seen = std::collections::HashSet::from([open[0]]);
    while let Some((own, other)) = open.pop() {
        let end = peer.next_eoi_state(other);
        let count = if peer.is_match_state(end) { peer.match_len(end) } else { 0 };
        let mut expected =
            Vec::from_iter((0..count).map(|at| peer.match_pattern(end, at).as_usize()));
        expected.sort_unstable();
        assert!(table.patterns_at(own).iter().map(|pattern| pattern.index()).eq(expected));
        // A search ends at its first match.
        if scope != Scope::Search || count == 0 {
            let next =
                (0..=u8::MAX).map(|byte| (table.next(own, byte), peer.next_state(other, byte)));
            open.extend(next.filter(|&pair| seen.insert(pair)));
        }
    }
}

/// Tells a process of [`run_peer_within`] its case.
const CASE_VARIABLE: &str = "OTF_PEER_CASE";

/// Prints the milliseconds that `build` takes. A fast one is repeated, and the mean counts.
fn print_time<T>(name: &str, side: &str, build: impl Fn() -> T) -> T {
    let start = Instant::now();
    let (mut result, mut count) = (build(), 1);
    while start.elapsed() < Duration::from_millis(100) {
        (result, count) = (build(), count + 1);
    }
    println!("{name}\t{side}\t{}", (start.elapsed() / count).as_secs_f64() * 1e3);
    result
}

/// Times the peer in a process of its own, and returns whether it finished.
fn run_peer_within(cap: Duration, case: &Case) -> bool {
    let mut child =
        Command::new(env::current_exe().unwrap()).env(CASE_VARIABLE, case.name).spawn().unwrap();
    let start = Instant::now();
    while start.elapsed() < cap && child.try_wait().unwrap().is_none() {
        thread::sleep(Duration::from_millis(100));
    }
    let status = child.try_wait().unwrap();
    if let Some(status) = status {
        assert!(status.success(), "the peer's run on {} failed", case.name);
    } else {
        child.kill().unwrap();
        println!("{}\tpeer\tover {}", case.name, cap.as_millis());
    }
    child.wait().unwrap();
    status.is_some()
}

fn print_times(runs: u64, cap: Duration) {
    for case in cases::all() {
        let mut has_peer_finished = true;
        for _ in 0..runs {
            print_time(case.name, "otf", || ours(&case));
            has_peer_finished = has_peer_finished && run_peer_within(cap, &case);
        }
    }
}

fn main() {
    if let Ok(name) = env::var(CASE_VARIABLE) {
        let case = cases::all().into_iter().find(|case| case.name == name).unwrap();
        let peer = print_time(case.name, "peer", || peer(&case));
        return compare(&ours(&case), &peer, case.scope);
    }
    let number = |name| env::var(name).ok().map(|text| text.parse().unwrap());
    if let (Some(runs), Some(seconds)) = (number("RUNS"), number("PEER_SECONDS")) {
        return print_times(runs, Duration::from_secs(seconds));
    }
    if let Some(runs) = number("RUNS") {
        return print_times_of_characters(runs);
    }
    let mut criterion = Criterion::default().sample_size(10).configure_from_args();
    let mut group = criterion.benchmark_group("patterns");
    group.sampling_mode(SamplingMode::Flat);
    for case in cases::all() {
        group.bench_function(BenchmarkId::new("otf", case.name), |bencher| {
            bencher.iter(|| ours(&case))
        });
        if case.is_slow_for_peer {
            continue;
        }
        let mut is_compared = false;
        group.bench_function(BenchmarkId::new("regex-automata", case.name), |bencher| {
            if !std::mem::replace(&mut is_compared, true) {
                compare(&ours(&case), &peer(&case), case.scope);
            }
            bencher.iter(|| peer(&case));
        });
    }
    group.finish();
    criterion.final_summary();
}
