//! The back end for little-endian AArch64 with PMULL.
// Rust 1.96 warns that the helpers lack the intrinsics' features. Each is inlined into a kernel
// that has them.
#![allow(unknown_lints, inline_always_mismatching_target_features)]

use core::arch::aarch64::*;

use super::{
    Batch, Kernels, Powers,
    chains::{self, Carryless, Chains},
    lanes::Lanes,
    nibbles::{self, Nibbles},
    scalar,
};
use crate::matrices::Matrices;

// Rust counts PMULL as part of `aes`.
cpufeatures::new!(features, "aes");

/// Exists only if the CPU has PMULL.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(in crate::backend) struct Neon(());

impl Neon {
    #[inline]
    pub(in crate::backend) fn detect() -> Option<Self> {
        features::get().then_some(Self(()))
    }
}

#[target_feature(enable = "neon,aes")]
fn words<const NARROW: bool>(cpu: Neon, matrices: Matrices, x: u64, words: &mut [u64]) {
    scalar::words(matrices, Chains::<_, NARROW>::new(cpu, x), words);
}

#[target_feature(enable = "neon,aes")]
fn batch<const NARROW: bool>(cpu: Neon, batch: Batch) {
    nibbles::batch::<_, NARROW, 16>(cpu, batch);
}

#[target_feature(enable = "neon,aes")]
fn absorb(cpu: Neon, powers: &Powers, sum: u64, words: &[[u8; 8]], end: u64) -> u64 {
    chains::absorb(cpu, powers, sum, words, end)
}

kernels!(Neon, "neon");

impl Carryless for Neon {
    type Wide = uint64x2_t;

    intrinsics! {
        fn widen(self, low: u64) -> uint64x2_t {
            vcombine_u64(vcreate_u64(low), vcreate_u64(0))
        }

        fn mul(self, a: uint64x2_t, b: uint64x2_t) -> uint64x2_t {
            vreinterpretq_u64_p128(vmull_p64(vgetq_lane_u64::<0>(a), vgetq_lane_u64::<0>(b)))
        }

        fn mul_high(self, a: uint64x2_t, b: uint64x2_t) -> uint64x2_t {
            vreinterpretq_u64_p128(vmull_p64(vgetq_lane_u64::<1>(a), vgetq_lane_u64::<0>(b)))
        }

        fn top_halves(self, wide: uint64x2_t) -> uint64x2_t {
            vshrq_n_u64::<32>(wide)
        }

        fn add(self, a: uint64x2_t, b: uint64x2_t) -> uint64x2_t {
            veorq_u64(a, b)
        }

        fn to_integer(self, product: uint64x2_t) -> u128 {
            vreinterpretq_p128_u64(product)
        }
    }
}

impl Lanes for Neon {
    type Vector = uint64x2_t;
    const LANES: usize = 2;

    #[inline(always)]
    fn load(self, words: &[u64]) -> uint64x2_t {
        // SAFETY: the target has NEON, and the slice has the two words that are read.
        unsafe { vld1q_u64(words[..2].as_ptr()) }
    }

    #[inline(always)]
    fn store(self, vector: uint64x2_t, words: &mut [u64]) {
        // SAFETY: the target has NEON, and the slice has the two words that are written.
        unsafe { vst1q_u64(words[..2].as_mut_ptr(), vector) }
    }

    intrinsics! {
        fn splat(self, word: u64) -> uint64x2_t {
            vdupq_n_u64(word)
        }

        fn xor(self, a: uint64x2_t, b: uint64x2_t) -> uint64x2_t {
            veorq_u64(a, b)
        }

        fn and(self, a: uint64x2_t, b: uint64x2_t) -> uint64x2_t {
            vandq_u64(a, b)
        }
    }
}

impl Nibbles for Neon {
    #[inline(always)]
    fn look_up(self, table: &[u8; 16], indices: uint64x2_t) -> uint64x2_t {
        // SAFETY: the target has NEON, and the table has the 16 bytes that are read.
        unsafe {
            vreinterpretq_u64_u8(vqtbl1q_u8(
                vld1q_u8(table.as_ptr()),
                vreinterpretq_u8_u64(indices),
            ))
        }
    }

    intrinsics! {
        fn shl(self, vector: uint64x2_t, bits: u32) -> uint64x2_t {
            vshlq_u64(vector, vdupq_n_s64(bits.into()))
        }

        fn shr(self, vector: uint64x2_t, bits: u32) -> uint64x2_t {
            vshlq_u64(vector, vdupq_n_s64(-i64::from(bits)))
        }

        fn products(self, a: uint64x2_t, b: uint64x2_t) -> [uint64x2_t; 2] {
            let first = vmull_p64(vgetq_lane_u64::<0>(a), vgetq_lane_u64::<0>(b));
            let second = vmull_high_p64(vreinterpretq_p64_u64(a), vreinterpretq_p64_u64(b));
            let (first, second) = (vreinterpretq_u64_p128(first), vreinterpretq_u64_p128(second));
            [vzip1q_u64(first, second), vzip2q_u64(first, second)]
        }

        fn zip(self, a: uint64x2_t, b: uint64x2_t) -> [uint64x2_t; 2] {
            let (a, b) = (vreinterpretq_u8_u64(a), vreinterpretq_u8_u64(b));
            [vreinterpretq_u64_u8(vzip1q_u8(a, b)), vreinterpretq_u64_u8(vzip2q_u8(a, b))]
        }
    }
}
