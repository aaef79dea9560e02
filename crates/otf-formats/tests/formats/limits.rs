//! The bounds on an input, and the limits of a run.

use std::io::Read;

use otf_core::{Budget, Checkpoint, Nfa, Stop};
use otf_formats::{Format, Notation, ReadError, WriteError, read, read_text, write_nfa};

use crate::encodings::gzip;
use crate::support::{cancelled_after, canonical, document, options, written};

#[test]
fn large_state_numbers_cost_nothing() {
    for text in [
        "4000000000\n1,4000000000->7\n7",
        "msd_2\n4000000000 1\n1 -> 4000000000",
        "4000000000 7 a\n7",
        "@NFA\n%Initial 4000000000\n4000000000 a 7",
        "Transitions\nx -> 4000000000\na(4000000000) -> 7",
        "digraph { __start0 -> 4000000000; 4000000000 -> 7 [label=a] }",
    ] {
        let mut checkpoint = Checkpoint::new(Budget::new().memory(1 << 20));
        let nfa = read(text.as_bytes(), &options(), &mut checkpoint).unwrap().nfa;
        assert!(nfa.state_count() <= 2 && nfa.transition_count() == 1, "{text}");
    }
}

#[test]
fn excess_is_refused_before_it_is_built() {
    let variables: Vec<_> = (0..2000).map(|i| format!("a{i}")).collect();
    let nodes = "n ".repeat(20_000);
    let one_bit_each: String = (0..12).map(|i| format!("p a{i} q\n")).collect();
    let unguarded: String = (0..70_000).map(|i| format!("p \\true q{i}\n")).collect();
    for (text, cause) in [
        (format!("@NFA-bits\np {}a1 q", "(".repeat(100_000)), "nested"),
        (format!("@NFA-bits\np {} q", variables.join("&")), "1024 variables"),
        (format!("@NFA-bits\n{one_bit_each}{unguarded}"), "268435456 moves"),
        (format!("digraph {}", "{".repeat(100_000)), "nested"),
        (format!("digraph {{ {{{nodes}}} -> {{{nodes}}} }}"), "268435456 edges"),
        (format!("msd_1000 msd_1000\n0 1\n{}", "* * -> 0\n".repeat(300)), "wildcards"),
        ("msd_2 ".repeat(40) + "\n0 1", "4194304 letters"),
        ("msd_4000000000\n0 1".into(), "4194304 letters"),
        ("{0}".repeat(65) + "\n0 1", "64 tracks"),
    ] {
        let error = canonical(text, &options());
        assert!(error.contains(cause), "{error}");
    }
    let packed = gzip(&[b'\n'; 1 << 20]);
    assert!(canonical(packed, &options().max_decompressed(1000)).contains("`max_decompressed"));
    let endless =
        read(b"p\n".chain(std::io::repeat(b'a')), &options(), &mut Checkpoint::unlimited());
    assert!(endless.unwrap_err().to_string().starts_with("line 2: the line is longer"));
}

#[test]
fn an_endless_input_meets_the_memory_limit() {
    let result = read(
        std::io::repeat(b'\n'),
        &options(),
        &mut Checkpoint::new(Budget::new().memory(1 << 22)),
    );
    assert!(matches!(result, Err(ReadError::Stopped(Stop::Memory(_)))));
}

/// A large automaton for each format, and one for Mata's form with bits.
fn large_automata() -> Vec<(Nfa, Notation)> {
    let nfa = otf_generate::random_dfa(20_000, 2, otf_generate::Seed(1));
    let moves = nfa.transitions().map(|t| {
        format!("q{} {}a0 q{}\n", t.source.index(), ["!", ""][t.letter.index()], t.target.index())
    });
    let bits =
        document(&format!("@NFA-bits\n%Initial q0\n%Final q0\n{}", String::from_iter(moves)));
    let each = Format::ALL.iter().map(|&format| match format {
        // It holds only DFAs over bits.
        Format::Mona => (bits.nfa.clone(), bits.notation.clone().with_format(format)),
        _ => (nfa.clone(), Notation::new(format).with_tracks("msd_2".parse().unwrap())),
    });
    each.chain([(bits.nfa.clone(), bits.notation.clone())]).collect()
}

#[test]
fn every_reader_can_be_cancelled_early_in_its_text() {
    for (nfa, notation) in large_automata() {
        let (text, format) = (written(&nfa, &notation), notation.format());
        // Loading takes a tick for each byte, and a given format is not detected. So only the reader can stop.
        let after_loading = || cancelled_after(text.len(), Budget::new());
        assert!(read_text(&mut text.as_bytes(), &mut after_loading()).is_ok());
        let mut checkpoint = after_loading();
        let result = read(text.as_bytes(), &options().format(format), &mut checkpoint);
        assert!(matches!(result, Err(ReadError::Stopped(Stop::Cancelled))), "{format}");
        let line = checkpoint.watch().line().unwrap();
        assert!(line < text.lines().count() / 2, "{format} went on to line {line}");
    }
}

#[test]
fn loading_and_every_writer_can_be_cancelled() {
    let mut checkpoint = Checkpoint::unlimited();
    checkpoint.watch().cancel();
    let text = vec![b'\n'; 1 << 20];
    for bytes in [gzip(&text), text] {
        let result = read_text(&mut &bytes[..], &mut checkpoint);
        assert!(matches!(result, Err(ReadError::Stopped(Stop::Cancelled))));
    }
    for (nfa, notation) in large_automata() {
        let result = write_nfa(&nfa, &notation, Vec::new(), &mut checkpoint);
        assert!(
            matches!(result, Err(WriteError::Stopped(Stop::Cancelled))),
            "{}",
            notation.format()
        );
    }
}

#[test]
fn too_many_classes_are_refused_without_building_them() {
    let guards = |count, guard: fn(usize) -> String| {
        "@NFA-bits\n".to_owned()
            + &String::from_iter((0..count).map(|i| format!("p {} q\n", guard(i))))
    };
    let all = Vec::from_iter((0..24).map(|i| format!("a{i}"))).join(" & ");
    for text in [
        guards(24, |i| format!("a{i}")),
        guards(24, |i| format!("!a{i}")).replacen('\n', &format!("\np {all} q\n"), 1),
        guards(23, |i| format!("a{} | a{}", 2 * i, 2 * i + 1)),
        guards(40, |i| format!("a{i} & !a{} | a{}", i + 1, i + 2))
            + &guards(40, |i| format!("a{i} & a{}", i + 1))[10..],
        guards(40, |i| format!("a{i} & a{}", i + 1)),
    ] {
        let mut checkpoint = Checkpoint::new(Budget::new().memory(1 << 22));
        let error = read(text.as_bytes(), &options(), &mut checkpoint).unwrap_err().to_string();
        assert!(error.starts_with("line ") && error.contains("4194304 classes"), "{error}");
    }
    // Many guards and variables need not make many classes.
    for (text, classes) in [
        (guards(60, |i| format!("a{i} | !a{i}")), 1),
        (guards(60, |i| format!("a{i} & !a{i} | a{}", i % 3)), 8),
        (guards(60, |i| (0..i).fold(format!("a{i}"), |guard, j| format!("{guard} & !a{j}"))), 61),
    ] {
        assert_eq!(document(&text).nfa.alphabet().len(), classes);
    }
}
