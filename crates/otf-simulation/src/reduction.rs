//! Reducing an NFA by simulation, and keeping the order for its metastates.
//!
//! Once the preorder is known, states that simulate each other are merged, redundant moves are dropped,
//! and the states are renumbered so that those higher in the preorder come first.
//!
//! A backward quotient keeps the automaton's language but not each state's, and would spoil the order.
//! So this reduction comes after all others.

use std::sync::Arc;

use otf_core::{Checkpoint, Lease, MetastateList, Nfa, StateId, Stop, Transition, Universe};

use crate::thinning::thin;
use crate::{Order, Preorder, isolate_accepting};

/// An NFA reduced by simulation, with the simulation order of its states.
///
/// The states are numbered anew, so [`Self::order`] goes with [`Self::nfa`] and not with the
/// original. [`Self::image`] leads from the old states to the new.
///
/// ```
/// use otf_simulation::{Checkpoint, NfaBuilder, Simulated};
///
/// let mut builder = NfaBuilder::new();
/// let [useless, start, end, twin] = [(); 4].map(|()| builder.add_state());
/// let a = builder.letter("a");
/// for target in [end, twin] {
///     builder.add_move(start, a, target);
///     builder.add_accepting(target);
/// }
/// builder.add_initial(start);
/// let original = builder.build();
///
/// let reduced = Simulated::reduce(&original, &mut Checkpoint::unlimited())?;
/// assert_eq!(reduced.image(useless), None);
/// assert_eq!(reduced.image(end), reduced.image(twin));
/// assert!(reduced.order().is_for(reduced.nfa()) && !reduced.order().is_for(&original));
/// # Ok::<(), otf_simulation::Stop>(())
/// ```
#[derive(Debug)]
pub struct Simulated {
    nfa: Arc<Nfa>,
    order: Order,
    /// By original state.
    images: Vec<Option<StateId>>,
    _lease: Lease,
}

impl Simulated {
    /// Applies the paper's preprocessing for simulation, which keeps the language:
    /// [`isolate_accepting`], then [`Self::reduce`]. A DFA stays as it is.
    ///
    /// # Errors
    /// As for [`Self::reduce`].
    pub fn new(nfa: &Nfa, checkpoint: &mut Checkpoint) -> Result<Self, Stop> {
        if nfa.is_deterministic() {
            // Its metastates are single states, which no order can prune.
            return Ok(Self {
                _lease: checkpoint.reserve(nfa.memory())?,
                nfa: Arc::new(nfa.clone()),
                order: Order::discrete(Universe::of(nfa)),
                images: nfa.states().map(Some).collect(),
            });
        }
        let mut simulated = Self::reduce(&isolate_accepting(nfa), checkpoint)?;
        simulated.images.truncate(nfa.state_count());
        Ok(simulated)
    }

    /// Merges states that simulate each other, drops redundant moves and initial states, and trims.
    /// The language stays the same, and no state is added.
    ///
    /// A move is redundant if another one with its source and letter leads to a state that simulates
    /// its target. An initial state is redundant if another one simulates it.
    ///
    /// # Errors
    /// [`Stop::SimulationSize`] beyond [`Preorder::MAX_STATES`], or another [`Stop`] if the
    /// checkpoint reaches a limit or is cancelled.
    pub fn reduce(nfa: &Nfa, checkpoint: &mut Checkpoint) -> Result<Self, Stop> {
        let preorder = Preorder::new(nfa, checkpoint)?;
        let classes = preorder.equivalence(checkpoint)?;
        let thinned = thin(nfa, &preorder, &classes, checkpoint)?;
        let mut kept = thinned.useful_states();
        // An `Order` needs larger states first. Those have fewer states above them.
        kept.sort_by_cached_key(|&state| preorder.above(state).len());
        let mut image = vec![None; nfa.state_count()];
        for (new, old) in kept.iter().enumerate() {
            image[old.index()] = Some(StateId::new(new));
        }
        let images = nfa.states().map(|state| image[classes.leader(classes.block(state)).index()]);
        let images = images.collect();
        let nfa = Arc::new(thinned.map_states(kept.len(), |state| image[state.index()]));

        let mut lease = checkpoint.reserve(0)?;
        let below = states_below(&preorder, &kept, &image, &mut lease, checkpoint)?;
        let order = Order::new(below, Some(nfa.clone()));
        checkpoint.hold(&mut lease, nfa.memory() + order.memory())?;
        Ok(Self { nfa, order, images, _lease: lease })
    }

    /// The reduced automaton.
    pub fn nfa(&self) -> &Nfa {
        &self.nfa
    }

    /// The state of the reduced automaton that stands for a state of the original, unless no
    /// accepting path needs it. The two accept the same words, except that [`Self::new`] may have
    /// taken the empty word away.
    ///
    /// # Panics
    /// If the original has no such state.
    pub fn image(&self, original: StateId) -> Option<StateId> {
        self.images[original.index()]
    }

    /// The order of the reduced automaton's states.
    pub fn order(&self) -> &Order {
        &self.order
    }

    /// The automaton with a move to everything below each move's target, and likewise for initial
    /// states. Its plain subset construction meets only saturated metastates. It can have
    /// quadratically many moves.
    pub fn saturated(&self) -> Nfa {
        let Self { nfa, order, .. } = self;
        let with_lower = |state| order.below(state).iter().chain([state]);
        let transitions = nfa
            .transitions()
            .flat_map(|t| with_lower(t.target).map(move |target| Transition { target, ..t }));
        let initial = nfa.initial().iter().flat_map(|&state| with_lower(state));
        Nfa::new(nfa.alphabet().clone(), nfa.state_count(), transitions, initial, nfa.accepting())
    }
}

/// For each state of the reduced automaton, the states strictly below it. `kept` gives the old
/// state for each new one, and `image` the new state for each old one that is kept.
fn states_below(
    preorder: &Preorder,
    kept: &[StateId],
    image: &[Option<StateId>],
    lease: &mut Lease,
    checkpoint: &mut Checkpoint,
) -> Result<MetastateList, Stop> {
    let (mut rows, mut pairs) = (vec![Vec::new(); kept.len()], 0);
    for (lower, &old) in StateId::first(kept.len()).zip(kept) {
        pairs += preorder.above(old).len();
        checkpoint.hold(lease, pairs * size_of::<StateId>())?;
        checkpoint.tick(4 * preorder.above(old).len())?;
        let uppers = preorder.above(old).filter_map(|upper| image[upper.index()]);
        uppers.filter(|&upper| upper != lower).for_each(|upper| rows[upper.index()].push(lower));
    }
    let mut below = MetastateList::new(Universe::new(kept.len()));
    rows.into_iter().for_each(|row| below.push_sorted(&row));
    Ok(below)
}
