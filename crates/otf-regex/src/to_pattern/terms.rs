//! Regular expressions that share their parts, and their text.
//!
//! A *term* is stored once, so equal terms have equal ids, and one whose text is exponentially long
//! takes little memory. Its length and nesting are known without writing it.

use indexmap::IndexMap;
use otf_core::{CharSet, FastHash, define_id};

use super::count::Count;
use super::literal;

define_id! {
    /// A term of one [`Terms`].
    pub(super) Term
}

/// The bytes of a term's entry in a table that may be half empty.
const BYTES_PER_TERM: usize = 2 * (size_of::<Node>() + size_of::<Facts>() + 16);

/// A repeated term, as a part of a sequence.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Factor {
    pub(super) base: Term,
    pub(super) count: Count,
}

#[derive(Debug, PartialEq, Eq, Hash)]
pub(super) enum Node {
    Class(CharSet),
    /// Without factors it is the empty word, and with one it is a repeat.
    Sequence(Box<[Factor]>),
    /// Two or more branches, none of which is the empty word.
    Choice(Box<[Term]>),
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Facts {
    /// The bytes of its text, without parentheses around it.
    pub(super) length: usize,
    /// At least the levels that the `regex` crate counts: groups, repeats, sequences and so on.
    pub(super) nesting: usize,
    pub(super) has_empty_word: bool,
    /// The least character of its first class, by which branches are ordered.
    pub(super) first: Option<char>,
}

pub(super) struct Terms {
    table: IndexMap<Node, Facts, FastHash>,
    /// The bytes of the nodes' lists.
    list_bytes: usize,
}

impl Terms {
    pub(super) const EMPTY_WORD: Term = Term::new(0);

    pub(super) fn new() -> Self {
        let mut terms = Self { table: IndexMap::default(), list_bytes: 0 };
        terms.add(Node::Sequence(Box::default()));
        terms
    }

    pub(super) fn node(&self, term: Term) -> &Node {
        self.table.get_index(term.index()).expect("terms are never removed").0
    }

    pub(super) fn facts(&self, term: Term) -> Facts {
        self.table[term.index()]
    }

    /// The term as a sequence.
    pub(super) fn factors(&self, term: Term) -> Vec<Factor> {
        match self.node(term) {
            Node::Sequence(factors) => factors.to_vec(),
            _ => vec![Factor { base: term, count: Count::ONCE }],
        }
    }

    /// The term as a repeat.
    pub(super) fn as_factor(&self, term: Term) -> Factor {
        match self.node(term) {
            Node::Sequence(factors) if factors.len() == 1 => factors[0],
            _ => Factor { base: term, count: Count::ONCE },
        }
    }

    /// These factors in a row, as they are.
    pub(super) fn of_factors(&mut self, factors: &[Factor]) -> Term {
        match *factors {
            [Factor { base, count: Count::ONCE }] => base,
            _ => self.add(Node::Sequence(factors.into())),
        }
    }

    pub(super) fn add(&mut self, node: Node) -> Term {
        Term::new(self.table.get_index_of(&node).unwrap_or_else(|| {
            self.list_bytes += match &node {
                Node::Class(set) => set.ranges().len() * size_of::<[char; 2]>(),
                Node::Sequence(factors) => size_of_val(&**factors),
                Node::Choice(branches) => size_of_val(&**branches),
            };
            let facts = self.find_facts(&node);
            self.table.insert_full(node, facts).0
        }))
    }

    pub(super) fn memory(&self) -> usize {
        self.table.len() * BYTES_PER_TERM + self.list_bytes
    }

