//! Copying a DFA with its states numbered breadth-first, in parallel.
//!
//! The search takes many states from its queue at a time. Such a *wave* is cut into chunks, and goes
//! through three steps:
//!
//! 1. All threads read the rows of its states, and translate the targets that have a number already.
//! 2. One thread numbers the other targets, in order. So the numbers are those of a sequential search.
//! 3. That thread appends the rows to the copy, while the others do step 1 of the next wave.

use otf_core::{Checkpoint, Dfa, Letter, StateId, Stop, size_threshold};

use crate::chunks::{states_per_chunk, warm_cache};

/// The most chunks that a wave has for each thread.
const CHUNKS_PER_THREAD: usize = size_threshold(12, 2);
/// The rows that are prefetched together.
const BATCH: usize = size_threshold(64, 3);

/// A copy, and the number in it of each state that was copied.
pub(crate) struct Numbered {
    pub(crate) dfa: Dfa,
    pub(crate) numbers: Numbers,
}

/// For each state of the original, its number in the copy plus one, or zero if it has none yet.
pub(crate) struct Numbers(Vec<u32>);

impl Numbers {
    #[inline]
    pub(crate) fn get(&self, state: StateId) -> Option<StateId> {
        self.0[state.index()].checked_sub(1).map(|index| StateId::new(index as usize))
    }
}

/// The rows of consecutive states of the copy.
#[derive(Default)]
struct Chunk {
    /// Each state's acceptance, and where its moves end.
    rows: Vec<(bool, usize)>,
    letters: Vec<Letter>,
    targets: Vec<StateId>,
    /// The positions of the targets that are still states of the original.
    unnumbered: Vec<usize>,
}

/// Copies the states that the start reaches. A move to `target` becomes one to `image(target)`, or
/// is dropped if that is `None`, so `image` can merge and remove states. It must map the start to
/// itself.
pub(crate) fn breadth_first(
    dfa: &Dfa,
    image: impl Fn(StateId) -> Option<StateId> + Sync,
    checkpoint: &mut Checkpoint,
) -> Result<Numbered, Stop> {
    let mut copy = Dfa::new(dfa.alphabet().clone(), dfa.is_accepting(Dfa::START));
    let mut lease = checkpoint.reserve(8 * dfa.state_count())?;
    let mut numbers = Numbers(vec![0; dfa.state_count()]);
    numbers.0[Dfa::START.index()] = 1;
    // The queue of the search. A state of the original gets its position here as its number.
    let mut order = vec![Dfa::START];
    let size = states_per_chunk(dfa);
    let (mut wave, mut earlier): (Vec<Chunk>, Vec<Chunk>) = Default::default();
    let (mut read, mut written) = (0, 0);
    while written < order.len() {
        let mut count = (order.len() - read).div_ceil(size);
        if count > 1 {
            let helpers = checkpoint.idle_threads();
            count = if helpers == 0 { 1 } else { count.min(CHUNKS_PER_THREAD * (1 + helpers)) };
        }
        wave.resize_with(count, Chunk::default);
        let states = &order[read..order.len().min(read + count * size)];
        read += states.len();
        checkpoint.share_after(
            |_| {
                earlier.iter().for_each(|chunk| chunk.write(&mut written, &mut copy));
                Ok(())
            },
            states.chunks(size).zip(&mut wave),
            |(states, chunk), checkpoint| chunk.read(dfa, states, &image, &numbers, checkpoint),
        )?;
        wave.iter_mut().for_each(|chunk| chunk.number_the_rest(&mut numbers, &mut order));
        std::mem::swap(&mut wave, &mut earlier);
        let buffers: usize = earlier.iter().map(|chunk| 32 * chunk.targets.len()).sum();
        checkpoint.hold(&mut lease, 8 * dfa.state_count() + copy.memory() + buffers)?;
    }
    Ok(Numbered { dfa: copy, numbers })
}

impl Chunk {
    /// Step 1: replaces the contents by the rows of `states`.
    fn read(
        &mut self,
        dfa: &Dfa,
        states: &[StateId],
        image: impl Fn(StateId) -> Option<StateId>,
        numbers: &Numbers,
        checkpoint: &mut Checkpoint,
    ) -> Result<(), Stop> {
        self.copy_rows(dfa, states, image);
        self.number_known_targets(numbers);
        checkpoint.tick(states.len() + 3 * self.targets.len())
    }

    /// Copies the rows with each target replaced by its image.
    #[inline]
    fn copy_rows(
        &mut self,
        dfa: &Dfa,
        states: &[StateId],
        image: impl Fn(StateId) -> Option<StateId>,
    ) {
        let Self { rows, letters, targets, .. } = self;
        rows.clear();
        letters.clear();
        targets.clear();
        for states in states.chunks(BATCH) {
            let first_target =
                |&state| dfa.row(state).targets().first().copied().unwrap_or_default();
            warm_cache(states.iter().map(|state| first_target(state).index() as u64));
            let mut end = targets.len();
            for &state in states {
                letters.extend_from_slice(dfa.row(state).letters());
                targets.extend_from_slice(dfa.row(state).targets());
                rows.push((dfa.is_accepting(state), targets.len()));
            }
            // Applies `image` in place: `at` reads, and `end` writes the moves that are kept.
            let (first_row, mut at) = (rows.len() - states.len(), end);
            for (_, row_end) in &mut rows[first_row..] {
                for own in at..*row_end {
                    if let Some(target) = image(targets[own]) {
                        (letters[end], targets[end]) = (letters[own], target);
                        end += 1;
                    }
                }
                at = std::mem::replace(row_end, end);
            }
            letters.truncate(end);
            targets.truncate(end);
        }
    }

    /// Translates the targets that have a number, and lists the others in `unnumbered`.
    #[inline]
    fn number_known_targets(&mut self, numbers: &Numbers) {
        let Self { targets, unnumbered, .. } = self;
        // Which targets have a number is hard to predict, so the loop has no branch on it.
        unnumbered.resize(targets.len(), 0);
        let mut count = 0;
        for (at, target) in targets.iter_mut().enumerate() {
            let entry = numbers.0[target.index()] as usize;
            let number = StateId::new(entry.saturating_sub(1));
            *target = std::hint::select_unpredictable(entry == 0, *target, number);
            unnumbered[count] = at;
            count += usize::from(entry == 0);
        }
        unnumbered.truncate(count);
    }

    /// Step 2: numbers the remaining targets, and appends the new ones to the queue `order`.
    fn number_the_rest(&mut self, numbers: &mut Numbers, order: &mut Vec<StateId>) {
        for batch in self.unnumbered.chunks(BATCH) {
            warm_cache(batch.iter().map(|&at| numbers.0[self.targets[at].index()].into()));
            for &at in batch {
                let target = &mut self.targets[at];
                let entry = &mut numbers.0[target.index()];
                if *entry == 0 {
                    order.push(*target);
                    *entry = order.len() as u32;
                }
                *target = StateId::new(*entry as usize - 1);
            }
        }
    }

    /// Step 3: appends the rows to `copy`, which has `written` rows so far.
    fn write(&self, written: &mut usize, copy: &mut Dfa) {
        let mut start = 0;
        for &(is_accepting, end) in &self.rows {
            let state = if *written == 0 { Dfa::START } else { copy.add_state(is_accepting) };
            copy.set_row(
                state,
                &self.letters[start..end],
                self.targets[start..end].iter().copied(),
            );
            (start, *written) = (end, *written + 1);
        }
    }
}
