//! Pruning and saturating metastates.

use std::sync::Arc;

use otf_core::{
    Checkpoint, Groups, Metastate, MetastateList, Move, Nfa, StateId, StateSet, Stop, Universe,
};

/// A partial order on an NFA's states under which a state accepts all words of those below it.
///
/// A state's id is smaller than the ids of the states below it. So one ascending pass over a set
/// meets each maximal member before the members below it, and can skip those.
///
/// The order of a [`Simulated`](crate::Simulated) belongs to the *reduced* automaton, whose states
/// are not those of the original. `learn` and the CCLS registry refuse it beside another. A registry
/// of your own should ask [`Self::is_for`] in [`Registry::is_for`](otf_core::Registry::is_for).
#[derive(Clone, Debug)]
pub struct Order {
    /// For each state, the states strictly below it.
    below: MetastateList,
    /// The words of each row's bitmap that are not zero, with their positions, unless they are many.
    /// Setting those is faster than setting each bit, or every word.
    words: Groups<(u32, u64)>,
    /// The states with something below them.
    covering: StateSet,
    /// The automaton that it is a simulation of. [`Self::discrete`] is one of any.
    owner: Option<Arc<Nfa>>,
}

impl Order {
    /// The order in which no state is below another.
    pub fn discrete(universe: Universe) -> Self {
        let mut below = MetastateList::new(universe);
        (0..universe.states()).for_each(|_| below.push_sorted(&[]));
        Self::new(below, None)
    }

    pub(crate) fn new(below: MetastateList, owner: Option<Arc<Nfa>>) -> Self {
        let states = StateId::first(below.len());
        debug_assert!(states.clone().all(|s| below.get(s.index()).iter().all(|lower| lower > s)));
        let covering = states.filter(|state| !below.get(state.index()).is_empty());
        let (mut words, mut row) = (Groups::default(), Vec::new());
        for set in below.iter() {
            list_words(set, &mut row);
            words.push(row.drain(..));
        }
        Self { covering: StateSet::of(below.universe(), covering), below, words, owner }
    }

    /// Adds the states below a state that has some.
    #[inline]
    fn add_below(&self, state: usize, set: &mut StateSet) {
        match (self.words.get(state), set.bitmap_mut()) {
            ([], _) => set.insert_all(self.below.get(state)),
            (words, bitmap) => words.iter().for_each(|&(at, word)| bitmap[at as usize] |= word),
        }
    }

    /// The states that are ordered.
    pub fn universe(&self) -> Universe {
        self.below.universe()
    }

    /// Whether the order may be used with an automaton. That must have the moves and the accepting
    /// states of the order's own, and may have further moves to states below their targets, as
    /// [`Simulated::saturated`](crate::Simulated::saturated) has. The initial states do not matter.
    pub fn is_for(&self, nfa: &Nfa) -> bool {
        if self.universe() != Universe::of(nfa) {
            return false;
        }
        let Some(owner) = self.owner.as_deref().filter(|&owner| !std::ptr::eq(owner, nfa)) else {
            return true;
        };
        let has_same_language = |state| {
            let is_kept = |own: &Move| nfa.moves(state).binary_search(own).is_ok();
            let is_implied = |&Move { letter, target }| {
                let mut own = owner.moves_on(state, letter).iter();
                own.any(|own| own.target == target || self.below(own.target).contains(target))
            };
            nfa.moves(state) == owner.moves(state)
                || owner.moves(state).iter().all(is_kept) && nfa.moves(state).iter().all(is_implied)
        };
        nfa.accepting().eq(owner.accepting()) && nfa.states().all(has_same_language)
    }

    /// The states strictly below a state.
    #[inline]
    pub fn below(&self, state: StateId) -> Metastate<'_> {
        self.below.get(state.index())
    }

    /// Whether no state is below another.
    pub fn is_discrete(&self) -> bool {
        self.covering.iter().next().is_none()
    }

    /// For each state, the states directly above it.
    #[doc(hidden)]
    pub fn covers(&self, checkpoint: &mut Checkpoint) -> Result<Groups<StateId>, Stop> {
        let mut normalizer = Normalizer::new(self);
        let (mut pairs, mut lease) = (Vec::new(), checkpoint.reserve(0)?);
        for state in self.covering.iter() {
            normalizer.load(self.below(state));
            pairs.extend(normalizer.pruned().iter().map(|lower| (lower.index(), state)));
            checkpoint.tick(self.universe().words() + self.below(state).len())?;
            checkpoint.hold(&mut lease, size_of_val(&*pairs))?;
        }
        Ok(Groups::new(self.below.len(), pairs.iter().copied()))
    }

    /// The bytes in use.
    pub fn memory(&self) -> usize {
        self.below.memory() + self.words.memory()
    }
}

/// Fills the empty `words` with the position and value of each word of the set's bitmap that is not
/// zero. A set that is stored as a bitmap gets none if they are more than a third of all.
fn list_words(set: Metastate<'_>, words: &mut Vec<(u32, u64)>) {
    if let Some(bitmap) = set.bitmap() {
        words.extend((0..).zip(bitmap.iter().copied()).filter(|&(_, word)| word != 0));
        if 3 * words.len() > set.universe().words() {
            words.clear();
        }
        return;
    }
    for state in set.iter() {
        let (at, bit) = ((state.index() / 64) as u32, 1 << (state.index() % 64));
        match words.last_mut() {
            Some((last, word)) if *last == at => *word |= bit,
            _ => words.push((at, bit)),
        }
    }
}

