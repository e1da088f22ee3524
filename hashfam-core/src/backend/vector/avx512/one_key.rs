//! One key: four powers to a vector, then each term against eight rows at a time.
//!
//! Here a vector holds four field elements, one in the low half of each 128 bits.

use core::{arch::x86_64::*, hint::black_box};

use super::Avx512;
use crate::{
    Block,
    backend::{
        scalar,
        vector::{chains::Chains, lanes::Lanes},
    },
    field::carryless::{reduce_32, reduce_64},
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
        let mut bytes = 0;
        for (byte, blocks) in matrices.bytes(choice).enumerate() {
            bytes |= u64::from(cpu.parities(cpu.row_sums(blocks, &terms))) << (8 * byte);
        }
        *word = bytes ^ matrices.constant(choice);
    }
}

/// Constants that are hidden from the compiler, which would replace their instructions by slower
/// shuffles.
struct Selectors {
    /// VPERMQ indices that copy each element to every lane.
    spread: [Block; 4],
    /// Blend masks for elements 1 and 3, and for 2 and 3.
    odd: u8,
    upper: u8,
}

static SELECTORS: Selectors = Selectors {
    spread: [Block([0; 8]), Block([2; 8]), Block([4; 8]), Block([6; 8])],
    odd: 0b1100_1100,
    upper: 0b1111_0000,
};

impl Avx512 {
    /// Unrolled by hand, since a loop would keep the terms in memory.
    #[inline(always)]
    fn row_sums<const TERMS: usize>(self, blocks: &[Block], terms: &[__m512i; TERMS]) -> __m512i {
        let mut sums = self.splat(0);
        macro_rules! add {
            ($($index:expr),*) => {$(
                let (Some(block), Some(&term)) = (blocks.get($index), terms.get($index)) else {
                    return sums;
                };
                sums = self.xor(sums, self.and(self.load(&block.0), term));
            )*};
        }
        macro_rules! fours {
            ($($first:literal)*) => {$(
                // One test for four blocks, where there are four.
                if blocks.len() < $first + 4 {
                    add!($first, $first + 1, $first + 2);
                    return sums;
                }
                add!($first, $first + 1, $first + 2, $first + 3);
            )*};
        }
        fours!(0 4 8 12);
        sums
    }

    /// Each term in every lane of its own vector.
    #[inline(always)]
    fn terms<const NARROW: bool, const TERMS: usize>(self, x: u64) -> [__m512i; TERMS] {
        let Selectors { spread, odd, upper } = black_box(&SELECTORS);
        // The integer unit has its own queues, so the squares overlap with the key before.
        let second = self.square::<NARROW>(x);
        let fourth = self.square::<NARROW>(second);
        let eighth = self.square::<NARROW>(fourth);
        let sixteenth = self.square::<NARROW>(eighth);
        let x = self.splat(x);
        let low = self.blend(*odd, x, self.times::<NARROW>(x, second));
        let first = self.blend(*upper, low, self.times::<NARROW>(low, fourth));
        let next = self.times::<NARROW>(first, eighth);

        let mut terms = [x; TERMS];
        for (index, terms) in terms
            .chunks_exact_mut(if NARROW { 2 } else { 4 })
            .enumerate()
        {
            let mut powers = if index % 2 == 0 { first } else { next };
            for _ in 0..index / 2 {
                powers = self.times::<NARROW>(powers, sixteenth);
            }
            for (place, term) in terms.iter_mut().enumerate() {
                if NARROW {
                    *term = self.pair(powers, place as u64);
                } else if (index, place) != (0, 0) {
                    *term = self.permute(&spread[place], powers);
                }
            }
        }
        terms
    }

    #[inline(always)]
    fn square<const NARROW: bool>(self, x: u64) -> u64 {
        if NARROW {
            reduce_32(self.interleave_zeros(x)).into()
        } else {
            let (low, high) = (self.interleave_zeros(x), self.interleave_zeros(x >> 32));
            reduce_64(u128::from(high) << 64 | u128::from(low))
        }
    }

    #[inline(always)]
    fn times<const NARROW: bool>(self, a: __m512i, b: u64) -> __m512i {
        // Maps a product's top byte to what folding its high half leaves to be folded again.
        const OVERFLOW: u64 = overflow_matrix();
        // SAFETY: `self` proves that the CPU has the features, and no memory is accessed.
        unsafe {
            let product = _mm512_clmulepi64_epi128::<0x00>(a, self.splat(b));
            if NARROW {
                let tail = self.splat(0x8d);
                let once = _mm512_clmulepi64_epi128::<0x00>(_mm512_srli_epi64::<32>(product), tail);
                let twice = _mm512_clmulepi64_epi128::<0x00>(_mm512_srli_epi64::<32>(once), tail);
                self.and(self.xor3(product, once, twice), self.splat(u32::MAX.into()))
            } else {
                let once = _mm512_clmulepi64_epi128::<0x01>(product, self.splat(0x1b));
                let twice = self.affine(_mm512_bsrli_epi128::<15>(product), self.splat(OVERFLOW));
                self.xor3(product, once, twice)
            }
        }
    }

    intrinsics! {
        fn interleave_zeros(self, low_half: u64) -> u64 {
            _pdep_u64(low_half, 0x5555_5555_5555_5555)
        }

        fn blend(self, from_b: u8, a: __m512i, b: __m512i) -> __m512i {
            _mm512_mask_blend_epi64(from_b, a, b)
        }

        fn permute(self, indices: &Block, vector: __m512i) -> __m512i {
            _mm512_permutexvar_epi64(self.load(&indices.0), vector)
        }

        fn pair(self, powers: __m512i, pair: u64) -> __m512i {
            _mm512_permutexvar_epi32(self.splat(((8 * pair + 4) << 32) | (8 * pair)), powers)
        }

        fn parities(self, vector: __m512i) -> u8 {
            _mm512_test_epi64_mask(_mm512_popcnt_epi64(vector), self.splat(1))
        }
    }
}

const fn overflow_matrix() -> u64 {
    let (mut matrix, mut index) = (0, 0);
    while index < 64 {
        let (output, top) = (index / 8, 1 << (index % 8));
        let overflow: u64 = top >> 4 ^ top >> 5 ^ top >> 7;
        let folded = overflow ^ overflow << 1 ^ overflow << 3 ^ overflow << 4;
        matrix |= (folded >> output & 1) << (56 - 8 * output + index % 8);
        index += 1;
    }
    matrix
}
