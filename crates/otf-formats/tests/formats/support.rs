//! Short ways to read and write.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use otf_core::{Budget, Checkpoint, Nfa, Stop, Supervisor};
use otf_formats::{Document, Format, Notation, ReadError, ReadOptions, read, write_nfa};
use otf_testkit::oracle;

pub(crate) fn options() -> ReadOptions {
    ReadOptions::default()
}

pub(crate) fn try_read(
    text: impl AsRef<[u8]>,
    options: &ReadOptions,
) -> Result<Document, ReadError> {
    read(text.as_ref(), options, &mut Checkpoint::unlimited())
}

pub(crate) fn document(text: &str) -> Document {
    try_read(text, &options()).unwrap()
}

pub(crate) fn letters(text: &str) -> Vec<String> {
    document(text).nfa.alphabet().names().map(String::from).collect()
}

pub(crate) fn written(nfa: &Nfa, notation: &Notation) -> String {
    let mut text = Vec::new();
    write_nfa(nfa, notation, &mut text, &mut Checkpoint::unlimited()).unwrap();
    String::from_utf8(text).unwrap()
}

/// The canonical DFA of a text as BA with `;` for line ends, or the error.
pub(crate) fn canonical(text: impl AsRef<[u8]>, options: &ReadOptions) -> String {
    match try_read(text, options) {
        Ok(document) => {
            let minimal = oracle::canonize(&document.nfa).to_nfa();
            written(&minimal, &Notation::new(Format::Ba)).replace('\n', ";")
        }
        Err(error) => error.to_string(),
    }
}

/// Each text, read with no options, has this [`canonical`] form.
pub(crate) fn check(cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        assert_eq!(canonical(text, &options()), *expected, "{text}");
    }
}

/// The notes on a text, each after its line if it has one.
pub(crate) fn notes(text: &str, options: &ReadOptions) -> Vec<String> {
    let notes = try_read(text, options).unwrap_or_else(|error| panic!("{text}: {error}")).notes;
    let place = |line| format!("line {line}: ");
    notes.iter().map(|note| format!("{}{note}", note.line().map_or(String::new(), place))).collect()
}

pub(crate) fn same_language(a: &Nfa, b: &Nfa) -> bool {
    let names = a.alphabet().names().chain(b.alphabet().names());
    let alphabet = otf_core::Alphabet::new(names);
    oracle::canonize(&a.with_alphabet(&alphabet)) == oracle::canonize(&b.with_alphabet(&alphabet))
}

/// A run that is cancelled at its first check beyond so many ticks.
pub(crate) fn cancelled_after(ticks: usize, budget: Budget) -> Checkpoint {
    Checkpoint::new(budget).supervised(Arc::new(Allowance { ticks, used: 0.into() }))
}

struct Allowance {
    ticks: usize,
    used: AtomicUsize,
}

impl Supervisor for Allowance {
    fn poll(&self, work: usize, _: &Checkpoint) -> Result<(), Stop> {
        self.poll_borrowed(work)
    }

    fn poll_borrowed(&self, work: usize) -> Result<(), Stop> {
        let used = self.used.fetch_add(work, Ordering::Relaxed) + work;
        if used <= self.ticks { Ok(()) } else { Err(Stop::Cancelled) }
    }
}

/// One small automaton in each format.
pub(crate) const SAMPLES: [&str; 7] = [
    "% note\np\né,p->p\nb,p->q\nq\n",
    "# note\n{-1, 1} lsd_2\n\n0 0\n* 1 -> 1\n\n1 1\n-1 0 -> 0 1\n",
    "# note\n@NFA-explicit\n%Initial p\n%Final q\np \"a b\" q\nq b p\n",
    "@NFA-bits\n%Initial q0\n%Final q1\nq0 (a1 | !a2) & a3 q1\n",
    "0\t1\ta\ta\n1\t2\t@0@\t@0@\n2\n",
    "Ops a:1 x:0\nAutomaton A\nStates p q\nFinal States q\nTransitions\nx -> p\na(p) -> q\n",
    "// note\ndigraph g {\n__start0 -> p;\nq [shape=doublecircle];\np -> {p q} [label=\"a\"];\n}\n",
];
