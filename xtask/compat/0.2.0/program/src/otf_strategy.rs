//! Written by `cargo xtask compat --record`. Do not edit.

use otf_strategy::Verdict as _;

mod Algorithm {
    fn _shape(value: otf_strategy::Algorithm) {
        match value {
            otf_strategy::Algorithm::Sc => {}
            otf_strategy::Algorithm::ScS => {}
            otf_strategy::Algorithm::Otf => {}
            otf_strategy::Algorithm::OtfS => {}
            otf_strategy::Algorithm::Brz => {}
            otf_strategy::Algorithm::BrzS => {}
            otf_strategy::Algorithm::BrzOtf => {}
            otf_strategy::Algorithm::BrzOtfS => {}
            otf_strategy::Algorithm::Learn => {}
            otf_strategy::Algorithm::LearnS => {}
            otf_strategy::Algorithm::Split => {}
            otf_strategy::Algorithm::Auto => {}
            _ => {}
        }
    }

    const ALL: &[otf_strategy::Algorithm] = otf_strategy::Algorithm::ALL;

    fn is_from_paper(this: otf_strategy::Algorithm) -> bool {
        otf_strategy::Algorithm::is_from_paper(this)
    }

    fn name(this: otf_strategy::Algorithm) -> &'static str {
        otf_strategy::Algorithm::name(this)
    }

    fn _traits0(
        value: otf_strategy::Algorithm,
    ) -> impl Clone
    + Copy
    + Default
    + Eq
    + PartialEq
    + Send
    + Sync
    + Unpin
    + std::fmt::Debug
    + std::fmt::Display
    + std::hash::Hash
    + std::panic::RefUnwindSafe
    + std::panic::UnwindSafe
    + std::str::FromStr<Err = otf_strategy::UnknownName> {
        value
    }
}

mod UnknownName {
    fn _shape(value: otf_strategy::UnknownName) {
        match value {
            otf_strategy::UnknownName { .. } => {}
        }
    }

    fn _traits0(
        value: otf_strategy::UnknownName,
    ) -> impl Clone
    + Eq
    + PartialEq
    + Send
    + Sync
    + Unpin
    + std::error::Error
    + std::fmt::Debug
    + std::fmt::Display
    + std::panic::RefUnwindSafe
    + std::panic::UnwindSafe {
        value
    }
}

mod Canonized {
    fn _shape(value: otf_strategy::Canonized) {
        match value {
            otf_strategy::Canonized { dfa, stats, .. } => {
                let _: otf_core::Dfa = dfa;
                let _: otf_strategy::Stats = stats;
            }
        }
    }

