//! Sums of multiples of large numbers, in a form that vector instructions suit.
//!
//! The digits are integers in floating point, which every CPU multiplies several at a time. All values
//! stay within 2⁵³, so nothing is ever rounded unless we ask for it.
//!
//! In base `B`, a digit may be anything from `-B` to `B`. A sum is split into a multiple of `B` and a rest
//! of at most `B/2`. The carry is less than that, so it moves up by one digit and stops there, and no digit
//! has to wait for the one below.

use num_bigint::BigUint;
use otf_core::size_threshold;

/// The base times the weights of one sum is at most 2 to this power, which leaves room for a digit and a carry.
const PRODUCT_BITS: u32 = 51;
/// With heavier sums, a carry could pass half of the base.
const MOST_WEIGHT_BITS: u32 = size_threshold(23, 16) as u32;
/// So many digits fit the vector registers.
pub(super) const BLOCK_DIGITS: usize = size_threshold(16, 2);

/// Some digits of a number, the least significant first.
pub(super) type Block = [f64; BLOCK_DIGITS];
pub(super) const ZERO: Block = [0.0; BLOCK_DIGITS];

/// A multiple of the block at some position.
#[derive(Clone, Copy, Default)]
pub(super) struct Term {
    pub(super) position: u32,
    /// At most [`Base::most_weight`].
    pub(super) weight: u32,
}

/// The base of the digits. Light sums allow a larger one, and so need fewer digits.
#[derive(Clone, Copy)]
pub(super) struct Base {
    bits: u32,
    /// The weights that are summed before the carries move up.
    pub(super) most_weight: u32,
}

impl Base {
    /// The base for sums whose weights add up to this at most. That must be less than 2⁵².
    pub(super) fn for_sums_of(weight: u64) -> Self {
        let weight_bits = weight.next_power_of_two().ilog2().min(MOST_WEIGHT_BITS);
        Self { bits: PRODUCT_BITS - weight_bits, most_weight: 1 << weight_bits }
    }

    /// The sum of the terms and of the carry from the block below, which becomes the carry into the next.
    #[inline]
    pub(super) fn sum(self, terms: &[Term], blocks: &[Block], carry: &mut f64) -> Block {
        let (mut sum, mut weight) = (ZERO, 0);
        sum[0] = std::mem::take(carry);
        for term in terms {
            if weight + term.weight > self.most_weight {
                (sum, weight) = (self.carried(sum, carry), 0);
            }
            weight += term.weight;
            let (block, factor) = (&blocks[term.position as usize], f64::from(term.weight));
            for at in 0..BLOCK_DIGITS {
                sum[at] += block[at] * factor;
            }
        }
        self.carried(sum, carry)
    }

    #[inline]
    fn carried(self, sum: Block, carry: &mut f64) -> Block {
        let base = (1_u64 << self.bits) as f64;
        // Near this number, floating point holds only the multiples of the base.
        let (coarse, inverse) = (1.5 * base / f64::EPSILON, base.recip());
        let (mut digits, mut carries) = (ZERO, [0.0; BLOCK_DIGITS + 1]);
        for at in 0..BLOCK_DIGITS {
            let multiple = sum[at] + coarse - coarse;
            (digits[at], carries[at + 1]) = (sum[at] - multiple, multiple * inverse);
        }
        for at in 0..BLOCK_DIGITS {
            digits[at] += carries[at];
        }
        *carry += carries[BLOCK_DIGITS];
        digits
    }

    /// The number with these digits, which must not be negative as a whole.
    pub(super) fn number(self, digits: impl Iterator<Item = f64>) -> BigUint {
        // The value of the digits so far, but for the words that are final, and the place of the next digit in it.
        let (mut words, mut rest, mut place) = (Vec::new(), 0_i128, 0);
        for digit in digits {
            rest += (digit as i128) << place;
            place += self.bits;
            while place >= u32::BITS {
                words.push(rest as u32);
                (rest, place) = (rest >> u32::BITS, place - u32::BITS);
            }
        }
        words.extend([rest as u32, (rest >> u32::BITS) as u32]);
        BigUint::new(words)
    }
}

#[cfg(test)]
mod tests {
    use num_bigint::BigInt;

    use super::*;

    #[test]
    fn the_largest_digits_and_weights_are_exact() {
        for weight in [1, 26, 1 << 20, 1 << 40] {
            let base = Base::for_sums_of(weight);
            let value = |block: Block| {
                block
                    .iter()
                    .rev()
                    .fold(BigInt::ZERO, |higher, &digit| (higher << base.bits) + digit as i64)
            };
            let largest = (1_u64 << base.bits) as f64;
            for digit in [largest, largest - 1.0, 1.0 - largest, -largest] {
                let (block, term) =
                    ([digit; BLOCK_DIGITS], Term { position: 0, weight: base.most_weight });
                let mut carry = (1_u64 << 52) as f64 - 1.0;
                let expected = value(block) * base.most_weight * 9_u8 + carry as i64;
                let sum = base.sum(&[term; 9], &[block], &mut carry);
                assert!(sum.iter().all(|digit| digit.abs() <= largest));
                let above = BigInt::from(carry as i64) << (base.bits as usize * BLOCK_DIGITS);
                assert_eq!(value(sum) + above, expected);
                if digit > 0.0 {
                    assert_eq!(BigInt::from(base.number(sum.into_iter().chain([carry]))), expected);
                }
            }
        }
    }
}
