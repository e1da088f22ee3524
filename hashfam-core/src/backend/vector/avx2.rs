//! The back end for x86-64 with AVX2 and PCLMULQDQ.

use core::arch::x86_64::*;

use super::{
    Batch, Kernels, Powers,
    chains::{self, Carryless, Chains},
    lanes::Lanes,
    nibbles::{self, Nibbles},
    scalar,
};
use crate::matrices::Matrices;

cpufeatures::new!(features, "avx2", "pclmulqdq", "popcnt");

/// Exists only if the CPU has the features above.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(in crate::backend) struct Avx2(());

impl Avx2 {
    #[inline]
    pub(in crate::backend) fn detect() -> Option<Self> {
        features::get().then_some(Self(()))
    }
}

#[target_feature(enable = "avx2,pclmulqdq,popcnt")]
fn words<const NARROW: bool>(cpu: Avx2, matrices: Matrices, x: u64, words: &mut [u64]) {
    scalar::words(matrices, Chains::<_, NARROW>::new(cpu, x), words);
}

#[target_feature(enable = "avx2,pclmulqdq,popcnt")]
fn batch<const NARROW: bool>(cpu: Avx2, batch: Batch) {
    nibbles::batch::<_, NARROW, 32>(cpu, batch);
}

#[target_feature(enable = "avx2,pclmulqdq,popcnt")]
fn absorb(cpu: Avx2, powers: &Powers, sum: u64, words: &[[u8; 8]], end: u64) -> u64 {
    chains::absorb(cpu, powers, sum, words, end)
}

kernels!(Avx2, "avx2");

impl Carryless for Avx2 {
    type Wide = __m128i;

    intrinsics! {
        fn widen(self, low: u64) -> __m128i {
            _mm_cvtsi64_si128(low as i64)
        }

        fn mul(self, a: __m128i, b: __m128i) -> __m128i {
            _mm_clmulepi64_si128::<0x00>(a, b)
        }

        fn mul_high(self, a: __m128i, b: __m128i) -> __m128i {
            _mm_clmulepi64_si128::<0x01>(a, b)
        }

        fn top_halves(self, wide: __m128i) -> __m128i {
            _mm_srli_epi64::<32>(wide)
        }

        fn add(self, a: __m128i, b: __m128i) -> __m128i {
            _mm_xor_si128(a, b)
        }

        fn to_integer(self, product: __m128i) -> u128 {
            let (low, high) = (_mm_cvtsi128_si64(product), _mm_extract_epi64::<1>(product));
            u128::from(high as u64) << 64 | u128::from(low as u64)
        }
    }
}

impl Lanes for Avx2 {
    type Vector = __m256i;
    const LANES: usize = 4;

    #[inline(always)]
    fn load(self, words: &[u64]) -> __m256i {
        // SAFETY: `self` proves AVX2, and the slice has the 32 bytes that are read.
        unsafe { _mm256_loadu_si256(words[..4].as_ptr().cast()) }
    }

    #[inline(always)]
    fn store(self, vector: __m256i, words: &mut [u64]) {
        // SAFETY: `self` proves AVX2, and the slice has the 32 bytes that are written.
        unsafe { _mm256_storeu_si256(words[..4].as_mut_ptr().cast(), vector) }
    }

    intrinsics! {
        fn splat(self, word: u64) -> __m256i {
            _mm256_set1_epi64x(word as i64)
        }

        fn xor(self, a: __m256i, b: __m256i) -> __m256i {
            _mm256_xor_si256(a, b)
        }

        fn and(self, a: __m256i, b: __m256i) -> __m256i {
            _mm256_and_si256(a, b)
        }
    }
}

impl Nibbles for Avx2 {
    #[inline(always)]
    fn look_up(self, table: &[u8; 16], indices: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2, and the table has the 16 bytes that are read.
        unsafe {
            let table = _mm256_broadcastsi128_si256(_mm_loadu_si128(table.as_ptr().cast()));
            _mm256_shuffle_epi8(table, indices)
        }
    }

    intrinsics! {
        fn shl(self, vector: __m256i, bits: u32) -> __m256i {
            _mm256_sllv_epi64(vector, _mm256_set1_epi64x(bits.into()))
        }

        fn shr(self, vector: __m256i, bits: u32) -> __m256i {
            _mm256_srlv_epi64(vector, _mm256_set1_epi64x(bits.into()))
        }

        fn products(self, a: __m256i, b: __m256i) -> [__m256i; 2] {
            let (a_low, a_high) = (_mm256_castsi256_si128(a), _mm256_extracti128_si256::<1>(a));
            let (b_low, b_high) = (_mm256_castsi256_si128(b), _mm256_extracti128_si256::<1>(b));
            let even = _mm256_set_m128i(
                _mm_clmulepi64_si128::<0x00>(a_high, b_high),
                _mm_clmulepi64_si128::<0x00>(a_low, b_low),
            );
            let odd = _mm256_set_m128i(
                _mm_clmulepi64_si128::<0x11>(a_high, b_high),
                _mm_clmulepi64_si128::<0x11>(a_low, b_low),
            );
            [_mm256_unpacklo_epi64(even, odd), _mm256_unpackhi_epi64(even, odd)]
        }

        fn zip(self, a: __m256i, b: __m256i) -> [__m256i; 2] {
            [_mm256_unpacklo_epi8(a, b), _mm256_unpackhi_epi8(a, b)]
        }
    }
}
