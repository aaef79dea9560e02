//! Reading one random automaton in each format.

use criterion::{BenchmarkId, Criterion, Throughput};
use otf::formats::{AttDialect, Format, Notation, ReadOptions, read, write_nfa};
use otf::generate::{Seed, TabakovVardi};
use otf::{Checkpoint, Nfa};

use crate::inputs::sizes;

const BITS: usize = 4;

fn text(nfa: &Nfa, format: Format) -> Vec<u8> {
    let notation = Notation::new(format).with_tracks("msd_2 ".repeat(BITS).parse().unwrap());
    let mut text = Vec::new();
    write_nfa(nfa, &notation, &mut text, &mut Checkpoint::unlimited()).unwrap();
    text
}

/// The moves, each with the bits of its letter as its guard.
fn guarded_text(nfa: &Nfa) -> Vec<u8> {
    let moves = nfa.transitions().map(|t| {
        let literal = |bit| format!("{}a{bit}", ["!", ""][t.letter.index() >> bit & 1]);
        let guard = (0..BITS).map(literal).collect::<Vec<_>>().join(" & ");
        format!("q{} {guard} q{}\n", t.source.index(), t.target.index())
    });
    format!("@NFA-bits\n{}", moves.collect::<String>()).into()
}

pub(crate) fn run(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("read");
    let options = ReadOptions::default().att_dialect(AttDialect::Foma);
    for states in sizes(10_000) {
        let nfa = TabakovVardi::new(states).letters(1 << BITS).generate(Seed(1));
        // MONA's format holds only DFAs.
        let formats = Format::ALL.iter().filter(|&&format| format != Format::Mona);
        let texts = formats.map(|&format| (format.name(), text(&nfa, format)));
        for (name, text) in texts.chain([("mata-bits", guarded_text(&nfa))]) {
            group.throughput(Throughput::Bytes(text.len() as u64));
            group.bench_function(BenchmarkId::new(name, states), |bencher| {
                bencher.iter(|| {
                    let document = read(&text[..], &options, &mut Checkpoint::unlimited()).unwrap();
                    assert_eq!(document.nfa.transition_count(), nfa.transition_count());
                });
            });
        }
    }
}
