//! The removal of epsilon moves.

use otf_core::{Budget, Checkpoint, Letter, Nfa, StateId, Stop, Transition};
use otf_formats::{Format, Notation, ReadError, read};
use otf_testkit::arbitrary;
use proptest::prelude::*;

use crate::support::{cancelled_after, options, same_language, try_read, written};

/// Gives each state the moves and the acceptance of all that it reaches on letter 0.
fn naive(nfa: &Nfa) -> Nfa {
    let (epsilon, mut transitions, mut accepting) = (Letter::new(0), Vec::new(), Vec::new());
    for source in nfa.states() {
        let (mut reached, mut at): (Vec<StateId>, _) = (vec![source], 0);
        while let Some(&state) = reached.get(at) {
            at += 1;
            accepting.extend(nfa.is_accepting(state).then_some(source));
            for step in nfa.moves(state) {
                if step.letter != epsilon {
                    transitions.push(Transition {
                        source,
                        letter: step.letter,
                        target: step.target,
                    });
                } else if !reached.contains(&step.target) {
                    reached.push(step.target);
                }
            }
        }
    }
    let initial = nfa.initial().iter().copied();
    Nfa::new(nfa.alphabet().clone(), nfa.state_count(), transitions.into_iter(), initial, accepting)
}

proptest! {
    #![proptest_config(arbitrary::seeded(1000))]

    #[test]
    fn the_language_is_kept(nfa in arbitrary::nfa_over(9, 3), is_acyclic: bool, gaps in 1..4_usize) {
        // Thinning the letters leaves states that only epsilon moves enter.
        let keeps = |t: &Transition| match t.letter.index() {
            0 => !is_acyclic || t.source < t.target,
            _ => t.target.index().is_multiple_of(gaps),
        };
        let nfa = nfa.with_transitions(nfa.alphabet().clone(), nfa.transitions().filter(keeps));
        let read = try_read(written(&nfa, &Notation::new(Format::Mata)), &options().epsilon("0")).unwrap();
        prop_assert!(read.nfa.alphabet().find("0").is_none());
        prop_assert!(same_language(&read.nfa, &naive(&nfa)));
    }
}

fn chain(
    length: usize,
    link: impl Fn(usize, usize) -> String,
    mut checkpoint: Checkpoint,
) -> Result<Nfa, ReadError> {
    let text: String =
        (0..length).map(|state| link(state, state + 1)).chain([format!("{length}\n")]).collect();
    Ok(read(text.as_bytes(), &options().epsilon("e"), &mut checkpoint)?.nfa)
}

#[test]
fn long_chains_stay_linear() {
    const N: usize = 200_000;
    type Link = fn(usize, usize) -> String;
    let links: [(Link, usize); 7] = [
        (|p, q| format!("e,{p}->{q}\n"), 0),
        (|p, q| format!("e,{p}->{q}\ne,{q}->{p}\na,{p}->{q}\n"), 1),
        (|p, q| format!("{},{p}->{q}\n", ["e", "a"][p % 2]), N / 2),
        (|p, q| format!("e,{p}->{q}\na,{p}->{q}\n"), N),
        (|p, q| format!("e,{p}->{q}\n{},{p}->{q}\n", ["a", "b"][p % 2]), 2 * N - 1),
        (|p, q| format!("e,{p}->{q}\ne,{p}->{}\na,{p}->{p}\n", q + 1), N),
        (|p, q| format!("e,{p}->{q}\ne,{p}->{}\na,{p}->t{p}\n", q + 1), N),
    ];
    for (link, transitions) in links {
        let checkpoint = cancelled_after(1000 * N, Budget::new().memory(200 << 20));
        let count = chain(N, link, checkpoint).unwrap().transition_count();
        assert!(
            count <= transitions && (count > 0) == (transitions > 0),
            "{count}: {}",
            link(0, 1)
        );
    }
}

#[test]
fn hubs_and_optional_parts_stay_linear() {
    const N: usize = 2000;
    type Link = fn(usize, usize) -> String;
    let links: [Link; 4] = [
        // A star of a union, and a concatenation of two.
        |p, _| format!("a{p},{N}->w{p}\ne,w{p}->{N}\n"),
        |p, _| format!("a{p},s->w{p}\ne,w{p}->hub\nb{p},hub->{N}\n"),
        // Thompson's form of the star, in which alternatives part and meet two at a time.
        |p, q| {
            format!(
                "e,s{p}->s{q}\ne,s{p}->v{p}\na{p},v{p}->w{p}\ne,w{p}->{p}\ne,{p}->{q}\ne,{N}->s0\n"
            )
        },
        |p, q| format!("e,{p}->{q}\n{},{p}->w{p}\n{},w{p}->{q}\n", p * p % 7, p * p * p % 5),
    ];
    for link in links {
        let nfa = chain(N, link, Checkpoint::new(Budget::new().memory(32 << 20))).unwrap();
        assert!((N..30 * N).contains(&nfa.trim().transition_count()), "{}", link(0, 1));
    }
}

#[test]
fn an_unavoidable_blow_up_meets_the_limit() {
    let link = |p, q| format!("e,{p}->{q}\na{p},{p}->{q}\n");
    let result = chain(20_000, link, Checkpoint::new(Budget::new().memory(32 << 20)));
    assert!(matches!(result, Err(ReadError::Stopped(Stop::Memory(_)))));
}
