//! Written by `cargo xtask compat --record`. Do not edit.

mod Lattices {
    fn _shape<'o>(value: otf_lattice::Lattices<'o>) {
        match value {
            otf_lattice::Lattices { .. } => {}
        }
    }

    fn ccl<'o>(universe: otf_core::Universe) -> otf_lattice::Lattices<'o> {
        otf_lattice::Lattices::<'o>::ccl(universe)
    }

    fn ccls<'o>(order: &'o otf_simulation::Order) -> otf_lattice::Lattices<'o> {
        otf_lattice::Lattices::<'o>::ccls(order)
    }

    fn _traits0(value: otf_lattice::Lattices<'_>) -> impl otf_core::Registry {
        value
    }

    fn _traits1<'o>(
        value: otf_lattice::Lattices<'o>,
    ) -> impl Clone
    + Send
    + Sync
    + Unpin
    + std::fmt::Debug
    + std::panic::RefUnwindSafe
    + std::panic::UnwindSafe {
        value
    }
}
