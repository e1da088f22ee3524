//! Batches, 64 keys at a time, with GFNI alone.
//!
//! Keys are transposed so that a vector holds one byte of each, and moved into the tower's basis.
//! Blocks are moved there too, once for the batch. A block then costs eight GF2P8AFFINEQB.

use core::{arch::x86_64::*, mem::MaybeUninit};

use super::{
    Avx512,
    basis::{self, ByteMap, Change},
    tower::Terms,
};
use crate::{
    Block,
    backend::{Batch, vector::lanes::Lanes},
};

const TILE: usize = 64;

/// Fewer keys than these are quicker one by one than in a tile.
const FEWEST_KEYS: usize = 12;

/// The most choices that share one computation of the terms.
const SHARED_CHOICES: usize = 4;

/// How many converted blocks are kept, in 20 KiB of stack. Later ones are converted at each use.
const KEPT_BLOCKS: usize = 320;

type Tile = [__m512i; 8];

/// VPERMT2B indices that take eight words of four bytes from two vectors of byte pairs.
const QUARTERS: [[u64; 8]; 4] = {
    let (mut indices, mut word) = ([[0; 8]; 4], 0);
    while word < 32 {
        indices[word / 8][word % 8] = 0x4140_0100 + 0x0202_0202 * word as u64;
        word += 1;
    }
    indices
};

/// VPERMT2B indices that deal 128 bytes into the even and the odd ones, and that undo this.
const DEAL: [[u64; 8]; 2] = rotation(1);
const ZIP: [[u64; 8]; 2] = rotation(6);

/// Takes each byte from the place whose seven-bit index is its own, rotated left.
const fn rotation(bits: usize) -> [[u64; 8]; 2] {
    let (mut indices, mut index) = ([[0; 8]; 2], 0);
    while index < 128 {
        let source = (index << bits | index >> (7 - bits)) % 128;
        indices[index / 64][index / 8 % 8] |= (source as u64) << (8 * (index % 8));
        index += 1;
    }
    indices
}

with_features! {
    pub(super) fn batch<const NARROW: bool>(cpu: Avx512, mut batch: Batch) {
        let tiled = batch.tiled_len(TILE, FEWEST_KEYS);
        if tiled > 0 {
            tiles::<NARROW>(cpu, &mut batch, tiled);
        }
        batch.one_by_one::<NARROW>(cpu, tiled);
    }

    fn tiles<const NARROW: bool>(cpu: Avx512, batch: &mut Batch, len: usize) {
        let (matrices, layout) = (batch.matrices, batch.matrices.layout);
        let change = if NARROW { &basis::NARROW } else { &basis::WIDE };
        let blocks = &matrices.blocks[layout.choice_start(0)..layout.choice_start(batch.choices)];
        let mut kept = [const { MaybeUninit::<Block>::uninit() }; KEPT_BLOCKS];
        let kept = &mut kept[..KEPT_BLOCKS.min(blocks.len())];
        for (slot, block) in kept.iter_mut().zip(blocks) {
            slot.write(convert(cpu, change, block));
        }
        // SAFETY: the loop above wrote every element, since `kept` is no longer than `blocks`.
        let maps = Maps { kept: unsafe { kept.assume_init_ref() }, blocks, change };

        let mut buffer = [0; TILE];
        let mut sums = [[cpu.splat(0); 8]; SHARED_CHOICES];
        let mut words = [[0; TILE]; SHARED_CHOICES];
        for start in (0..len).step_by(TILE) {
            let keys = batch.load(start, &mut buffer);
            for first in (0..batch.choices).step_by(SHARED_CHOICES) {
                let sums = &mut sums[..SHARED_CHOICES.min(batch.choices - first)];
                for (choice, bytes) in (first..).zip(&mut *sums) {
                    let constant = matrices.constant(choice).to_le_bytes();
                    for (vector, byte) in bytes.iter_mut().zip(constant).take(layout.terms().len()) {
                        *vector = _mm512_set1_epi8(byte as i8);
                    }
                }
                let first_block = layout.choice_start(first) - layout.choice_start(0);
                let mut terms = Terms::<NARROW>::new(cpu, to_tower::<NARROW>(cpu, change, keys));
                for index in 0..layout.most_terms() {
                    if index > 0 {
                        terms.advance(cpu);
                    }
                    let mut block = first_block + index;
                    for bytes in &mut *sums {
                        for (byte, &count) in bytes.iter_mut().zip(layout.terms()) {
                            if index < count.into() {
                                *byte = maps.apply(cpu, block, &terms.bytes(), *byte);
                            }
                            block += usize::from(count);
                        }
                    }
                }
                if let Some(bins) = batch.in_place(start) {
                    cpu.zip_bytes(&sums[0], layout.word_bits(), bins);
                    continue;
                }
                for (bytes, words) in sums.iter().zip(&mut words) {
                    cpu.zip_bytes(bytes, layout.word_bits(), words);
                }
                batch.store(start, first, &mut words[..sums.len()]);
            }
        }
    }

    /// The block as a [`ByteMap`] from the tower's coordinates.
    #[inline]
    fn convert(cpu: Avx512, change: &Change, block: &Block) -> Block {
        // With `byte` added, this takes that byte of every row, the last row first.
        let column = cpu.splat(0x0008_1018_2028_3038);
        let (rows, mut sum) = (cpu.load(&block.0), cpu.splat(0));
        for (byte, matrices) in (0..).zip(&change.rows_to_tower) {
            let bytes = _mm512_permutexvar_epi8(_mm512_add_epi8(column, _mm512_set1_epi8(byte)), rows);
            sum = cpu.xor(sum, cpu.affine(bytes, cpu.load(matrices)));
        }
        let mut converted = Block::ZERO;
        cpu.store(sum, &mut converted.0);
        converted
    }
}

