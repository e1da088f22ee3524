//! Between 64 words and the eight vectors that each hold one byte of them all.

use core::arch::x86_64::*;

use super::Avx512;
use crate::backend::vector::lanes::Lanes;

/// The number of bytes in a vector.
pub(super) const TILE: usize = 64;

/// VPERMT2B indices that take eight words of four bytes from two vectors of byte pairs.
const QUARTERS: [[u64; 8]; 4] = {
    let (mut indices, mut word) = ([[0; 8]; 4], 0);
    while word < 32 {
        indices[word / 8][word % 8] = 0x4140_0100 + 0x0202_0202 * word as u64;
        word += 1;
    }
    indices
};

/// VPERMT2B indices that deal 128 bytes into the even and the odd ones, and that undo this.
const DEAL: [[u64; 8]; 2] = rotation(1);
const ZIP: [[u64; 8]; 2] = rotation(6);

/// Takes each byte from the place whose seven-bit index is its own, rotated left.
const fn rotation(bits: usize) -> [[u64; 8]; 2] {
    let (mut indices, mut index) = ([[0; 8]; 2], 0);
    while index < 128 {
        let source = (index << bits | index >> (7 - bits)) % 128;
        indices[index / 64][index / 8 % 8] |= (source as u64) << (8 * (index % 8));
        index += 1;
    }
    indices
}

impl Avx512 {
    /// Gives each byte of 64 words its own vector.
    #[inline(always)]
    pub(super) fn deal_bytes(self, words: &[u64; TILE]) -> [__m512i; 8] {
        let mut vectors = [self.splat(0); 8];
        for (index, vector) in vectors.iter_mut().enumerate() {
            *vector = self.load(&words[8 * index..]);
        }
        for _ in 0..3 {
            let before = vectors;
            for (index, vector) in vectors.iter_mut().enumerate() {
                let (pair, half) = (index % 4, index / 4);
                *vector = self.pick(
                    before[2 * pair],
                    before[2 * pair + 1],
                    self.load(&DEAL[half]),
                );
            }
        }
        vectors
    }

    /// The reverse of [`Self::deal_bytes`], for words with only these low bytes.
    #[inline(always)]
    pub(super) fn zip_bytes(self, bytes: &[__m512i], words: &mut [u64; TILE]) {
        let mut vectors = [self.splat(0); 8];
        vectors[..bytes.len()].copy_from_slice(bytes);
        if bytes.len() <= 4 {
            for (zip, words) in ZIP.iter().zip(words.as_chunks_mut::<32>().0) {
                let low = self.pick(vectors[0], vectors[1], self.load(zip));
                let high = self.pick(vectors[2], vectors[3], self.load(zip));
                for (indices, words) in QUARTERS.iter().zip(words.as_chunks_mut::<8>().0) {
                    self.store(self.pick_low_halves(low, high, self.load(indices)), words);
                }
            }
            return;
        }

        for _ in 0..3 {
            let before = vectors;
            for (index, vector) in vectors.iter_mut().enumerate() {
                let (pair, half) = (index / 2, index % 2);
                *vector = self.pick(before[pair], before[pair + 4], self.load(&ZIP[half]));
            }
        }
        for (index, vector) in vectors.into_iter().enumerate() {
            self.store(vector, &mut words[8 * index..]);
        }
    }

    intrinsics! {
        fn pick_low_halves(self, a: __m512i, b: __m512i, indices: __m512i) -> __m512i {
            _mm512_maskz_permutex2var_epi8(0x0f0f_0f0f_0f0f_0f0f, a, indices, b)
        }

        fn pick(self, a: __m512i, b: __m512i, indices: __m512i) -> __m512i {
            _mm512_permutex2var_epi8(a, indices, b)
        }
    }
}
