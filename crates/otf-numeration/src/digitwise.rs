//! Removing tracks by reading a tuple one digit at a time.
//!
//! Over many tracks a state has thousands of moves, and most rows share most of their parts. So each row becomes a
//! tree with a level for each track, the last track first, and equal subtrees become one state *between* digits. On a
//! track that is removed, every digit reads as the first. That NFA is canonized, and the tuples are put together again.

use std::collections::HashMap;
use std::hash::{Hash, Hasher};
use std::num::NonZeroUsize;

use indexmap::IndexSet;
use otf_core::{
    Alphabet, Checkpoint, Dfa, FastHash, Lease, Letter, Move, Nfa, StateId, Stop, Transition,
    size_threshold,
};
use otf_strategy::{Canonized, Config, canonize};

use crate::padding::{Direction, repair_padding};

/// With fewer tracks, building the trees costs what it saves, or more for a sum of eight numbers. With thirteen,
/// `An T[n]=T[a] | T[n]=T[b] | …` takes less than half the time and memory.
const MANY_TRACKS: usize = size_threshold(10, 2);
/// The rows must have so many moves for each different part, or the trees are given up.
const LEAST_SHARING: usize = size_threshold(16, 0);

/// What becomes of one track.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Place {
    pub(crate) radix: usize,
    pub(crate) is_kept: bool,
}

/// The repair of the padding, with the letter of the result that pads.
pub(crate) type Repair = (Direction, Letter);

/// The canonical DFA over the tuples `kept` of the tracks that stay, and the algorithm that found it. There is none
/// if whole tuples promise to be faster.
pub(crate) fn without(
    dfa: &Dfa,
    places: &[Place],
    kept: &Alphabet,
    repair: Option<Repair>,
    checkpoint: &mut Checkpoint,
) -> Result<Option<(Dfa, &'static str)>, Stop> {
    if places.len() < MANY_TRACKS {
        return Ok(None);
    }
    let most_parts = dfa.transition_count().checked_div(LEAST_SHARING).unwrap_or(usize::MAX);
    by_trees(dfa, places, kept, repair, most_parts, checkpoint)
}

/// Like [`without`], but gives up only if the rows have more than `most_parts` different parts.
fn by_trees(
    dfa: &Dfa,
    places: &[Place],
    kept: &Alphabet,
    repair: Option<Repair>,
    most_parts: usize,
    checkpoint: &mut Checkpoint,
) -> Result<Option<(Dfa, &'static str)>, Stop> {
    let repair = repair.map(|(direction, zero)| (direction, digits(zero, places, kept)));
    let Some(nfa) = spelled(dfa, places, repair, most_parts, checkpoint)? else { return Ok(None) };
    let _lease = checkpoint.reserve(nfa.memory())?;
    let width = NonZeroUsize::new(places.len()).expect("a track is removed");
    let Canonized { dfa, stats, .. } =
        checkpoint.spelled(width, |checkpoint| canonize(&nfa, &Config::new(), checkpoint))?;
    Ok(Some((gathered(&dfa, places, kept, checkpoint)?, stats.winner.name())))
}

/// The moves of a row that agree on some last tracks. Two are equal if they do the same on the others.
#[derive(Clone, Copy)]
struct Part<'a> {
    /// The number of tuples on those other tracks.
    weight: usize,
    track: usize,
    letters: &'a [Letter],
    targets: &'a [StateId],
}

impl PartialEq for Part<'_> {
    fn eq(&self, other: &Self) -> bool {
        let rests = |part: &Self| {
            let base = part.letters[0].index() / part.weight * part.weight;
            part.letters.iter().map(move |letter| letter.index() - base)
        };
        (self.track, self.targets) == (other.track, other.targets)
            && (self.letters.len() == self.weight || rests(self).eq(rests(other)))
    }
}

impl Eq for Part<'_> {}

impl Hash for Part<'_> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        (self.track, self.targets).hash(hasher);
        if self.letters.len() < self.weight {
            self.letters.iter().for_each(|letter| (letter.index() % self.weight).hash(hasher));
        }
    }
}

