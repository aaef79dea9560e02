//! The one operation on large numbers that counting spends its time in.

use num_bigint::BigUint;

/// A number that can add a multiple of another in one pass. A [`BigUint`] needs three, and a copy.
#[derive(Clone, Debug, Default)]
pub(super) struct Natural {
    /// In base 2⁶⁴, the least significant first. The last is not zero.
    digits: Vec<u64>,
}

impl Natural {
    pub(super) fn one() -> Self {
        Self { digits: vec![1] }
    }

    /// The ticks of one pass over it.
    pub(super) fn work(&self) -> usize {
        4 + self.digits.len()
    }

    pub(super) fn memory(&self) -> usize {
        self.digits.capacity() * size_of::<u64>()
    }

    /// Adds `factor` times `other`. The factor must not be zero.
    pub(super) fn add_multiple(&mut self, other: &Self, factor: u64) {
        if self.digits.len() < other.digits.len() {
            self.digits.resize(other.digits.len(), 0);
        }
        let (low, high) = self.digits.split_at_mut(other.digits.len());
        let mut carry = 0;
        for (own, &digit) in low.iter_mut().zip(&other.digits) {
            (*own, carry) = digit.carrying_mul_add(factor, *own, carry);
        }
        for own in high {
            let (sum, overflows) = own.overflowing_add(carry);
            (*own, carry) = (sum, overflows.into());
            if !overflows {
                break;
            }
        }
        self.digits.extend((carry != 0).then_some(carry));
    }

    pub(super) fn to_big(&self) -> BigUint {
        from_digits(self.digits.iter().copied())
    }
}

/// The number with these digits in base 2⁶⁴, the least significant first.
pub(super) fn from_digits(digits: impl Iterator<Item = u64>) -> BigUint {
    BigUint::new(digits.flat_map(|digit| [digit as u32, (digit >> 32) as u32]).collect())
}
