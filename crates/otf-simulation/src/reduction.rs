//! Reducing an NFA by simulation, and keeping the order for its metastates.

use std::sync::Arc;

use otf_core::{Checkpoint, Lease, MetastateList, Nfa, StateId, Stop, Transition, Universe};
use otf_minimize::Partition;

use crate::{Order, Preorder, SHARE, isolate_accepting};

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

    /// Merges states that simulate each other, drops each move or initial state that a sibling
    /// simulates, and trims. The language stays the same, and no state is added.
    pub fn reduce(nfa: &Nfa, checkpoint: &mut Checkpoint) -> Result<Self, Stop> {
        let preorder = Preorder::new(nfa, checkpoint)?;
        let classes = preorder.equivalence(checkpoint)?;
        let thinned = thin(nfa, &preorder, &classes, checkpoint)?;
        // A state has fewer states above it than any state below it has.
        let mut kept = thinned.useful_states();
        kept.sort_by_cached_key(|&state| preorder.above(state).len());
        let mut image = vec![None; nfa.state_count()];
        for (new, old) in kept.iter().enumerate() {
            image[old.index()] = Some(StateId::new(new));
        }
        let images = nfa.states().map(|state| image[classes.leader(classes.block(state)).index()]);
        let images = images.collect();
        let nfa = Arc::new(thinned.map_states(kept.len(), |state| image[state.index()]));

        let universe = Universe::of(&nfa);
        let mut below = MetastateList::new(universe);
        let mut rows = vec![Vec::new(); kept.len()];
        let (mut lease, mut pairs) = (checkpoint.reserve(0)?, 0);
        for (lower, &old) in StateId::first(kept.len()).zip(&kept) {
            pairs += preorder.above(old).len();
            checkpoint.hold(&mut lease, pairs * size_of::<StateId>())?;
            checkpoint.tick(4 * preorder.above(old).len())?;
            let uppers = preorder.above(old).filter_map(|upper| image[upper.index()]);
            uppers
                .filter(|&upper| upper != lower)
                .for_each(|upper| rows[upper.index()].push(lower));
        }
        rows.into_iter().for_each(|row| below.push_sorted(&row));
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

/// The automaton on the same states in which only the first state of each equivalence class is
/// used, and only the maximal ones among the initial states and among the targets of each choice.
///
/// Every state that is left simulates and is simulated by its former self, so the preorder holds
/// for the result too.
fn thin(
    nfa: &Nfa,
    preorder: &Preorder,
    classes: &Partition,
    checkpoint: &mut Checkpoint,
) -> Result<Nfa, Stop> {
    let leader = |state| classes.leader(classes.block(state));
    let heights: Vec<_> = nfa.states().map(|state| preorder.above(state).len()).collect();
    let maximal = |states: &mut Vec<StateId>, checkpoint: &mut Checkpoint| {
        states.iter_mut().for_each(|state| *state = leader(*state));
        states.sort_unstable_by_key(|&state| (heights[state.index()], state));
        let mut kept = 0;
        for at in 0..states.len() {
            let state = states[at];
            let height = heights[state.index()];
            let covered = if height < kept {
                let key = |&other: &StateId| (heights[other.index()], other);
                preorder
                    .above(state)
                    .any(|other| states[..kept].binary_search_by_key(&key(&other), key).is_ok())
            } else {
                states[..kept].iter().any(|&other| preorder.simulates(other, state))
            };
            checkpoint.tick(1 + 4 * height.min(kept))?;
            if !covered {
                states[kept] = state;
                kept += 1;
            }
        }
        states.truncate(kept);
        Ok(())
    };
    let leaders: Vec<_> = nfa.states().filter(|&state| leader(state) == state).collect();
    let mut transitions = vec![Vec::new(); leaders.len().div_ceil(SHARE)];
    checkpoint.share(
        leaders.chunks(SHARE).zip(&mut transitions),
        |(sources, transitions), checkpoint| {
            let mut targets = Vec::new();
            for &source in sources {
                for run in nfa.moves(source).chunk_by(|a, b| a.letter == b.letter) {
                    targets.extend(run.iter().map(|m| m.target));
                    maximal(&mut targets, checkpoint)?;
                    transitions.extend(targets.drain(..).map(|target| Transition {
                        source,
                        letter: run[0].letter,
                        target,
                    }));
                }
            }
            Ok(())
        },
    )?;
    let mut initial = nfa.initial().to_vec();
    maximal(&mut initial, checkpoint)?;
    Ok(Nfa::new(
        nfa.alphabet().clone(),
        nfa.state_count(),
        transitions.iter().flatten().copied(),
        initial,
        nfa.accepting(),
    ))
}