/// The batch's blocks, for terms in the tower's basis.
struct Maps<'a> {
    kept: &'a [Block],
    blocks: &'a [Block],
    change: &'a Change,
}

impl Maps<'_> {
    #[inline(always)]
    fn apply(&self, cpu: Avx512, index: usize, term: &Tile, sum: __m512i) -> __m512i {
        if let Some(map) = self.kept.get(index) {
            return cpu.apply(&map.0, term, sum);
        }
        core::hint::cold_path();
        // SAFETY: `cpu` proves that the CPU has the features.
        let map = unsafe { convert(cpu, self.change, &self.blocks[index]) };
        cpu.apply(&map.0, term, sum)
    }
}

#[inline(always)]
fn to_tower<const NARROW: bool>(cpu: Avx512, change: &Change, keys: &[u64; TILE]) -> Tile {
    let (mut bytes, width) = ([cpu.splat(0); 8], if NARROW { 4 } else { 8 });
    for (index, vector) in bytes.iter_mut().enumerate() {
        *vector = cpu.load(&keys[8 * index..]);
    }
    let (bytes, mut tower) = (cpu.deal_bytes(bytes), [cpu.splat(0); 8]);
    for (vector, map) in tower[..width].iter_mut().zip(&change.to_tower) {
        *vector = cpu.apply(map, &bytes[..width], *vector);
    }
    tower
}

impl Avx512 {
    /// Adds the map's value on each key's `bytes` to `sum`.
    #[inline(always)]
    fn apply(self, map: &ByteMap, bytes: &[__m512i], mut sum: __m512i) -> __m512i {
        for (matrices, bytes) in map.as_chunks::<2>().0.iter().zip(bytes.as_chunks::<2>().0) {
            let first = self.affine(bytes[0], self.splat(matrices[0]));
            sum = self.xor3(sum, first, self.affine(bytes[1], self.splat(matrices[1])));
        }
        sum
    }

    /// Gives each byte of 64 words its own vector.
    #[inline(always)]
    fn deal_bytes(self, mut vectors: Tile) -> Tile {
        for _ in 0..3 {
            let before = vectors;
            for (index, vector) in vectors.iter_mut().enumerate() {
                let (pair, half) = (index % 4, index / 4);
                *vector = self.pick(
                    before[2 * pair],
                    before[2 * pair + 1],
                    self.load(&DEAL[half]),
                );
            }
        }
        vectors
    }

    /// The reverse of [`Self::deal_bytes`].
    #[inline(always)]
    fn zip_bytes(self, bytes: &Tile, word_bits: u32, words: &mut [u64; TILE]) {
        if word_bits <= 32 {
            for (zip, words) in ZIP.iter().zip(words.as_chunks_mut::<32>().0) {
                let low = self.pick(bytes[0], bytes[1], self.load(zip));
                let high = self.pick(bytes[2], bytes[3], self.load(zip));
                for (indices, words) in QUARTERS.iter().zip(words.as_chunks_mut::<8>().0) {
                    self.store(self.pick_low_halves(low, high, self.load(indices)), words);
                }
            }
            return;
        }
        let mut vectors = *bytes;
        for _ in 0..3 {
            let before = vectors;
            for (index, vector) in vectors.iter_mut().enumerate() {
                let (pair, half) = (index / 2, index % 2);
                *vector = self.pick(before[pair], before[pair + 4], self.load(&ZIP[half]));
            }
        }
        for (index, vector) in vectors.into_iter().enumerate() {
            self.store(vector, &mut words[8 * index..]);
        }
    }

    intrinsics! {
        fn pick_low_halves(self, a: __m512i, b: __m512i, indices: __m512i) -> __m512i {
            _mm512_maskz_permutex2var_epi8(0x0f0f_0f0f_0f0f_0f0f, a, indices, b)
        }

        fn pick(self, a: __m512i, b: __m512i, indices: __m512i) -> __m512i {
            _mm512_permutex2var_epi8(a, indices, b)
        }
    }
}
