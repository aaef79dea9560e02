//! The metastates met so far, their classes, and the DFA that the classes suggest.

use otf_antichain::SetIndex;
use otf_core::{
    Checkpoint, Dfa, Lease, Letter, Metastate, MetastateList, Nfa, OwnStates, StateId, StateSet,
    Stop, Universe, size_threshold,
};
use otf_powerset::{MetastateStore, SetId};
use otf_simulation::{Normalizer, Order};

use crate::stepper::Stepper;
use crate::tree::{ClassId, Suffix, Tree};

/// The initial metastate is the first set, and represents the first class.
pub(crate) const INITIAL: SetId = SetId::new(0);
/// A class with more kept sets than this gets an index, which holds a second copy of them.
const SCAN_LIMIT: usize = size_threshold(48, 2);

struct Class {
    /// Never changes.
    representative: SetId,
    members: Vec<SetId>,
    /// The members that the lower half has *kept*: it proves them, and may use them as witnesses.
    kept: Vec<SetId>,
    index: Option<Box<SetIndex<SetId>>>,
}

/// All stored sets are pruned, and have the language of a reachable metastate.
pub(crate) struct Guess<'n> {
    pub(crate) nfa: &'n Nfa,
    pub(crate) order: &'n Order,
    pub(crate) tree: Tree,
    sets: MetastateStore,
    class_of: Vec<ClassId>,
    classes: Vec<Class>,
    /// For each class and letter, the successor of the representative.
    successors: Vec<SetId>,
    stepper: Stepper<'n>,
    normalizer: Normalizer<'n>,
    live: LiveClasses,
    index_bytes: usize,
    lease: Lease,
}

/// Counts the classes whose representatives accept some word. Each is a state of the result, so
/// the count tells exactly when the result is beyond the state limit. Where letters are spelled, it
/// leaves out the classes within a letter.
struct LiveClasses {
    useful_states: StateSet,
    examined: usize,
    count: usize,
}

impl LiveClasses {
    fn of(nfa: &Nfa, checkpoint: &Checkpoint) -> Self {
        let own = OwnStates::of(nfa, checkpoint);
        let is_own = |&state: &StateId| own.as_ref().is_none_or(|own| own.contains(state));
        let useful_states =
            StateSet::of(Universe::of(nfa), nfa.useful_states().into_iter().filter(is_own));
        Self { useful_states, examined: 0, count: 0 }
    }

    fn update(&mut self, classes: &[Class], sets: &MetastateStore, checkpoint: &Checkpoint) {
        let is_live = |class: &&Class| sets.get(class.representative).meets(&self.useful_states);
        self.count += classes[self.examined..].iter().filter(is_live).count();
        self.examined = classes.len();
        checkpoint.prove_partial_lower_bound(self.count);
    }
}

impl<'n> Guess<'n> {
    pub(crate) fn new(
        nfa: &'n Nfa,
        order: &'n Order,
        checkpoint: &mut Checkpoint,
    ) -> Result<Self, Stop> {
        let universe = Universe::of(nfa);
        let mut guess = Self {
            nfa,
            order,
            lease: checkpoint.reserve(nfa.memory())?,
            tree: Tree::new(nfa),
            sets: MetastateStore::new(universe),
            class_of: Vec::new(),
            classes: Vec::new(),
            successors: Vec::new(),
            stepper: Stepper::new(nfa),
            normalizer: Normalizer::new(order),
            live: LiveClasses::of(nfa, checkpoint),
            index_bytes: 0,
        };
        let (mut initial, mut normalizer) = (MetastateList::new(universe), Normalizer::new(order));
        initial.push_sorted(nfa.initial());
        normalizer.load(initial.get(0));
        guess.intern(normalizer.pruned(), checkpoint)?;
        Ok(guess)
    }

    pub(crate) fn letters(&self) -> usize {
        self.nfa.alphabet().len()
    }

