//! The rows that one thread finds in a round, on their way into the DFA.

use otf_core::{Checkpoint, Dfa, Letter, StateId, Stop};

/// Rows of consecutive states.
#[derive(Clone, Copy)]
struct Piece {
    first_state: StateId,
    first_row: usize,
    first_move: usize,
}

/// The moves of all rows lie end to end. A successor that was missed has no state until the round
/// ends, so its target is a placeholder: `known + i` stands for the state `missed[i]`.
#[derive(Default)]
pub(super) struct Rows {
    pieces: Vec<Piece>,
    pub(super) accepting: Vec<bool>,
    pub(super) lengths: Vec<usize>,
    pub(super) letters: Vec<Letter>,
    pub(super) targets: Vec<StateId>,
    known: usize,
    pub(super) missed: Vec<StateId>,
}

impl Rows {
    /// The bytes of one move.
    pub(super) const MOVE_BYTES: usize = size_of::<Letter>() + size_of::<StateId>();

    /// Empties it for a round that begins with so many states.
    pub(super) fn reset(&mut self, known: usize) {
        self.pieces.clear();
        self.accepting.clear();
        self.lengths.clear();
        self.letters.clear();
        self.targets.clear();
        self.known = known;
    }

    pub(super) fn begin_piece(&mut self, first_state: StateId) {
        let (first_row, first_move) = (self.lengths.len(), self.targets.len());
        self.pieces.push(Piece { first_state, first_row, first_move });
    }

    pub(super) fn memory(&self) -> usize {
        9 * self.lengths.len() + Self::MOVE_BYTES * self.targets.len()
    }

    fn replace_placeholders(&mut self) {
        let Some(last) = self.missed.len().checked_sub(1) else { return };
        // Which targets are placeholders is hard to predict, so the loop has no branch on it.
        for target in &mut self.targets {
            let state = self.missed[target.index().wrapping_sub(self.known).min(last)];
            *target = std::hint::select_unpredictable(target.index() < self.known, *target, state);
        }
    }

    fn record(&self, piece: usize, dfa: &mut Dfa) -> usize {
        let Piece { first_state, first_row, first_move } = self.pieces[piece];
        let end = self.pieces.get(piece + 1).map_or(self.lengths.len(), |next| next.first_row);
        let mut start = first_move;
        for (row, state) in (first_row..end).zip(first_state.index()..) {
            if state == dfa.state_count() {
                dfa.add_state(self.accepting[row]);
            }
            let moves = start..start + self.lengths[row];
            start = moves.end;
            let targets = self.targets[moves.clone()].iter().copied();
            dfa.set_row(StateId::new(state), &self.letters[moves], targets);
        }
        end - first_row + (start - first_move) / 8
    }
}

/// Adds the states of a round to the DFA, which has all earlier ones and the start.
pub(super) fn record(
    all: &mut [Rows],
    dfa: &mut Dfa,
    checkpoint: &mut Checkpoint,
) -> Result<(), Stop> {
    all.iter_mut().for_each(Rows::replace_placeholders);
    if let [rows] = all {
        return (0..rows.pieces.len())
            .try_for_each(|piece| checkpoint.tick(rows.record(piece, dfa)));
    }
    let pieces = all.iter().flat_map(|rows| (0..rows.pieces.len()).map(move |at| (rows, at)));
    let mut pieces = Vec::from_iter(pieces);
    pieces.sort_unstable_by_key(|&(rows, at)| rows.pieces[at].first_state);
    pieces.into_iter().try_for_each(|(rows, at)| checkpoint.tick(rows.record(at, dfa)))
}
