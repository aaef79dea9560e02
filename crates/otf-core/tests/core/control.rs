//! Limits and progress.

use std::time::Duration;

use otf_core::{Budget, Checkpoint, Fate, Phase, Stop};

#[test]
fn each_limit_holds_from_its_exact_value() {
    let checkpoint = &mut Checkpoint::new(Budget::new().states(5).memory(1 << 20));
    assert_eq!(checkpoint.count(|counts| counts.states = 5), Ok(()));
    assert_eq!(checkpoint.count(|counts| counts.states = 6), Err(Stop::States(5)));
    assert!(checkpoint.reserve(1 << 20).is_ok());
    assert_eq!(checkpoint.reserve((1 << 20) + 1).err(), Some(Stop::Memory(1 << 20)));
    let mut foreign = Checkpoint::unlimited().reserve(0).unwrap();
    assert_eq!(checkpoint.hold(&mut foreign, 1 << 30), Err(Stop::Memory(1 << 20)));
    let late = Checkpoint::new(Budget::new().time(Duration::ZERO)).check();
    assert_eq!(late, Err(Stop::Time(Duration::ZERO)));
}

#[test]
fn a_task_holds_the_memory_of_its_subtasks() {
    let root = Checkpoint::unlimited();
    let (first, second) = (root.fork("first"), root.fork("second"));
    let lease = first.helper().fork("part").reserve(1 << 20).unwrap();
    assert_eq!([&root, &first, &second].map(Checkpoint::leased), [1 << 20, 1 << 20, 0]);
    drop(lease);
    assert_eq!(root.leased(), 0);
}

#[test]
fn each_working_phase_is_listed_once() {
    let mut checkpoint = Checkpoint::unlimited();
    for phase in [Phase::Determinize, Phase::Reduce, Phase::Determinize, Phase::Waiting] {
        checkpoint.enter(phase);
    }
    let phases = checkpoint.progress().phases.into_iter().map(|(phase, _)| phase);
    assert!(phases.eq([Phase::Determinize, Phase::Reduce]));
}

#[test]
fn a_stop_names_its_limit_in_the_right_number() {
    for (stop, text) in [
        (Stop::States(1), "the limit of 1 state was"),
        (Stop::States(0), "the limit of 0 states was"),
        (Stop::Memory(1), "the memory limit of 1 byte was"),
        (Stop::Memory(4), "the memory limit of 4 bytes was"),
        (Stop::Memory(3 << 19), "the memory limit of 1.5 MiB was"),
        (Stop::SimulationSize { states: 1, limit: 0 }, "1 state is too many"),
        (Stop::SimulationSize { states: 2, limit: 1 }, "2 states are too many"),
    ] {
        assert!(stop.to_string().starts_with(text), "{stop}");
    }
}

#[test]
fn the_first_fate_stands_and_dismisses_the_subtasks() {
    let checkpoint = Checkpoint::unlimited();
    let (task, other) = (checkpoint.fork("task"), checkpoint.fork("other"));
    let (finished, running) = (task.fork("finished"), task.fork("running"));
    finished.record_fate(Fate::Finished);
    task.helper().record_fate(Fate::MemoryLimit);
    task.record_fate(Fate::StateLimit);
    assert_eq!(
        [checkpoint, task, other, finished, running].map(|task| task.progress().fate),
        [None, Some(Fate::MemoryLimit), None, Some(Fate::Finished), Some(Fate::Dismissed)]
    );
}

#[test]
fn a_step_has_its_own_limits_and_those_of_the_run() {
    let checkpoint = &mut Checkpoint::new(Budget::new().states(50).memory(8 << 20));
    let _earlier = checkpoint.reserve(4 << 20).unwrap();
    let needs = |states, bytes| {
        move |step: &mut Checkpoint| {
            step.helper().count(|counts| counts.states = states)?;
            step.reserve(bytes).map(drop)
        }
    };
    let (tight, loose) = (Budget::new().states(5).memory(1 << 20), Budget::new().memory(6 << 20));
    assert_eq!(checkpoint.limited(&tight, needs(5, 1 << 20)), Ok(()));
    assert_eq!(checkpoint.limited(&tight, needs(6, 0)), Err(Stop::States(5)));
    assert_eq!(checkpoint.limited(&tight, needs(0, 2 << 20)), Err(Stop::Memory(1 << 20)));
    assert_eq!(checkpoint.limited(&loose, needs(51, 0)), Err(Stop::States(50)));
    assert_eq!(checkpoint.limited(&loose, needs(0, 5 << 20)), Err(Stop::Memory(8 << 20)));
    assert_eq!(needs(50, 4 << 20)(checkpoint), Ok(()));

    let late = &mut Checkpoint::new(Budget::new().time(Duration::ZERO));
    let endless = Budget::new().time(Duration::MAX);
    assert_eq!(late.limited(&endless, Checkpoint::check), Err(Stop::Time(Duration::ZERO)));
}

#[test]
fn counts_keep_the_letter_width_that_they_began_with() {
    let (mut run, width) = (Checkpoint::unlimited(), 10.try_into().unwrap());
    let explore = |task: &mut Checkpoint| task.count(|counts| counts.explored = 25).unwrap();
    let seen = |run: &Checkpoint| {
        Vec::from_iter(run.watch().snapshot().tasks.iter().map(|task| task.counts.explored))
    };
    run.spelled(width, |step| {
        step.call(|call| {
            explore(call);
            explore(&mut call.fork("contender"));
        })
    });
    assert_eq!((seen(&run), run.progress().counts.explored), (vec![3, 3], 25));
    run.call(explore);
    assert_eq!(seen(&run), [25]);
}
