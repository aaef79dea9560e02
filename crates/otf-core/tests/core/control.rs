//! Limits and progress.

use std::time::Duration;

use otf_core::{Budget, Checkpoint, Phase, Stop};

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
