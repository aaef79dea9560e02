//! The words of a DFA without dead states: those of each length in a chosen order, or infinitely many.

use std::collections::VecDeque;

use otf_core::{Checkpoint, Dfa, Letter, StateId, Stop, Transition};

/// The paths of all accepted words of one length: for each position, the moves that some such word takes there.
#[derive(Clone, Debug)]
pub(crate) struct Paths(Vec<Vec<Transition>>);

impl Paths {
    pub(crate) fn len(&self) -> usize {
        self.0.len()
    }

    pub(crate) fn letters_at(&self, position: usize) -> impl Iterator<Item = Letter> {
        self.0[position].iter().map(|step| step.letter)
    }

    /// The word, once only one is left.
    fn word(&self) -> Vec<Letter> {
        self.0.iter().map(|moves| moves[0].letter).collect()
    }

    /// Keeps the words with such a letter at a position. There must be one.
    fn keep(
        &mut self,
        position: usize,
        is_kept: impl Fn(Letter) -> bool,
        checkpoint: &mut Checkpoint,
    ) -> Result<(), Stop> {
        self.0[position].retain(|step| is_kept(step.letter));
        let (source, target) = (|step: &Transition| step.source, |step: &Transition| step.target);
        for later in position + 1..self.len() {
            let reached = sorted(self.0[later - 1].iter().map(target));
            if !retain_among(&mut self.0[later], source, &reached, checkpoint)? {
                break;
            }
        }
        for earlier in (0..position).rev() {
            let useful = sorted(self.0[earlier + 1].iter().map(source));
            if !retain_among(&mut self.0[earlier], target, &useful, checkpoint)? {
                break;
            }
        }
        Ok(())
    }
}

/// Says whether a move was dropped.
fn retain_among(
    moves: &mut Vec<Transition>,
    end: impl Fn(&Transition) -> StateId,
    states: &[StateId],
    checkpoint: &mut Checkpoint,
) -> Result<bool, Stop> {
    let before = moves.len();
    checkpoint.tick(4 * before)?;
    moves.retain(|step| states.binary_search(&end(step)).is_ok());
    Ok(moves.len() < before)
}

fn sorted(states: impl Iterator<Item = StateId>) -> Vec<StateId> {
    let mut states = Vec::from_iter(states);
    states.sort_unstable();
    states.dedup();
    states
}

/// Goes through the accepted words by length. Within a length, a word is narrowed down in *steps*, each of which
/// ranks the letters at one position.
#[derive(Clone, Debug)]
pub(crate) struct Listing {
    dfa: Dfa,
    /// For each length so far, the states that words of it lead to.
    reached: Vec<Vec<StateId>>,
    /// The words of the present length if some are left, with the least ranks for the first steps of the next.
    open: Option<(Paths, Vec<i64>)>,
}

impl Listing {
    pub(crate) fn new(dfa: Dfa) -> Self {
        Self { dfa, reached: Vec::new(), open: None }
    }

    /// For each step, `choose` gives its position and its ranks. A position's steps must tell its letters apart.
    pub(crate) fn next<Rank: Fn(Letter) -> i64>(
        &mut self,
        steps_per_letter: usize,
        choose: impl Fn(&Paths, usize) -> (usize, Rank),
        checkpoint: &mut Checkpoint,
    ) -> Result<Option<Vec<Letter>>, Stop> {
        if self.open.is_none() {
            self.open = self.next_length(checkpoint)?.map(|paths| (paths, Vec::new()));
        }
        let Some((all, floors)) = &self.open else { return Ok(None) };
        let (mut paths, mut chosen, mut last_choice) = (all.clone(), Vec::new(), None);
        for step in 0..steps_per_letter * paths.len() {
            let (position, rank) = choose(&paths, step);
            let ranks = Vec::from_iter(paths.letters_at(position).map(&rank));
            checkpoint.tick(4 * ranks.len())?;
            let allowed =
                ranks.iter().filter(|&own| floors.get(step).is_none_or(|floor| own >= floor));
            let least = *allowed.min().expect("a word is left");
            if ranks.iter().any(|&own| own > least) {
                last_choice = Some(step);
            }
            paths.keep(position, |letter| rank(letter) == least, checkpoint)?;
            chosen.push(least);
        }
        self.open = self.open.take().zip(last_choice).map(|((all, _), step)| {
            chosen.truncate(step + 1);
            chosen[step] += 1;
            (all, chosen)
        });
        Ok(Some(paths.word()))
    }