/// The rows of a DFA as trees. The states between digits come after the DFA's and one spare state.
struct Trees<'a> {
    places: &'a [Place],
    /// By track, its place value in the DFA's letters.
    weights: Vec<usize>,
    first_between: usize,
    /// The moves of each. Parts that differ only on removed tracks have the same.
    between: IndexSet<Box<[Move]>, FastHash>,
    between_moves: usize,
    /// The state for each part that has been read, so that most of a row is only hashed.
    known: HashMap<Part<'a>, StateId, FastHash>,
    /// The moves of the states that are being built, the innermost last.
    pending: Vec<Move>,
    lease: Lease,
}

impl<'a> Trees<'a> {
    /// Adds to the pending moves those that read `track`, for moves of a row that agree on all later tracks.
    fn read(&mut self, track: usize, mut letters: &'a [Letter], mut targets: &'a [StateId]) {
        let (Place { radix, is_kept }, weight) = (self.places[track], self.weights[track]);
        let start = self.pending.len();
        while let Some(first) = letters.first() {
            let leading = first.index() / weight;
            let is_in_group = |letter: &Letter| letter.index() < (leading + 1) * weight;
            let count = letters[..weight.min(letters.len())].partition_point(is_in_group);
            let target = match track {
                0 => targets[0],
                _ => self.state_for(Part {
                    weight,
                    track: track - 1,
                    letters: &letters[..count],
                    targets: &targets[..count],
                }),
            };
            let letter = Letter::new(if is_kept { leading % radix } else { 0 });
            let step = Move { letter, target };
            if is_kept || self.pending[start..].last() != Some(&step) {
                self.pending.push(step);
            }
            (letters, targets) = (&letters[count..], &targets[count..]);
        }
        if !is_kept {
            self.pending[start..].sort_unstable();
        }
    }

    fn state_for(&mut self, part: Part<'a>) -> StateId {
        if let Some(&state) = self.known.get(&part) {
            return state;
        }
        let start = self.pending.len();
        self.read(part.track, part.letters, part.targets);
        let state = self.close(start);
        self.known.insert(part, state);
        state
    }

    /// The state whose moves are the pending ones from `start` on, which it takes.
    fn close(&mut self, start: usize) -> StateId {
        let moves = &self.pending[start..];
        let position = self.between.get_index_of(moves).unwrap_or_else(|| {
            self.between_moves += moves.len();
            self.between.insert_full(moves.into()).0
        });
        self.pending.truncate(start);
        StateId::new(self.first_between + position)
    }

    /// The states that `moves` lead to after the rest of a tuple, given as the digits to read.
    fn after(&self, moves: &[Move], digits: &[Letter]) -> Vec<StateId> {
        let on = |moves: &'_ [Move], digit: Letter, targets: &mut Vec<StateId>| {
            targets.extend(moves.iter().filter(|own| own.letter == digit).map(|own| own.target));
        };
        let mut states = Vec::new();
        on(moves, digits[0], &mut states);
        for &digit in &digits[1..] {
            for state in std::mem::take(&mut states) {
                on(&self.between[state.index() - self.first_between], digit, &mut states);
            }
            states.sort_unstable();
            states.dedup();
        }
        states
    }
}

