//! One key: four powers to a vector, then each term against eight rows at a time.

use core::arch::x86_64::*;

use super::Avx512;
use crate::{
    backend::{
        scalar::{self, Chains},
        vector::lanes::Lanes,
    },
    matrices::Matrices,
};

with_features! {
    pub(super) fn word<const NARROW: bool>(cpu: Avx512, matrices: Matrices, x: u64) -> u64 {
        let mut word = [0];
        evaluate::<NARROW>(cpu, matrices, x, &mut word);
        word[0]
    }

    pub(super) fn words<const NARROW: bool>(cpu: Avx512, matrices: Matrices, x: u64, words: &mut [u64]) {
        evaluate::<NARROW>(cpu, matrices, x, words);
    }

    #[inline(never)]
    fn in_groups<const NARROW: bool>(cpu: Avx512, matrices: Matrices, x: u64, words: &mut [u64]) {
        scalar::words(matrices, Chains::<_, NARROW>::new(cpu.0, x), words);
    }
}

/// The terms stay in registers, so their number is a constant.
#[inline(always)]
fn evaluate<const NARROW: bool>(cpu: Avx512, matrices: Matrices, x: u64, words: &mut [u64]) {
    match matrices.layout.most_terms() {
        ..=4 => in_registers::<NARROW, 4>(cpu, matrices, x, words),
        5..=8 => in_registers::<NARROW, 8>(cpu, matrices, x, words),
        9..=12 => in_registers::<NARROW, 12>(cpu, matrices, x, words),
        13..=16 => in_registers::<NARROW, 16>(cpu, matrices, x, words),
        // SAFETY: `cpu` proves that the CPU has the features.
        _ => unsafe { in_groups::<NARROW>(cpu, matrices, x, words) },
    }
}

#[inline(always)]
fn in_registers<const NARROW: bool, const TERMS: usize>(
    cpu: Avx512,
    matrices: Matrices,
    x: u64,
    words: &mut [u64],
) {
    let terms = cpu.terms::<NARROW, TERMS>(x);
    for (choice, word) in words.iter_mut().enumerate() {
        *word = matrices.constant(choice);
        for (byte, blocks) in matrices.bytes(choice).enumerate() {
            let mut sums = cpu.splat(0);
            for (index, &term) in terms.iter().enumerate() {
                let Some(block) = blocks.get(index) else {
                    break;
                };
                sums = cpu.xor(sums, cpu.and(cpu.load(&block.0), term));
            }
            *word ^= u64::from(cpu.parities(sums)) << (56 - 8 * byte);
        }
    }
}

/// Here a vector holds four field elements, one in the low half of each 128 bits.
impl Avx512 {
    /// Each term in every lane of its own vector.
    #[inline(always)]
    fn terms<const NARROW: bool, const TERMS: usize>(self, x: u64) -> [__m512i; TERMS] {
        let x = self.splat(x);
        let square = self.times::<NARROW>(x, x);
        // x³, x³, x⁴, x⁴
        let third = self.times::<NARROW>(self.blend(0b1111_0000, x, square), square);
        let (low, fourth) = (self.blend(0b0000_1100, x, third), self.lane(third, 4));
        // x⁵, x⁷, x⁸, x⁸
        let fifth = self.times::<NARROW>(self.blend(0b1111_0000, low, third), fourth);
        let (mut powers, eighth) = (self.low_halves(low, fifth), self.lane(fifth, 4));

        let mut terms = [x; TERMS];
        for (index, terms) in terms
            .chunks_exact_mut(if NARROW { 2 } else { 4 })
            .enumerate()
        {
            if index > 0 {
                powers = self.times::<NARROW>(powers, eighth);
            }
            for (place, term) in (0..).zip(terms) {
                *term = if NARROW {
                    self.pair(powers, place)
                } else {
                    self.lane(powers, 2 * place)
                };
            }
        }
        terms
    }

    #[inline(always)]
    fn times<const NARROW: bool>(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves that the CPU has the features, and no memory is accessed.
        unsafe {
            let product = _mm512_clmulepi64_epi128::<0x00>(a, b);
            if NARROW {
                let tail = self.splat(0x8d);
                let once = _mm512_clmulepi64_epi128::<0x00>(self.shr(product, 32), tail);
                let twice = _mm512_clmulepi64_epi128::<0x00>(self.shr(once, 32), tail);
                self.and(
                    self.xor(self.xor(product, once), twice),
                    self.splat(u32::MAX.into()),
                )
            } else {
                let tail = self.splat(0x1b);
                let once = _mm512_clmulepi64_epi128::<0x01>(product, tail);
                let twice = _mm512_clmulepi64_epi128::<0x01>(once, tail);
                self.xor(self.xor(product, once), twice)
            }
        }
    }

    intrinsics! {
        fn blend(self, from_b: u8, a: __m512i, b: __m512i) -> __m512i {
            _mm512_mask_blend_epi64(from_b, a, b)
        }

        fn lane(self, vector: __m512i, lane: u64) -> __m512i {
            _mm512_permutexvar_epi64(self.splat(lane), vector)
        }

        fn pair(self, powers: __m512i, pair: u64) -> __m512i {
            _mm512_permutexvar_epi32(self.splat(((8 * pair + 4) << 32) | (8 * pair)), powers)
        }

        fn low_halves(self, a: __m512i, b: __m512i) -> __m512i {
            _mm512_shuffle_i64x2::<0x44>(a, b)
        }

        fn parities(self, vector: __m512i) -> u8 {
            _mm512_test_epi64_mask(_mm512_popcnt_epi64(vector), self.splat(1))
        }
    }
}
