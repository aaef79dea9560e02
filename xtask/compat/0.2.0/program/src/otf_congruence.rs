//! Written by `cargo xtask compat --record`. Do not edit.

mod Congruence {
    fn _shape(value: otf_congruence::Congruence) {
        match value {
            otf_congruence::Congruence { .. } => {}
        }
    }

    fn new(universe: otf_core::Universe) -> otf_congruence::Congruence {
        otf_congruence::Congruence::new(universe)
    }

    fn with_largest_class(
        universe: otf_core::Universe,
        largest_class: usize,
    ) -> otf_congruence::Congruence {
        otf_congruence::Congruence::with_largest_class(universe, largest_class)
    }

    fn _traits0(
        value: otf_congruence::Congruence,
    ) -> impl Clone
    + Send
    + Sync
    + Unpin
    + otf_core::Registry
    + std::fmt::Debug
    + std::panic::RefUnwindSafe
    + std::panic::UnwindSafe {
        value
    }
}
