//! The back end for x86-64 with AVX-512, GFNI and VPCLMULQDQ.

/// Compiles functions with the features that `Avx512` stands for.
macro_rules! with_features {
    ($($function:item)*) => {$(
        #[target_feature(enable = "avx512f,avx512bw,avx512vl,avx512vbmi,avx512vpopcntdq,bmi2,gfni,vpclmulqdq,pclmulqdq")]
        $function
    )*};
}

mod basis;
mod bytes;
mod fingerprint;
mod one_key;
mod tiles;
mod tower;

use core::arch::x86_64::*;

use fingerprint::absorb;
use one_key::{word, words};
use tiles::batch;

use super::{Batch, Kernels, Powers, avx2::Avx2, lanes::Lanes};
use crate::matrices::Matrices;

cpufeatures::new!(
    features,
    "avx512f",
    "avx512bw",
    "avx512vl",
    "avx512vbmi",
    "avx512vpopcntdq",
    "bmi2",
    "gfni",
    "vpclmulqdq"
);

/// Exists only if the CPU has the features above, and those of [`Avx2`].
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(in crate::backend) struct Avx512(Avx2);

impl Avx512 {
    #[inline]
    pub(in crate::backend) fn detect() -> Option<Self> {
        Avx2::detect().filter(|_| features::get()).map(Self)
    }
}

kernels!(Avx512, "avx512", word);

impl Avx512 {
    intrinsics! {
        fn xor3(self, a: __m512i, b: __m512i, c: __m512i) -> __m512i {
            _mm512_ternarylogic_epi64::<0x96>(a, b, c)
        }

        fn affine(self, bytes: __m512i, matrices: __m512i) -> __m512i {
            _mm512_gf2p8affine_epi64_epi8::<0>(bytes, matrices)
        }
    }
}

impl Lanes for Avx512 {
    type Vector = __m512i;
    const LANES: usize = 8;

    #[inline(always)]
    fn load(self, words: &[u64]) -> __m512i {
        // SAFETY: `self` proves AVX-512, and the slice has the 64 bytes that are read.
        unsafe { _mm512_loadu_si512(words[..8].as_ptr().cast()) }
    }

    #[inline(always)]
    fn store(self, vector: __m512i, words: &mut [u64]) {
        // SAFETY: `self` proves AVX-512, and the slice has the 64 bytes that are written.
        unsafe { _mm512_storeu_si512(words[..8].as_mut_ptr().cast(), vector) }
    }

    intrinsics! {
        fn splat(self, word: u64) -> __m512i {
            _mm512_set1_epi64(word as i64)
        }

        fn xor(self, a: __m512i, b: __m512i) -> __m512i {
            _mm512_xor_si512(a, b)
        }

        fn and(self, a: __m512i, b: __m512i) -> __m512i {
            _mm512_and_si512(a, b)
        }
    }
}
