//! Typed indices.

/// Defines a `u32` newtype that indexes flat arrays.
///
/// `u32::MAX` is never an id, so that tables can use it as a marker.
#[doc(hidden)]
#[macro_export]
macro_rules! define_id {
    ($(#[$attribute:meta])* $visibility:vis $name:ident) => {
        $(#[$attribute])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[repr(transparent)]
        $visibility struct $name(u32);

        #[allow(dead_code, reason = "not every id needs every method")]
        impl $name {
            /// The id with this index.
            ///
            /// # Panics
            /// If `index` is `u32::MAX` or more.
            #[inline]
            $visibility const fn new(index: usize) -> Self {
                assert!(index < u32::MAX as usize, concat!("too many of ", stringify!($name)));
                Self(index as u32)
            }

            /// The position in an array.
            #[inline]
            $visibility const fn index(self) -> usize {
                self.0 as usize
            }

            /// The first `count` ids, in order.
            #[inline]
            $visibility fn first(
                count: usize,
            ) -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator + Clone {
                (0..u32::try_from(count).expect("too many ids")).map(Self)
            }
        }
    };
}

define_id! {
    /// A state of an automaton.
    pub StateId
}

define_id! {
    /// A letter, as its position in an [`Alphabet`](crate::Alphabet).
    pub Letter
}

impl StateId {
    /// For an index that was an id before it was packed.
    #[inline]
    pub(crate) const fn unpacked(index: u32) -> Self {
        Self(index)
    }
}
