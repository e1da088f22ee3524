//! The back end for any CPU.

mod window;

use super::{
    Batch, Kernels, Powers,
    scalar::{self, Carryless, Chains},
};
use crate::{field::carryless, matrices::Matrices};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Portable;

impl Carryless for Portable {
    #[inline]
    fn mul(self, a: u64, b: u64) -> u128 {
        carryless::mul(a, b)
    }
}

impl Kernels for Portable {
    #[inline(never)]
    fn words<const NARROW: bool>(self, matrices: Matrices, x: u64, words: &mut [u64]) {
        if NARROW {
            scalar::words(matrices, window::Window::new(x as u32), words);
        } else {
            scalar::words(matrices, Chains::<_, false>::new(self, x), words);
        }
    }

    fn batch<const NARROW: bool>(self, mut batch: Batch) {
        batch.one_by_one(0, |matrices, x, words| {
            self.words::<NARROW>(matrices, x, words)
        });
    }

    fn absorb(self, powers: &Powers, sum: u64, words: &[[u8; 8]], end: u64) -> u64 {
        scalar::absorb(self, powers, sum, words, end)
    }
}
