//! The discrimination tree and its suffixes.
//!
//! Each inner node asks whether a set accepts one suffix, and each leaf is a class. To *sift* a set
//! is to follow its answers from the root to a leaf.

use hashbrown::HashMap;
use indexmap::IndexSet;
use otf_core::{FastHash, Groups, Letter, Metastate, Nfa, StateId, StateSet, Universe, define_id};

define_id! {
    /// A leaf of the tree, and a state of the guess.
    pub(crate) ClassId
}

define_id! {
    /// A word, known only by the set of NFA states that accept it.
    pub(crate) Suffix
}

define_id!(NodeId);

/// The empty word.
const EMPTY: Suffix = Suffix::new(0);
const ROOT: NodeId = NodeId::new(0);

#[derive(Clone, Copy)]
enum Child {
    Node(NodeId),
    Leaf(ClassId),
    /// Only below the root: no metastate of this acceptance has been met.
    Vacant,
}

/// An edge of the tree: a node, and whether the sets below accept its suffix.
#[derive(Clone, Copy)]
struct Branch {
    node: NodeId,
    accepts: bool,
}

#[derive(Clone, Copy)]
struct Node {
    suffix: Suffix,
    /// For the sets that reject the suffix, and for those that accept it.
    children: [Child; 2],
    parent: Option<Branch>,
    /// The nearest ancestor whose suffix the sets here reject.
    rejected: Option<NodeId>,
}

pub(crate) struct Tree {
    universe: Universe,
    by_letter: Groups<(StateId, StateId)>,
    suffixes: IndexSet<StateSet, FastHash>,
    extensions: HashMap<(Letter, Suffix), Suffix, FastHash>,
    nodes: Vec<Node>,
    leaves: Vec<Branch>,
}

impl Tree {
    pub(crate) fn new(nfa: &Nfa) -> Self {
        let universe = Universe::of(nfa);
        Self {
            universe,
            by_letter: nfa.transitions_by_letter(),
            suffixes: IndexSet::from_iter([StateSet::of(universe, nfa.accepting())]),
            extensions: HashMap::default(),
            nodes: vec![Node {
                suffix: EMPTY,
                children: [Child::Vacant; 2],
                parent: None,
                rejected: None,
            }],
            leaves: Vec::new(),
        }
    }

    #[inline]
    pub(crate) fn accepts(&self, set: Metastate<'_>, suffix: Suffix) -> bool {
        set.meets(&self.suffixes[suffix.index()])
    }

    pub(crate) fn accepts_empty_word(&self, set: Metastate<'_>) -> bool {
        self.accepts(set, EMPTY)
    }

    /// The suffix with a letter in front.
    pub(crate) fn extend(&mut self, letter: Letter, suffix: Suffix, work: &mut usize) -> Suffix {
        *self.extensions.entry((letter, suffix)).or_insert_with(|| {
            let (pairs, targets) =
                (self.by_letter.get(letter.index()), &self.suffixes[suffix.index()]);
            let mut sources = StateSet::new(self.universe);
            // Pairs are sorted by source, so each word is built in a register and only stored.
            let (words, mut at, mut word) = (sources.bitmap_mut(), 0, 0);
            for &(source, target) in pairs {
                let previous = std::mem::replace(&mut at, source.index() / 64);
                word = word & u64::from(at == previous).wrapping_neg()
                    | u64::from(targets.contains(target)) << (source.index() % 64);
                words[at] = word;
            }
            *work += pairs.len() + self.universe.words();
            Suffix::new(self.suffixes.insert_full(sources).0)
        })
    }

    /// The class of a set. It is the next new one if no set of this acceptance was met before.
    pub(crate) fn sift(&mut self, set: Metastate<'_>, work: &mut usize) -> ClassId {
        let mut node = ROOT;
        loop {
            let Node { suffix, children, .. } = &self.nodes[node.index()];
            let accepts = self.accepts(set, *suffix);
            *work += 4 + set.key().len();
            match children[usize::from(accepts)] {
                Child::Node(child) => node = child,
                Child::Leaf(class) => return class,
                Child::Vacant => return self.add_leaf(Branch { node, accepts }),
            }
        }
    }

    fn add_leaf(&mut self, branch: Branch) -> ClassId {
        let class = ClassId::new(self.leaves.len());
        self.leaves.push(branch);
        self.attach(branch, Child::Leaf(class));
        class
    }

    fn attach(&mut self, branch: Branch, child: Child) {
        self.nodes[branch.node.index()].children[usize::from(branch.accepts)] = child;
    }

    /// Splits a class by a suffix. The class keeps the side given, and the other side is returned.
    pub(crate) fn split(&mut self, class: ClassId, suffix: Suffix, accepts: bool) -> ClassId {
        let (parent, node) = (self.leaves[class.index()], NodeId::new(self.nodes.len()));
        let rejected = self.nearest_rejected(parent);
        self.nodes.push(Node {
            suffix,
            children: [Child::Leaf(class); 2],
            parent: Some(parent),
            rejected,
        });
        self.attach(parent, Child::Node(node));
        self.leaves[class.index()] = Branch { node, accepts };
        self.add_leaf(Branch { node, accepts: !accepts })
    }

    fn nearest_rejected(&self, branch: Branch) -> Option<NodeId> {
        if branch.accepts { self.nodes[branch.node.index()].rejected } else { Some(branch.node) }
    }

    /// A suffix that one of two different classes accepts and the other rejects.
    pub(crate) fn separator(&self, a: ClassId, b: ClassId) -> Suffix {
        // A node is newer than its ancestors.
        let (mut a, mut b) = (self.leaves[a.index()].node, self.leaves[b.index()].node);
        while a != b {
            let newer = if a > b { &mut a } else { &mut b };
            *newer = self.nodes[newer.index()].parent.map_or(ROOT, |branch| branch.node);
        }
        self.nodes[a.index()].suffix
    }

    /// A suffix on the path to `class` that the class rejects and `state` accepts. There is one if
    /// the class rejects the empty word and the state does not.
    #[inline]
    pub(crate) fn conflict(&self, class: ClassId, state: StateId) -> Option<Suffix> {
        let first = self.nearest_rejected(self.leaves[class.index()]);
        let path = std::iter::successors(first, |node| self.nodes[node.index()].rejected);
        path.map(|node| self.nodes[node.index()].suffix)
            .find(|suffix| self.suffixes[suffix.index()].contains(state))
    }

    pub(crate) fn memory(&self) -> usize {
        let suffixes = self.suffixes.len() * (8 * self.universe.words() + 48)
            + self.extensions.allocation_size();
        self.by_letter.memory() + suffixes + size_of_val(&*self.nodes) + size_of_val(&*self.leaves)
    }
}
