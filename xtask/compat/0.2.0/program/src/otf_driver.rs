//! Written by `cargo xtask compat --record`. Do not edit.

fn determinize<R: otf_core::Registry + ?Sized>(
    nfa: &otf_core::Nfa,
    registry: &mut R,
    threshold: impl otf_driver::Threshold,
    checkpoint: &mut otf_core::Checkpoint,
) -> Result<otf_core::Dfa, otf_core::Stop> {
    otf_driver::determinize::<R>(nfa, registry, threshold, checkpoint)
}

mod Adaptive {
    fn _shape(value: otf_driver::Adaptive) {
        match value {
            otf_driver::Adaptive { .. } => {}
        }
    }

    const PAPER_BASE: std::num::NonZeroUsize = otf_driver::Adaptive::PAPER_BASE;

    fn paper() -> otf_driver::Adaptive {
        otf_driver::Adaptive::paper()
    }

    fn new(base: std::num::NonZeroUsize) -> otf_driver::Adaptive {
        otf_driver::Adaptive::new(base)
    }

    fn _traits0(
        value: otf_driver::Adaptive,
    ) -> impl Clone
    + Send
    + Sync
    + Unpin
    + otf_driver::Threshold
    + std::fmt::Debug
    + std::panic::RefUnwindSafe
    + std::panic::UnwindSafe {
        value
    }
}

mod Growth {
    fn _shape(value: otf_driver::Growth) {
        match value {
            otf_driver::Growth { .. } => {}
        }
    }

    fn new(percent: usize, least: std::num::NonZeroUsize) -> otf_driver::Growth {
        otf_driver::Growth::new(percent, least)
    }

    fn _traits0(
        value: otf_driver::Growth,
    ) -> impl Clone
    + Send
    + Sync
    + Unpin
    + otf_driver::Threshold
    + std::fmt::Debug
    + std::panic::RefUnwindSafe
    + std::panic::UnwindSafe {
        value
    }
}

mod Interval {
    fn _shape(value: otf_driver::Interval) {
        match value {
            otf_driver::Interval { .. } => {}
        }
    }

    fn new(length: std::num::NonZeroUsize) -> otf_driver::Interval {
        otf_driver::Interval::new(length)
    }

    fn _traits0(
        value: otf_driver::Interval,
    ) -> impl Clone
    + Send
    + Sync
    + Unpin
    + otf_driver::Threshold
    + std::fmt::Debug
    + std::panic::RefUnwindSafe
    + std::panic::UnwindSafe {
        value
    }
}

mod Never {
    fn _shape(value: otf_driver::Never) {
        match value {
            otf_driver::Never => {}
        }
    }

    fn _traits0(
        value: otf_driver::Never,
    ) -> impl Clone
    + Copy
    + Default
    + Send
    + Sync
    + Unpin
    + otf_driver::Threshold
    + std::fmt::Debug
    + std::panic::RefUnwindSafe
    + std::panic::UnwindSafe {
        value
    }
}

mod Threshold {
    struct Required;

    impl otf_driver::Threshold for Required {
        fn is_reached(self: &mut Self, states: usize) -> bool {
            unreachable!()
        }
    }

    struct All;

    impl otf_driver::Threshold for All {
        fn is_reached(self: &mut Self, states: usize) -> bool {
            unreachable!()
        }
        fn minimized(self: &mut Self, _states: usize) {
            unreachable!()
        }
        fn batch_limit(self: &Self) -> std::num::NonZeroUsize {
            unreachable!()
        }
        fn is_ever_reached(self: &Self) -> bool {
            unreachable!()
        }
    }

    fn _object(value: &dyn otf_driver::Threshold) {}

    fn _traits0<T: otf_driver::Threshold + ?Sized>(value: Box<T>) -> impl otf_driver::Threshold {
        value
    }

    fn _traits1(value: otf_driver::Adaptive) -> impl otf_driver::Threshold {
        value
    }

    fn _traits2(value: otf_driver::Growth) -> impl otf_driver::Threshold {
        value
    }

    fn _traits3(value: otf_driver::Interval) -> impl otf_driver::Threshold {
        value
    }

    fn _traits4(value: otf_driver::Never) -> impl otf_driver::Threshold {
        value
    }
}
