//! The back end for any CPU.

mod sliced;
mod window;

use super::{
    Batch, Kernels, Powers,
    scalar::{self, Carryless, Chains},
};
use crate::{field::carryless, matrices::Matrices};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Portable;

impl Carryless for Portable {
    type Product = u128;

    #[inline]
    fn mul(self, a: u64, b: u64) -> u128 {
        carryless::mul(a, b)
    }

    #[inline]
    fn add(self, a: u128, b: u128) -> u128 {
        a ^ b
    }

    #[inline]
    fn to_integer(self, product: u128) -> u128 {
        product
    }
}

impl Kernels for Portable {
    fn name(self) -> &'static str {
        "portable"
    }

    #[inline(never)]
    fn words<const NARROW: bool>(self, matrices: Matrices, x: u64, words: &mut [u64]) {
        if NARROW {
            scalar::words(matrices, window::Window::new(x as u32), words);
        } else {
            scalar::words(matrices, Chains::<_, false>::new(self, x), words);
        }
    }

    fn batch<const NARROW: bool>(self, mut batch: Batch) {
        // Bit-slicing takes 20 KiB of stack, which small machines may not have.
        if cfg!(target_pointer_width = "64") {
            sliced::batch::<NARROW>(batch);
        } else {
            batch.one_by_one::<NARROW>(self, 0);
        }
    }

    fn absorb(self, powers: &Powers, sum: u64, words: &[[u8; 8]], end: u64) -> u64 {
        scalar::absorb(self, powers, sum, words, end)
    }
}