    /// The words of the next length that has any.
    fn next_length(&mut self, checkpoint: &mut Checkpoint) -> Result<Option<Paths>, Stop> {
        let Self { dfa, reached, .. } = self;
        let mut lease = checkpoint.reserve(0)?;
        let mut bytes = reached.iter().map(|states| size_of_val(&**states)).sum::<usize>();
        let mut useful = Vec::new();
        while useful.is_empty() {
            let mut states = Vec::from_iter(reached.is_empty().then_some(Dfa::START));
            let mut is_met = vec![false; dfa.state_count()];
            for &source in reached.last().into_iter().flatten() {
                let targets = dfa.row(source).targets();
                checkpoint.tick(1 + targets.len())?;
                let is_new = |to: &&StateId| !std::mem::replace(&mut is_met[to.index()], true);
                states.extend(targets.iter().filter(is_new));
            }
            if states.is_empty() {
                return Ok(None);
            }
            bytes += size_of_val(&*states);
            checkpoint.hold(&mut lease, bytes)?;
            useful = sorted(states.iter().copied().filter(|&state| dfa.is_accepting(state)));
            reached.push(states);
        }
        let mut paths = Vec::new();
        for sources in reached.iter().rev().skip(1) {
            let mut moves = Vec::new();
            for &source in sources {
                checkpoint.tick(1 + 4 * dfa.row(source).targets().len())?;
                let row = dfa.row(source).iter().filter(|(_, to)| useful.binary_search(to).is_ok());
                moves.extend(row.map(|(letter, target)| Transition { source, letter, target }));
            }
            bytes += size_of_val(&*moves);
            checkpoint.hold(&mut lease, bytes)?;
            useful = sorted(moves.iter().map(|step| step.source));
            paths.push(moves);
        }
        paths.reverse();
        Ok(Some(Paths(paths)))
    }
}

/// Infinitely many accepted words: a beginning, a cycle that is repeated any number of times, and an end.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Lasso {
    /// What comes before the cycle.
    pub beginning: Vec<Letter>,
    /// It is not empty.
    pub cycle: Vec<Letter>,
    /// What follows it.
    pub end: Vec<Letter>,
}

impl Lasso {
    /// `None` if the DFA accepts only finitely many words.
    pub(crate) fn of(dfa: &Dfa, checkpoint: &mut Checkpoint) -> Result<Option<Self>, Stop> {
        let _lease = checkpoint.reserve(32 * dfa.state_count())?;
        let Some(state) = state_on_a_cycle(dfa, checkpoint)? else { return Ok(None) };
        let mut path = |from, is_end: &dyn Fn(StateId) -> bool, may_be_empty: bool| {
            if may_be_empty && is_end(from) {
                return Ok(Vec::new());
            }
            shortest_path(dfa, from, is_end, checkpoint)
        };
        Ok(Some(Self {
            beginning: path(Dfa::START, &|own| own == state, true)?,
            cycle: path(state, &|own| own == state, false)?,
            end: path(state, &|own| dfa.is_accepting(own), true)?,
        }))
    }
}

fn state_on_a_cycle(dfa: &Dfa, checkpoint: &mut Checkpoint) -> Result<Option<StateId>, Stop> {
    #[derive(Clone, Copy)]
    enum Visit {
        Due,
        Open,
        Done,
    }
    let mut visits = vec![Visit::Due; dfa.state_count()];
    visits[Dfa::START.index()] = Visit::Open;
    let mut path = vec![(Dfa::START, dfa.row(Dfa::START).targets().iter())];
    while let Some((state, targets)) = path.last_mut() {
        checkpoint.tick(2)?;
        match targets.next().map(|&target| (target, visits[target.index()])) {
            Some((target, Visit::Open)) => return Ok(Some(target)),
            Some((target, Visit::Due)) => {
                visits[target.index()] = Visit::Open;
                path.push((target, dfa.row(target).targets().iter()));
            }
            Some((_, Visit::Done)) => {}
            None => {
                visits[state.index()] = Visit::Done;
                path.pop();
            }
        }
    }
    Ok(None)
}

/// A shortest word of at least one letter that leads to an end. There must be one.
fn shortest_path(
    dfa: &Dfa,
    from: StateId,
    is_end: &dyn Fn(StateId) -> bool,
    checkpoint: &mut Checkpoint,
) -> Result<Vec<Letter>, Stop> {
    let mut origins: Vec<Option<(StateId, Letter)>> = vec![None; dfa.state_count()];
    let mut queue = VecDeque::from([from]);
    loop {
        let source = queue.pop_front().expect("an end can be reached");
        checkpoint.tick(1 + dfa.row(source).targets().len())?;
        for (letter, target) in dfa.row(source).iter() {
            if is_end(target) {
                let steps = std::iter::successors(Some((source, letter)), |(state, _)| {
                    origins[state.index()]
                });
                let mut word = Vec::from_iter(steps.map(|(_, letter)| letter));
                word.reverse();
                return Ok(word);
            }
            if target != from && origins[target.index()].is_none() {
                origins[target.index()] = Some((source, letter));
                queue.push_back(target);
            }
        }
    }
}
