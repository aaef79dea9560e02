//! Written by `cargo xtask compat --record`. Do not edit.

mod Verdict {
    fn _shape(value: otf_learn::Verdict) {
        match value {
            otf_learn::Verdict::Holds => {}
            otf_learn::Verdict::Fails(field0) => {
                let _: Vec<String> = field0;
            }
        }
    }

    fn _traits0(
        value: otf_learn::Verdict,
    ) -> impl Clone
    + Eq
    + PartialEq
    + Send
    + Sync
    + Unpin
    + std::fmt::Debug
    + std::panic::RefUnwindSafe
    + std::panic::UnwindSafe {
        value
    }
}

fn equivalent(
    left: &otf_core::Nfa,
    right: &otf_core::Nfa,
    checkpoint: &mut otf_core::Checkpoint,
) -> Result<otf_learn::Verdict, otf_core::Stop> {
    otf_learn::equivalent(left, right, checkpoint)
}

fn includes(
    larger: &otf_core::Nfa,
    smaller: &otf_core::Nfa,
    checkpoint: &mut otf_core::Checkpoint,
) -> Result<otf_learn::Verdict, otf_core::Stop> {
    otf_learn::includes(larger, smaller, checkpoint)
}

fn universal(
    nfa: &otf_core::Nfa,
    checkpoint: &mut otf_core::Checkpoint,
) -> Result<otf_learn::Verdict, otf_core::Stop> {
    otf_learn::universal(nfa, checkpoint)
}

fn learn(
    nfa: &otf_core::Nfa,
    order: &otf_simulation::Order,
    checkpoint: &mut otf_core::Checkpoint,
) -> Result<otf_core::Dfa, otf_core::Stop> {
    otf_learn::learn(nfa, order, checkpoint)
}
