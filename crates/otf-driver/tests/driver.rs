//! The driver with the simplest registry.

use std::num::NonZeroUsize;

use otf_core::{Checkpoint, Universe};
use otf_driver::{Interval, determinize};
use otf_powerset::OneToOne;
use otf_testkit::{arbitrary, oracle};
use proptest::prelude::*;

proptest! {
    #![proptest_config(arbitrary::seeded(400))]

    /// The registry never learns of merges, so the driver must follow them itself.
    #[test]
    fn minimizing_on_the_way_keeps_the_language(nfa in arbitrary::nfa(8), interval in 1..5_usize) {
        let threshold = Interval::new(NonZeroUsize::new(interval).unwrap());
        let mut checkpoint = Checkpoint::unlimited();
        let dfa = determinize(&nfa, &mut OneToOne::new(Universe::of(&nfa)), threshold, &mut checkpoint).unwrap();
        prop_assert_eq!(oracle::canonize(&dfa.to_nfa()), oracle::canonize(&nfa));
        prop_assert_eq!(checkpoint.counts().minimizations, checkpoint.counts().explored / interval);
    }
}
