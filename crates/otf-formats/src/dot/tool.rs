//! Telling which tool drew a graph.
//!
//! These tools' drawings need no flags:
//!
//! | Tool | Recognised by | Start | Letters on an edge | Epsilon |
//! |---|---|---|---|---|
//! | AutomataLib, AALpy | `__start0` in `digraph g`, or as the last node | arrow | one | |
//! | Walnut | the point `qi` | arrow | `0, 1` or `[0,1], [1,1]` | |
//! | OpenFst's `fstdraw` | `digraph FST` | bold | `a` or `a:a` | `<eps>`; `0` among numbers, with a note |
//! | foma | filled, numbered nodes | `0` | `a b ` | `0` |
//! | HFST | its comment, or yellow nodes | `q0` | `a, b ` | `00` |
//! | pyfoma | `digraph FST` with filled nodes | bold | `a, b` | `ϵ` |
//! | pyformlang | `is_final` | arrow | one | `ɛ` |
//! | automata-lib | the tooltip of its point | arrow | `a,b` | `ε` |
//! | FAdo | `digraph finite_state_machine` with `dummy` | arrow | `a, b` | `&epsilon;` |
//! | Mata | `digraph finiteAutomaton`, or its Python plot | arrow | `1,2` or `1 \| 2` | `<eps>`, `4294967295` |
//!
//! In other graphs, a label with a comma could be one letter or a list of letters, so it needs `--dot-labels
//! letter` or `--dot-labels list`. The exception is a graph whose start arrow comes from a point. Most tools
//! that draw such a point write lists, so the label is read as a list, with a note. An edge without a label
//! needs `--epsilon ''`.
//!
//! Prefer a tool's text export where it has one, since drawings lose things. HFST cuts a label off at 63
//! bytes and Mata can shorten one; both are refused. A letter that holds its tool's separator, such as foma's
//! `"a b"`, cannot be told from two letters. HFST's epsilon, `00`, gets a note if other labels have two
//! digits too, since it may then be a letter. With `--initial`, a drawing's pairs, weights and wildcards get
//! a note instead of being refused.

use super::OWN_NAME;
use super::attributes::Shape;
use super::graph::{Graph, Node};
use super::ranges::Ranges;
use crate::lines::is_digits;
use crate::spelling::{self, HFST_DRAWN_EPSILON};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Tool {
    Otf,
    OtfWithLists,
    OtfWithRanges(Ranges),
    /// AutomataLib or AALpy.
    Learner,
    Walnut,
    OpenFst,
    Foma,
    Hfst,
    Pyfoma,
    Pyformlang,
    /// The Python package automata-lib.
    PythonAutomata,
    Fado,
    Mata,
    /// The plots of Mata's Python binding.
    PythonMata,
    /// Its start is a point, as in most tools that write lists of letters.
    UnknownWithPoint,
    /// Like [`Self::OtfWithLists`] and like older AutomataLib.
    OtfOrLearner,
    Unknown,
}

