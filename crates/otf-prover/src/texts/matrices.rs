//! A predicate's linear representation, which counts its solutions, for four algebra systems.
//!
//! `v` is the row vector of the start, and `w` the column vector of the accepting states. There is a matrix for each
//! tuple of digits of the chosen variables: its entry (p, q) counts the letters with them that lead from p to q.

use std::io::{self, BufWriter, Write};

use otf_core::{Checkpoint, Dfa, StateId};
use otf_numeration::{Digit, Relation};

use super::stopped;
use crate::tracks::tuple;

/// How a system writes things. A form is what comes before the items, between them, and after them.
/// In it, `{n}` is the number of states.
pub(crate) struct Language {
    pub(crate) extension: &'static str,
    preamble: &'static str,
    comment: [&'static str; 2],
    assignment: &'static str,
    row_vector: [&'static str; 3],
    column_vector: [&'static str; 3],
    matrix: [&'static str; 3],
    row: [&'static str; 3],
    /// Multiplies `v` by the matrix `{M}`, once for each state.
    padding: &'static str,
}

pub(crate) const LANGUAGES: [Language; 4] = [
    Language {
        extension: "mpl",
        preamble: "with(ArrayTools):\n",
        comment: ["# ", ""],
        assignment: " := ",
        row_vector: ["Vector[row]([", ",", "]);"],
        column_vector: ["Vector[column]([", ",", "]);"],
        matrix: ["Matrix([", ",\n", "]);"],
        row: ["[", ",", "]"],
        padding: "for i from 1 to Size(v)[2] do v := v.{M}; od;",
    },
    Language {
        extension: "m",
        preamble: "",
        comment: ["% ", ""],
        assignment: " = ",
        row_vector: ["[", " ", "];"],
        column_vector: ["[", "; ", "];"],
        matrix: ["[", "; ", "];"],
        row: ["", " ", ""],
        padding: "for i = 1:size(v, 2), v = v * {M}; end",
    },
    Language {
        extension: "wl",
        preamble: "",
        comment: ["(* ", " *)"],
        assignment: " = ",
        row_vector: ["{{", ",", "}};"],
        column_vector: ["{{", "},{", "}};"],
        matrix: ["{", ",", "};"],
        row: ["{", ",", "}"],
        padding: "Do[v = v . {M}, {i, 1, Dimensions[v][[2]]}];",
    },
    Language {
        extension: "sage",
        preamble: "",
        comment: ["# ", ""],
        assignment: " = ",
        row_vector: ["matrix(ZZ, 1, {n}, [", ",", "])"],
        column_vector: ["matrix(ZZ, {n}, 1, [", ",", "])"],
        matrix: ["matrix(ZZ, {n}, {n}, [", ",", "])"],
        row: ["[", ",", "]"],
        padding: "for _ in range(v.ncols()):\n    v = v * {M}",
    },
];

/// `chosen` has the positions of the variables.
pub(crate) fn write(
    relation: &Relation,
    chosen: &[usize],
    language: &Language,
    output: &mut dyn Write,
    checkpoint: &mut Checkpoint,
) -> io::Result<()> {
    let (dfa, tracks, variables) = (relation.dfa(), relation.tracks(), relation.variables());
    let mut writer = Writer { output: BufWriter::new(output), language, states: dfa.state_count() };
    let prefix = String::from_iter(chosen.iter().map(|&at| format!("_{}", variables[at])));
    let name = |digits: &[Digit]| {
        // No system allows a minus sign in a name.
        let digits = digits.iter().map(|digit| format!("_{digit}").replace('-', "m"));
        format!("M{prefix}{}", String::from_iter(digits))
    };
    writer.output.write_all(language.preamble.as_bytes())?;
    writer.comment("v marks the initial state.")?;
    writer.vector("v", language.row_vector, |state| state == Dfa::START)?;
    writer.comment(
        "Entry (p, q) of a matrix counts the moves from p to q that read the digits in its name.",
    )?;
    let count = chosen.iter().map(|&at| tracks[at].digits().len()).product();
    for mut number in 0..count {
        let mut digits = vec![0; chosen.len()];
        for (digit, &at) in digits.iter_mut().zip(chosen).rev() {
            let all = tracks[at].digits();
            (*digit, number) = (all[number % all.len()], number / all.len());
        }
        writer.assign(&name(&digits), language.matrix, |writer, state| {
            let (mut counts, row) = (vec![0; dfa.state_count()], dfa.row(state));
            checkpoint.tick(4 * counts.len() + 16 * row.letters().len()).map_err(stopped)?;
            for (letter, target) in row.iter() {
                let own = Vec::from_iter(tuple(&tracks, letter));
                counts[target.index()] +=
                    usize::from(chosen.iter().map(|&at| &own[at]).eq(&digits));
            }
            writer.list(language.row, |writer, target| writer.number(counts[target.index()]))
        })?;
    }
    writer.comment("w marks the accepting states.")?;
    writer.vector("w", language.column_vector, |state| dfa.is_accepting(state))?;
    if chosen.iter().all(|&at| tracks[at].digits().contains(&0)) {
        writer.comment("Leading zeros make room for the other variables, which may be longer.")?;
        writeln!(
            writer.output,
            "{}",
            language.padding.replace("{M}", &name(&vec![0; chosen.len()]))
        )?;
    }
    writer.output.flush()
}

struct Writer<'a> {
    output: BufWriter<&'a mut dyn Write>,
    language: &'a Language,
    states: usize,
}

impl Writer<'_> {
    fn comment(&mut self, text: &str) -> io::Result<()> {
        let [start, end] = self.language.comment;
        writeln!(self.output, "{start}{text}{end}")
    }

    fn number(&mut self, number: usize) -> io::Result<()> {
        self.output.write_all(itoa::Buffer::new().format(number).as_bytes())
    }

    /// One item for each state.
    fn list(
        &mut self,
        [start, between, end]: [&str; 3],
        mut item: impl FnMut(&mut Self, StateId) -> io::Result<()>,
    ) -> io::Result<()> {
        let start = start.replace("{n}", &self.states.to_string());
        for state in StateId::first(self.states) {
            self.output.write_all(if state == Dfa::START { &start } else { between }.as_bytes())?;
            item(self, state)?;
        }
        self.output.write_all(end.as_bytes())
    }

    fn assign(
        &mut self,
        name: &str,
        form: [&str; 3],
        item: impl FnMut(&mut Self, StateId) -> io::Result<()>,
    ) -> io::Result<()> {
        write!(self.output, "{name}{}", self.language.assignment)?;
        self.list(form, item)?;
        self.output.write_all(b"\n\n")
    }

    fn vector(
        &mut self,
        name: &str,
        form: [&str; 3],
        is_marked: impl Fn(StateId) -> bool,
    ) -> io::Result<()> {
        self.assign(name, form, |writer, state| writer.number(is_marked(state).into()))
    }
}
