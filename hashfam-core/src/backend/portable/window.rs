//! One key's odd powers in GF(2^32), without a multiplier, which is slow on the smallest cores.

use super::hints::{settled, transposed, unrolled};
use crate::field::{KeyField, carryless::reduce_32};

/// Multiplies by x² four bits at a time, from a table that all the key's powers share.
pub(super) struct Window {
    /// x² times each polynomial of degree below 4.
    multiples: [[u32; 4]; 4],
}

impl Window {
    #[inline(always)]
    pub(super) fn new(x: u32) -> Self {
        let one = square(x);
        let two = times_t(one);
        let four = times_t(two);
        let eight = times_t(four);
        // Spelt out, since the compiler leaves loops here as loops.
        let row = |high: u32| [high, high ^ one, high ^ two, high ^ two ^ one];
        Self {
            multiples: [row(0), row(four), row(eight), row(eight ^ four)],
        }
    }

    /// The next odd power.
    #[inline(always)]
    pub(super) fn step(&self, power: u32) -> u32 {
        let multiples = self.multiples.as_flattened();
        let (mut low, mut high) = (multiples[power as usize % 16], 0);
        unrolled!(for shift in [4, 8, 12, 16, 20, 24, 28] {
            let multiple = multiples[(power >> shift) as usize % 16];
            low ^= multiple << shift;
            high ^= multiple >> (32 - shift);
        });
        reduce_32(u64::from(high) << 32 | u64::from(low))
    }
}

#[inline(always)]
fn times_t(element: u32) -> u32 {
    let carry = settled((element >> 31).wrapping_neg());
    element << 1 ^ carry & KeyField::GF32.modulus_tail() as u32
}

/// A polynomial's square has its bits with zeros between them.
#[inline(always)]
fn square(element: u32) -> u32 {
    let spread = |bytes: u32| {
        let bytes = bytes & 0x00ff_00ff;
        let nibbles = (bytes | bytes << 4) & 0x0f0f_0f0f;
        let pairs = (nibbles | nibbles << 2) & 0x3333_3333;
        (pairs | pairs << 1) & 0x5555_5555
    };
    let (low, high) = transposed(spread(element), spread(element >> 8));
    reduce_32(u64::from(settled(high)) << 32 | u64::from(low))
}
