//! A batch's input and output, which the kernels reach a tile at a time.

use super::Kernels;
use crate::matrices::Matrices;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Output {
    Bins,
    Words,
}

/// The keys as field elements.
pub(crate) struct Keys<'a> {
    /// All of them if they need no converting, and otherwise none.
    pub(crate) ready: &'a [u64],
    /// Fills a slice with those from an index on, as far as there are any.
    pub(crate) convert: &'a dyn Fn(usize, &mut [u64]),
}

pub(crate) struct Batch<'a> {
    pub(super) matrices: Matrices<'a>,
    /// How many of the function's choices are wanted.
    pub(super) choices: usize,
    /// The number of keys.
    pub(super) len: usize,
    keys: Keys<'a>,
    out: &'a mut [u64],
    output: Output,
}

impl<'a> Batch<'a> {
    #[inline]
    pub(crate) fn new(
        matrices: Matrices<'a>,
        keys: Keys<'a>,
        out: &'a mut [u64],
        choices: usize,
        output: Output,
    ) -> Self {
        Self {
            matrices,
            choices,
            len: out.len() / choices,
            keys,
            out,
            output,
        }
    }

    /// How many keys to evaluate in tiles of `tile`, if a tile pays off from `fewest` keys.
    #[inline(always)]
    pub(super) fn tiled_len(&self, tile: usize, fewest: usize) -> usize {
        let rest = self.len % tile;
        if rest < fewest {
            self.len - rest
        } else {
            self.len
        }
    }

    /// The keys from `start` on, where they are or in `buffer`. Those past the last mean nothing.
    #[inline(always)]
    pub(super) fn load<'b, const TILE: usize>(
        &self,
        start: usize,
        buffer: &'b mut [u64; TILE],
    ) -> &'b [u64; TILE]
    where
        'a: 'b,
    {
        if let Some(tile) = self.keys.ready.get(start..).and_then(<[u64]>::first_chunk) {
            return tile;
        }
        (self.keys.convert)(start, buffer);
        buffer
    }

    /// Where the words of the keys from `start` on go, if they need no [`Self::store`].
    #[inline(always)]
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    pub(super) fn in_place<const TILE: usize>(&mut self, start: usize) -> Option<&mut [u64; TILE]> {
        let as_they_are = self.choices == 1 && !self.scales(0);
        self.out
            .get_mut(start..)?
            .first_chunk_mut()
            .filter(|_| as_they_are)
    }

    /// Stores the choices from `first` on of the keys from `start` on, given a tile of
    /// words for each choice.
    #[inline(always)]
    pub(super) fn store<const TILE: usize>(
        &mut self,
        start: usize,
        first: usize,
        tiles: &mut [[u64; TILE]],
    ) {
        for (choice, words) in (first..).zip(&mut *tiles) {
            if self.scales(choice) {
                self.scale(choice, words);
            }
        }
        let out = &mut self.out[start * self.choices..];
        // The usual strides are spelled out so that they become vector code.
        match (self.choices, &*tiles) {
            (1, [bins]) if out.len() >= TILE => out[..TILE].copy_from_slice(bins),
            (2, [firsts, seconds]) if out.len() >= 2 * TILE => {
                for (index, pair) in out[..2 * TILE].as_chunks_mut().0.iter_mut().enumerate() {
                    *pair = [firsts[index], seconds[index]];
                }
            }
            _ => {
                for (choice, bins) in (first..).zip(&*tiles) {
                    for (index, &bin) in bins[..TILE.min(self.len - start)].iter().enumerate() {
                        out[index * self.choices + choice] = bin;
                    }
                }
            }
        }
    }

    /// Evaluates the keys from `start` on with a one-key kernel.
    #[inline(always)]
    pub(super) fn one_by_one<const NARROW: bool>(&mut self, cpu: impl Kernels, start: usize) {
        let (layout, mut key) = (self.matrices.layout, [0]);
        for index in start..self.len {
            let [x] = *self.load(index, &mut key);
            let out = &mut self.out[index * self.choices..][..self.choices];
            cpu.words::<NARROW>(self.matrices, x, out);
            if self.output == Output::Bins {
                for (choice, word) in out.iter_mut().enumerate() {
                    *word = layout.bin(choice, *word);
                }
            }
        }
    }

    #[inline(always)]
    fn scales(&self, choice: usize) -> bool {
        let layout = self.matrices.layout;
        self.output == Output::Bins
            && layout.ranges.get(choice) != (0, 1 << layout.word_bits().min(63))
    }

    #[inline(always)]
    fn scale(&self, choice: usize, words: &mut [u64]) {
        let layout = self.matrices.layout;
        let (first, size) = layout.ranges.get(choice);
        // The high half of the aligned word times `size`, in pieces that vector units multiply.
        // Splitting `size` at bit 32 would let the compiler make it a scalar product again.
        let (size_high, size_low) = (u64::from((size >> 20) as u32), size & 0xf_ffff);
        for word in words {
            let aligned = *word << (64 - layout.word_bits());
            let (high, low) = (aligned >> 32, aligned & 0xffff_ffff);
            let carry = (low * size_high + ((low * size_low) >> 20)) >> 12;
            *word = first + ((high * size_high + ((high * size_low + carry) >> 20)) >> 12);
        }
    }
}
