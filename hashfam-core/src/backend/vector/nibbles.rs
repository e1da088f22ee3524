//! The batch kernel for CPUs with a 16-byte table look-up, such as PSHUFB or TBL.
//!
//! Keys are transposed so that a vector holds one nibble of each. A block then costs sixteen
//! look-ups, in tables that are built from its rows at the start of the batch.

use core::mem::MaybeUninit;

use super::{
    Batch, Kernels,
    lanes::{GROUP, Lanes, Terms},
};
use crate::Block;

/// The most blocks that have tables at a time, in 40 KiB of stack: one choice of 64 bits.
const TABLES: usize = 8 * GROUP;

/// Fewer keys do not repay the building of the tables.
const FEWEST_KEYS: usize = 48;

/// What each value of each nibble of a term adds to a byte of the word.
type Tables = [[u8; 16]; 16];

/// Byte operations, each within the 16-byte parts of a vector.
pub(super) trait Nibbles: Lanes + Kernels {
    /// Replaces each byte, which is below 16, by that entry of the table.
    fn look_up(self, table: &[u8; 16], indices: Self::Vector) -> Self::Vector;
    /// Alternates the bytes of `a` and `b`, from their first halves and from their second.
    fn zip(self, a: Self::Vector, b: Self::Vector) -> [Self::Vector; 2];
}

/// `TILE` is the number of bytes in a vector.
#[inline(always)]
pub(super) fn batch<C: Nibbles, const NARROW: bool, const TILE: usize>(cpu: C, mut batch: Batch) {
    let (matrices, layout) = (batch.matrices, batch.matrices.layout);
    let per_choice = layout.choice_start(1) - layout.choice_start(0);
    let suits = batch.len >= FEWEST_KEYS && layout.most_terms() <= GROUP;
    let tiled = if suits {
        batch.tiled_len(TILE, TILE / 4)
    } else {
        0
    };
    let per_pass = TABLES / per_choice.max(1);
    let mut tables = [const { MaybeUninit::<Tables>::uninit() }; TABLES];
    let mut nibbles = [[cpu.splat(0); 16]; GROUP];
    let mut buffer = [0; TILE];

    for first in (0..if suits { batch.choices } else { 0 }).step_by(per_pass.max(1)) {
        let choices = first..batch.choices.min(first + per_pass);
        let blocks = &matrices.blocks[layout.choice_start(first)..layout.choice_start(choices.end)];
        let tables = &mut tables[..blocks.len()];
        for (slot, block) in tables.iter_mut().zip(blocks) {
            slot.write(tabulate(block));
        }
        // SAFETY: the loop above wrote every element, since `tables` is as long as `blocks`.
        let tables = unsafe { tables.assume_init_ref() };

        for start in (0..tiled).step_by(TILE) {
            batch.load(start, &mut buffer);
            let mut terms = Terms::<C, NARROW>::new(cpu, &buffer);
            for slot in &mut nibbles[..layout.most_terms()] {
                *slot = split(cpu, terms.next());
            }
            let mut rest = tables;
            for choice in choices.clone() {
                let mut bytes = [cpu.splat(0); 8];
                for (byte, &count) in bytes.iter_mut().zip(layout.terms()) {
                    let own;
                    (own, rest) = rest.split_at(count.into());
                    *byte = apply(cpu, own, &nibbles);
                }
                let constant = cpu.splat(matrices.constant(choice));
                for (index, words) in shuffle(cpu, bytes, 3).into_iter().enumerate() {
                    cpu.store(cpu.xor(words, constant), &mut buffer[index * C::LANES..]);
                }
                batch.store(start, choice, core::array::from_mut(&mut buffer));
            }
        }
    }
    batch.one_by_one::<NARROW>(cpu, tiled);
}

/// Turns vectors of terms into vectors of their nibbles, the lowest first.
#[inline(always)]
fn split<C: Nibbles>(cpu: C, terms: [C::Vector; 8]) -> [C::Vector; 16] {
    let mask = cpu.splat(0x0f0f_0f0f_0f0f_0f0f);
    let mut nibbles = [mask; 16];
    for (index, bytes) in shuffle(cpu, terms, 4).into_iter().enumerate() {
        nibbles[2 * index] = cpu.and(bytes, mask);
        nibbles[2 * index + 1] = cpu.and(cpu.shr(bytes, 4), mask);
    }
    nibbles
}

/// Each round rotates the seven bits that index a byte: three for the vector, then four for the
/// place in it. So four rounds give each byte of a word its own vector, and three more undo that.
#[inline(always)]
fn shuffle<C: Nibbles>(cpu: C, mut vectors: [C::Vector; 8], rounds: u32) -> [C::Vector; 8] {
    for _ in 0..rounds {
        let before = vectors;
        for index in 0..4 {
            [vectors[2 * index], vectors[2 * index + 1]] =
                cpu.zip(before[index], before[index + 4]);
        }
    }
    vectors
}

#[inline(always)]
fn apply<C: Nibbles>(cpu: C, tables: &[Tables], nibbles: &[[C::Vector; 16]]) -> C::Vector {
    let mut sums = [cpu.splat(0); 2];
    for (tables, nibbles) in tables.iter().zip(nibbles) {
        for index in 0..16 {
            sums[index % 2] = cpu.xor(sums[index % 2], cpu.look_up(&tables[index], nibbles[index]));
        }
    }
    cpu.xor(sums[0], sums[1])
}

#[inline(always)]
fn tabulate(block: &Block) -> Tables {
    // Afterwards byte j of `columns[i]` is what bit i of the term's byte j adds.
    let mut columns = block.0;
    for (distance, mask) in [(4, 0x0f), (2, 0x33), (1, 0x55)] {
        for low in 0..8 {
            if low & distance == 0 {
                let swapped = (columns[low] >> distance ^ columns[low + distance]) & (mask * ONES);
                columns[low] ^= swapped << distance;
                columns[low + distance] ^= swapped;
            }
        }
    }
    let mut tables = [[0; 16]; 16];
    for (nibble, table) in tables.iter_mut().enumerate() {
        let column = |bit: usize| columns[nibble % 2 * 4 + bit] >> (nibble / 2 * 8) & 0xff;
        // Each factor has a 1 in the entries whose index has that bit.
        let first = (column(0) * 0x0100_0100_0100_0100)
            ^ (column(1) * 0x0101_0000_0101_0000)
            ^ (column(2) * 0x0101_0101_0000_0000);
        *table = (u128::from(first ^ (column(3) * ONES)) << 64 | u128::from(first)).to_le_bytes();
    }
    tables
}

const ONES: u64 = 0x0101_0101_0101_0101;
