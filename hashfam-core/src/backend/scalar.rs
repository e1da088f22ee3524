//! The kernels that need only a 64-bit carry-less multiplication: one key, and the fingerprint.

use super::Powers;
use crate::{
    Block,
    field::carryless::{reduce_32, reduce_64},
    fingerprint::POWERS,
    matrices::Matrices,
};

/// The number of terms that are computed before the matrices are applied to them.
const GROUP: usize = if cfg!(target_pointer_width = "64") {
    20
} else {
    4
};

/// A way to multiply polynomials of degree below 64.
pub(super) trait Carryless: Copy {
    /// An unreduced product, in the registers where the CPU makes it.
    type Product: Copy;

    fn mul(self, a: u64, b: u64) -> Self::Product;
    fn add(self, a: Self::Product, b: Self::Product) -> Self::Product;
    fn to_integer(self, product: Self::Product) -> u128;
}

/// One key's terms, in order.
pub(super) trait Terms {
    fn fill(&mut self, terms: &mut [u64]);
}

/// Terms from two chains of products, x·x^(4i) and x³·x^(4i), which the CPU can overlap.
pub(super) struct Chains<C, const NARROW: bool> {
    cpu: C,
    powers: [u64; 2],
    step: u64,
    started: bool,
}

impl<C: Carryless, const NARROW: bool> Chains<C, NARROW> {
    #[inline(always)]
    pub(super) fn new(cpu: C, x: u64) -> Self {
        let square = Self::mul(cpu, x, x);
        let powers = [x, Self::mul(cpu, square, x)];
        Self {
            cpu,
            powers,
            step: Self::mul(cpu, square, square),
            started: false,
        }
    }

    #[inline(always)]
    fn mul(cpu: C, a: u64, b: u64) -> u64 {
        let product = cpu.to_integer(cpu.mul(a, b));
        if NARROW {
            reduce_32(product as u64).into()
        } else {
            reduce_64(product)
        }
    }
}

impl<C: Carryless, const NARROW: bool> Terms for Chains<C, NARROW> {
    #[inline(always)]
    fn fill(&mut self, terms: &mut [u64]) {
        for slots in terms.chunks_mut(if NARROW { 1 } else { 2 }) {
            if self.started {
                for power in &mut self.powers {
                    *power = Self::mul(self.cpu, *power, self.step);
                }
            }
            self.started = true;
            let [low, high] = self.powers;
            match slots {
                [first, second] => (*first, *second) = (low, high),
                _ => slots.fill(if NARROW { low | high << 32 } else { low }),
            }
        }
    }
}

/// Writes the top-aligned words of the first `words.len()` choices.
#[inline(always)]
pub(super) fn words(matrices: Matrices, mut terms: impl Terms, words: &mut [u64]) {
    for (choice, word) in words.iter_mut().enumerate() {
        *word = matrices.constant(choice);
    }
    let (mut group, most) = ([0; GROUP], matrices.layout.most_terms());
    for start in (0..most).step_by(GROUP) {
        let group = &mut group[..GROUP.min(most - start)];
        terms.fill(group);
        for (choice, word) in words.iter_mut().enumerate() {
            for (byte, blocks) in matrices.bytes(choice).enumerate() {
                let value = apply(blocks.get(start..).unwrap_or_default(), group);
                *word ^= u64::from(value) << (56 - 8 * byte);
            }
        }
    }
}

/// The sum of each block's product with its term.
#[inline(always)]
fn apply(blocks: &[Block], terms: &[u64]) -> u8 {
    let mut sums = [0; 8];
    for (block, term) in blocks.iter().zip(terms) {
        for (sum, row) in sums.iter_mut().zip(&block.0) {
            *sum ^= row & term;
        }
    }
    sums.iter()
        .rfold(0, |byte, sum| byte << 1 | (sum.count_ones() & 1) as u8)
}

/// Horner's rule as dot products with the powers, so that up to 32 words share a reduction.
#[inline(always)]
pub(super) fn absorb(
    cpu: impl Carryless,
    powers: &Powers,
    mut sum: u64,
    words: &[[u8; 8]],
    end: u64,
) -> u64 {
    let power = |index: usize| powers[index / 8 % powers.len()].0[index % 8];
    let (runs, rest) = words.as_chunks::<POWERS>();
    for run in runs {
        // The word that depends on the run before comes last, so that the others need not wait.
        let mut product = cpu.mul(u64::from_le_bytes(run[1]), power(1));
        for (index, &word) in run.iter().enumerate().skip(2) {
            product = cpu.add(product, cpu.mul(u64::from_le_bytes(word), power(index)));
        }
        let first = cpu.mul(sum ^ u64::from_le_bytes(run[0]), power(0));
        sum = reduce_64(cpu.to_integer(cpu.add(product, first)));
    }
    let mut product = cpu.mul(
        if rest.is_empty() { sum ^ end } else { end },
        power(POWERS - 1),
    );
    for (index, &word) in (POWERS - 1 - rest.len()..).zip(rest) {
        product = cpu.add(
            product,
            cpu.mul(sum ^ u64::from_le_bytes(word), power(index)),
        );
        sum = 0;
    }
    reduce_64(cpu.to_integer(product))
}