/// The NFA over digits. `repair` has the digits that spell the padding.
fn spelled(
    dfa: &Dfa,
    places: &[Place],
    repair: Option<(Direction, Vec<Letter>)>,
    most_parts: usize,
    checkpoint: &mut Checkpoint,
) -> Result<Option<Nfa>, Stop> {
    let mut trees = Trees {
        places,
        weights: weights(places.iter().map(|place| place.radix)),
        first_between: dfa.state_count() + 1,
        between: IndexSet::default(),
        between_moves: 0,
        known: HashMap::default(),
        pending: Vec::new(),
        lease: checkpoint.reserve(0)?,
    };
    let (mut moves, mut paddings) = (Vec::new(), Vec::new());
    let from =
        |source| move |&Move { letter, target }: &Move| Transition { source, letter, target };
    for source in dfa.states() {
        let row = dfa.row(source);
        trees.read(places.len() - 1, row.letters(), row.targets());
        let padded = repair.iter().flat_map(|(_, zeros)| trees.after(&trees.pending, zeros));
        paddings.extend(padded.map(|target| Transition { source, letter: Letter::new(0), target }));
        moves.extend(trees.pending.iter().map(from(source)));
        trees.pending.clear();
        checkpoint.tick(1 + 4 * row.letters().len())?;
        let all_moves = moves.len() + paddings.len() + trees.between_moves;
        checkpoint.hold(&mut trees.lease, 192 * trees.known.len() + 32 * all_moves)?;
        if trees.known.len() > most_parts {
            return Ok(None);
        }
    }

    // The repair sees whole tuples, of which only the one that pads matters. It may add the spare state.
    let (one_letter, paddings) = (Alphabet::numbered(1), paddings.iter().copied());
    let mut ends = Nfa::new(one_letter, dfa.state_count(), paddings, [Dfa::START], dfa.accepting());
    if let Some((direction, zeros)) = repair {
        ends = repair_padding(ends, direction, Letter::new(0));
        for spare in ends.states().skip(dfa.state_count()) {
            let mut targets = Vec::from_iter(ends.moves(spare).iter().map(|step| step.target));
            for &letter in zeros[1..].iter().rev() {
                trees.pending.extend(targets.iter().map(|&target| Move { letter, target }));
                targets = vec![trees.close(0)];
            }
            let letter = zeros[0];
            moves.extend(targets.into_iter().map(|target| Transition {
                source: spare,
                letter,
                target,
            }));
        }
    }
    let states = trees.first_between + trees.between.len();
    let between = (trees.first_between..).zip(&trees.between);
    let between = between.flat_map(|(state, own)| own.iter().map(from(StateId::new(state))));
    let alphabet = Alphabet::numbered(places.iter().map(|place| place.radix).max().unwrap_or(1));
    let (moves, initial) = (moves.iter().copied().chain(between), ends.initial().iter().copied());
    Ok(Some(Nfa::new(alphabet, states, moves, initial, ends.accepting())))
}

fn weights(radices: impl Iterator<Item = usize>) -> Vec<usize> {
    radices.scan(1, |weight, radix| Some(std::mem::replace(weight, *weight * radix))).collect()
}

/// The digits that spell a letter of the result, in the order in which they are read.
fn digits(letter: Letter, places: &[Place], kept: &Alphabet) -> Vec<Letter> {
    let mut kept = kept.digits(letter);
    let digit = |place: &Place| if place.is_kept { kept.next().unwrap_or(0) } else { 0 };
    let mut digits = Vec::from_iter(places.iter().map(digit).map(Letter::new));
    digits.reverse();
    digits
}

/// The canonical DFA over tuples, given the minimal one over digits.
fn gathered(
    spelled: &Dfa,
    places: &[Place],
    alphabet: &Alphabet,
    checkpoint: &mut Checkpoint,
) -> Result<Dfa, Stop> {
    let weights = weights(places.iter().map(|place| if place.is_kept { place.radix } else { 1 }));
    let mut dfa = Dfa::new(alphabet.clone(), spelled.is_accepting(Dfa::START));
    let (mut own, mut numbers) = (vec![Dfa::START], vec![None; spelled.state_count()]);
    numbers[Dfa::START.index()] = Some(Dfa::START);
    let (mut front, mut next, mut letters) = (Vec::new(), Vec::new(), Vec::new());
    let (mut done, mut lease) = (0, checkpoint.reserve(0)?);
    while let Some(&state) = own.get(done) {
        front.clear();
        front.push((0, state));
        for &weight in weights.iter().rev() {
            for &(letter, state) in &front {
                let moves = spelled.row(state).iter();
                next.extend(moves.map(|(digit, target)| (letter + digit.index() * weight, target)));
            }
            std::mem::swap(&mut front, &mut next);
            next.clear();
        }
        letters.clear();
        for (letter, target) in &mut front {
            letters.push(Letter::new(*letter));
            *target = *numbers[target.index()].get_or_insert_with(|| {
                own.push(*target);
                dfa.add_state(spelled.is_accepting(*target))
            });
        }
        dfa.set_row(StateId::new(done), &letters, front.iter().map(|&(_, target)| target));
        done += 1;
        checkpoint.tick(places.len() + 2 * letters.len())?;
        checkpoint.hold(&mut lease, dfa.memory() + 2 * spelled.memory())?;
    }
    Ok(dfa)
}

#[cfg(test)]
mod tests {
    use otf_testkit::{arbitrary, oracle};
    use proptest::collection::vec;
    use proptest::prelude::*;
    use proptest::sample::select;

