//! Exact bounds without floats.

use core::fmt;

/// An exact bound of the form `numerator / 2^exponent`. A bound of 1 or more says nothing.
///
/// ```
/// let bias = hashfam_core::Layer::biased(20, 13, 272).bias();
/// assert_eq!((bias.numerator(), bias.exponent()), (12, 272));
/// assert_eq!(bias.to_string(), "12/2^272");
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Dyadic {
    numerator: u64,
    exponent: i32,
}

impl Dyadic {
    pub(crate) const fn new(numerator: u64, exponent: i32) -> Self {
        Self {
            numerator,
            exponent,
        }
    }

    /// The numerator.
    pub const fn numerator(self) -> u64 {
        self.numerator
    }

    /// The base-2 logarithm of the denominator.
    pub const fn exponent(self) -> i32 {
        self.exponent
    }
}

impl fmt::Display for Dyadic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/2^{}", self.numerator, self.exponent)
    }
}
