//! Bit-sliced words.
//!
//! A slice holds one bit of each of 128 keys, so AND and XOR are 128 multiplications and
//! additions in GF(2). Compilers keep a slice in a 128-bit register where the target has one.

use core::ops::{BitAnd, BitXor};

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
