//! Disjoint sets, for finding connected components.

/// A partition of the numbers below a count, whose sets can be joined. The *root* of a set is its
/// least member.
#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct UnionFind {
    /// By member: a smaller member of its set, or itself if it is the root.
    parents: Vec<usize>,
}

impl UnionFind {
    /// Each number in a set of its own.
    pub fn new(count: usize) -> Self {
        Self { parents: (0..count).collect() }
    }

    /// The root of a member's set. The search halves the path that leads there.
    #[inline]
    pub fn root(&mut self, mut member: usize) -> usize {
        let parents = &mut self.parents;
        while parents[member] != member {
            parents[member] = parents[parents[member]];
            member = parents[member];
        }
        member
    }

    /// Joins the sets of two members.
    #[inline]
    pub fn join(&mut self, first: usize, second: usize) {
        let (first, second) = (self.root(first), self.root(second));
        self.parents[first.max(second)] = first.min(second);
    }
}
