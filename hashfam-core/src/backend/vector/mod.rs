//! The back ends that use vector instructions, and what they share.

/// Defines methods of a back end's type that call its CPU's intrinsics. They may not use pointers.
macro_rules! intrinsics {
    ($(fn $name:ident($self:ident $(, $argument:ident: $type:ty)*) -> $result:ty { $($body:tt)* })*) => {$(
        #[inline(always)]
        fn $name($self $(, $argument: $type)*) -> $result {
            // SAFETY: `self` proves that the CPU has the features, and no memory is accessed.
            unsafe { $($body)* }
        }
    )*};
}

/// Implements `Kernels` by the functions `words`, `batch` and `absorb` that are in scope, which
/// may enable only the CPU features that the type stands for.
macro_rules! kernels {
    ($cpu:ty, $name:literal $(, $word:ident)?) => {
        impl Kernels for $cpu {
            fn name(self) -> &'static str {
                $name
            }

            #[inline]
            fn words<const NARROW: bool>(self, matrices: Matrices, x: u64, out: &mut [u64]) {
                // SAFETY: `self` proves that the CPU has the features.
                unsafe { words::<NARROW>(self, matrices, x, out) }
            }

            $(
                #[inline]
                fn word<const NARROW: bool>(self, matrices: Matrices, x: u64) -> u64 {
                    // SAFETY: `self` proves that the CPU has the features.
                    unsafe { $word::<NARROW>(self, matrices, x) }
                }
            )?

            #[inline]
            fn batch<const NARROW: bool>(self, keys: Batch) {
                // SAFETY: `self` proves that the CPU has the features.
                unsafe { batch::<NARROW>(self, keys) }
            }

            #[inline]
            fn absorb(self, powers: &Powers, sum: u64, words: &[[u8; 8]], end: u64) -> u64 {
                // SAFETY: `self` proves that the CPU has the features.
                unsafe { absorb(self, powers, sum, words, end) }
            }
        }
    };
}

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
mod chains;
mod lanes;
#[cfg(target_arch = "aarch64")]
mod neon;
mod nibbles;

#[cfg(target_arch = "aarch64")]
pub(super) use neon::Neon;
#[cfg(target_arch = "x86_64")]
pub(super) use {avx2::Avx2, avx512::Avx512};

use super::{Batch, Kernels, Powers, scalar};
