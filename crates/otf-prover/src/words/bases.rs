//! From one power of a base to another.

use otf_core::{Alphabet, Checkpoint, Dfa, Letter, StateId};
use otf_numeration::{Direction, System, Track, Word};

use super::{completed, only_track, reversed};
use crate::fault::{Fault, fault};

/// The same sequence in the system `to`.
pub(crate) fn converted(
    word: &Word,
    to: &System,
    checkpoint: &mut Checkpoint,
) -> Result<Word, Fault> {
    let track = only_track(word)?;
    let base = |track: &Track| {
        let base =
            track.system().and_then(System::base).and_then(|base| usize::try_from(base).ok());
        base.ok_or_else(|| {
            fault(
                format!("{track} is no base such as msd_4"),
                "only powers of one positive base can be converted",
            )
        })
    };
    let (old, new) = (base(&track)?, base(&Track::Number(to.clone()))?);
    if track.system().map(System::name) == Some(to.name()) {
        return Err(fault(format!("it is in {track} already"), "use it as it is"));
    }
    let exponent =
        |root: usize, base: usize| Some(base.ilog(root)).filter(|&own| root.pow(own) == base);
    let mut roots = (2..=old.min(new))
        .rev()
        .filter_map(|root| Some((root, exponent(root, old)?, exponent(root, new)?)));
    let (root, finer, coarser) = roots.next().ok_or_else(|| {
        fault(
            format!("{old} and {new} are no powers of one number"),
            "by Cobham's theorem, only eventually periodic words have both bases",
        )
    })?;
    let mut word = completed(word, checkpoint)?;
    if finer > 1 {
        // Digits form groups from the least significant one on.
        word = ungrouped(&directed(word, Direction::Lsd, checkpoint)?, root, finer, checkpoint)?;
    }
    if coarser > 1 {
        word = grouped(&word, root, coarser, checkpoint)?;
    }
    let word = directed(word, to.direction(), checkpoint)?;
    Ok(completed(&word, checkpoint)?)
}

fn direction(word: &Word) -> Direction {
    word.columns()[0].track().system().expect("it is in a base").direction()
}

fn directed(word: Word, to: Direction, checkpoint: &mut Checkpoint) -> Result<Word, Fault> {
    Ok(if direction(&word) == to { word } else { reversed(&word, checkpoint)? })
}

fn after(word: &Word, state: StateId, digit: usize) -> StateId {
    word.dfa().next(state, Letter::new(digit)).expect("it is complete")
}

/// The complete automaton with these states and moves, in a base and the direction of `like`.
fn tabulated(
    like: &Word,
    [base, states]: [usize; 2],
    next: impl Fn(usize, usize) -> usize,
    output: impl Fn(usize) -> i32,
    checkpoint: &mut Checkpoint,
) -> Result<Word, Fault> {
    let _lease = checkpoint.reserve(states.saturating_mul(16 + 8 * base))?;
    let (mut dfa, digits) =
        (Dfa::new(Alphabet::numbered(base), false), Vec::from_iter(Letter::first(base)));
    (1..states).for_each(|_| _ = dfa.add_state(false));
    for state in 0..states {
        checkpoint.tick(8 * base)?;
        dfa.set_row(
            StateId::new(state),
            &digits,
            (0..base).map(|digit| StateId::new(next(state, digit))),
        );
    }
    let name = otf_numeration::SystemName::new(direction(like), &base.to_string());
    let system = System::built_in(&name, checkpoint)?.expect("it is a base");
    Ok(Word::new(&[Track::Number(system)], &dfa, |state| output(state.index()), checkpoint)?)
}

/// From base `root` to base `root^count`.
fn grouped(
    word: &Word,
    root: usize,
    count: u32,
    checkpoint: &mut Checkpoint,
) -> Result<Word, Fault> {
    let place =
        |at: u32| root.pow(if direction(word) == Direction::Lsd { at } else { count - 1 - at });
    let next = |state, digit: usize| {
        (0..count)
            .fold(StateId::new(state), |state, at| after(word, state, digit / place(at) % root))
            .index()
    };
    let size = [root.pow(count), word.dfa().state_count()];
    tabulated(word, size, next, |state| word.output(StateId::new(state)), checkpoint)
}

/// From base `root^count` to base `root`, with the least significant digit first. A state is one of the word's,
/// with the part of a digit that has been read since.
fn ungrouped(
    word: &Word,
    root: usize,
    count: u32,
    checkpoint: &mut Checkpoint,
) -> Result<Word, Fault> {
    // Each part as its value, and the place value of its next digit.
    let places = (0..count).map(|at| root.pow(at));
    let parts = indexmap::IndexSet::<_>::from_iter(
        places.flat_map(|place| (0..place).map(move |value| (value, place))),
    );
    let split = |state: usize| (StateId::new(state / parts.len()), parts[state % parts.len()]);
    let next = |state, digit| {
        let (own, (value, place)) = split(state);
        match parts.get_index_of(&(value + digit * place, place * root)) {
            Some(part) => own.index() * parts.len() + part,
            None => after(word, own, value + digit * place).index() * parts.len(),
        }
    };
    let output = |state| match split(state) {
        (own, (_, 1)) => word.output(own),
        (own, (value, _)) => word.output(after(word, own, value)),
    };
    let ungrouped =
        tabulated(word, [root, word.dfa().state_count() * parts.len()], next, output, checkpoint)?;
    Ok(completed(&ungrouped, checkpoint)?)
}
