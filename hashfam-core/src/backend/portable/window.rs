//! One key's terms in GF(2^32), without a multiplier, which the smallest cores lack.

use crate::{backend::scalar::Terms, field::carryless::reduce_32};

/// Multiplies by x² four bits at a time, from a table that all the key's powers share.
pub(super) struct Window {
    /// x² times each polynomial of degree below 4.
    multiples: [u32; 16],
    power: u32,
    started: bool,
}

impl Window {
    #[inline(always)]
    pub(super) fn new(x: u32) -> Self {
        let mut multiples = [0; 16];
        let mut shifted =
            reduce_32(u64::from(spread(x >> 16)) << 32 | u64::from(spread(x & 0xffff)));
        for bit in [1, 2, 4, 8] {
            for low in 0..bit {
                multiples[bit + low] = shifted ^ multiples[low];
            }
            shifted = reduce_32(u64::from(shifted) << 1);
        }
        Self {
            multiples,
            power: x,
            started: false,
        }
    }

    #[inline(always)]
    fn step(&self, power: u32) -> u32 {
        let mut product = 0;
        for place in 0..8 {
            let digit = (power >> (4 * place)) as usize % 16;
            product ^= u64::from(self.multiples[digit]) << (4 * place);
        }
        reduce_32(product)
    }
}

impl Terms for Window {
    #[inline(always)]
    fn fill(&mut self, terms: &mut [u64]) {
        for term in terms {
            let low = if self.started {
                self.step(self.power)
            } else {
                self.power
            };
            (self.power, self.started) = (self.step(low), true);
            *term = u64::from(self.power) << 32 | u64::from(low);
        }
    }
}

/// The square of a polynomial of degree below 16: its bits with zeros between them.
#[inline(always)]
fn spread(half: u32) -> u32 {
    let half = (half | half << 8) & 0x00ff_00ff;
    let half = (half | half << 4) & 0x0f0f_0f0f;
    let half = (half | half << 2) & 0x3333_3333;
    (half | half << 1) & 0x5555_5555
}
