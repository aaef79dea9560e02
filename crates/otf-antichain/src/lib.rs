#![doc = include_str!("../README.md")]

mod antichain;
mod columns;
mod index;
mod page;
mod postings;
mod slot;

pub use antichain::Antichain;
pub use index::SetIndex;
pub use slot::Slot;

/// The positions of the ones in a word.
#[inline(always)]
fn ones(mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let position = (word != 0).then(|| word.trailing_zeros() as usize);
        word &= word.wrapping_sub(1);
        position
    })
}
