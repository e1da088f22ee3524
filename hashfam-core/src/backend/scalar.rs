//! One key's words from its terms, in plain code.

use core::hint::black_box;

use crate::{Block, matrices::Matrices};

/// The number of terms that are computed before the matrices are applied to them.
const GROUP: usize = if cfg!(target_pointer_width = "64") {
    20
} else {
    4
};

/// One key's terms, and the way to apply blocks to them.
pub(super) trait Terms {
    /// Writes the next terms.
    fn fill(&mut self, terms: &mut [u64]);

    /// For each row, the sum over the blocks of that row AND the block's term.
    #[inline(always)]
    fn row_sums(&self, blocks: &[Block], terms: &[u64]) -> [u64; 8] {
        let mut sums = [0; 8];
        for (block, term) in blocks.iter().zip(terms) {
            for (sum, row) in sums.iter_mut().zip(&block.0) {
                *sum ^= row & term;
            }
            // Keeps the compiler from vectorising across blocks, which would need gathers.
            black_box(());
        }
        sums
    }
}

/// Writes the words of the first `words.len()` choices.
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
                // Through memory, so that the sums are made in vectors and counted as integers.
                let sums =
                    black_box(terms.row_sums(blocks.get(start..).unwrap_or_default(), group));
                let value = sums
                    .iter()
                    .rfold(0, |value, sum| value << 1 | sum.count_ones() & 1);
                *word ^= u64::from(value) << (8 * byte);
            }
        }
    }
}
