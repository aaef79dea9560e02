//! The systems that need no file.

use otf_core::{Alphabet, Checkpoint, Nfa};

use crate::Digit;
use crate::error::Error;
use crate::padding::Direction;
use crate::places::Places;
use crate::system::{Automata, Signs, System, by_first_difference};
use crate::tuples;

/// The name, the recurrence, `U(0), U(-1), …` and the greatest carry of the systems with one recurrence.
/// Their tests prove that this carry suffices.
const RECURRENT: [(&str, &[i64], &[i64], i64); 3] = [
    ("fib", &[1, 1], &[1, 1], 1),
    ("trib", &[1, 1, 1], &[1, 1, 0], 3),
    ("nara", &[1, 0, 1], &[1, 1, 1], 4),
];

impl System {
    /// The system of this name, if there is one: a base such as `10` or `neg_2`, `fib` (Fibonacci), `trib`
    /// (Tribonacci), `pell` or `nara` (Narayana).
    ///
    /// # Errors
    /// If a base is below 2 or too large, or at a limit.
    pub fn built_in(
        name: &str,
        direction: Direction,
        checkpoint: &mut Checkpoint,
    ) -> Result<Option<Self>, Error> {
        let base = name.strip_prefix("neg_").unwrap_or(name);
        let automata = if !base.is_empty() && base.bytes().all(|byte| byte.is_ascii_digit()) {
            let signs = if base == name { Signs::Positive } else { Signs::Alternating };
            in_base(base.parse().map_err(|_| Error::TooManyLetters)?, signs, checkpoint)?
        } else if let Some(&(_, factors, lowest, greatest_carry)) =
            RECURRENT.iter().find(|own| own.0 == name)
        {
            let (lowest, recurrences) = (lowest.into(), vec![factors.into()]);
            let places = Places { lowest, recurrences, period: 1, radix: 2, greatest_carry };
            with_numerals(&places, Places::parry_numerals, checkpoint)?
        } else if name == "pell" {
            return Self::ostrowski(name, direction, &[], &[2], checkpoint).map(Some);
        } else {
            return Ok(None);
        };
        Self::custom(name, direction, &automata, checkpoint).map(Some)
    }

    /// Ostrowski's system for the continued fraction `[0; first…, period…, period…, …]`. Its place values are the
    /// denominators of the convergents, from 1 on. If the first term is 1, that value would come twice, so
    /// this term is added to the second.
    ///
    /// ```
    /// use otf_numeration::{Checkpoint, Direction, System};
    ///
    /// // The place values are 1, 3, 4, 11, 15, …
    /// let system = System::ostrowski("own", Direction::Msd, &[3], &[1, 2], &mut Checkpoint::unlimited())?;
    /// assert_eq!(system.digits(), [0, 1, 2]);
    /// # Ok::<(), otf_numeration::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the period is empty, if a term is 0 or too large, or at a limit.
    pub fn ostrowski(
        name: &str,
        direction: Direction,
        first: &[u32],
        period: &[u32],
        checkpoint: &mut Checkpoint,
    ) -> Result<Self, Error> {
        if period.is_empty() || first.contains(&0) || period.contains(&0) {
            return Err(Error::Invalid(
                "a continued fraction needs a period, and terms of at least 1",
            ));
        }
        // The first two terms may change, so they must come before the period.
        let rounds = 2_usize.saturating_sub(first.len()).div_ceil(period.len()) + 1;
        let mut terms =
            Vec::from_iter([first, &period.repeat(rounds)].concat().into_iter().map(i64::from));
        if terms[0] == 1 {
            terms.remove(0);
            terms[0] += 1;
        }
        let greatest_digit = terms[1..].iter().copied().fold(terms[0] - 1, i64::max);
        let places = Places {
            lowest: vec![1, 0],
            recurrences: terms.iter().map(|&term| vec![term, 1]).collect(),
            period: period.len(),
            radix: usize::try_from(greatest_digit + 1).map_err(|_| Error::TooManyLetters)?,
            // Baranwal, Schaeffer and Shallit's adder for all such systems has no other carries.
            greatest_carry: 1,
        };
        let automata = with_numerals(&places, Places::ostrowski_numerals, checkpoint)?;
        Self::custom(name, direction, &automata, checkpoint)
    }
}

fn in_base(radix: usize, signs: Signs, checkpoint: &mut Checkpoint) -> Result<Automata, Error> {
    if radix < 2 {
        return Err(Error::Invalid("a base must be at least 2"));
    }
    let pairs = tuples::alphabet([radix; 2])?;
    let base = if signs == Signs::Positive { radix as i64 } else { -(radix as i64) };
    let places = Places {
        lowest: vec![1],
        recurrences: vec![vec![base]],
        period: 1,
        radix,
        greatest_carry: 1,
    };
    let mut automata = with_adder(&places, checkpoint)?;
    automata.less = Some(by_first_difference(&automata.digits, &pairs, signs));
    automata.has_negative_numbers = signs == Signs::Alternating;
    Ok(automata)
}

fn with_adder(places: &Places, checkpoint: &mut Checkpoint) -> Result<Automata, Error> {
    let adder = places.adder(&tuples::alphabet([places.radix; 3])?, checkpoint)?;
    Ok(Automata::new((0..places.radix as Digit).collect(), adder))
}

fn with_numerals(
    places: &Places,
    numerals: fn(&Places, &Alphabet) -> Nfa,
    checkpoint: &mut Checkpoint,
) -> Result<Automata, Error> {
    let mut automata = with_adder(places, checkpoint)?;
    automata.numerals = Some(numerals(places, &tuples::alphabet([places.radix])?));
    Ok(automata)
}
