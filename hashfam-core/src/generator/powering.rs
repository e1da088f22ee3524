//! The powering generator.

use core::{fmt, iter};

#[cfg(feature = "bitvec")]
use bitvec::{order::BitOrder, slice::BitSlice, store::BitStore};
use rand_core::Rng;

use crate::{
    Dyadic, Error,
    field::{Element, KeyField, SeedField},
};

/// The generator whose seed is α and y in GF(2^m), and whose outputs come from the powers of α.
///
/// Bit i is the parity of α^i AND y. Word j is the low w bits of y·α^j.
///
/// A non-empty XOR of the first N bits, or of bits of the first N words, is a linear function of
/// y that vanishes only if α is a root of some non-zero polynomial of degree below N. Otherwise
/// it is a fair coin, so the bias is at most (N − 1)/2^m. The argument needs every seed to be
/// equally likely, so none is rejected as weak.
///
/// ```
/// use hashfam_core::{field::SeedField, generator::Powering};
/// # use rand_chacha::{ChaCha20Rng, rand_core::SeedableRng};
/// # let mut rng = ChaCha20Rng::seed_from_u64(1);
///
/// let generator = Powering::sample(SeedField::new(64)?, &mut rng);
/// assert_eq!(generator.bits(0).nth(1000), Some(generator.bit(1000)));
/// assert_eq!(generator.bias(1 << 20).to_string(), "1048575/2^64");
/// # Ok::<(), hashfam_core::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Powering {
    field: SeedField,
    alpha: Element,
    y: Element,
}

impl Powering {
    /// The generator with this seed.
    pub fn new(field: SeedField, alpha: Element, y: Element) -> Result<Self, Error> {
        if field.contains(alpha) && field.contains(y) {
            Ok(Self::of_members(field, alpha, y))
        } else {
            Err(Error::NotInField)
        }
    }

    pub(crate) fn of_members(field: SeedField, alpha: Element, y: Element) -> Self {
        Self { field, alpha, y }
    }

    /// A generator with a uniform seed.
    pub fn sample<R: Rng + ?Sized>(field: SeedField, rng: &mut R) -> Self {
        Self::of_members(field, field.sample(rng), field.sample(rng))
    }

    /// The seed's field.
    pub const fn field(&self) -> SeedField {
        self.field
    }

    /// A bound on the bias of the first `outputs` bits or words, over a uniform seed.
    pub const fn bias(&self, outputs: u64) -> Dyadic {
        Dyadic::new(outputs.saturating_sub(1), self.field.bits() as i32)
    }

    /// One bit, in O(log `index`) multiplications.
    pub fn bit(&self, index: u64) -> bool {
        self.field.pow(self.alpha, index).dot(&self.y)
    }

    /// The endless bits from `start` on, at one multiplication each.
    pub fn bits(&self, start: u64) -> impl Iterator<Item = bool> + Clone + use<> {
        let y = self.y;
        self.powers(self.field.pow(self.alpha, start))
            .map(move |power| power.dot(&y))
    }

    /// Fills `bits` with the bits from `start` on.
    #[cfg(feature = "bitvec")]
    pub fn fill<T: BitStore, O: BitOrder>(&self, start: u64, bits: &mut BitSlice<T, O>) {
        bits.iter_mut()
            .zip(self.bits(start))
            .for_each(|(slot, bit)| slot.commit(bit));
    }

    /// One word, in O(log `index`) multiplications. Words may not be wider than the seed's field.
    pub fn word(&self, width: KeyField, index: u64) -> Result<u64, Error> {
        Ok(self.words(width, index)?.next().unwrap_or_default())
    }

    /// The endless words from `start` on, at one multiplication each.
    pub fn words(
        &self,
        width: KeyField,
        start: u64,
    ) -> Result<impl Iterator<Item = u64> + Clone + use<>, Error> {
        if width.bits() > self.field.bits() {
            return Err(Error::FieldBits);
        }
        let y = self.field.mul(self.y, self.field.pow(self.alpha, start));
        Ok(Self { y, ..*self }.coefficients(width))
    }

    /// The words from the first on, for a width that is known to fit.
    pub(crate) fn coefficients(
        &self,
        width: KeyField,
    ) -> impl Iterator<Item = u64> + Clone + use<> {
        self.powers(self.y)
            .map(move |power| power.0[0] & width.mask())
    }

    fn powers(&self, first: Element) -> impl Iterator<Item = Element> + Clone + use<> {
        let Self { field, alpha, .. } = *self;
        iter::successors(Some(first), move |&power| Some(field.mul(power, alpha)))
    }
}

/// Leaves out the seed.
impl fmt::Debug for Powering {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Powering")
            .field("field_bits", &self.field.bits())
            .finish_non_exhaustive()
    }
}
