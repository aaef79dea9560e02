//! Putting the parts of a pattern together as choices, sequences and repeats.

use indexmap::IndexSet;
use otf_core::FastHash;

use super::cursor::Cursor;
use super::flags::{Change, Flags, INCOMPATIBLE};
use super::groups::{Opening, read_opening};
use super::repeats::Operator;
use super::tree::{Assertion, Atom, Node, Tree};
use super::{choice, classes, escapes, repeats};
use crate::accepted::{MAX_GROUPS, Refusal};

pub(super) fn parse(text: &str, flags: Flags) -> Result<Tree, Refusal> {
    let mut parser = Parser {
        cursor: Cursor::new(text),
        tree: Tree::default(),
        level: Level { flags, ..Level::default() },
        outer_levels: Vec::new(),
        names: IndexSet::default(),
        is_unicode_by_flag: false,
    };
    while parser.step()? {}
    let Parser { tree, level, outer_levels, .. } = parser;
    if !outer_levels.is_empty() {
        return Err(Refusal::new(level.opening, "this group is never closed"));
    }
    Ok(Tree { flags: level.flags, nodes: level.into_nodes(), ..tree })
}

/// The latest part of a sequence, which is what an operator would repeat.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Latest {
    #[default]
    Nothing,
    Assertion,
    Repeat,
    /// The nodes from this position on. A plain group may have any number of them.
    From(usize),
}

/// An open group, or the whole pattern.
#[derive(Default)]
struct Level {
    /// The offset of its `(`.
    opening: usize,
    /// Whether it neither captures nor sets flags.
    is_plain: bool,
    flags: Flags,
    earlier_branches: Vec<Vec<Node>>,
    nodes: Vec<Node>,
    latest: Latest,
}

impl Level {
    fn into_nodes(mut self) -> Vec<Node> {
        self.earlier_branches.push(self.nodes);
        choice::of(self.earlier_branches)
    }

    fn append(&mut self, nodes: impl IntoIterator<Item = Node>) {
        self.latest = Latest::From(self.nodes.len());
        self.nodes.extend(nodes);
    }
}

struct Parser<'t> {
    cursor: Cursor<'t>,
    tree: Tree,
    level: Level,
    outer_levels: Vec<Level>,
    names: IndexSet<&'t str, FastHash>,
    /// Whether there was a global `(?u)`.
    is_unicode_by_flag: bool,
}

impl Parser<'_> {
    /// Reads one more part, and says whether there was one.
    fn step(&mut self) -> Result<bool, Refusal> {
        let (start, is_verbose) = (self.cursor.offset(), self.level.flags.is_verbose);
        if let Some(operator) = repeats::read(&mut self.cursor)? {
            return self.repeat(operator, start).map(|()| true);
        }
        let Some(character) = self.cursor.take() else { return Ok(false) };
        match character {
            ' ' | '\t'..='\r' if is_verbose => {}
            '#' if is_verbose => _ = self.cursor.skip_past('\n')?,
            '(' => self.open(start)?,
            ')' => self.close(start)?,
            '|' => {
                self.level.earlier_branches.push(std::mem::take(&mut self.level.nodes));
                self.level.latest = Latest::Nothing;
            }
            _ => {
                if character == '$' && !self.level.flags.is_multiline {
                    self.tree.first_dollar.get_or_insert(start);
                }
                self.atom(character)?;
            }
        }
        Ok(true)
    }

    fn atom(&mut self, first: char) -> Result<(), Refusal> {
        let atom = match first {
            '\\' => escapes::outside_class(&mut self.cursor)?,
            '[' => classes::read(&mut self.cursor)?,
            '.' => Atom::Dot,
            '^' => Atom::Assertion(Assertion::Caret),
            '$' => Atom::Assertion(Assertion::Dollar),
            _ => Atom::Literal(first.into()),
        };
        let is_assertion = matches!(atom, Atom::Assertion(_));
        self.level.append([Node::Atom(atom)]);
        if is_assertion {
            (self.level.latest, self.tree.has_anchors) = (Latest::Assertion, true);
        }
        Ok(())
    }

    fn repeat(&mut self, operator: Operator, start: usize) -> Result<(), Refusal> {
        let Operator { least, most, is_lazy } = operator;
        let refuse = |cause| Err(Refusal::new(start, cause));
        let body = match self.level.latest {
            Latest::Nothing => return refuse("there is nothing to repeat"),
            Latest::Assertion => return refuse("an anchor can be repeated only within a group"),
            Latest::Repeat => return refuse("a repeat can be repeated only within a group"),
            Latest::From(first) => self.level.nodes.split_off(first),
        };
        if !is_lazy && self.cursor.accept("+") {
            return refuse("possessive repeats are not supported");
        }
        if is_lazy && most != Some(least) {
            self.tree.first_lazy_repeat.get_or_insert(start);
        }
        self.tree.largest_count = self.tree.largest_count.max(Some((most.unwrap_or(least), start)));
        self.level.nodes.push(Node::Repeat { body, least, most });
        self.level.latest = Latest::Repeat;
        Ok(())
    }

    fn open(&mut self, start: usize) -> Result<(), Refusal> {
        let mut inner = Level { opening: start, flags: self.level.flags, ..Level::default() };
        match read_opening(&mut self.cursor)? {
            Opening::Comment => return Ok(()),
            Opening::Flags(change) if change.is_global => return self.set_globally(&change, start),
            Opening::Flags(change) => inner.flags = change.applied_to(inner.flags),
            Opening::Plain => inner.is_plain = true,
            Opening::Capture => {}
            Opening::Named(name, offset) => {
                if !self.names.insert(name) {
                    return Err(Refusal::new(offset, "an earlier group has this name"));
                }
            }
        }
        if self.outer_levels.len() == MAX_GROUPS {
            return Err(Refusal::too_deep(start));
        }
        self.outer_levels.push(std::mem::replace(&mut self.level, inner));
        Ok(())
    }

    fn set_globally(&mut self, change: &Change, start: usize) -> Result<(), Refusal> {
        let level = &mut self.level;
        let is_first = level.earlier_branches.is_empty() && level.latest == Latest::Nothing;
        if !is_first || !self.outer_levels.is_empty() {
            let cause =
                "global flags must stand at the start; for a part, write (?i:…) or the like";
            return Err(Refusal::new(start, cause));
        }
        self.is_unicode_by_flag |= change.on.contains('u');
        if self.is_unicode_by_flag && (level.flags.is_ascii || change.on.contains('a')) {
            return Err(Refusal::new(start, INCOMPATIBLE));
        }
        level.flags = change.applied_to(level.flags);
        Ok(())
    }

    fn close(&mut self, start: usize) -> Result<(), Refusal> {
        let Some(outer) = self.outer_levels.pop() else {
            return Err(Refusal::new(start, "this `)` closes no group"));
        };
        let inner = std::mem::replace(&mut self.level, outer);
        if inner.is_plain {
            self.level.append(inner.into_nodes());
        } else {
            self.level.append([Node::Group(inner.flags, inner.into_nodes())]);
        }
        Ok(())
    }
}
