//! Repeated multiplication by one element of GF(2^64), from tables that the products share.

use crate::{
    backend::{Powers, scalar::Terms},
    field::{KeyField, carryless::reduce_64},
};

/// An element times each value of each nibble of a 16-bit polynomial.
struct Multiples([[u64; 16]; 4]);

impl Multiples {
    #[inline(always)]
    fn new(mut element: u64) -> Self {
        let mut tables = [[0; 16]; 4];
        for table in &mut tables {
            for bit in [1, 2, 4, 8] {
                for low in 0..bit {
                    table[bit + low] = element ^ table[low];
                }
                element = element << 1 ^ ((element >> 63) * KeyField::GF64.modulus_tail());
            }
        }
        Self(tables)
    }

    #[inline(always)]
    fn times(&self, other: u64) -> u64 {
        let (mut low, mut high) = (0, 0);
        for shift in [0, 16, 32, 48] {
            let mut part = 0;
            for (place, table) in self.0.iter().enumerate() {
                part ^= table[(other >> (shift + 4 * place)) as usize % 16];
            }
            low ^= part << shift;
            high ^= part >> 1 >> (63 - shift);
        }
        // `high` has 48 bits, so one fold by (t + 1)(t^3 + 1) is enough.
        let doubled = high ^ high << 1;
        low ^ doubled ^ doubled << 3
    }
}

/// One key's odd powers.
pub(super) struct OddPowers {
    square: Multiples,
    power: u64,
    started: bool,
}

impl OddPowers {
    #[inline(always)]
    pub(super) fn new(x: u64) -> Self {
        let square =
            reduce_64(u128::from(spread(x >> 32)) << 64 | u128::from(spread(x & 0xffff_ffff)));
        Self {
            square: Multiples::new(square),
            power: x,
            started: false,
        }
    }
}

impl Terms for OddPowers {
    #[inline(always)]
    fn fill(&mut self, terms: &mut [u64]) {
        for term in terms {
            if self.started {
                self.power = self.square.times(self.power);
            }
            (*term, self.started) = (self.power, true);
        }
    }
}

/// The square of a polynomial of degree below 32: its bits with zeros between them.
#[inline(always)]
fn spread(half: u64) -> u64 {
    [16, 8, 4, 2, 1].iter().fold(half, |bits, gap| {
        (bits | bits << gap) & (u64::MAX / ((1 << gap) + 1))
    })
}

/// Horner's rule.
pub(super) fn absorb(powers: &Powers, sum: u64, words: &[[u8; 8]], end: u64) -> u64 {
    let [.., last] = powers;
    let [.., point] = last.0;
    let all = words
        .iter()
        .map(|&word| u64::from_le_bytes(word))
        .chain([end]);
    // The tables cost about two plain products.
    if words.len() < 2 {
        all.fold(sum, |sum, word| KeyField::GF64.mul(sum ^ word, point))
    } else {
        let point = Multiples::new(point);
        all.fold(sum, |sum, word| point.times(sum ^ word))
    }
}
