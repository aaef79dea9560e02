//! Copying a DFA in breadth-first order.
//!
//! The queue is taken in waves. Threads read the rows of a wave, and translate the targets that have
//! a number already. One thread then numbers the others, in order, so the result is that of a plain
//! search. It copies the rows into the result while the others read the next wave.

use otf_core::{Checkpoint, Dfa, Letter, StateId, Stop, size_threshold};

use crate::shares::{states_per_share, warm_cache};

/// The shares of a wave, for each thread.
const SHARES: usize = size_threshold(12, 2);
/// The rows that are loaded together.
const RUN: usize = size_threshold(64, 3);

/// A copy, and the number in it of each state that was copied.
pub(crate) struct Numbered {
    pub(crate) dfa: Dfa,
    pub(crate) numbers: Numbers,
}

/// Holds each number plus one, or zero.
pub(crate) struct Numbers(Vec<u32>);

impl Numbers {
    #[inline]
    pub(crate) fn get(&self, state: StateId) -> Option<StateId> {
        self.0[state.index()].checked_sub(1).map(|index| StateId::new(index as usize))
    }
}

/// The rows of consecutive states of the copy.
#[derive(Default)]
struct Share {
    /// Each state's acceptance, and where its moves end.
    rows: Vec<(bool, usize)>,
    letters: Vec<Letter>,
    targets: Vec<StateId>,
    /// The positions of the targets that are still states of the original.
    unnumbered: Vec<usize>,
}

/// Copies what the start reaches, with each target replaced by its image, or dropped if it has none.
/// The start must be its own image.
pub(crate) fn breadth_first(
    dfa: &Dfa,
    image: impl Fn(StateId) -> Option<StateId> + Sync,
    checkpoint: &mut Checkpoint,
) -> Result<Numbered, Stop> {
    let mut copy = Dfa::new(dfa.alphabet().clone(), dfa.is_accepting(Dfa::START));
    let mut lease = checkpoint.reserve(8 * dfa.state_count())?;
    let mut numbers = Numbers(vec![0; dfa.state_count()]);
    numbers.0[Dfa::START.index()] = 1;
    let mut order = vec![Dfa::START];
    let size = states_per_share(dfa);
    let (mut wave, mut earlier): (Vec<Share>, Vec<Share>) = Default::default();
    let (mut read, mut written) = (0, 0);
    while written < order.len() {
        let mut count = (order.len() - read).div_ceil(size);
        if count > 1 {
            let helpers = checkpoint.idle_threads();
            count = if helpers == 0 { 1 } else { count.min(SHARES * (1 + helpers)) };
        }
        wave.resize_with(count, Share::default);
        let states = &order[read..order.len().min(read + count * size)];
        read += states.len();
        checkpoint.share_after(
            |_| {
                earlier.iter().for_each(|share| share.write(&mut written, &mut copy));
                Ok(())
            },
            states.chunks(size).zip(&mut wave),
            |(states, share), checkpoint| share.read(dfa, states, &image, &numbers, checkpoint),
        )?;
        wave.iter_mut().for_each(|share| share.number_the_rest(&mut numbers, &mut order));
        std::mem::swap(&mut wave, &mut earlier);
        let buffers: usize = earlier.iter().map(|share| 32 * share.targets.len()).sum();
        checkpoint.hold(&mut lease, 8 * dfa.state_count() + copy.memory() + buffers)?;
    }
    Ok(Numbered { dfa: copy, numbers })
}

impl Share {
    fn read(
        &mut self,
        dfa: &Dfa,
        states: &[StateId],
        image: impl Fn(StateId) -> Option<StateId>,
        numbers: &Numbers,
        checkpoint: &mut Checkpoint,
    ) -> Result<(), Stop> {
        let Self { rows, letters, targets, unnumbered } = self;
        rows.clear();
        letters.clear();
        targets.clear();
        for states in states.chunks(RUN) {
            let first_target =
                |&state| dfa.row(state).targets().first().copied().unwrap_or_default();
            warm_cache(states.iter().map(|state| first_target(state).index() as u64));
            let mut end = targets.len();
            for &state in states {
                letters.extend_from_slice(dfa.row(state).letters());
                targets.extend_from_slice(dfa.row(state).targets());
                rows.push((dfa.is_accepting(state), targets.len()));
            }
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
        checkpoint.tick(states.len() + 3 * targets.len())
    }

    fn number_the_rest(&mut self, numbers: &mut Numbers, order: &mut Vec<StateId>) {
        for run in self.unnumbered.chunks(RUN) {
            warm_cache(run.iter().map(|&at| numbers.0[self.targets[at].index()].into()));
            for &at in run {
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
