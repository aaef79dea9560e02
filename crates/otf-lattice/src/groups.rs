//! One bit for each group of states. State `i` is in group `i % 256`.

use otf_core::Metastate;

pub(crate) type GroupBits = [u64; 4];

/// The groups in which a set has an odd number of members.
#[inline]
pub(crate) fn parity(set: Metastate<'_>) -> GroupBits {
    fold_set(set, |a, b| a ^ b)
}

/// [`parity`] for a set that is given as a bitmap.
#[inline]
pub(crate) fn parity_of_bitmap(bitmap: &[u64]) -> GroupBits {
    fold_bitmap(bitmap, |a, b| a ^ b)
}

/// The groups in which a set has any member.
#[inline]
pub(crate) fn touched_by(set: Metastate<'_>) -> GroupBits {
    fold_set(set, |a, b| a | b)
}

/// The groups that are not empty in an automaton with this many states.
pub(crate) fn existing(states: usize) -> GroupBits {
    let mut groups = GroupBits::default();
    (0..states.min(256)).for_each(|group| groups[group / 64] |= 1 << (group % 64));
    groups
}

fn fold_bitmap(bitmap: &[u64], combine: impl Fn(u64, u64) -> u64) -> GroupBits {
    let (chunks, tail) = bitmap.as_chunks::<4>();
    let mut groups = GroupBits::default();
    groups[..tail.len()].copy_from_slice(tail);
    chunks
        .iter()
        .fold(groups, |groups, chunk| std::array::from_fn(|at| combine(groups[at], chunk[at])))
}

fn fold_set(set: Metastate<'_>, combine: impl Fn(u64, u64) -> u64) -> GroupBits {
    set.bitmap().map(|bitmap| fold_bitmap(bitmap, &combine)).unwrap_or_else(|| {
        let mut groups = GroupBits::default();
        set.iter().for_each(|state| {
            let word = &mut groups[state.index() / 64 % 4];
            *word = combine(*word, 1 << (state.index() % 64));
        });
        groups
    })
}