    pub(crate) fn class_count(&self) -> usize {
        self.classes.len()
    }

    pub(crate) fn set_count(&self) -> usize {
        self.sets.len()
    }

    #[inline]
    pub(crate) fn set(&self, id: SetId) -> Metastate<'_> {
        self.sets.get(id)
    }

    #[inline]
    pub(crate) fn class_of(&self, id: SetId) -> ClassId {
        self.class_of[id.index()]
    }

    pub(crate) fn representative(&self, class: ClassId) -> Metastate<'_> {
        self.set(self.classes[class.index()].representative)
    }

    /// The set that the class's representative moves to.
    #[inline]
    pub(crate) fn successor(&self, class: ClassId, letter: Letter) -> SetId {
        self.successors[class.index() * self.letters() + letter.index()]
    }

    /// The move of the guess.
    #[inline]
    pub(crate) fn next(&self, class: ClassId, letter: Letter) -> ClassId {
        self.class_of(self.successor(class, letter))
    }

    /// All moves of the guess, by class and letter.
    pub(crate) fn table(&self) -> impl Iterator<Item = ClassId> {
        self.successors.iter().map(|&successor| self.class_of(successor))
    }

    /// Stores and classifies a pruned set.
    pub(crate) fn intern(
        &mut self,
        set: Metastate<'_>,
        checkpoint: &mut Checkpoint,
    ) -> Result<SetId, Stop> {
        let mut work = 0;
        let id = Self::store(
            &mut self.sets,
            &mut self.tree,
            &mut self.class_of,
            &mut self.classes,
            set,
            &mut work,
        );
        checkpoint.tick(work)?;
        self.add_moves_of_new_classes(checkpoint)?;
        Ok(id)
    }

    /// Adds a set to its class if it is new. That may found a class, which has no moves yet.
    fn store(
        sets: &mut MetastateStore,
        tree: &mut Tree,
        class_of: &mut Vec<ClassId>,
        classes: &mut Vec<Class>,
        set: Metastate<'_>,
        work: &mut usize,
    ) -> SetId {
        let (id, is_new) = sets.intern(set);
        if is_new {
            let class = tree.sift(set, work);
            class_of.push(class);
            match classes.get_mut(class.index()) {
                Some(class) => class.members.push(id),
                None => classes.push(Class {
                    representative: id,
                    members: vec![id],
                    kept: Vec::new(),
                    index: None,
                }),
            }
        }
        id
    }

    fn add_moves_of_new_classes(&mut self, checkpoint: &mut Checkpoint) -> Result<(), Stop> {
        let letters = self.letters();
        let Self { sets, tree, class_of, classes, successors, stepper, normalizer, .. } = self;
        while successors.len() < classes.len() * letters {
            let representative = sets.get(classes[successors.len() / letters].representative);
            for successor in stepper.step(representative, checkpoint)?.iter() {
                let mut work = 8;
                normalizer.load(successor);
                successors.push(Self::store(
                    sets,
                    tree,
                    class_of,
                    classes,
                    normalizer.pruned(),
                    &mut work,
                ));
                checkpoint.tick(work)?;
            }
        }
        let memory = self.memory();
        checkpoint.hold(&mut self.lease, memory)
    }

    /// Splits a class by a suffix on which some member differs from the representative.
    pub(crate) fn split(
        &mut self,
        class: ClassId,
        suffix: Suffix,
        checkpoint: &mut Checkpoint,
    ) -> Result<(), Stop> {
        let Self { sets, tree, class_of, classes, .. } = self;
        let old = &mut classes[class.index()];
        let side = tree.accepts(sets.get(old.representative), suffix);
        checkpoint.tick(16 * old.members.len())?;
        let members: Vec<_> =
            old.members.extract_if(.., |id| tree.accepts(sets.get(*id), suffix) != side).collect();
        // A small representative has small successors, and gives the upper half few pairs.
        let smallest = members.iter().copied().min_by_key(|&id| sets.get(id).len());
        let representative = smallest.expect("the suffix separates two members");
        let new = tree.split(class, suffix, side);
        members.iter().for_each(|id| class_of[id.index()] = new);
        let kept: Vec<_> = old.kept.extract_if(.., |id| class_of[id.index()] == new).collect();
        if let Some(index) = old.index.as_mut().filter(|_| !kept.is_empty()) {
            self.index_bytes -= index.memory();
            index.retain(|id| class_of[id.index()] == class);
            self.index_bytes += index.memory();
        }
        classes.push(Class { representative, members, kept, index: None });
        checkpoint.prove_lower_bound(classes.len());
        let states = self.counted_states(checkpoint);
        checkpoint.count(|counts| counts.states = states)?;
        self.add_moves_of_new_classes(checkpoint)
    }

    /// The classes that the state limit applies to.
    pub(crate) fn counted_states(&mut self, checkpoint: &Checkpoint) -> usize {
        self.live.update(&self.classes, &self.sets, checkpoint);
        if checkpoint.is_spelled() { self.live.count.max(1) } else { self.classes.len() }
    }

    /// Offers a set as a witness.
    pub(crate) fn keep(&mut self, id: SetId) {
        self.classes[self.class_of[id.index()].index()].kept.push(id);
    }

    /// A kept member of `class`, other than `except`, that lies within `query`.
    pub(crate) fn find_kept(
        &mut self,
        class: ClassId,
        query: &StateSet,
        except: Option<SetId>,
    ) -> Option<SetId> {
        let (Class { kept, index, .. }, sets) = (&mut self.classes[class.index()], &self.sets);
        if kept.len() <= SCAN_LIMIT {
            return kept
                .iter()
                .copied()
                .find(|&id| sets.get(id).is_within(query) && Some(id) != except);
        }
        // The index holds a prefix of `kept`, and catches up only when it is asked.
        self.index_bytes -= index.as_ref().map_or(0, |index| index.memory());
        let index = index.get_or_insert_with(|| Box::new(SetIndex::new(Universe::of(self.nfa))));
        for &id in &kept[index.len()..] {
            index.insert(sets.get(id), id);
        }
        self.index_bytes += index.memory();
        index.find_subset(query, |&id| Some(id) != except).map(|slot| *index.value(slot))
    }

    /// The guess without its dead class.
    pub(crate) fn to_dfa(&self) -> Dfa {
        let alphabet = self.nfa.alphabet();
        let accepts = |class| self.tree.accepts_empty_word(self.representative(class));
        let is_dead = |&class: &ClassId| {
            !accepts(class) && alphabet.letters().all(|a| self.next(class, a) == class)
        };
        let dead = ClassId::first(self.class_count()).find(is_dead);
        let state = |class: ClassId| {
            StateId::new(class.index() - usize::from(dead.is_some_and(|dead| dead < class)))
        };
        let mut dfa = Dfa::new(alphabet.clone(), accepts(self.class_of(INITIAL)));
        let (mut letters, mut targets) = (Vec::new(), Vec::new());
        for class in ClassId::first(self.class_count()).filter(|&class| Some(class) != dead) {
            if state(class) != Dfa::START {
                dfa.add_state(accepts(class));
            }
            letters.clear();
            letters.extend(
                alphabet.letters().filter(|&letter| Some(self.next(class, letter)) != dead),
            );
            targets.extend(letters.iter().map(|&letter| state(self.next(class, letter))));
            dfa.set_row(state(class), &letters, targets.drain(..));
        }
        dfa
    }

    fn memory(&self) -> usize {
        // A set is named in `class_of`, in `members` and perhaps in `kept`, with room to grow.
        let lists = 16 * self.sets.len() + self.classes.len() * (size_of::<Class>() + 48);
        self.sets.memory()
            + self.tree.memory()
            + size_of_val(&*self.successors)
            + lists
            + self.index_bytes
    }
}
