//! Batches, 64 keys at a time, with GFNI alone.
//!
//! Keys are transposed so that a vector holds one byte of each, and moved into the tower's basis.
//! Blocks are moved there too, once for the batch. A block then costs eight GF2P8AFFINEQB.

use core::{arch::x86_64::*, mem::MaybeUninit, ops::Range};

use super::{
    Avx512,
    basis::{self, ByteMap, Change},
    bytes::TILE,
    tower::Terms,
};
use crate::{
    Block,
    backend::{Batch, vector::lanes::Lanes},
};

/// Fewer keys than these are quicker one by one than in a tile.
const FEWEST_KEYS: usize = 12;

/// How many converted blocks are kept, in 20 KiB of stack. If one choice has more, they are
/// converted at each use.
const KEPT_BLOCKS: usize = 320;

/// Some choices of the first `len` keys, which share one computation of the terms.
struct Pass<'a> {
    choices: Range<usize>,
    blocks: &'a [Block],
    len: usize,
}

with_features! {
    pub(super) fn batch<const NARROW: bool>(cpu: Avx512, mut batch: Batch) {
        let tiled = batch.tiled_len(TILE, FEWEST_KEYS);
        if tiled > 0 {
            passes::<NARROW>(cpu, &mut batch, tiled);
        }
        batch.one_by_one::<NARROW>(cpu, tiled);
    }

    fn passes<const NARROW: bool>(cpu: Avx512, batch: &mut Batch, len: usize) {
        let (matrices, layout) = (batch.matrices, batch.matrices.layout);
        let (bytes, per_choice) = (layout.terms().len(), layout.choice_start(1) - layout.choice_start(0));
        let per_pass = (KEPT_BLOCKS / per_choice.max(1)).clamp(1, if bytes <= 4 { 4 } else { 2 });
        let mut kept = [const { MaybeUninit::<Block>::uninit() }; KEPT_BLOCKS];
        for first in (0..batch.choices).step_by(per_pass) {
            let choices = first..batch.choices.min(first + per_pass);
            let blocks = &matrices.blocks[layout.choice_start(first)..layout.choice_start(choices.end)];
            let Some(kept) = kept.get_mut(..blocks.len()) else {
                tiles::<NARROW, 8, 1, false>(cpu, batch, Pass { choices, blocks, len });
                continue;
            };
            for (slot, block) in kept.iter_mut().zip(blocks) {
                slot.write(convert(cpu, basis::change(NARROW), block));
            }
            // SAFETY: the loop above wrote every element, since `kept` is as long as `blocks`.
            let pass = Pass { choices, blocks: unsafe { kept.assume_init_ref() }, len };
            match (bytes, pass.choices.len()) {
                (..=3, 1) => tiles::<NARROW, 3, 1, true>(cpu, batch, pass),
                (4, 1) => tiles::<NARROW, 4, 1, true>(cpu, batch, pass),
                (..=4, 2) => tiles::<NARROW, 4, 2, true>(cpu, batch, pass),
                (..=4, _) => tiles::<NARROW, 4, 4, true>(cpu, batch, pass),
                (_, 1) => tiles::<NARROW, 8, 1, true>(cpu, batch, pass),
                _ => tiles::<NARROW, 8, 2, true>(cpu, batch, pass),
            }
        }
    }

    /// Takes up to `CHOICES` words of up to `BYTES` bytes. As constants, they keep the sums in
    /// registers, which saves a tenth of the time.
    #[inline(never)]
    fn tiles<const NARROW: bool, const BYTES: usize, const CHOICES: usize, const CONVERTED: bool>(
        cpu: Avx512,
        batch: &mut Batch,
        pass: Pass,
    ) {
        let (matrices, layout) = (batch.matrices, batch.matrices.layout);
        let (mut blocks, mut constants) = ([[&[][..]; BYTES]; CHOICES], [[0; 8]; CHOICES]);
        let mut rest = pass.blocks;
        for (place, choice) in pass.choices.clone().enumerate() {
            constants[place] = matrices.constant(choice).to_le_bytes();
            for (own, &count) in blocks[place].iter_mut().zip(layout.terms()) {
                (*own, rest) = rest.split_at(count.into());
            }
        }

        let (mut buffer, mut words) = ([0; TILE], [[0; TILE]; CHOICES]);
        for start in (0..pass.len).step_by(TILE) {
            let keys = to_tower::<NARROW>(cpu, batch.load(start, &mut buffer));
            let mut terms = Terms::<NARROW>::new(cpu, keys);
            let mut sums = [[cpu.splat(0); BYTES]; CHOICES];
            for (sums, constant) in sums.iter_mut().zip(&constants) {
                for (sum, &byte) in sums.iter_mut().zip(constant) {
                    *sum = _mm512_set1_epi8(byte as i8);
                }
            }
            for index in 0.. {
                for (sum, blocks) in sums.as_flattened_mut().iter_mut().zip(blocks.as_flattened()) {
                    let Some(block) = blocks.get(index) else { continue };
                    let map = if CONVERTED { block } else { &convert(cpu, basis::change(NARROW), block) };
                    *sum = cpu.apply(&map.0, &terms.bytes(), *sum);
                }
                if index + 1 >= layout.most_terms() {
                    break;
                }
                terms.advance(cpu);
            }
            if let Some(bins) = batch.in_place(start) {
                cpu.zip_bytes(&sums[0], bins);
                continue;
            }
            for (bytes, words) in sums.iter().zip(&mut words) {
                cpu.zip_bytes(bytes, words);
            }
            batch.store(start, pass.choices.start, &mut words[..pass.choices.len()]);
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

#[inline(always)]
fn to_tower<const NARROW: bool>(cpu: Avx512, keys: &[u64; TILE]) -> [__m512i; 8] {
    let (bytes, width) = (cpu.deal_bytes(keys), if NARROW { 4 } else { 8 });
    let mut tower = [cpu.splat(0); 8];
    for (vector, map) in tower[..width]
        .iter_mut()
        .zip(&basis::change(NARROW).to_tower)
    {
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
}
