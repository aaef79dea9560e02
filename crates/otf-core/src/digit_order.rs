//! The order of a number's digits, on which the formats and the numeration systems must agree.

/// Which end of a number comes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum DigitOrder {
    /// The most significant digit, so any padding with zeros comes first.
    Msd,
    /// The least significant digit.
    Lsd,
}

impl DigitOrder {
    /// The other one.
    #[must_use]
    pub fn reversed(self) -> Self {
        if self == Self::Msd { Self::Lsd } else { Self::Msd }
    }
}
