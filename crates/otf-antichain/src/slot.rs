//! The id that an index and its filters share.

otf_core::define_id! {
    /// The place of a set in a [`SetIndex`](crate::SetIndex). Only its
    /// [`compact`](crate::SetIndex::compact) and [`retain`](crate::SetIndex::retain) change it.
    pub Slot
}
