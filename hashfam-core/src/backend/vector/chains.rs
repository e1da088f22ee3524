//! The kernels that need only a 64-bit carry-less multiplication: one key's terms, and the
//! fingerprint.

use super::lanes::Lanes;
use crate::{
    Block,
    backend::{Powers, scalar::Terms},
    field::{KeyField, carryless::reduce_64},
    fingerprint::POWERS,
};

/// Polynomials of degree below 128 in vector registers, as a low and a high word.
pub(super) trait Carryless: Copy {
    type Wide: Copy;

    fn widen(self, low: u64) -> Self::Wide;
    fn to_integer(self, wide: Self::Wide) -> u128;
    fn add(self, a: Self::Wide, b: Self::Wide) -> Self::Wide;
    /// The product of the low words.
    fn mul(self, a: Self::Wide, b: Self::Wide) -> Self::Wide;
    /// The product of the high word of `a` and the low word of `b`.
    fn mul_high(self, a: Self::Wide, b: Self::Wide) -> Self::Wide;
    /// Shifts each word right by 32 bits.
    fn top_halves(self, wide: Self::Wide) -> Self::Wide;
}

/// Terms from two chains of products, x·x^(4i) and x³·x^(4i), which the CPU can overlap.
///
/// Powers in GF(2^32) sit at the top of their word, so that in both fields a product's overflow
/// is its high word.
pub(super) struct Chains<C: Carryless, const NARROW: bool> {
    cpu: C,
    powers: [C::Wide; 2],
    step: C::Wide,
    started: bool,
}

impl<C: Carryless, const NARROW: bool> Chains<C, NARROW> {
    #[inline(always)]
    pub(super) fn new(cpu: C, x: u64) -> Self {
        let x = cpu.widen(if NARROW { x << 32 } else { x });
        let square = Self::mul(cpu, x, x);
        let powers = [x, Self::mul(cpu, x, square)];
        Self {
            cpu,
            powers,
            step: Self::mul(cpu, square, square),
            started: false,
        }
    }

    #[inline(always)]
    fn mul(cpu: C, a: C::Wide, b: C::Wide) -> C::Wide {
        let (b, tail) = if NARROW {
            (cpu.top_halves(b), KeyField::GF32.modulus_tail() << 32)
        } else {
            (b, KeyField::GF64.modulus_tail())
        };
        let (product, tail) = (cpu.mul(a, b), cpu.widen(tail));
        let once = cpu.mul_high(product, tail);
        cpu.add(cpu.add(product, once), cpu.mul_high(once, tail))
    }
}

impl<C: Carryless + Lanes, const NARROW: bool> Terms for Chains<C, NARROW> {
    #[inline(always)]
    fn row_sums(&self, blocks: &[Block], terms: &[u64]) -> [u64; 8] {
        let (cpu, mut rows) = (self.cpu, [0; 8]);
        let mut sums = [cpu.splat(0); 4];
        let sums = &mut sums[..8 / C::LANES];
        for (block, &term) in blocks.iter().zip(terms) {
            for (index, sum) in sums.iter_mut().enumerate() {
                *sum = cpu.xor(
                    *sum,
                    cpu.and(cpu.load(&block.0[index * C::LANES..]), cpu.splat(term)),
                );
            }
        }
        for (index, &sum) in sums.iter().enumerate() {
            cpu.store(sum, &mut rows[index * C::LANES..]);
        }
        rows
    }

    #[inline(always)]
    fn fill(&mut self, terms: &mut [u64]) {
        for slots in terms.chunks_mut(if NARROW { 1 } else { 2 }) {
            if self.started {
                for power in &mut self.powers {
                    *power = Self::mul(self.cpu, *power, self.step);
                }
            }
            self.started = true;
            let first = self.cpu.to_integer(self.powers[0]) as u64;
            let second = self.cpu.to_integer(self.powers[1]) as u64;
            slots[0] = if NARROW { first >> 32 | second } else { first };
            if let Some(slot) = slots.get_mut(1) {
                *slot = second;
            }
        }
    }
}

/// Horner's rule as dot products with the powers, so that up to 32 words share a reduction.
#[inline(always)]
pub(super) fn absorb<C: Carryless>(
    cpu: C,
    powers: &Powers,
    mut sum: u64,
    words: &[[u8; 8]],
    end: u64,
) -> u64 {
    let (runs, rest) = words.as_chunks::<POWERS>();
    for [words @ .., end] in runs {
        sum = absorb_run(cpu, powers, sum, words, u64::from_le_bytes(*end));
    }
    absorb_run(cpu, powers, sum, rest, end)
}

#[inline(always)]
fn absorb_run<C: Carryless>(cpu: C, powers: &Powers, sum: u64, words: &[[u8; 8]], end: u64) -> u64 {
    let start = POWERS - 1 - words.len();
    let (mut products, mut first) = (cpu.widen(0), end);
    if let [head, words @ ..] = words {
        products = times_power(cpu, end, powers, POWERS - 1);
        first = u64::from_le_bytes(*head);
        for (index, &word) in (start + 1..).zip(words) {
            products = cpu.add(
                products,
                times_power(cpu, u64::from_le_bytes(word), powers, index),
            );
        }
    }
    // The word that depends on the run before comes last, so that the others need not wait.
    reduce_64(cpu.to_integer(cpu.add(products, times_power(cpu, sum ^ first, powers, start))))
}

#[inline(always)]
fn times_power<C: Carryless>(cpu: C, word: u64, powers: &Powers, index: usize) -> C::Wide {
    cpu.mul(
        cpu.widen(word),
        cpu.widen(powers[index / 8 % powers.len()].0[index % 8]),
    )
}
