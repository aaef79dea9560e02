//! The function `scan` as direct code. It has this shape, with a block for each section:
//!
//! ```text
//! 'scan: loop {
//!     'table: { 'state_7: { 'state_4: {
//!         match state { 4 => break 'state_4, _ => {} }
//!         the entry
//!     }   state 4
//!     }   state 7
//!     }   steps by the table, until it comes to a state with a loop
//! }
//! ```
//!
//! The code of each state ends in a jump. Only a jump to an earlier section sets
//! `state` and goes through the `match`. No state calls another, so the stack never grows.

use std::cmp::Ordering;
use std::collections::BTreeSet;

use super::byte_tests::ByteTests;
use super::graph::{Graph, Node, NodeId};
use super::layout::Layout;
use super::ranges;

/// A state with more branches on ASCII than this gets a jump table.
const MOST_COMPARED_BRANCHES: usize = 8;

/// Not every automaton needs each variable. One line uses them all, since a program may forbid the lints
/// that would say so.
const OPENING: &str = "
#[allow(clippy::all)]
#[inline(always)]
fn scan(text: &[u8], start: usize) -> (Option<(usize, usize)>, usize) {
    let (mut state, mut at) = (DEAD, start);
    let mut last: Option<(usize, usize)> = None;
    let _ = (text, &mut state, &mut at, &mut last);
    let longest = 'scan: loop {
";

const CLOSING: &str = "    };
    (longest, at)
}
";

const TABLE_STEPS: &str = "    }
    loop {
        let Some(&byte) = text.get(at) else { break 'scan last };
        state = next(state, byte);
        if state == DEAD {
            break 'scan last;
        }
        at += 1;$RESUME
        last = patterns_at(state).first().map(|&pattern| (pattern, at)).or(last);
    }
";

pub(super) fn scan(graph: &Graph, layout: &Layout) -> String {
    let mut writer = Writer {
        graph,
        layout,
        tests: ByteTests::default(),
        dispatched: BTreeSet::new(),
        section: 0,
        repeats: false,
        code: String::new(),
    };
    (0..layout.heads().len()).for_each(|section| writer.section(section));
    writer.finish()
}

struct Writer<'a> {
    graph: &'a Graph,
    layout: &'a Layout,
    tests: ByteTests<'a>,
    /// The states that are reached through the `match` at the top.
    dispatched: BTreeSet<usize>,
    /// The one that is being written.
    section: usize,
    /// Whether it has a jump to its own head.
    repeats: bool,
    code: String,
}

impl<'a> Writer<'a> {
    fn line(&mut self, depth: usize, text: &str) {
        self.code.extend(std::iter::repeat_n("    ", depth).chain([text, "\n"]));
    }

    fn section(&mut self, section: usize) {
        self.section = section;
        let head = self.graph.node(self.layout.heads()[section]);
        if section == 0 {
            return self.node(head, 1);
        }
        self.line(1, "}");
        let start = self.code.len();
        self.node(head, 1);
        if std::mem::take(&mut self.repeats) {
            self.code.insert_str(start, &format!("    'again_{}: loop {{\n", head.state.index()));
            self.line(1, "}");
        }
    }

    /// On arrival, `at` is past the byte that led here. Unless the node has a winner, `last` is the
    /// longest match so far.
    fn node(&mut self, node: &'a Node, depth: usize) {
        if node.loops() {
            let statement = self.tests.pass_over(&node.looping);
            self.line(depth, &statement);
        }
        let own = node.winner.map(|winner| format!("Some(({}, at))", winner.index()));
        let result = own.as_deref().unwrap_or("last");
        if node.is_final() {
            return self.line(depth, &format!("break 'scan {result};"));
        }
        let record = own.as_ref().map(|own| format!("last = {own};"));

        // Single bytes come first, since the compiler tests neighbouring ones in one switch.
        let mut branches = Vec::from_iter(&node.branches);
        branches.sort_by_key(|branch| (!branch.bytes[0].is_ascii(), branch.bytes.len() > 1));
        let ascii_count = branches.partition_point(|branch| branch.bytes[0].is_ascii());
        self.line(depth, "match text.get(at) {");
        for branch in branches {
            let arm = if ascii_count > MOST_COMPARED_BRANCHES {
                ByteTests::listing_arm(&branch.bytes)
            } else {
                self.tests.arm(&branch.bytes)
            };
            self.line(depth + 1, &format!("{arm} => {{"));
            // A target with a winner has a longer match, so there is no way back to this one.
            if let (Some(record), None) = (&record, self.graph.node(branch.target).winner) {
                self.line(depth + 2, record);
            }
            self.line(depth + 2, "at += 1;");
            self.go_to(branch.target, depth + 2);
            self.line(depth + 1, "}");
        }
        if node.defers_to_table {
            self.line(depth + 1, "Some(128..) => {");
            record.iter().for_each(|record| self.line(depth + 2, record));
            self.line(depth + 2, &format!("state = {};", node.state.index()));
            self.line(depth + 2, "break 'table;");
            self.line(depth + 1, "}");
        }
        self.line(depth + 1, &format!("_ => break 'scan {result},"));
        self.line(depth, "}");
    }

    fn go_to(&mut self, target: NodeId, depth: usize) {
        let node = self.graph.node(target);
        let state = node.state.index();
        match self.layout.section(target).map(|section| section.cmp(&self.section)) {
            None => self.node(node, depth),
            Some(Ordering::Greater) => self.line(depth, &format!("break 'state_{state};")),
            Some(Ordering::Equal) => {
                self.repeats = true;
                self.line(depth, &format!("continue 'again_{state};"));
            }
            Some(Ordering::Less) => {
                self.dispatched.insert(state);
                self.line(depth, &format!("state = {state};"));
                self.line(depth, "continue 'scan;");
            }
        }
    }

    /// Puts the blocks, the dispatch and the table's steps around the sections.
    fn finish(mut self) -> String {
        let sections = std::mem::replace(&mut self.code, OPENING.into());
        let (mut table_steps, nodes) = (String::new(), self.graph.nodes());
        if nodes.iter().any(|node| node.defers_to_table) {
            let looping = nodes.iter().filter(|node| node.loops()).map(|node| node.state.index());
            let mut looping = Vec::from_iter(looping);
            looping.sort_unstable();
            let resume = format!(
                "\n        if let {} = state {{ continue 'scan }}",
                ranges::pattern(&looping)
            );
            table_steps =
                TABLE_STEPS.replace("$RESUME", if looping.is_empty() { "" } else { &resume });
            self.dispatched.extend(looping);
            self.line(1, "'table: {");
        }
        for &head in self.layout.heads()[1..].iter().rev() {
            self.line(1, &format!("'state_{}: {{", self.graph.node(head).state.index()));
        }
        if !self.dispatched.is_empty() {
            self.line(1, "match state {");
            for state in std::mem::take(&mut self.dispatched) {
                self.line(2, &format!("{state} => break 'state_{state},"));
            }
            self.line(2, "_ => {}");
            self.line(1, "}");
        }
        [self.code, sections, table_steps, CLOSING.into(), self.tests.items()].concat()
    }
}
