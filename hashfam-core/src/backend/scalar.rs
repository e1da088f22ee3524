//! One key's words from its terms, in plain code.

use crate::{Block, matrices::Matrices};

/// The number of terms that are computed before the matrices are applied to them.
const GROUP: usize = if cfg!(target_pointer_width = "64") {
    20
} else {
    4
};

/// One key's terms, in order.
pub(super) trait Terms {
    fn fill(&mut self, terms: &mut [u64]);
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
    // A store of the whole array lets the compiler keep the loop above in vector registers.
    let sums = if cfg!(target_pointer_width = "64") {
        *core::hint::black_box(&sums)
    } else {
        sums
    };
    sums.iter()
        .rfold(0, |byte, sum| byte << 1 | (sum.count_ones() & 1) as u8)
}
