//! Batches without any special instruction, by bit-slicing.

use core::array;

use super::{
    Portable,
    slices::{Slice, TILE, transpose},
    subsets::{Picks, SubsetSums, picks},
    tower,
};
use crate::{
    Block,
    backend::{Batch, basis::Basis},
};

/// Fewer keys than these are quicker one by one than in a tile.
const FEWEST_KEYS: usize = 64;

/// The most choices that share one computation of the terms.
const SHARED_CHOICES: usize = 4;

/// How many converted blocks are kept, in 12 KiB of stack. Later ones are converted at each use.
const KEPT_BLOCKS: usize = 96;

pub(super) fn batch<const NARROW: bool>(mut batch: Batch) {
    let tiled = batch.tiled_len(TILE, FEWEST_KEYS);
    if tiled > 0 {
        tiles::<NARROW>(&mut batch, tiled);
    }
    batch.one_by_one::<NARROW>(Portable, tiled);
}

fn tiles<const NARROW: bool>(batch: &mut Batch, len: usize) {
    let (matrices, layout) = (batch.matrices, batch.matrices.layout);
    let change = if NARROW { &NARROW_CHANGE } else { &WIDE_CHANGE };
    let blocks = &matrices.blocks[layout.choice_start(0)..layout.choice_start(batch.choices)];
    let mut kept = [[[0; 16]; 8]; KEPT_BLOCKS];
    for (slot, block) in kept.iter_mut().zip(blocks) {
        *slot = change.convert(block);
    }
    let (mut buffer, mut sums) = ([0; TILE], SubsetSums::new());
    let mut words = [[Slice::ZERO; 64]; SHARED_CHOICES];
    for start in (0..len).step_by(TILE) {
        let tile = batch.load(start, &mut buffer);
        let mut bits = array::from_fn(|index| Slice([tile[index], tile[64 + index]]));
        let mut keys = [Slice::ZERO; 64];
        transpose(&mut bits);
        sums.tabulate(&bits);
        sums.apply(&change.to_tower, &mut keys);
        for first in (0..batch.choices).step_by(SHARED_CHOICES) {
            let words = &mut words[..SHARED_CHOICES.min(batch.choices - first)];
            words.fill([Slice::ZERO; 64]);
            tower::for_each_term::<NARROW>(&keys, layout.most_terms(), |index, term| {
                sums.tabulate(term);
                let mut block = layout.choice_start(first) - layout.choice_start(0) + index;
                for word in &mut *words {
                    for (byte, &count) in word.chunks_mut(8).zip(layout.terms()) {
                        match kept.get(block) {
                            _ if index >= count.into() => {}
                            Some(rows) => sums.apply(rows, byte),
                            None => sums.apply(&change.convert(&blocks[block]), byte),
                        }
                        block += usize::from(count);
                    }
                }
            });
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

/// The change to the tower's basis.
struct Change {
    /// The rows that give a term's coordinates.
    to_tower: [Picks; 64],
    /// What each of a row's picks adds to the row that does the same to coordinates.
    rows_to_tower: [u64; 256],
}

static WIDE_CHANGE: Change = Change::new(tower::WIDE);
static NARROW_CHANGE: Change = Change::new(tower::NARROW);

impl Change {
    const fn new(
        Basis {
            elements,
            coordinates,
        }: Basis,
    ) -> Self {
        let mut change = Self {
            to_tower: [[0; 16]; 64],
            rows_to_tower: [0; 256],
        };
        let mut bit = 0;
        while bit < 64 {
            change.to_tower[bit] = picks(coordinates[bit]);
            let mut pick = 0;
            while pick < 256 {
                let selected = (elements[bit] >> (pick / 16 * 4)) & (pick as u64 % 16);
                change.rows_to_tower[pick] |= (selected.count_ones() as u64 % 2) << bit;
                pick += 1;
            }
            bit += 1;
        }
        change
    }

    fn convert(&self, block: &Block) -> [Picks; 8] {
        let add = |sum, pick: u8| sum ^ self.rows_to_tower[usize::from(pick)];
        block
            .0
            .map(|row| picks(picks(row).into_iter().fold(0, add)))
    }
}
