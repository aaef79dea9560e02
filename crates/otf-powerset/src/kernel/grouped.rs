//! The kernel for wide alphabets, where many letters of a set lead to the same successor.
//!
//! The letters of a state that have the same targets form a *group*. Letters that lie in the same
//! group for every member of a set have the same successor, which is built and looked up once.
//!
//! Take the set `{p, q}`, where `p` has the groups `abc` and `d`, and `q` has `cd`. All letters start
//! in one class, the root of a tree. Each group in turn moves its letters into children of their
//! classes. That leaves `ab`, `c` and `d`, and a class's path to the root names its groups.

use std::sync::Arc;

use otf_core::{Groups, Letter, Metastate, Move, Nfa, StateId, define_id};

use super::{Origin, Successors};

define_id! {
    /// A group of one state's letters.
    GroupId
}

/// The groups of all states.
///
/// A group that has more letters than its state lacks is not listed, but is the state's *default*.
/// The lacking letters are then a group without targets. So `[^x]` costs as little as `x`.
pub(super) struct LetterGroups {
    /// The groups of state `s` are those from `firsts[s]` up to `firsts[s + 1]`.
    firsts: Vec<usize>,
    letters: Groups<Letter>,
    targets: Groups<StateId>,
    /// By state, and empty if it has no default.
    defaults: Groups<StateId>,
}

impl LetterGroups {
    pub(super) fn new(nfa: &Nfa) -> Self {
        let (letters, targets, defaults) = Default::default();
        let mut this = Self { firsts: vec![0], letters, targets, defaults };
        let mut runs = Vec::new();
        for state in nfa.states() {
            runs.clear();
            runs.extend(nfa.moves(state).chunk_by(|a, b| a.letter == b.letter));
            this.add_state(nfa, state, &mut runs);
        }
        this
    }

    /// `runs` are the state's moves, by letter.
    fn add_state(&mut self, nfa: &Nfa, state: StateId, runs: &mut [&[Move]]) {
        fn targets(run: &[Move]) -> impl Iterator<Item = StateId> {
            run.iter().map(|step| step.target)
        }
        let lacking = nfa.alphabet().len() - runs.len();
        runs.sort_unstable_by(|a, b| targets(a).cmp(targets(b)));
        let groups = runs.chunk_by(|a, b| targets(a).eq(targets(b)));
        let default = groups.clone().max_by_key(|group| group.len());
        let default = default.filter(|group| group.len() > lacking).map(|group| group[0]);
        for group in groups.filter(|group| Some(group[0]) != default) {
            self.letters.push(group.iter().map(|run| run[0].letter));
            self.targets.push(targets(group[0]));
        }
        if default.is_some() {
            let moves = nfa.moves(state);
            let lacks = |letter: &Letter| moves.binary_search_by_key(letter, |m| m.letter).is_err();
            self.letters.push(nfa.alphabet().letters().filter(lacks));
            self.targets.push([]);
        }
        self.defaults.push(targets(default.unwrap_or_default()));
        self.firsts.push(self.letters.keys());
    }

    pub(super) fn memory(&self) -> usize {
        let lists = self.letters.memory() + self.targets.memory() + self.defaults.memory();
        size_of_val(&*self.firsts) + lists
    }
}

/// A class of letters, or an ancestor of one. The root is class 0.
#[derive(Clone, Copy, Default)]
struct Class {
    parent: u32,
    /// The group that split it off.
    group: GroupId,
    /// The position of that group's state in [`Grouped::with_default`], if it is there.
    member: u32,
    /// Its latest child, or zero.
    child: u32,
}

#[derive(Clone, Copy)]
enum Successor {
    Unknown,
    Empty,
    /// A position in the chunk.
    At(u32),
}

pub(super) struct Grouped {
    groups: Arc<LetterGroups>,
    /// By letter, and zero between calls.
    class_of: Vec<u32>,
    classes: Vec<Class>,
    successors: Vec<Successor>,
    /// The members that have a default, each with the latest class that a listed group of it has.
    with_default: Vec<(StateId, Option<u32>)>,
    targets: Vec<StateId>,
}

