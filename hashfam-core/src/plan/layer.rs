//! One polynomial's parameters.

use crate::{
    Dyadic, Error,
    field::{KeyField, SeedField},
};

/// The most coefficients that a layer may have.
pub const MAX_INDEPENDENCE: u32 = u16::MAX as u32;

/// One layer of a [`Plan`](crate::Plan): a polynomial hash that supplies some of the word's bits.
///
/// A layer is checked when a plan is made from it.
///
/// ```
/// use hashfam_core::Layer;
///
/// assert_eq!(Layer::biased(20, 13, 272).field_bits(), Some(272));
/// assert_eq!(Layer::exact(20, 13).bias().numerator(), 0);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Layer {
    bits: u8,
    exact: bool,
    independence: u16,
    field_bits: u16,
}

impl Layer {
    /// A δ-dependent polynomial, with coefficients from a powering generator over
    /// GF(2^`field_bits`).
    pub const fn biased(bits: u32, independence: u32, field_bits: u32) -> Self {
        let field_bits = or_zero(field_bits, u16::MAX as u32);
        Self {
            exact: false,
            field_bits,
            ..Self::exact(bits, independence)
        }
    }

    /// A polynomial with uniform coefficients.
    pub const fn exact(bits: u32, independence: u32) -> Self {
        Self {
            bits: or_zero(bits, u8::MAX as u32) as u8,
            exact: true,
            independence: or_zero(independence, MAX_INDEPENDENCE),
            field_bits: 0,
        }
    }

    /// The number ℓ of output bits.
    pub const fn bits(self) -> u32 {
        self.bits as u32
    }

    /// The number k of coefficients.
    pub const fn independence(self) -> u32 {
        self.independence as u32
    }

    /// The width m of the generator's field, or `None` for an exact polynomial.
    pub const fn field_bits(self) -> Option<u32> {
        if self.exact {
            None
        } else {
            Some(self.field_bits as u32)
        }
    }

    /// The bound ε = (k − 1)/2^m on the bias of the outputs on any k distinct keys.
    pub const fn bias(self) -> Dyadic {
        let roots = if self.exact {
            0
        } else {
            self.independence.saturating_sub(1)
        };
        Dyadic::new(roots as u64, self.field_bits as i32)
    }

    /// The bound δ = ½·2^⌈kℓ/2⌉·ε on their statistical distance from uniform.
    pub const fn distance(self) -> Dyadic {
        let (bias, half) = (self.bias(), (self.independence() * self.bits()).div_ceil(2));
        Dyadic::new(bias.numerator(), bias.exponent() + 1 - half as i32)
    }

    /// The number of field elements in the seed.
    pub(crate) const fn elements(self) -> u32 {
        if self.exact { self.independence() } else { 2 }
    }

    /// The width of each.
    pub(crate) const fn element_bits(self, keys: KeyField) -> u32 {
        if self.exact {
            keys.bits()
        } else {
            self.field_bits as u32
        }
    }

    pub(crate) const fn seed_bits(self, keys: KeyField) -> u64 {
        self.elements() as u64 * self.element_bits(keys) as u64
    }

    pub(crate) const fn check(self, keys: KeyField) -> Result<(), Error> {
        let element_bits = self.element_bits(keys);
        if self.bits == 0 || self.bits() > keys.bits() {
            Err(Error::OutputBits)
        } else if self.independence == 0 {
            Err(Error::Independence)
        } else if element_bits < keys.bits() || SeedField::new(element_bits).is_err() {
            Err(Error::FieldBits)
        } else {
            Ok(())
        }
    }
}

/// Turns a value that is too large to store into zero, which `check` refuses too.
const fn or_zero(value: u32, most: u32) -> u16 {
    if value > most { 0 } else { value as u16 }
}
