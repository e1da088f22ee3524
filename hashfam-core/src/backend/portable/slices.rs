//! Bit-sliced arithmetic in the key fields.
//!
//! A slice holds one bit of each of 128 keys, so AND and XOR are 128 multiplications and
//! additions in GF(2). Compilers keep a slice in a 128-bit register where the target has one.

use core::ops::{BitAnd, BitXor};

use crate::field::KeyField;

/// The number of keys in a slice.
pub(super) const TILE: usize = 128;

#[derive(Clone, Copy)]
#[repr(align(16))]
pub(super) struct Slice(pub(super) [u64; 2]);

impl Slice {
    pub(super) const ZERO: Self = Self([0; 2]);
}

impl BitXor for Slice {
    type Output = Self;

    #[inline(always)]
    fn bitxor(self, other: Self) -> Self {
        Self([self.0[0] ^ other.0[0], self.0[1] ^ other.0[1]])
    }
}

impl BitAnd for Slice {
    type Output = Self;

    #[inline(always)]
    fn bitand(self, other: Self) -> Self {
        Self([self.0[0] & other.0[0], self.0[1] & other.0[1]])
    }
}

/// Bit i of every key's word is in slice i.
pub(super) type Sliced = [Slice; 64];

/// Transposes both 64×64 bit matrices, by swapping ever smaller squares.
#[inline(never)]
pub(super) fn transpose(rows: &mut Sliced) {
    swap_squares::<32>(rows);
    swap_squares::<16>(rows);
    swap_squares::<8>(rows);
    swap_squares::<4>(rows);
    swap_squares::<2>(rows);
    swap_squares::<1>(rows);
}

#[inline(always)]
fn swap_squares<const SIDE: usize>(rows: &mut Sliced) {
    let mask = Slice([u64::MAX / ((1 << SIDE) + 1); 2]);
    for [lows, highs] in rows.as_chunks_mut::<SIDE>().0.as_chunks_mut().0 {
        for (low, high) in lows.iter_mut().zip(highs) {
            let swapped = (Slice(low.0.map(|half| half >> SIDE)) ^ *high) & mask;
            (*low, *high) = (
                *low ^ Slice(swapped.0.map(|half| half << SIDE)),
                *high ^ swapped,
            );
        }
    }
}

/// Multiplies terms by the keys' squares.
pub(super) struct Multiplier<const NARROW: bool> {
    square: Sliced,
    product: [Slice; 128],
    /// Kept between products, since clearing it for each would cost as much as using it.
    scratch: [Slice; 224],
}

impl<const NARROW: bool> Multiplier<NARROW> {
    const FIELD: KeyField = if NARROW {
        KeyField::GF32
    } else {
        KeyField::GF64
    };

    pub(super) fn new() -> Self {
        Self {
            square: [Slice::ZERO; _],
            product: [Slice::ZERO; _],
            scratch: [Slice::ZERO; _],
        }
    }

    pub(super) fn set_to_square(&mut self, keys: &Sliced) {
        for (pair, &bit) in self.product.as_chunks_mut().0.iter_mut().zip(keys) {
            *pair = [bit, Slice::ZERO];
        }
        Self::reduce(&mut self.product, &mut self.square);
    }

    /// Replaces the keys by their `first` term, or a term by the next.
    pub(super) fn advance(&mut self, term: &mut Sliced, first: bool) {
        let Self {
            square,
            product,
            scratch,
        } = self;
        if NARROW {
            let (powers, square) = (term.as_chunks_mut::<32>().0, &square.as_chunks().0[0]);
            for next in usize::from(first)..2 {
                mul_32(
                    &powers[1 - next],
                    square,
                    &mut product.as_chunks_mut().0[0],
                    scratch,
                );
                Self::reduce(product, &mut powers[next]);
            }
        } else if !first {
            mul_64(term, square, product, scratch);
            Self::reduce(product, term);
        }
    }

    #[inline(never)]
    fn reduce(product: &mut [Slice; 128], reduced: &mut [Slice]) {
        let (width, tail) = (Self::FIELD.bits() as usize, Self::FIELD.modulus_tail());
        let terms = || (0..8).filter(move |term| tail >> term & 1 == 1);
        let (low, high) = product.split_at_mut(width);
        // What overflows when `high` is multiplied by the tail is folded in beforehand.
        for term in terms() {
            for bit in 0..term {
                high[bit] = high[bit] ^ high[width - term + bit];
            }
        }
        for (bit, slot) in reduced[..8].iter_mut().enumerate() {
            *slot = terms()
                .filter(|&term| term <= bit)
                .fold(low[bit], |sum, term| sum ^ high[bit - term]);
        }
        for bit in 8..width {
            reduced[bit] = terms().fold(low[bit], |sum, term| sum ^ high[bit - term]);
        }
    }
}

#[inline(never)]
fn mul_8(a: &[Slice; 8], b: &[Slice; 8], product: &mut [Slice; 16], _scratch: &mut [Slice]) {
    let mut columns = [Slice::ZERO; 16];
    for i in 0..8 {
        for j in 0..8 {
            columns[i + j] = columns[i + j] ^ a[i] & b[j];
        }
    }
    *product = columns;
}

/// Karatsuba's method: the product of polynomials of `$len` terms, from three of half the length.
macro_rules! karatsuba {
    ($name:ident, $len:literal, $half:ident) => {
        #[inline(never)]
        fn $name(
            a: &[Slice; $len],
            b: &[Slice; $len],
            product: &mut [Slice; 2 * $len],
            scratch: &mut [Slice],
        ) {
            const HALF: usize = $len / 2;
            let (a, b) = (a.as_chunks::<HALF>().0, b.as_chunks::<HALF>().0);
            let (sums, scratch) = scratch.split_at_mut($len);
            let (middle, scratch) = scratch.split_at_mut($len);
            let (sums, middle) = (
                sums.as_chunks_mut::<HALF>().0,
                &mut middle.as_chunks_mut().0[0],
            );
            for index in 0..HALF {
                sums[0][index] = a[0][index] ^ a[1][index];
                sums[1][index] = b[0][index] ^ b[1][index];
            }
            $half(&sums[0], &sums[1], middle, scratch);
            for (index, product) in product.as_chunks_mut().0.iter_mut().enumerate() {
                $half(&a[index], &b[index], product, scratch);
            }
            for index in 0..HALF {
                let shared = product[HALF + index] ^ product[2 * HALF + index];
                product[HALF + index] = shared ^ product[index] ^ middle[index];
                product[2 * HALF + index] =
                    shared ^ product[3 * HALF + index] ^ middle[HALF + index];
            }
        }
    };
}

karatsuba!(mul_16, 16, mul_8);
karatsuba!(mul_32, 32, mul_16);
karatsuba!(mul_64, 64, mul_32);
