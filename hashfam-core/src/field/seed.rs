//! The fields in which generators work.

use rand_core::Rng;

use super::{Element, carryless, element::LIMBS, low_mask, moduli};
use crate::Error;

/// GF(2^m) for m from 3 to 16, or a multiple of 8 up to 512.
///
/// Its operations read only the low m bits of an [`Element`].
///
/// ```
/// use hashfam_core::field::{Element, SeedField};
///
/// let field = SeedField::new(128)?;
/// assert_eq!(field.pow(Element::from(2), 128), Element::from(0x87));
/// # Ok::<(), hashfam_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct SeedField {
    bits: u16,
    tail: u16,
}

impl SeedField {
    /// The field of this width.
    pub const fn new(bits: u32) -> Result<Self, Error> {
        match moduli::tail(bits) {
            Some(tail) => Ok(Self {
                bits: bits as u16,
                tail,
            }),
            None => Err(Error::FieldBits),
        }
    }

    /// The width m.
    pub const fn bits(self) -> u32 {
        self.bits as u32
    }

    /// The modulus without its leading term t^m.
    pub const fn modulus_tail(self) -> u64 {
        self.tail as u64
    }

    /// Whether the element has at most m bits.
    pub fn contains(self, element: Element) -> bool {
        element.width() <= self.bits()
    }

    /// A uniform element, zero included.
    pub fn sample<R: Rng + ?Sized>(self, rng: &mut R) -> Element {
        let mut element = Element::default();
        element.0[..self.limbs()].fill_with(|| rng.next_u64());
        self.truncate(element)
    }

    /// The product.
    pub fn mul(self, a: Element, b: Element) -> Element {
        let (a, b, limbs) = (self.truncate(a), self.truncate(b), self.limbs());
        let mut product = [0; 2 * LIMBS + 1];
        for (i, &a) in a.0[..limbs].iter().enumerate() {
            for (j, &b) in b.0[..limbs].iter().enumerate() {
                add_at(&mut product, i + j, carryless::mul(a, b));
            }
        }
        self.reduce(product)
    }

    /// `base` to the power `exponent`, where 0^0 is 1.
    pub fn pow(self, base: Element, exponent: u64) -> Element {
        let bits = (0..u64::BITS - exponent.leading_zeros()).rev();
        bits.fold(Element::from(1), |power, bit| {
            let square = self.mul(power, power);
            if exponent >> bit & 1 == 1 {
                self.mul(square, base)
            } else {
                square
            }
        })
    }

    /// Replaces t^m by the modulus's tail until nothing is left above bit m.
    fn reduce(self, mut product: [u64; 2 * LIMBS + 1]) -> Element {
        let (limbs, whole, shift) = (self.limbs(), self.bits as usize / 64, self.bits() % 64);
        loop {
            let mut high = [0; LIMBS];
            for (high, pair) in high[..limbs].iter_mut().zip(product[whole..].windows(2)) {
                *high = ((u128::from(pair[1]) << 64 | u128::from(pair[0])) >> shift) as u64;
            }
            let low = self.truncate(Element(core::array::from_fn(|index| product[index])));
            if high == [0; LIMBS] {
                return low;
            }
            product.fill(0);
            product[..LIMBS].copy_from_slice(&low.0);
            for (index, &high) in high[..limbs].iter().enumerate() {
                add_at(
                    &mut product,
                    index,
                    carryless::mul_sparse(high.into(), self.tail),
                );
            }
        }
    }

    fn truncate(self, element: Element) -> Element {
        Element(core::array::from_fn(|index| {
            match self.bits().saturating_sub(64 * index as u32) {
                0 => 0,
                bits => element.0[index] & low_mask(bits.min(64)),
            }
        }))
    }

    fn limbs(self) -> usize {
        usize::from(self.bits).div_ceil(64)
    }
}

fn add_at(limbs: &mut [u64], index: usize, value: u128) {
    limbs[index] ^= value as u64;
    limbs[index + 1] ^= (value >> 64) as u64;
}
