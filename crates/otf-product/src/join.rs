//! Which moves of the two sides make a move of the product.

use otf_core::{Alphabet, InvalidInput, Letter, Move, Stop};

/// A letter of a product, and what each side reads for it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct JoinedLetter {
    /// The product's letter.
    pub letter: Letter,
    /// The letters of the first side and of the second.
    pub sides: [Letter; 2],
}

/// The letters of a [`Product`](crate::Product) whose sides read different ones.
///
/// ```
/// use otf_product::{Accept, Alphabet, Checkpoint, Dfa, Join, JoinedLetter, Letter, Product};
///
/// // Each side reads one bit of a pair. The first wants only ones, and the second only zeros.
/// let ones = Dfa::from_table([0, 1], [[None, Some(0)]], [0])?;
/// let zeros = Dfa::from_table([0, 1], [[Some(0), None]], [0])?;
/// let pair = |n| JoinedLetter { letter: Letter::new(n), sides: [n / 2, n % 2].map(Letter::new) };
/// let join = Join::new(Alphabet::numbered(4), (0..4).map(pair))?;
///
/// let product = Product::new(&ones, &zeros, Accept::Both).joined_by(&join);
/// let dfa = product.to_dfa(&mut Checkpoint::unlimited())?;
/// assert!(dfa.accepts_word([0b10, 0b10]) && !dfa.accepts_word([0b11]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Join {
    pub(crate) alphabet: Alphabet,
    /// For each side, the list sorted by its letters.
    by_side: [Vec<JoinedLetter>; 2],
}

impl Join {
    /// The product has no moves on letters of `alphabet` that are not listed.
    ///
    /// # Errors
    /// [`Stop::Invalid`] if a letter of the product is listed twice, or is not of `alphabet`.
    pub fn new(
        alphabet: Alphabet,
        letters: impl IntoIterator<Item = JoinedLetter>,
    ) -> Result<Self, Stop> {
        let mut letters = Vec::from_iter(letters);
        letters.sort_unstable_by_key(|joined| joined.letter);
        if !letters.is_sorted_by(|a, b| a.letter < b.letter)
            || letters.last().is_some_and(|last| last.letter.index() >= alphabet.len())
        {
            return Err(Stop::Invalid(InvalidInput::JoinedLetters));
        }
        let by_side = [0, 1].map(|side| {
            letters.sort_unstable_by_key(|joined| joined.sides[side]);
            letters.clone()
        });
        Ok(Self { alphabet, by_side })
    }

    /// Like [`same_letters`], in no order of letters.
    pub(crate) fn each(
        &self,
        moves: [&[Move]; 2],
        first_may_be_stuck: bool,
        mut visit: impl FnMut(Letter, [&[Move]; 2]) -> Result<(), Stop>,
    ) -> Result<(), Stop> {
        let turns = if first_may_be_stuck { 2 } else { 1 };
        for (side, by_letter) in self.by_side.iter().enumerate().take(turns) {
            let reading = |same: &[Move]| {
                let letter = same[0].letter;
                let rest =
                    &by_letter[by_letter.partition_point(|joined| joined.sides[side] < letter)..];
                rest.iter().take_while(move |joined| joined.sides[side] == letter)
            };
            for joined in moves[side].chunk_by(|a, b| a.letter == b.letter).flat_map(reading) {
                let found = [0, 1].map(|side| Move::on_letter(moves[side], joined.sides[side]));
                // The turn of the first side has met all letters on which it moves.
                if side == 0 || found[0].is_empty() {
                    visit(joined.letter, found)?;
                }
            }
        }
        Ok(())
    }
}

/// Visits each letter on which a side moves, in order, with the moves of both sides on it. It skips
/// those that lack a move of a side that may not be stuck, so that a wide row costs little beside a narrow one.
#[inline]
pub(crate) fn same_letters(
    mut moves: [&[Move]; 2],
    may_be_stuck: [bool; 2],
    mut visit: impl FnMut(Letter, [&[Move]; 2]) -> Result<(), Stop>,
) -> Result<(), Stop> {
    loop {
        for (own, other) in [(0, 1), (1, 0)].into_iter().filter(|&(own, _)| !may_be_stuck[own]) {
            let Some(next) = moves[own].first() else { return Ok(()) };
            let is_earlier = |step: &Move| step.letter < next.letter;
            if moves[other].first().is_some_and(is_earlier) {
                moves[other] = &moves[other][moves[other].partition_point(is_earlier)..];
            }
        }
        let letters = moves.iter().filter_map(|rest| Some(rest.first()?.letter));
        let Some(letter) = letters.min() else { return Ok(()) };
        let take = |side: usize| {
            let count = moves[side].iter().take_while(|step| step.letter == letter).count();
            let (same, rest) = moves[side].split_at(count);
            moves[side] = rest;
            same
        };
        visit(letter, std::array::from_fn(take))?;
    }
}
