//! The systems that need no file.

use std::sync::Arc;

use otf_core::{Alphabet, Checkpoint, Nfa};

use crate::Digit;
use crate::error::{Error, GREATEST_BASE};
use crate::name::SystemName;
use crate::places::Places;
use crate::system::{Automata, Source, System};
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
    /// If a base is below 2 or above 2,048, or at a limit.
    pub fn built_in(name: &SystemName, checkpoint: &mut Checkpoint) -> Result<Option<Self>, Error> {
        let (stem, direction) = (name.stem(), name.direction());
        let digits = stem.strip_prefix("neg_").unwrap_or(stem);
        if !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit()) {
            let radix = digits.parse().ok().filter(|radix| (2..=GREATEST_BASE).contains(radix));
            let radix = radix.ok_or(Error::Base)?;
            let base = if digits == stem { radix } else { -radix };
            let name = format!("{}{radix}", if base < 0 { "neg_" } else { "" });
            let (name, digits) = (SystemName::new(direction, &name), (0..radix as Digit).collect());
            return Ok(Some(Self::new(name, digits, base < 0, None, Source::Base(base))));
        }
        let automata = if stem == "pell" {
            Automata::ostrowski(&[], &[2], checkpoint)?
        } else if let Some(&(_, factors, lowest, greatest_carry)) =
            RECURRENT.iter().find(|own| own.0 == stem)
        {
            let (lowest, recurrences) = (lowest.into(), vec![factors.into()]);
            let places = Places {
                lowest,
                recurrences,
                period: 1,
                radix: 2,
                greatest_carry,
                needless_carries: &[],
            };
            with_numerals(&places, Places::parry_numerals, checkpoint)?
        } else {
            return Ok(None);
        };
        let mut system = Self::custom(name.clone(), &automata, checkpoint)?;
        Arc::get_mut(&mut system.parts).expect("it is new").is_built_in = true;
        Ok(Some(system))
    }

    /// The base, if it is a built-in one, which may be negative.
    pub fn base(&self) -> Option<i64> {
        if let Source::Base(base) = self.parts.source { Some(base) } else { None }
    }
}

impl Automata {
    /// Ostrowski's system for the continued fraction `[0; first…, period…, period…, …]`. Its place values are the
    /// denominators of the convergents, from 1 on. If the first term is 1, that value would come twice, so
    /// this term is added to the second.
    ///
    /// ```
    /// use otf_numeration::{Automata, Checkpoint};
    ///
    /// // The place values are 1, 3, 4, 11, 15, …
    /// let automata = Automata::ostrowski(&[3], &[1, 2], &mut Checkpoint::unlimited())?;
    /// assert_eq!(automata.digits, [0, 1, 2]);
    /// # Ok::<(), otf_numeration::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the period is empty, if a term is 0 or too large, or at a limit.
    pub fn ostrowski(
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
            // Baranwal, Schaeffer and Shallit's adder for all such systems has seven pairs of carries.
            greatest_carry: 1,
            needless_carries: &[&[1, 0], &[1, 1]],
        };
        with_numerals(&places, Places::ostrowski_numerals, checkpoint)
    }
}

fn with_numerals(
    places: &Places,
    numerals: fn(&Places, &Alphabet) -> Nfa,
    checkpoint: &mut Checkpoint,
) -> Result<Automata, Error> {
    let adder = places.adder(checkpoint)?;
    let mut automata = Automata::new((0..places.radix as Digit).collect(), adder);
    automata.numerals = Some(numerals(places, &tuples::alphabet([places.radix])?));
    Ok(automata)
}
