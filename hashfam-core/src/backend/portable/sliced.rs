//! Batches without any special instruction, by bit-slicing.

use core::array;

use super::{
    Portable,
    slices::{Multiplier, Slice, Sliced, TILE, transpose},
};
use crate::{Block, backend::Batch};

/// Fewer keys than these are quicker one by one than in a tile.
const FEWEST_KEYS: usize = 48;

/// The most choices that share one computation of the terms.
const SHARED_CHOICES: usize = 4;

/// The sum of each subset of each four slices of a term, so that a row costs 16 look-ups.
type SubsetSums = [[Slice; 16]; 16];

pub(super) fn batch<const NARROW: bool>(mut batch: Batch) {
    let tiled = batch.tiled_len(TILE, FEWEST_KEYS);
    if tiled > 0 {
        tiles::<NARROW>(&mut batch, tiled);
    }
    batch.one_by_one::<NARROW>(Portable, tiled);
}

fn tiles<const NARROW: bool>(batch: &mut Batch, len: usize) {
    let (matrices, layout) = (batch.matrices, batch.matrices.layout);
    let (mut buffer, mut square) = ([0; TILE], Multiplier::<NARROW>::new());
    let (mut sums, mut words) = ([[Slice::ZERO; 16]; 16], [[Slice::ZERO; 64]; SHARED_CHOICES]);
    for start in (0..len).step_by(TILE) {
        let tile = batch.load(start, &mut buffer);
        let mut keys = array::from_fn(|index| Slice([tile[index], tile[64 + index]]));
        transpose(&mut keys);
        square.set_to_square(&keys);
        for first in (0..batch.choices).step_by(SHARED_CHOICES) {
            let words = &mut words[..SHARED_CHOICES.min(batch.choices - first)];
            words.fill([Slice::ZERO; 64]);
            let mut term = keys;
            for index in 0..layout.most_terms() {
                square.advance(&mut term, index == 0);
                tabulate(&term, &mut sums);
                for (choice, word) in (first..).zip(&mut *words) {
                    let bytes = word[..layout.word_bits() as usize].chunks_mut(8);
                    for (byte, blocks) in bytes.zip(matrices.bytes(choice)) {
                        if let Some(block) = blocks.get(index) {
                            apply(block, &sums, byte);
                        }
                    }
                }
            }
            for (choice, word) in (first..).zip(words) {
                transpose(word);
                let constant = matrices.constant(choice);
                for (index, Slice([low, high])) in word.iter().enumerate() {
                    (buffer[index], buffer[64 + index]) = (low ^ constant, high ^ constant);
                }
                batch.store(start, choice, array::from_mut(&mut buffer));
            }
        }
    }
}

#[inline(never)]
fn tabulate(term: &Sliced, sums: &mut SubsetSums) {
    for (sums, &[a, b, c, d]) in sums.iter_mut().zip(term.as_chunks().0) {
        for (sums, high) in sums
            .as_chunks_mut()
            .0
            .iter_mut()
            .zip([Slice::ZERO, c, d, c ^ d])
        {
            *sums = [high, high ^ a, high ^ b, high ^ a ^ b];
        }
    }
}

/// Adds the block's product to `byte`, which lacks its high bits if the word ends within it.
fn apply(block: &Block, sums: &SubsetSums, byte: &mut [Slice]) {
    for (bit, &row) in byte.iter_mut().zip(&block.0) {
        // Layers of less independence leave whole rows empty.
        if row != 0 {
            let subsets = sums
                .iter()
                .enumerate()
                .map(|(place, sums)| sums[(row >> (4 * place)) as usize % 16]);
            *bit = subsets.fold(*bit, |sum, subset| sum ^ subset);
        }
    }
}