impl Grouped {
    pub(super) fn new(nfa: &Nfa, groups: Arc<LetterGroups>) -> Self {
        let (classes, successors, with_default, targets) = Default::default();
        let class_of = vec![0; nfa.alphabet().len()];
        Self { groups, class_of, classes, successors, with_default, targets }
    }

    /// Appends the successors of one set, and returns the work done.
    pub(super) fn append(
        &mut self,
        source: u32,
        set: Metastate<'_>,
        chunk: &mut Successors,
    ) -> usize {
        let (count, mut work) = self.classify(set);
        self.successors.clear();
        self.successors.resize(count, Successor::Unknown);
        let mut class_of = std::mem::take(&mut self.class_of);
        for (first, block) in (0..).step_by(16).zip(class_of.chunks_mut(16)) {
            if self.with_default.is_empty() && block.iter().fold(0, |any, class| any | class) == 0 {
                continue;
            }
            for (letter, &class) in (first..).zip(&*block) {
                if let Successor::Unknown = self.successors[class as usize] {
                    self.successors[class as usize] = self.build(class, chunk);
                    work += 4 + 2 * self.targets.len();
                }
                if let Successor::At(position) = self.successors[class as usize] {
                    chunk.origins.push(Origin { source, letter: Letter::new(letter) });
                    chunk.set_positions.push(position);
                }
            }
            block.fill(0);
            work += block.len();
        }
        self.class_of = class_of;
        work
    }

    /// Gives each letter its class. Returns the number of classes in the tree, and the work done.
    fn classify(&mut self, set: Metastate<'_>) -> (usize, usize) {
        let Self { groups, class_of, classes, with_default, .. } = self;
        with_default.clear();
        classes.resize(classes.len().max(1), Class::default());
        classes[0] = Class::default();
        let (mut count, mut work) = (1, 8);
        for state in set.iter() {
            let mut member = u32::MAX;
            if !groups.defaults.get(state.index()).is_empty() {
                member = with_default.len() as u32;
                with_default.push((state, None));
            }
            // A state's groups share no letter, so it adds at most one class for each letter.
            classes.resize(classes.len().max(count + class_of.len() + 1), Class::default());
            let (classes, class_of) = (&mut classes[..], &mut class_of[..]);
            for group in groups.firsts[state.index()]..groups.firsts[state.index() + 1] {
                let (letters, first) = (groups.letters.get(group), count as u32);
                let group = GroupId::new(group);
                // Whether a class is new is hard to predict, so the loop has no branch on it.
                for letter in letters {
                    let parent = class_of[letter.index()];
                    let latest = classes[parent as usize].child;
                    let is_new = latest < first;
                    let class = std::hint::select_unpredictable(is_new, count as u32, latest);
                    classes[count] = Class { parent, group, member, child: 0 };
                    classes[parent as usize].child = class;
                    class_of[letter.index()] = class;
                    count += usize::from(is_new);
                }
                work += 1 + letters.len();
            }
        }
        (count, work)
    }

    fn build(&mut self, class: u32, chunk: &mut Successors) -> Successor {
        let Self { groups, classes, with_default, targets, .. } = self;
        targets.clear();
        let mut ancestor = class;
        while ancestor != 0 {
            let Class { parent, group, member, .. } = classes[ancestor as usize];
            groups.targets.get(group.index()).iter().for_each(|&target| targets.push(target));
            if let Some((_, latest)) = with_default.get_mut(member as usize) {
                *latest = Some(class);
            }
            ancestor = parent;
        }
        for (state, _) in with_default.iter().filter(|(_, latest)| *latest != Some(class)) {
            targets.extend_from_slice(groups.defaults.get(state.index()));
        }
        if targets.is_empty() {
            return Successor::Empty;
        }
        targets.sort_unstable();
        targets.dedup();
        chunk.sets.push_sorted(targets);
        Successor::At(chunk.sets.len() as u32 - 1)
    }

    pub(super) fn memory(&self) -> usize {
        size_of_val(&*self.class_of) + size_of_val(&*self.classes)
    }
}
