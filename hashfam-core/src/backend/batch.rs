//! A batch's input and output, which the kernels reach a tile at a time.

use super::Kernels;
use crate::{MAX_CHOICES, matrices::Matrices};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Output {
    Bins,
    Words,
}

/// Fills a slice with the field elements of the keys from an index on.
type Elements<'a> = &'a dyn Fn(usize, &mut [u64]);

pub(crate) struct Batch<'a> {
    pub(super) matrices: Matrices<'a>,
    /// How many of the function's choices are wanted.
    pub(super) choices: usize,
    /// The number of keys.
    pub(super) len: usize,
    elements: Elements<'a>,
    out: &'a mut [u64],
    output: Output,
}

impl<'a> Batch<'a> {
    #[inline]
    pub(crate) fn new(
        matrices: Matrices<'a>,
        elements: Elements<'a>,
        out: &'a mut [u64],
        choices: usize,
        output: Output,
    ) -> Self {
        Self {
            matrices,
            choices,
            len: out.len() / choices,
            elements,
            out,
            output,
        }
    }

    /// Fills `tile` with the keys from `start` on. Past the last key it is left as it was.
    #[inline(always)]
    pub(super) fn load(&self, start: usize, tile: &mut [u64]) {
        (self.elements)(start, tile);
    }

    /// Stores one choice of the keys from `start` on, given their top-aligned words.
    #[inline(always)]
    pub(super) fn store(&mut self, start: usize, choice: usize, words: &[u64]) {
        let layout = self.matrices.layout;
        let (first, size) = layout.ranges.get(choice);
        let out = &mut self.out[start * self.choices..];
        // A shift vectorises, and a 128-bit product does not.
        let kept_bits = match self.output {
            Output::Words => Some(layout.word_bits()),
            Output::Bins => (size > 1 && size.is_power_of_two()).then(|| size.ilog2()),
        };
        if let Some(bits) = kept_bits {
            scatter(words, out, self.choices, choice, |word| {
                first + (word >> (64 - bits))
            });
        } else {
            let scale = |word| ((u128::from(word) * u128::from(size)) >> 64) as u64;
            scatter(words, out, self.choices, choice, |word| first + scale(word));
        }
    }

    /// Evaluates the keys from `start` on with a one-key kernel.
    #[inline(always)]
    pub(super) fn one_by_one<const NARROW: bool>(&mut self, cpu: impl Kernels, start: usize) {
        let mut buffer = [0; MAX_CHOICES as usize];
        let buffer = &mut buffer[..self.choices];
        for index in start..self.len {
            let mut key = [0];
            self.load(index, &mut key);
            cpu.words::<NARROW>(self.matrices, key[0], buffer);
            for (choice, &word) in buffer.iter().enumerate() {
                self.store(index, choice, &[word]);
            }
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
}

#[inline(always)]
fn scatter(words: &[u64], out: &mut [u64], stride: usize, offset: usize, map: impl Fn(u64) -> u64) {
    if stride == 1 {
        for (slot, &word) in out.iter_mut().zip(words) {
            *slot = map(word);
        }
    } else {
        for (slots, &word) in out.chunks_exact_mut(stride).zip(words) {
            slots[offset] = map(word);
        }
    }
}
