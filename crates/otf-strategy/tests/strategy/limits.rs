//! What a limit ends, and what one call leaves to the next.

use std::num::NonZeroUsize;

use otf_core::{Budget, Checkpoint, Counts, Nfa, Phase, Stop, Universe, size_threshold};
use otf_generate::{chain, counted_repeat, nth_from_end};
use otf_powerset::OneToOne;
use otf_simulation::Order;
use otf_strategy::{Algorithm, Canonized, Config, Verdict, canonize, equivalent, reduce};
use otf_testkit::{arbitrary, oracle};
use proptest::prelude::*;

fn limited(states: usize, threads: usize) -> Checkpoint {
    Checkpoint::new(Budget::new().states(states).threads(NonZeroUsize::new(threads).unwrap()))
}

fn run(nfa: &Nfa, algorithm: Algorithm, checkpoint: &mut Checkpoint) -> Result<Canonized, Stop> {
    canonize(nfa, &Config::new().algorithm(algorithm), checkpoint)
}

/// What an observer sees of the latest call, times aside.
fn observed(checkpoint: &Checkpoint) -> (Option<usize>, Vec<(&'static str, Counts)>) {
    let snapshot = checkpoint.watch().snapshot();
    (snapshot.lower_bound, snapshot.tasks.iter().map(|task| (task.name, task.counts)).collect())
}

#[test]
fn a_proven_bound_beyond_the_state_limit_ends_the_run() {
    let limit = size_threshold(100_000, 20_000);
    for threads in [1, 2, 4] {
        let checkpoint = &mut limited(limit, threads);
        let result = run(&nth_from_end(40), Algorithm::Auto, checkpoint);
        assert_eq!(result.err(), Some(Stop::States(limit)));
        let (bound, tasks) = observed(checkpoint);
        assert!(bound > Some(limit));
        // Left to itself, learning would take minutes to reach the limit.
        let mut learners = tasks.iter().filter(|(name, _)| name.starts_with("learn"));
        assert!(learners.all(|(_, counts)| counts.peak_states < limit));
    }
}

#[test]
fn a_call_starts_afresh_after_any_other() {
    let (hard, large, small) = (nth_from_end(40), nth_from_end(10), counted_repeat(2));
    let calls: [&dyn Fn(&mut Checkpoint) -> bool; 6] = [
        &|checkpoint| reduce(&small, checkpoint).is_ok(),
        &|checkpoint| equivalent(&chain(2), &chain(2), checkpoint).is_ok(),
        &|checkpoint| otf_learn::universal(&small, checkpoint).is_ok(),
        &|checkpoint| {
            otf_learn::learn(&small, &Order::discrete(Universe::of(&small)), checkpoint).is_ok()
        },
        &|checkpoint| {
            let registry = &mut OneToOne::new(Universe::of(&small));
            otf_driver::determinize(&small, registry, otf_driver::Never, checkpoint).is_ok()
        },
        &|checkpoint| run(&small, Algorithm::Learn, checkpoint).is_ok(),
    ];
    for earlier in [Algorithm::Sc, Algorithm::Brz, Algorithm::Auto] {
        for (call, (nfa, fits)) in calls.iter().zip([(&hard, false), (&large, true)].iter().cycle())
        {
            let (used, fresh) = (&mut limited(1100, 1), &mut limited(1100, 1));
            assert_eq!(run(nfa, earlier, used).is_ok(), *fits);
            assert!(call(used) && call(fresh));
            assert_eq!(observed(used), observed(fresh), "after {earlier}");
        }
    }
}

#[test]
fn statistics_are_those_of_one_call() {
    let (used, small) = (&mut limited(1100, 1), counted_repeat(2));
    for &algorithm in Algorithm::ALL.iter().filter(|&&algorithm| algorithm != Algorithm::Auto) {
        assert!(run(&nth_from_end(40), Algorithm::BrzS, used).is_err());
        let [again, first] = [&mut *used, &mut limited(1100, 1)]
            .map(|checkpoint| run(&small, algorithm, checkpoint).unwrap().stats);
        assert_eq!(again.counts, first.counts);
        let names = |phases: &[(Phase, _)]| {
            phases.iter().map(|&(phase, _)| phase).collect::<std::collections::BTreeSet<_>>()
        };
        assert_eq!(names(&again.phases), names(&first.phases), "{algorithm}");
    }
}

/// A registry is lent the checkpoint of a call, and may use it for calls of its own.
#[test]
fn a_call_within_a_call_keeps_its_bounds_to_itself() {
    let side_jobs = |checkpoint: &mut Checkpoint| {
        assert!(run(&nth_from_end(40), Algorithm::Brz, checkpoint).is_err());
        assert_eq!(
            run(&nth_from_end(2), Algorithm::Sc, checkpoint).unwrap().stats.counts.explored,
            4
        );
    };
    let checkpoint = &mut limited(100, 1);
    checkpoint.call(|outer| {
        outer.prove_lower_bound(7);
        side_jobs(&mut outer.fork("side"));
        side_jobs(&mut outer.helper());
        side_jobs(outer);
        assert_eq!((outer.check(), outer.counts()), (Ok(()), Counts::default()));
    });
    assert_eq!(observed(checkpoint).0, Some(7));
}

#[test]
fn a_call_forgets_only_the_tasks_that_have_ended() {
    let checkpoint = &mut limited(100, 1);
    let _at_work = checkpoint.fork("at work");
    drop(checkpoint.fork("ended"));
    run(&chain(1), Algorithm::Sc, checkpoint).unwrap();
    assert!(observed(checkpoint).1.iter().map(|task| task.0).eq(["", "at work"]));
}

#[test]
fn a_stale_bound_stops_nothing_else() {
    let checkpoint = &mut limited(100, 1);
    assert!(run(&nth_from_end(40), Algorithm::Brz, checkpoint).is_err());
    assert_eq!(checkpoint.check(), Ok(()));
}

/// Canonizing either side proves that it is beyond the limit, and the antichains still answer.
#[test]
fn the_bound_of_one_side_does_not_end_a_comparison() {
    let checkpoint = &mut limited(600, 1);
    let verdict = equivalent(&nth_from_end(40), &nth_from_end(41), checkpoint);
    assert!(matches!(verdict, Ok(Verdict::Fails(_))), "{verdict:?}");
    assert_eq!(observed(checkpoint).0, None);
}

proptest! {
    #![proptest_config(arbitrary::seeded(150))]

    #[test]
    fn bounds_are_true_and_end_only_hopeless_runs(nfa in arbitrary::nfa(9)) {
        let expected = oracle::canonize(&nfa);
        for &algorithm in Algorithm::ALL {
            for limit in [expected.state_count() - 1, expected.state_count()] {
                let checkpoint = &mut limited(limit, 2);
                let result = run(&nfa, algorithm, checkpoint);
                prop_assert!(observed(checkpoint).0 <= Some(expected.complete_state_count()));
                prop_assert!(result.is_err() || limit == expected.state_count());
                // The parts of `split` are counted out of sight.
                let is_reached = observed(checkpoint).1.iter().any(|(_, counts)| counts.peak_states > limit);
                prop_assert!(result.is_ok() || is_reached || algorithm == Algorithm::Split, "{}", algorithm);
            }
        }
        // A limit that `sc` keeps to is enough for the race.
        let peak = run(&nfa, Algorithm::Sc, &mut Checkpoint::unlimited()).unwrap().stats.counts.peak_states;
        prop_assert_eq!(run(&nfa, Algorithm::Auto, &mut limited(peak, 2)).unwrap().dfa, expected);
    }
}
