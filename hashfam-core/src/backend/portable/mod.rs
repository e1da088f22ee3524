//! The back end for any CPU.

mod hints;
mod narrow;
mod sliced;
mod slices;
mod subsets;
mod tower;
mod wide;
mod window;

use super::{Batch, Kernels, Powers, scalar};
use crate::matrices::Matrices;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Portable;

impl Kernels for Portable {
    fn name(self) -> &'static str {
        "portable"
    }

    #[inline(never)]
    fn words<const NARROW: bool>(self, matrices: Matrices, x: u64, words: &mut [u64]) {
        if NARROW {
            narrow::words(matrices, x as u32, words);
        } else {
            scalar::words(matrices, wide::OddPowers::new(x), words);
        }
    }

    #[inline]
    fn word<const NARROW: bool>(self, matrices: Matrices, x: u64) -> u64 {
        let mut word = [0];
        if NARROW {
            narrow::words(matrices, x as u32, &mut word);
        } else {
            self.words::<false>(matrices, x, &mut word);
        }
        word[0]
    }

    fn batch<const NARROW: bool>(self, mut batch: Batch) {
        // Bit-slicing takes about 44 KiB of stack, which small machines may not have.
        if cfg!(target_pointer_width = "64") {
            sliced::batch::<NARROW>(batch);
        } else {
            batch.one_by_one::<NARROW>(self, 0);
        }
    }

    fn absorb(self, powers: &Powers, sum: u64, words: &[[u8; 8]], end: u64) -> u64 {
        wide::absorb(powers, sum, words, end)
    }
}