/// Computes the least and the greatest set that an [`Order`] proves equivalent to a metastate.
///
/// The least is the *pruned* set, without the members that lie below another. The greatest is the
/// *saturated* set, with all states that lie below a member.
///
/// ```
/// use otf_simulation::otf_core::MetastateList;
/// use otf_simulation::{Checkpoint, NfaBuilder, Normalizer, Simulated};
///
/// // `narrow` accepts "a"; `wide` accepts "a" and "b".
/// let mut builder = NfaBuilder::new();
/// let [start, narrow, wide, end] = [(); 4].map(|()| builder.add_state());
/// let (a, b) = (builder.letter("a"), builder.letter("b"));
/// let moves = [(start, a, narrow), (start, b, wide), (narrow, a, end), (wide, a, end), (wide, b, end)];
/// for (source, letter, target) in moves {
///     builder.add_move(source, letter, target);
/// }
/// builder.add_initial(start);
/// builder.add_accepting(end);
/// let reduced = Simulated::reduce(&builder.build(), &mut Checkpoint::unlimited())?;
/// let [narrow, wide] = [narrow, wide].map(|state| reduced.image(state).unwrap());
///
/// let mut sets = MetastateList::new(reduced.order().universe());
/// sets.push_sorted(&[wide, narrow]); // larger states have smaller ids
/// let mut normalizer = Normalizer::new(reduced.order());
/// normalizer.load(sets.get(0));
/// assert!(normalizer.pruned().iter().eq([wide]));
/// assert!(normalizer.saturated().iter().eq([wide, narrow]));
/// # Ok::<(), otf_simulation::Stop>(())
/// ```
#[derive(Clone, Debug)]
pub struct Normalizer<'o> {
    order: &'o Order,
    saturated: StateSet,
    /// Holds one set.
    pruned: MetastateList,
    members: Vec<StateId>,
    words: Vec<u64>,
    /// Whether saturation added nothing to `pruned`, so that `saturated` can be cleared member
    /// by member.
    adds_nothing: bool,
}

impl<'o> Normalizer<'o> {
    /// A normalizer that holds the empty set.
    pub fn new(order: &'o Order) -> Self {
        let (saturated, mut pruned) =
            (StateSet::new(order.universe()), MetastateList::new(order.universe()));
        pruned.push_sorted(&[]);
        Self {
            order,
            saturated,
            pruned,
            members: Vec::new(),
            words: Vec::new(),
            adds_nothing: true,
        }
    }

    /// Normalizes a set.
    ///
    /// # Panics
    /// If it is of another universe than the order.
    pub fn load(&mut self, set: Metastate<'_>) {
        assert!(set.universe() == self.order.universe(), "the set is of another universe");
        if set == self.pruned() {
            return;
        }
        if self.adds_nothing {
            self.saturated.remove_all(self.pruned.get(0))
        } else {
            self.saturated.clear()
        }
        self.pruned.clear();
        self.adds_nothing = true;
        match set.bitmap() {
            Some(bitmap) => self.prune_bitmap(bitmap),
            None => self.prune_list(set),
        }
        self.saturated.insert_all(self.pruned.get(0));
    }

    /// Puts the maximal members in `pruned`, and all that lies strictly below them in `saturated`.
    #[inline(always)]
    fn prune_bitmap(&mut self, bitmap: &[u64]) {
        let Self { order, saturated, pruned, words, adds_nothing, .. } = self;
        for (at, (word, covering)) in bitmap.iter().zip(order.covering.bitmap()).enumerate() {
            let mut pending = word & covering & !saturated.bitmap()[at];
            while pending != 0 {
                order.add_below(64 * at + pending.trailing_zeros() as usize, saturated);
                pending &= (pending - 1) & !saturated.bitmap()[at];
                *adds_nothing = false;
            }
        }
        words.clear();
        words.extend(bitmap.iter().zip(saturated.bitmap()).map(|(word, covered)| word & !covered));
        pruned.push_bitmap(words);
    }

    /// [`Self::prune_bitmap`] for a set that is stored as a list.
    #[inline(always)]
    fn prune_list(&mut self, set: Metastate<'_>) {
        let Self { order, saturated, pruned, members, adds_nothing, .. } = self;
        members.clear();
        set.iter().for_each(|state| {
            if !saturated.contains(state) {
                members.push(state);
                if order.covering.contains(state) {
                    order.add_below(state.index(), saturated);
                    *adds_nothing = false;
                }
            }
        });
        pruned.push_sorted(members);
    }

    /// The set without the members that lie below another.
    #[inline]
    pub fn pruned(&self) -> Metastate<'_> {
        self.pruned.get(0)
    }

    /// The set with all states that lie below a member.
    #[inline]
    pub fn saturated(&self) -> &StateSet {
        &self.saturated
    }
}
