//! The fields in which keys are hashed.

use super::{carryless, low_mask, moduli};
use crate::Error;

/// GF(2^w) for w = 64 or 32, or for w = 3 or 4, where every seed can be enumerated.
///
/// ```
/// use hashfam_core::field::KeyField;
///
/// // t^63 · t = t^4 + t^3 + t + 1
/// assert_eq!(KeyField::new(64)?.mul(1 << 63, 2), 0x1b);
/// # Ok::<(), hashfam_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct KeyField {
    bits: u8,
    tail: u16,
}

impl KeyField {
    pub(crate) const GF3: Self = Self::known(3);
    pub(crate) const GF4: Self = Self::known(4);
    pub(crate) const GF32: Self = Self::known(32);
    pub(crate) const GF64: Self = Self::known(64);

    const fn known(bits: u8) -> Self {
        Self {
            bits,
            tail: moduli::tail(bits as u32).expect("a supported width"),
        }
    }

    /// The field of this width.
    pub const fn new(bits: u32) -> Result<Self, Error> {
        match bits {
            3 => Ok(Self::GF3),
            4 => Ok(Self::GF4),
            32 => Ok(Self::GF32),
            64 => Ok(Self::GF64),
            _ => Err(Error::KeyBits),
        }
    }

    /// The width w.
    pub const fn bits(self) -> u32 {
        self.bits as u32
    }

    /// The modulus without its leading term t^w.
    pub const fn modulus_tail(self) -> u64 {
        self.tail as u64
    }

    /// Whether the value has at most w bits.
    pub const fn contains(self, value: u64) -> bool {
        value <= self.mask()
    }

    /// The product of the low w bits of `a` and of `b`.
    pub fn mul(self, a: u64, b: u64) -> u64 {
        let mut product = carryless::mul(a & self.mask(), b & self.mask());
        match self.bits {
            64 => carryless::reduce_64(product),
            32 => carryless::reduce_32(product as u64).into(),
            bits => {
                while product >> bits != 0 {
                    let low = product & u128::from(self.mask());
                    product = low ^ carryless::mul_sparse(product >> bits, self.tail);
                }
                product as u64
            }
        }
    }

    pub(crate) const fn mask(self) -> u64 {
        low_mask(self.bits())
    }
}
