//! Upper bounds on large numbers, and an exact random choice in proportion to them.
//!
//! All arithmetic is on integers, so it is the same on every platform.

use rand_core::RngCore;

/// The number `mantissa · 2^exponent`, where the mantissa is at most `2^BITS`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Bound<const BITS: u32> {
    mantissa: u64,
    exponent: u64,
}

impl<const BITS: u32> Bound<BITS> {
    pub(super) const ONE: Self = Self { mantissa: 1, exponent: 0 };

    /// At least the sum of `weight · bound` over the terms.
    pub(super) fn sum(terms: impl Iterator<Item = (u64, Self)> + Clone) -> Self {
        let (units, exponent) = Self::sum_in_units(terms);
        let excess = (u128::BITS - units.leading_zeros()).saturating_sub(BITS);
        Self { mantissa: shifted_up(units, excess) as u64, exponent: exponent + u64::from(excess) }
    }

    /// Picks a term's position and a number below its weight. The probability of each such pair is
    /// exactly the term's bound divided by [`Self::sum`], which must not be zero. What rounding has
    /// added to that sum is the probability of `None`.
    pub(super) fn choose(
        terms: impl Iterator<Item = (u64, Self)> + Clone,
        random: &mut impl RngCore,
    ) -> Option<(usize, u64)> {
        let (sum, (_, exponent)) = (Self::sum(terms.clone()), Self::sum_in_units(terms.clone()));
        let mut point = below(u128::from(sum.mantissa) << (sum.exponent - exponent), random);
        for (position, (weight, bound)) in terms.enumerate() {
            let weight = u128::from(weight);
            match point.checked_sub(weight * bound.units(exponent)) {
                Some(rest) => point = rest,
                None => {
                    let is_within = bound.covers(point / weight, exponent, random);
                    return is_within.then_some((position, (point % weight) as u64));
                }
            }
        }
        None
    }

    /// The sum in *units* of the greatest power of two among the terms, and that exponent.
    fn sum_in_units(terms: impl Iterator<Item = (u64, Self)> + Clone) -> (u128, u64) {
        let exponent = terms.clone().map(|(_, bound)| bound.exponent).max().unwrap_or(0);
        (terms.map(|(weight, bound)| u128::from(weight) * bound.units(exponent)).sum(), exponent)
    }

    /// How many units of `2^exponent` it takes up, of which the last may be only partly filled.
    fn units(self, exponent: u64) -> u128 {
        shifted_up(self.mantissa.into(), (exponent - self.exponent).min(64) as u32)
    }

    /// Whether a random point in one of its [units](Self::units) is below this bound.
    fn covers(self, unit: u128, exponent: u64, random: &mut impl RngCore) -> bool {
        let shift = exponent - self.exponent;
        let (low_bits, mut high_bits) = (shift.min(64), shift.saturating_sub(64));
        // A mantissa has no bits beyond the lowest 64, so the point must have none either.
        while high_bits > 0 {
            let some = high_bits.min(64);
            if below(1 << some, random) != 0 {
                return false;
            }
            high_bits -= some;
        }
        (unit << low_bits) + below(1 << low_bits, random) < self.mantissa.into()
    }
}

/// `number / 2^shift`, rounded up.
fn shifted_up(number: u128, shift: u32) -> u128 {
    (number + ((1 << shift) - 1)) >> shift
}

/// A uniform number below `end`.
fn below(end: u128, random: &mut impl RngCore) -> u128 {
    let mask = end.next_power_of_two() - 1;
    loop {
        let number = (u128::from(random.next_u64()) << 64 | u128::from(random.next_u64())) & mask;
        if number < end {
            return number;
        }
    }
}

#[cfg(test)]
mod tests {
    use rand_core::SeedableRng;
    use rand_pcg::Pcg64;

    use super::*;

    /// With three bits, the rounding that is otherwise too rare to observe happens all the time.
    #[test]
    fn rounding_does_not_bias_the_choice() {
        const DRAWS: usize = 60_000;
        let terms = [(1, 5, 103), (3, 7, 100), (2, 0, 0), (2, 5, 101), (9, 7, 2), (4, 5, 98)]
            .map(|(weight, mantissa, exponent)| (weight, Bound::<3> { mantissa, exponent }));
        let value = |bound: Bound<3>| bound.mantissa as f64 * 2_f64.powi(bound.exponent as i32);
        let random = &mut Pcg64::seed_from_u64(1);
        let draws = Vec::from_iter((0..DRAWS).map(|_| Bound::choose(terms.into_iter(), random)));
        for (position, (weight, bound)) in terms.into_iter().enumerate() {
            let expected = DRAWS as f64 * value(bound) / value(Bound::sum(terms.into_iter()));
            for unit in 0..weight {
                let seen = draws.iter().filter(|&&draw| draw == Some((position, unit))).count();
                assert!((seen as f64 - expected).abs() <= 4.0 * expected.sqrt(), "{position}");
            }
        }
    }
}
