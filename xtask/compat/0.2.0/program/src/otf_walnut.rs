//! Written by `cargo xtask compat --record`. Do not edit.

mod Projection {
    fn _shape(value: otf_walnut::Projection) {
        match value {
            otf_walnut::Projection { .. } => {}
        }
    }

    fn new(
        tracks: &otf_formats::Tracks,
        removed: impl IntoIterator<Item = usize>,
    ) -> Option<otf_walnut::Projection> {
        otf_walnut::Projection::new(tracks, removed)
    }

    fn tracks<'this>(this: &'this otf_walnut::Projection) -> &'this otf_formats::Tracks {
        otf_walnut::Projection::tracks(this)
    }

    fn apply<'this>(
        this: &'this otf_walnut::Projection,
        nfa: &otf_core::Nfa,
        config: &otf_strategy::Config,
        checkpoint: &mut otf_core::Checkpoint,
    ) -> Result<otf_strategy::Canonized, otf_core::Stop> {
        otf_walnut::Projection::apply(this, nfa, config, checkpoint)
    }

    fn _traits0(
        value: otf_walnut::Projection,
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
