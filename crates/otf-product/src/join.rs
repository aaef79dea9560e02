//! Which moves of the two sides make a move of the product.

use otf_core::{Alphabet, Checkpoint, InvalidInput, Letter, Move, Stop};

use crate::overlap::Overlap;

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
    rule: Rule,
}

#[derive(Clone, Debug)]
enum Rule {
    /// For each side, the list sorted by its letters.
    Listed([Vec<JoinedLetter>; 2]),
    Tracks(Overlap),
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
        Ok(Self { alphabet, rule: Rule::Listed(by_side) })
    }

    /// The product reads tuples, and each side some of their [digits](Alphabet::digits): `tracks` has the
    /// position in the product's tuples of each digit of its own. No letter is listed, so the work
    /// follows the moves that exist.
    ///
    /// ```
    /// use otf_product::{Accept, Alphabet, Checkpoint, Dfa, Join, Product};
    ///
    /// // Two bits are equal. The sides read the first two of three bits, and the last two.
    /// let equal = Dfa::from_table([0, 1, 2, 3], [[Some(0), None, None, Some(0)]], [0])?;
    /// let join = Join::of_tracks(Alphabet::from_radices([2, 2, 2])?, [&[0, 1], &[1, 2]])?;
    ///
    /// let product = Product::new(&equal, &equal, Accept::Both).joined_by(&join);
    /// let dfa = product.to_dfa(&mut Checkpoint::unlimited())?;
    /// assert!(dfa.accepts_word([0b000, 0b111]) && !dfa.accepts_word([0b011]));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Stop::Invalid`] unless each digit is read by a side, and by none twice. The product gives
    /// that error if a side has another number of letters than its digits make.
    pub fn of_tracks(alphabet: Alphabet, tracks: [&[usize]; 2]) -> Result<Self, Stop> {
        let overlap = Overlap::new(&alphabet, tracks);
        let overlap = overlap.ok_or(Stop::Invalid(InvalidInput::JoinedTracks))?;
        Ok(Self { alphabet, rule: Rule::Tracks(overlap) })
    }

    pub(crate) fn overlap(&self) -> Option<&Overlap> {
        if let Rule::Tracks(overlap) = &self.rule { Some(overlap) } else { None }
    }

    /// Like [`same_letters`], in no order of letters.
    pub(crate) fn each(
        &self,
        moves: [&[Move]; 2],
        may_be_stuck: [bool; 2],
        checkpoint: &mut Checkpoint,
        mut visit: impl FnMut(Letter, [&[Move]; 2], &mut Checkpoint) -> Result<(), Stop>,
    ) -> Result<(), Stop> {
        let runs = |side: usize| moves[side].chunk_by(|a, b| a.letter == b.letter);
        let by_side = match &self.rule {
            Rule::Listed(by_side) => by_side,
            Rule::Tracks(overlap) => {
                let runs = [0, 1].map(|side| Vec::from_iter(runs(side)));
                let letters =
                    runs.each_ref().map(|own| Vec::from_iter(own.iter().map(|run| run[0].letter)));
                let letters = letters.each_ref().map(Vec::as_slice);
                for found in overlap.matches(letters, may_be_stuck, checkpoint)? {
                    let run = |side| found.position(side).map_or(&[][..], |at| runs[side][at]);
                    visit(found.letter, [0, 1].map(run), checkpoint)?;
                }
                return Ok(());
            }
        };
        let turns = if may_be_stuck[0] { 2 } else { 1 };
        for (side, by_letter) in by_side.iter().enumerate().take(turns) {
            let reading = |same: &[Move]| {
                let letter = same[0].letter;
                let rest =
                    &by_letter[by_letter.partition_point(|joined| joined.sides[side] < letter)..];
                rest.iter().take_while(move |joined| joined.sides[side] == letter)
            };
            for joined in runs(side).flat_map(reading) {
                let found = [0, 1].map(|side| Move::on_letter(moves[side], joined.sides[side]));
                // The turn of the first side has met all letters on which it moves.
                if side == 0 || found[0].is_empty() {
                    visit(joined.letter, found, checkpoint)?;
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
