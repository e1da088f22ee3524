//! The code that evaluates prepared functions, and the choice of it for this CPU.
//!
//! `NARROW` selects GF(2^32) rather than GF(2^64) throughout, so that firmware links only one.
#![allow(unsafe_code)]

mod basis;
mod batch;
mod portable;
mod prefetch;
mod scalar;
// Targets that forbid vector registers, such as operating-system kernels, lack these features.
#[cfg(any(
    all(target_arch = "x86_64", target_feature = "sse2"),
    all(
        target_arch = "aarch64",
        target_feature = "neon",
        target_endian = "little"
    )
))]
mod vector;

use core::{fmt, str::FromStr};

pub(crate) use batch::{Batch, Keys, Output};
use portable::Portable;
pub use prefetch::prefetch;

use crate::{Block, Error, fingerprint::POWERS, matrices::Matrices};

/// The fingerprint's point to the powers 32 down to 1.
type Powers = [Block; POWERS / 8];

/// What a back end does. Holding a value of its type proves that this CPU can run it.
trait Kernels: Copy {
    fn name(self) -> &'static str;

    /// Writes the words of the first `words.len()` choices.
    fn words<const NARROW: bool>(self, matrices: Matrices, x: u64, words: &mut [u64]);

    /// The word of the first choice.
    #[inline]
    fn word<const NARROW: bool>(self, matrices: Matrices, x: u64) -> u64 {
        let mut word = [0];
        self.words::<NARROW>(matrices, x, &mut word);
        word[0]
    }

    fn batch<const NARROW: bool>(self, batch: Batch);

    /// Applies `sum = (sum + word)·s` for each of `words` and then for `end`.
    fn absorb(self, powers: &Powers, sum: u64, words: &[[u8; 8]], end: u64) -> u64;
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Kind {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    Avx512(vector::Avx512),
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    Avx2(vector::Avx2),
    #[cfg(all(
        target_arch = "aarch64",
        target_feature = "neon",
        target_endian = "little"
    ))]
    Neon(vector::Neon),
    Portable(Portable),
}

macro_rules! dispatch {
    ($backend:expr, $kernels:ident => $call:expr) => {
        match $backend.0 {
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Kind::Avx512($kernels) => $call,
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Kind::Avx2($kernels) => $call,
            #[cfg(all(
                target_arch = "aarch64",
                target_feature = "neon",
                target_endian = "little"
            ))]
            Kind::Neon($kernels) => $call,
            Kind::Portable($kernels) => $call,
        }
    };
}

/// An implementation of prepared evaluation that this CPU can run. All give the same values.
///
/// | Name | Needs |
/// | --- | --- |
/// | `avx512` | AVX-512 F, BW, VL, VBMI and VPOPCNTDQ, BMI2, GFNI, VPCLMULQDQ, and what `avx2` needs |
/// | `avx2` | AVX2, PCLMULQDQ and POPCNT |
/// | `neon` | AArch64 with PMULL |
/// | `portable` | Nothing |
///
/// ```
/// use hashfam_core::Backend;
///
/// assert_eq!("auto".parse(), Ok(Backend::detect()));
/// assert_eq!(Backend::available().last(), Some(Backend::PORTABLE));
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Backend(Kind);

impl Backend {
    /// The back end that runs everywhere.
    pub const PORTABLE: Self = Self(Kind::Portable(Portable));

    /// The fastest back end that this CPU runs.
    // Where there are features to test, inlining them would bloat every one-key caller.
    #[cfg_attr(any(target_arch = "x86_64", target_arch = "aarch64"), inline(never))]
    #[cfg_attr(not(any(target_arch = "x86_64", target_arch = "aarch64")), inline)]
    pub fn detect() -> Self {
        Self::available().next().unwrap_or(Self::PORTABLE)
    }

    /// Every back end that this CPU runs, the fastest first.
    #[inline]
    pub fn available() -> impl Iterator<Item = Self> {
        [
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            vector::Avx512::detect().map(Kind::Avx512),
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            vector::Avx2::detect().map(Kind::Avx2),
            #[cfg(all(
                target_arch = "aarch64",
                target_feature = "neon",
                target_endian = "little"
            ))]
            vector::Neon::detect().map(Kind::Neon),
            Some(Kind::Portable(Portable)),
        ]
        .into_iter()
        .flatten()
        .map(Self)
    }

    /// The name that `parse` takes.
    pub fn name(self) -> &'static str {
        dispatch!(self, kernels => kernels.name())
    }

    #[inline]
    pub(crate) fn word<const NARROW: bool>(self, matrices: Matrices, x: u64) -> u64 {
        dispatch!(self, kernels => kernels.word::<NARROW>(matrices, x))
    }

    #[inline]
    pub(crate) fn words<const NARROW: bool>(self, matrices: Matrices, x: u64, words: &mut [u64]) {
        dispatch!(self, kernels => kernels.words::<NARROW>(matrices, x, words));
    }

    #[inline]
    pub(crate) fn batch<const NARROW: bool>(self, batch: Batch) {
        dispatch!(self, kernels => kernels.batch::<NARROW>(batch));
    }

    #[inline]
    pub(crate) fn absorb(self, powers: &Powers, sum: u64, words: &[[u8; 8]], end: u64) -> u64 {
        dispatch!(self, kernels => kernels.absorb(powers, sum, words, end))
    }
}

impl Default for Backend {
    fn default() -> Self {
        Self::detect()
    }
}

impl FromStr for Backend {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        match name {
            "auto" => Ok(Self::detect()),
            "avx512" | "avx2" | "neon" | "portable" => Self::available()
                .find(|backend| backend.name() == name)
                .ok_or(Error::UnsupportedBackend),
            _ => Err(Error::UnknownBackend),
        }
    }
}

impl fmt::Display for Backend {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl fmt::Debug for Backend {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