impl Tool {
    /// `markers` are the nodes that only point at the initial states.
    pub(super) fn of(graph: &Graph<'_>, markers: &[&Node<'_>]) -> Self {
        let nodes = || graph.nodes.iter();
        let marker = |test: &dyn Fn(&Node<'_>) -> bool| markers.iter().any(|node| test(node));
        let is_start = |node: Option<&Node<'_>>| node.is_some_and(|node| node.name == "__start0");
        let (starts_first, starts_last) = (is_start(nodes().next()), is_start(nodes().next_back()));
        let has_start = marker(&|node| node.name == "__start0");
        match graph.name.unwrap_or("") {
            _ if graph.has_list_comment => Self::OtfWithLists,
            OWN_NAME if has_start => Self::Otf,
            name if has_start && let Some(ranges) = Ranges::of_graph(name) => {
                Self::OtfWithRanges(ranges)
            }
            "g" if starts_first
                && graph.is_left_to_right
                && graph.nodes[0].attributes.marks.has_width
                && nodes().skip(1).all(|node| is_numbered(node, "s")) =>
            {
                Self::OtfWithLists
            }
            "g" if starts_first => Self::OtfOrLearner,
            "g" if has_start => Self::Learner,
            _ if marker(&|node| node.name == "qi") => Self::Walnut,
            _ if nodes().any(|node| node.attributes.marks.has_is_final) => Self::Pyformlang,
            _ if marker(&|node| node.attributes.marks.has_dot_tooltip) => Self::PythonAutomata,
            "finite_state_machine" if marker(&|node| node.name.starts_with("dummy")) => Self::Fado,
            "finiteAutomaton" if marker(&|node| is_numbered(node, "i")) => Self::Mata,
            "dot" if marker(&|node| is_numbered(node, "q")) => Self::PythonMata,
            _ if starts_last
                && graph.nodes.len() > 1
                && graph
                    .edges
                    .last()
                    .is_some_and(|edge| edge.ends[0] as usize + 1 == graph.nodes.len())
                && markers[0].attributes.shape == Some(Shape::NoOutline) =>
            {
                Self::Learner
            }
            _ if marker(&|node| node.attributes.shape == Some(Shape::Point)) => {
                Self::UnknownWithPoint
            }
            _ if markers.is_empty() && !graph.nodes.is_empty() => Self::without_marker(graph),
            _ => Self::Unknown,
        }
    }

    /// The toolkits for transducers draw no arrow to the start.
    fn without_marker(graph: &Graph<'_>) -> Self {
        let all = |test: &dyn Fn(&Node<'_>) -> bool| graph.nodes.iter().all(test);
        let is_filled = all(&|node| node.attributes.style().is_filled);
        let bold = graph.nodes.iter().filter(|node| node.attributes.style().is_bold).count();
        let labels_end_in = |ends: &[&str]| {
            graph.edges.iter().all(|edge| ends.iter().any(|end| edge.label.ends_with(end)))
        };
        match graph.name {
            _ if graph.has_hfst_comment && graph.ids.get("q0").is_some() => Self::Hfst,
            Some("FST") if bold == 1 && is_filled => Self::Pyfoma,
            Some("FST") if bold == 1 => Self::OpenFst,
            _ if !is_filled => Self::Unknown,
            _ if all(&|node| is_numbered(node, "q") && node.attributes.marks.is_yellow)
                && labels_end_in(&[" "]) =>
            {
                Self::Hfst
            }
            name if all(&|node| is_numbered(node, ""))
                && labels_end_in(&[" ", "\\n"])
                && (name == Some("A") || !graph.edges.is_empty()) =>
            {
                Self::Foma
            }
            _ => Self::Unknown,
        }
    }

    /// Whether its arcs may have two labels and a weight. Such a tool draws no marker.
    pub(super) fn draws_transducers(self) -> bool {
        matches!(self, Self::OpenFst | Self::Foma | Self::Hfst | Self::Pyfoma)
    }

    pub(super) fn is_ours(self) -> bool {
        matches!(self, Self::Otf | Self::OtfWithLists | Self::OtfWithRanges(_))
    }

    pub(super) fn is_unknown(self) -> bool {
        matches!(self, Self::Unknown | Self::UnknownWithPoint)
    }

    /// Whether a node is initial although no marker points at it.
    pub(super) fn starts_in(self, node: &Node<'_>) -> bool {
        match self {
            Self::OpenFst | Self::Pyfoma => node.attributes.style().is_bold,
            Self::Foma => node.name == "0",
            Self::Hfst => node.name == "q0",
            _ => false,
        }
    }

    /// Its labels for the empty word.
    pub(super) fn epsilon(self) -> &'static [&'static str] {
        match self {
            Self::OpenFst => spelling::OPENFST_EPSILON,
            Self::Foma => &["0"],
            Self::Hfst => &[HFST_DRAWN_EPSILON],
            Self::Pyfoma => spelling::PYFOMA_EPSILON,
            Self::Pyformlang => spelling::PYFORMLANG_EPSILON,
            Self::PythonAutomata => spelling::AUTOMATA_LIB_EPSILON,
            Self::Fado => spelling::FADO_EPSILON,
            Self::Mata | Self::PythonMata => spelling::MATA_EPSILON,
            _ => &[],
        }
    }

    /// Whether a label stands for several symbols, or is a flag diacritic.
    pub(super) fn is_special(self, label: &str) -> bool {
        match self {
            Self::Foma => matches!(label, "@" | "?") || spelling::is_special_to_foma(label),
            Self::Hfst => {
                matches!(label, "??" | "?1" | "?2") || spelling::is_special_to_foma(label)
            }
            Self::Pyfoma => label == ".",
            _ => false,
        }
    }
}

fn is_numbered(node: &Node<'_>, prefix: &str) -> bool {
    node.name.strip_prefix(prefix).is_some_and(is_digits)
}