    fn find_facts(&self, node: &Node) -> Facts {
        match node {
            Node::Class(set) => Facts {
                length: literal::spell(set).len(),
                nesting: 2,
                has_empty_word: false,
                first: set.ranges().next().map(|range| *range.start()),
            },
            Node::Sequence(factors) => {
                let nesting = |&Factor { base, count }: &Factor| {
                    let is_group = !matches!(self.node(base), Node::Class(_));
                    self.facts(base).nesting
                        + usize::from(is_group)
                        + usize::from(count != Count::ONCE)
                };
                let is_lone_repeat = matches!(**factors, [only] if self.layout(only).copies == 0);
                Facts {
                    length: self.length_of(factors),
                    nesting: factors.iter().map(nesting).max().unwrap_or(0)
                        + usize::from(!is_lone_repeat),
                    has_empty_word: factors
                        .iter()
                        .all(|own| own.count.least == 0 || self.facts(own.base).has_empty_word),
                    first: factors.first().and_then(|own| self.facts(own.base).first),
                }
            }
            Node::Choice(branches) => {
                let facts = branches.iter().map(|&branch| self.facts(branch));
                Facts {
                    length: facts
                        .clone()
                        .map(|own| own.length)
                        .fold(branches.len() - 1, usize::saturating_add),
                    nesting: 1 + facts.clone().map(|own| own.nesting).max().unwrap_or(0),
                    has_empty_word: facts.clone().any(|own| own.has_empty_word),
                    first: self.facts(branches[0]).first,
                }
            }
        }
    }

    /// The bytes of these factors in a row.
    pub(super) fn length_of(&self, factors: &[Factor]) -> usize {
        factors.iter().map(|&factor| self.layout(factor).length).fold(0, usize::saturating_add)
    }

    /// The shorter of `aa+` and `a{2,}`, and the like.
    fn layout(&self, Factor { base, count }: Factor) -> Layout {
        let layout = |copies: usize, repeat: Option<Count>| {
            let length = |is_repeated| {
                self.facts(base)
                    .length
                    .saturating_add(2 * usize::from(self.needs_group(base, is_repeated)))
            };
            let for_repeat = repeat.map_or(0, |count| length(true).saturating_add(count.length()));
            Layout {
                copies,
                repeat,
                length: copies.saturating_mul(length(false)).saturating_add(for_repeat),
            }
        };
        let spelled = match count {
            Count::ONCE => return layout(1, None),
            Count { least, most: None } if least > 1 => layout(least - 1, Some(Count::PLUS)),
            Count { least, most } if most == Some(least) => layout(least, None),
            Count { least, most } if most == Some(least + 1) => {
                layout(least, Some(Count::OPTIONAL))
            }
            _ => return layout(0, Some(count)),
        };
        std::cmp::min_by_key(spelled, layout(0, Some(count)), |layout| layout.length)
    }

    fn needs_group(&self, base: Term, is_repeated: bool) -> bool {
        match self.node(base) {
            Node::Class(_) => false,
            Node::Sequence(_) => is_repeated,
            Node::Choice(_) => true,
        }
    }

    /// Appends a term's text. This recurses as deep as the term nests.
    pub(super) fn write(&self, term: Term, text: &mut String) {
        match self.node(term) {
            Node::Class(set) => text.push_str(&literal::spell(set)),
            Node::Sequence(factors) => {
                for &factor in factors {
                    let Layout { copies, repeat, .. } = self.layout(factor);
                    for count in std::iter::repeat_n(None, copies).chain(repeat.map(Some)) {
                        let is_group = self.needs_group(factor.base, count.is_some());
                        text.extend(is_group.then_some('('));
                        self.write(factor.base, text);
                        text.extend(is_group.then_some(')'));
                        text.extend(count.as_ref().map(Count::to_string));
                    }
                }
            }
            Node::Choice(branches) => {
                for (position, &branch) in branches.iter().enumerate() {
                    text.extend((position > 0).then_some('|'));
                    self.write(branch, text);
                }
            }
        }
    }
}

/// How a factor is written: so many copies of its base, and then perhaps one with a count.
struct Layout {
    copies: usize,
    repeat: Option<Count>,
    length: usize,
}
