//! The filter for dense sets: pages of similar sets, stored column by column.

use std::borrow::Cow;

use otf_core::{Metastate, StateSet, Universe, size_threshold};

use crate::Slot;
use crate::page::{MAX_BLOCKS, Page, SUBSETS, SUPERSETS};

/// The fewest words of a signature, where the universe has as many.
const SHORTEST_SIGNATURE: usize = size_threshold(16, 1);
/// From this many sets on, pages have four blocks.
const SETS_FOR_MEDIUM_PAGES: usize = size_threshold(512, 8);
/// From this many sets on, pages have the most blocks.
const SETS_FOR_LARGE_PAGES: usize = size_threshold(8192, 32);

/// A set's *signature* is its bitmap, cut into pieces of `words` words that are ORed together. The
/// signature of a subset is a subset of the signature. Each bit position is a *column*.
///
/// In a search for subsets, a column that the query lacks rules out all sets that have it. In a
/// search for supersets, a column that the query has rules out all sets that lack it. A [`Page`]
/// does either for hundreds of sets at a time.
///
/// A decision tree sends each set to a page, so the sets of a page have columns in common, and a
/// search can pass over many pages by those alone.
#[derive(Clone, Debug)]
pub(crate) struct Columns {
    words: usize,
    blocks: usize,
    tree: Vec<Node>,
    pages: Vec<Page>,
}

#[derive(Clone, Copy, Debug)]
enum Node {
    Page(usize),
    /// The sets without the column go to the node `first`, the others to the next node.
    Branch {
        column: usize,
        first: usize,
    },
    /// A full page that no column divides, and the node for later sets.
    Overflow {
        page: usize,
        next: usize,
    },
}

impl Columns {
    /// An empty filter for about `count` sets of about `size` members among `spread` states.
    pub(crate) fn new(universe: Universe, count: usize, size: usize, spread: usize) -> Self {
        // Sixteen columns for each member keep collisions rare, and take about the set's own memory.
        let words = (size / 4).max(SHORTEST_SIGNATURE).next_power_of_two().min(universe.words());
        // Larger pages are read faster. Smaller ones can be skipped more often, above all by sparse
        // queries.
        let blocks = match count {
            _ if 8 * size < spread => 1,
            ..SETS_FOR_MEDIUM_PAGES => 1,
            SETS_FOR_MEDIUM_PAGES..SETS_FOR_LARGE_PAGES => 4,
            _ => MAX_BLOCKS,
        };
        Self { words, blocks, tree: vec![Node::Page(0)], pages: vec![Page::new(words, blocks)] }
    }

    #[inline]
    fn fold<'a>(&self, bitmap: &'a [u64]) -> Cow<'a, [u64]> {
        let (first, rest) = bitmap.split_at(self.words);
        let mut signature = Cow::Borrowed(first);
        for chunk in rest.chunks(self.words) {
            signature.to_mut().iter_mut().zip(chunk).for_each(|(word, bits)| *word |= bits);
        }
        signature
    }

    #[inline]
    fn signature<'a>(&self, set: Metastate<'a>) -> Cow<'a, [u64]> {
        set.bitmap().map(|bitmap| self.fold(bitmap)).unwrap_or_else(|| {
            // Unless there is a word for every state, their number is a power of two.
            let (mut signature, mask) = (vec![0; self.words], self.words.next_power_of_two() - 1);
            set.iter().for_each(|state| {
                signature[(state.index() / 64) & mask] |= 1 << (state.index() % 64)
            });
            Cow::Owned(signature)
        })
    }

    /// The tree's node and the page for a signature.
    #[inline]
    fn leaf_for(&self, signature: &[u64]) -> (usize, usize) {
        let mut node = 0;
        loop {
            match self.tree[node] {
                Node::Page(page) => return (node, page),
                Node::Overflow { next, .. } => node = next,
                Node::Branch { column, first } => {
                    node = first + (signature[column / 64] >> (column % 64) & 1) as usize
                }
            }
        }
    }

    pub(crate) fn add(&mut self, slot: Slot, set: Metastate<'_>) {
        let signature = self.signature(set);
        let (node, index) = self.leaf_for(&signature);
        self.pages[index].add(slot, &signature);
        if !self.pages[index].is_full() {
            return;
        }
        let next = Node::Page(self.pages.len());
        if let Some((column, other)) = self.pages[index].divide() {
            self.tree[node] = Node::Branch { column, first: self.tree.len() };
            self.tree.extend([Node::Page(index), next]);
            self.pages.push(other);
        } else {
            self.tree[node] = Node::Overflow { page: index, next: self.tree.len() };
            self.tree.push(next);
            self.pages.push(Page::new(self.words, self.blocks));
        }
    }

    pub(crate) fn subsets(&self, query: &StateSet, test: impl FnMut(Slot) -> bool) -> Option<Slot> {
        self.search::<SUBSETS>(&self.fold(query.bitmap()), test)
    }

    pub(crate) fn supersets(
        &self,
        query: Metastate<'_>,
        test: impl FnMut(Slot) -> bool,
    ) -> Option<Slot> {
        self.search::<SUPERSETS>(&self.signature(query), test)
    }

    #[inline]
    fn search<const FLIP: u64>(
        &self,
        query: &[u64],
        mut test: impl FnMut(Slot) -> bool,
    ) -> Option<Slot> {
        let (mut node, mut later) = (0, Vec::new());
        loop {
            match self.tree[node] {
                Node::Branch { column, first } => {
                    let bit = query[column / 64] >> (column % 64) & 1;
                    node = first + bit as usize;
                    // If both sides may have an answer, the side of the smaller sets is likelier
                    // to have a subset, and the other a superset.
                    if (bit ^ FLIP) & 1 == 0 {
                        later.push(node);
                        node = first + 1 - bit as usize;
                    }
                    continue;
                }
                Node::Overflow { next, .. } => later.push(next),
                Node::Page(_) => {}
            }
            if let Node::Page(page) | Node::Overflow { page, .. } = self.tree[node]
                && let Some(slot) = self.pages[page].search::<FLIP>(query, &mut test)
            {
                return Some(slot);
            }
            node = later.pop()?;
        }
    }

    pub(crate) fn memory(&self) -> usize {
        self.pages.len() * self.pages[0].memory()
    }
}