    use super::*;

    const STATES: usize = 5;

    fn tuples(places: &[Place]) -> Alphabet {
        Alphabet::from_radices(places.iter().map(|place| place.radix)).unwrap()
    }

    /// A target of `STATES` or more is a missing move.
    fn table(places: &[Place], targets: &[usize], accepting: &[bool]) -> Dfa {
        let mut dfa = Dfa::new(tuples(places), accepting[0]);
        accepting[1..].iter().for_each(|&own| _ = dfa.add_state(own));
        for (state, row) in StateId::first(STATES).zip(targets.chunks(tuples(places).len())) {
            let moves = Letter::first(row.len()).zip(row).filter(|(_, target)| **target < STATES);
            let (letters, targets): (Vec<_>, Vec<_>) =
                moves.map(|(letter, &target)| (letter, StateId::new(target))).unzip();
            dfa.set_row(state, &letters, targets);
        }
        dfa
    }

    proptest! {
        #![proptest_config(arbitrary::seeded(400))]

        #[test]
        fn digits_give_the_dfa_that_whole_tuples_do(
            places in vec((1..4_usize, any::<bool>()).prop_map(|(radix, is_kept)| Place { radix, is_kept }), 1..5),
            targets in (STATES..4 * STATES).prop_flat_map(|end| vec(0..end, 81 * STATES)),
            accepting in vec(any::<bool>(), STATES),
            direction in select(&[None, Some(Direction::Msd), Some(Direction::Lsd)]),
            zero in 0..81_usize,
        ) {
            let dfa = table(&places, &targets, &accepting);
            let kept = tuples(&Vec::from_iter(places.iter().copied().filter(|place| place.is_kept)));
            let repair = direction.map(|direction| (direction, Letter::new(zero % kept.len())));
            let shortened = |step: Transition| {
                let digits = dfa.alphabet().digits(step.letter).zip(&places);
                let digits = digits.filter(|(_, place)| place.is_kept).map(|(digit, _)| digit);
                Transition { letter: kept.letter_with_digits(digits).unwrap(), ..step }
            };
            let mut nfa = dfa.to_nfa().with_transitions(kept.clone(), dfa.transitions().map(shortened));
            if let Some((direction, zero)) = repair {
                nfa = repair_padding(nfa, direction, zero);
            }
            let found = by_trees(&dfa, &places, &kept, repair, usize::MAX, &mut Checkpoint::unlimited())?;
            prop_assert_eq!(found.unwrap().0, oracle::canonize(&nfa));
        }
    }

    #[test]
    fn trees_that_share_too_little_are_given_up() {
        let places = [true, true, false].map(|is_kept| Place { radix: 2, is_kept });
        let dfa = table(&places, &[0, 1, 2, 3, 0, 1, 2, 3], &[true; STATES]);
        let fits = |most_parts| {
            let run = &mut Checkpoint::unlimited();
            by_trees(&dfa, &places, &tuples(&places[..2]), None, most_parts, run).unwrap().is_some()
        };
        assert_eq!([2, 3].map(fits), [false, true]);
    }

    #[test]
    fn only_many_tracks_are_read_by_digits() {
        let is_read = |tracks: usize| {
            let places = Vec::from_iter((0..tracks).map(|at| Place { radix: 2, is_kept: at > 0 }));
            let dfa = table(&places, &vec![0; 1 << tracks], &[true; STATES]);
            let run = &mut Checkpoint::unlimited();
            without(&dfa, &places, &tuples(&places[1..]), None, run).unwrap().is_some()
        };
        assert_eq!(
            [MANY_TRACKS - 1, MANY_TRACKS, MANY_TRACKS + 1].map(is_read),
            [false, true, true]
        );
    }

    /// The table compares parts only if their hashes collide, so no result is likely to show this.
    #[test]
    fn parts_are_equal_if_their_letters_end_alike() {
        let (letters, targets) =
            ([[0, 2], [4, 6], [4, 5]].map(|own| own.map(Letter::new)), [Dfa::START; 2]);
        let [first, shifted, other] = letters.each_ref().map(|letters| Part {
            weight: 4,
            track: 1,
            letters,
            targets: &targets,
        });
        assert!(first == shifted && first != other);
    }
}
