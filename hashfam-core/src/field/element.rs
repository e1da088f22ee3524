//! Elements of the seed fields.

use core::{fmt, ops::BitXor};

use crate::Error;

pub(super) const LIMBS: usize = 8;

/// A polynomial over GF(2) of degree below 512. `^` adds, and `{:x}` prints it as an integer.
///
/// ```
/// use hashfam_core::field::Element;
///
/// let sum = Element::from_hex("10000000000000003")? ^ Element::from(1);
/// assert_eq!(format!("{sum:x}"), "10000000000000002");
/// # Ok::<(), hashfam_core::Error>(())
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Element(pub(crate) [u64; LIMBS]);

impl Element {
    /// The element with these 64-bit limbs, least significant first.
    pub const fn from_limbs(limbs: [u64; 8]) -> Self {
        Self(limbs)
    }

    /// Its 64-bit limbs, least significant first.
    pub const fn limbs(&self) -> [u64; 8] {
        self.0
    }

    /// Reads hexadecimal digits of either case, without a prefix.
    pub fn from_hex(digits: &str) -> Result<Self, Error> {
        let significant = digits.trim_start_matches('0');
        if digits.is_empty() || significant.len() > 16 * LIMBS {
            return Err(Error::NotHex);
        }
        let mut limbs = [0; LIMBS];
        for (place, digit) in significant.chars().rev().enumerate() {
            let value = digit.to_digit(16).ok_or(Error::NotHex)?;
            limbs[place / 16] |= u64::from(value) << (place % 16 * 4);
        }
        Ok(Self(limbs))
    }

    /// The number of bits up to the highest that is set.
    pub(crate) fn width(&self) -> u32 {
        let top = self.0.iter().rposition(|&limb| limb != 0);
        top.map_or(0, |top| 64 * top as u32 + self.0[top].ilog2() + 1)
    }

    /// The parity of the bits that both have set.
    pub(crate) fn dot(&self, other: &Self) -> bool {
        let common = self
            .0
            .iter()
            .zip(other.0)
            .fold(0, |sum, (a, b)| sum ^ a & b);
        common.count_ones() % 2 == 1
    }
}

impl From<u64> for Element {
    fn from(value: u64) -> Self {
        let mut limbs = [0; LIMBS];
        limbs[0] = value;
        Self(limbs)
    }
}

impl BitXor for Element {
    type Output = Self;

    fn bitxor(self, other: Self) -> Self {
        Self(core::array::from_fn(|index| self.0[index] ^ other.0[index]))
    }
}

impl fmt::LowerHex for Element {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut digits = [0; 16 * LIMBS];
        let digits = &mut digits[..self.width().div_ceil(4).max(1) as usize];
        for (place, digit) in digits.iter_mut().rev().enumerate() {
            *digit = b"0123456789abcdef"[(self.0[place / 16] >> (place % 16 * 4)) as usize % 16];
        }
        f.pad_integral(true, "0x", str::from_utf8(digits).map_err(|_| fmt::Error)?)
    }
}

impl fmt::Debug for Element {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self:#x}")
    }
}