    fn _traits0(
        value: otf_strategy::Canonized,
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

mod Stats {
    fn _shape(value: otf_strategy::Stats) {
        match value {
            otf_strategy::Stats { winner, counts, phases, .. } => {
                let _: otf_strategy::Algorithm = winner;
                let _: otf_core::Counts = counts;
                let _: Vec<(otf_core::Phase, std::time::Duration)> = phases;
            }
        }
    }

    fn _traits0(
        value: otf_strategy::Stats,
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

fn canonize(
    nfa: &otf_core::Nfa,
    config: &otf_strategy::Config,
    checkpoint: &mut otf_core::Checkpoint,
) -> Result<otf_strategy::Canonized, otf_core::Stop> {
    otf_strategy::canonize(nfa, config, checkpoint)
}

fn minimal_dfa(nfa: &otf_core::Nfa) -> otf_core::Dfa {
    otf_strategy::minimal_dfa(nfa)
}

fn equivalent(
    left: &otf_core::Nfa,
    right: &otf_core::Nfa,
    checkpoint: &mut otf_core::Checkpoint,
) -> Result<otf_learn::Verdict, otf_core::Stop> {
    otf_strategy::equivalent(left, right, checkpoint)
}

fn includes(
    larger: &otf_core::Nfa,
    smaller: &otf_core::Nfa,
    checkpoint: &mut otf_core::Checkpoint,
) -> Result<otf_learn::Verdict, otf_core::Stop> {
    otf_strategy::includes(larger, smaller, checkpoint)
}

mod Config {
    fn _shape(value: otf_strategy::Config) {
        match value {
            otf_strategy::Config { .. } => {}
        }
    }

    fn new() -> otf_strategy::Config {
        otf_strategy::Config::new()
    }

    fn algorithm(
        this: otf_strategy::Config,
        algorithm: otf_strategy::Algorithm,
    ) -> otf_strategy::Config {
        otf_strategy::Config::algorithm(this, algorithm)
    }

    fn threshold(
        this: otf_strategy::Config,
        threshold: otf_strategy::ThresholdKind,
    ) -> otf_strategy::Config {
        otf_strategy::Config::threshold(this, threshold)
    }

    fn registry(
        this: otf_strategy::Config,
        registry: otf_strategy::RegistryKind,
    ) -> otf_strategy::Config {
        otf_strategy::Config::registry(this, registry)
    }

    fn complete(this: otf_strategy::Config, complete: bool) -> otf_strategy::Config {
        otf_strategy::Config::complete(this, complete)
    }

    fn _traits0(
        value: otf_strategy::Config,
    ) -> impl Clone
    + Copy
    + Default
    + Send
    + Sync
    + Unpin
    + std::fmt::Debug
    + std::panic::RefUnwindSafe
    + std::panic::UnwindSafe {
        value
    }
}

mod ThresholdKind {
    fn _shape(value: otf_strategy::ThresholdKind) {
        match value {
            otf_strategy::ThresholdKind::Adaptive(field0) => {
                let _: std::num::NonZeroUsize = field0;
            }
            otf_strategy::ThresholdKind::Interval(field0) => {
                let _: std::num::NonZeroUsize = field0;
            }
            otf_strategy::ThresholdKind::Growth(field0) => {
                let _: std::num::NonZeroUsize = field0;
            }
            otf_strategy::ThresholdKind::Never => {}
            _ => {}
        }
    }

    fn _traits0(
        value: otf_strategy::ThresholdKind,
    ) -> impl Clone
    + Copy
    + Default
    + Eq
    + PartialEq
    + Send
    + Sync
    + Unpin
    + std::fmt::Debug
    + std::panic::RefUnwindSafe
    + std::panic::UnwindSafe
    + std::str::FromStr<Err = otf_strategy::UnknownName> {
        value
    }
}

mod CanonizedOutputs {
    fn _shape<O>(value: otf_strategy::CanonizedOutputs<O>) {
        match value {
            otf_strategy::CanonizedOutputs { dfa, stats, .. } => {
                let _: otf_core::OutputDfa<O> = dfa;
                let _: otf_strategy::Stats = stats;
            }
        }
    }

    fn _traits0<O: Clone>(value: otf_strategy::CanonizedOutputs<O>) -> impl Clone {
        value
    }

    fn _traits1<O: std::fmt::Debug>(
        value: otf_strategy::CanonizedOutputs<O>,
    ) -> impl std::fmt::Debug {
        value
    }

    fn _traits2<O>(value: otf_strategy::CanonizedOutputs<O>) -> impl Send
    where
        O: Send,
    {
        value
    }

    fn _traits3<O>(value: otf_strategy::CanonizedOutputs<O>) -> impl Sync
    where
        O: Sync,
    {
        value
    }

    fn _traits4<O>(value: otf_strategy::CanonizedOutputs<O>) -> impl Unpin
    where
        O: Unpin,
    {
        value
    }

    fn _traits5<O>(value: otf_strategy::CanonizedOutputs<O>) -> impl std::panic::RefUnwindSafe
    where
        O: std::panic::RefUnwindSafe,
    {
        value
    }

    fn _traits6<O>(value: otf_strategy::CanonizedOutputs<O>) -> impl std::panic::UnwindSafe
    where
        O: std::panic::UnwindSafe,
    {
        value
    }
}

fn canonize_outputs<O: Ord + Clone>(
    nfa: &otf_core::OutputNfa<O>,
    keep: otf_core::Keep,
    config: &otf_strategy::Config,
    checkpoint: &mut otf_core::Checkpoint,
) -> Result<otf_strategy::CanonizedOutputs<O>, otf_core::Stop> {
    otf_strategy::canonize_outputs::<O>(nfa, keep, config, checkpoint)
}

fn equivalent_outputs<O: Ord + Clone>(
    left: &otf_core::OutputNfa<O>,
    right: &otf_core::OutputNfa<O>,
    checkpoint: &mut otf_core::Checkpoint,
) -> Result<otf_learn::Verdict, otf_core::Stop> {
    otf_strategy::equivalent_outputs::<O>(left, right, checkpoint)
}

fn includes_outputs<O: Ord + Clone>(
    larger: &otf_core::OutputNfa<O>,
    smaller: &otf_core::OutputNfa<O>,
    checkpoint: &mut otf_core::Checkpoint,
) -> Result<otf_learn::Verdict, otf_core::Stop> {
    otf_strategy::includes_outputs::<O>(larger, smaller, checkpoint)
}

fn reduce_outputs<O: Ord + Clone>(
    nfa: &otf_core::OutputNfa<O>,
    checkpoint: &mut otf_core::Checkpoint,
) -> Result<otf_core::OutputNfa<O>, otf_core::Stop> {
    otf_strategy::reduce_outputs::<O>(nfa, checkpoint)
}

fn reduce(
    nfa: &otf_core::Nfa,
    checkpoint: &mut otf_core::Checkpoint,
) -> Result<otf_core::Nfa, otf_core::Stop> {
    otf_strategy::reduce(nfa, checkpoint)
}

mod RegistryKind {
    fn _shape(value: otf_strategy::RegistryKind) {
        match value {
            otf_strategy::RegistryKind { .. } => {}
        }
    }

    const ALL: &[otf_strategy::RegistryKind] = otf_strategy::RegistryKind::ALL;

    const fn new(
        name: &'static str,
        constructor: for<'a> fn(
            &'a otf_core::Nfa,
            &'a otf_simulation::Order,
        ) -> Box<dyn otf_core::Registry + 'a>,
    ) -> otf_strategy::RegistryKind {
        otf_strategy::RegistryKind::new(name, constructor)
    }

    const fn with_simulation(this: otf_strategy::RegistryKind) -> otf_strategy::RegistryKind {
        otf_strategy::RegistryKind::with_simulation(this)
    }

    fn name(this: otf_strategy::RegistryKind) -> &'static str {
        otf_strategy::RegistryKind::name(this)
    }

    fn build<'a>(
        this: otf_strategy::RegistryKind,
        nfa: &'a otf_core::Nfa,
        order: &'a otf_simulation::Order,
    ) -> Box<dyn otf_core::Registry + 'a> {
        otf_strategy::RegistryKind::build(this, nfa, order)
    }

    fn _traits0(
        value: otf_strategy::RegistryKind,
    ) -> impl Clone
    + Copy
    + Send
    + Sync
    + Unpin
    + std::fmt::Debug
    + std::panic::RefUnwindSafe
    + std::panic::UnwindSafe
    + std::str::FromStr<Err = otf_strategy::UnknownName> {
        value
    }
}
