//! The shift-register generator.

use core::{fmt, iter};

#[cfg(feature = "bitvec")]
use bitvec::{order::BitOrder, slice::BitSlice, store::BitStore};
use rand_core::Rng;

use super::feedback::Feedback;
use crate::{Dyadic, Error};

/// The generator whose seed is an irreducible polynomial f of degree m and m start bits.
///
/// Its first m bits are the start bits. Each later one is the XOR of those among the m before it
/// that f's lower terms select, so bit i is the parity of (t^i mod f) AND the start bits.
///
/// A non-empty XOR of the first N bits is thus a fair coin, unless f divides a certain non-zero
/// polynomial of degree below N. That has at most ⌊(N − 1)/m⌋ factors of degree m, so the bias is
/// at most that number over the number of possible f, which is about (N − 1)/2^m. A stream of
/// bits is much cheaper than [`Powering`](super::Powering)'s, and sampling is dearer.
///
/// ```
/// use hashfam_core::generator::Lfsr;
/// # use rand_chacha::{ChaCha20Rng, rand_core::SeedableRng};
/// # let mut rng = ChaCha20Rng::seed_from_u64(1);
///
/// let generator = Lfsr::sample(64, &mut rng)?;
/// assert_eq!(generator.bits(0).nth(1000), Some(generator.bit(1000)));
///
/// // f = t³ + t + 1, starting with 1, 0, 0.
/// let small = Lfsr::new(3, 0b011, 0b001)?;
/// assert!(small.bits(0).map(u8::from).take(8).eq([1, 0, 0, 1, 0, 1, 1, 1]));
/// # Ok::<(), hashfam_core::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Lfsr {
    feedback: Feedback,
    start: u128,
}

impl Lfsr {
    /// The generator with f = t^`degree` + `taps`, whose first bit is the lowest of `start`.
    ///
    /// The degree is from 2 to 128, and f must be irreducible.
    pub fn new(degree: u32, taps: u128, start: u128) -> Result<Self, Error> {
        let feedback = Feedback::new(degree, taps)?;
        if (taps | start) & !feedback.mask() != 0 {
            Err(Error::NotInField)
        } else if !feedback.is_irreducible() {
            Err(Error::Reducible)
        } else {
            Ok(Self { feedback, start })
        }
    }

    /// A generator with a uniform seed. It draws about `degree` polynomials to find one.
    ///
    /// Fails if the degree is not from 2 to 128, or if `rng` is so broken that it gives only
    /// reducible polynomials.
    pub fn sample<R: Rng + ?Sized>(degree: u32, rng: &mut R) -> Result<Self, Error> {
        let mut draw = || u128::from(rng.next_u64()) | u128::from(rng.next_u64()) << 64;
        // At least one polynomial in 2m is irreducible, so chance alone never exhausts this.
        for _ in 0..1 << 16 {
            let feedback = Feedback::new(degree, draw())?;
            if feedback.is_irreducible() {
                let start = draw() & feedback.mask();
                return Ok(Self { feedback, start });
            }
        }
        Err(Error::Reducible)
    }

    /// The degree m.
    pub const fn degree(&self) -> u32 {
        self.feedback.degree()
    }

    /// A bound on the bias of the first `outputs` bits, over a uniform seed.
    ///
    /// It is the ratio above, rounded up by less than one part in 2^60.
    pub fn bias(&self, outputs: u64) -> Dyadic {
        let factors = u128::from(outputs.saturating_sub(1) / u64::from(self.degree()));
        if factors == 0 {
            return Dyadic::new(0, 0);
        }
        let polynomials = Feedback::irreducible_count(self.degree());
        let (above, below) = (factors.leading_zeros() - 2, polynomials.leading_zeros());
        let numerator = (factors << above).div_ceil(polynomials << below >> 64);
        let (zeros, exponent) = (numerator.trailing_zeros(), above + 64 - below);
        Dyadic::new((numerator >> zeros) as u64, exponent as i32 - zeros as i32)
    }

    /// One bit, in O(log `index`) multiplications.
    pub fn bit(&self, index: u64) -> bool {
        parity(self.feedback.power_of_t(index) & self.start)
    }

    /// The endless bits from `start` on, at one shift each.
    pub fn bits(&self, start: u64) -> impl Iterator<Item = bool> + Clone + use<> {
        let (feedback, start_bits) = (self.feedback, self.start);
        let next = move |&power: &u128| Some(feedback.times_t(power));
        iter::successors(Some(feedback.power_of_t(start)), next)
            .map(move |power| parity(power & start_bits))
    }

    /// Fills `bits` with the bits from `start` on.
    #[cfg(feature = "bitvec")]
    pub fn fill<T: BitStore, O: BitOrder>(&self, start: u64, bits: &mut BitSlice<T, O>) {
        bits.iter_mut()
            .zip(self.bits(start))
            .for_each(|(slot, bit)| slot.commit(bit));
    }
}

fn parity(bits: u128) -> bool {
    bits.count_ones() % 2 == 1
}

/// Leaves out the seed.
impl fmt::Debug for Lfsr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lfsr")
            .field("degree", &self.degree())
            .finish_non_exhaustive()
    }
}
