//! One key in GF(2^32), in 32-bit registers. This is the kernel that firmware runs.
//!
//! A *pass* keeps up to eight odd powers of the key in registers, and streams the rows of up to
//! two bytes of the word past them. Where one pass is enough and the function is a constant, the
//! compiler reduces it to straight-line code. `tests/firmware/measure` shows what a change costs.

use core::ops::Range;

use super::{
    hints::{halves, settled, transposed, unrolled},
    window::Window,
};
use crate::{Block, matrices::Matrices};

const PASS_POWERS: usize = 8;

/// Consecutive odd powers. Any that are not wanted only ever meet rows of zeros.
type Powers = [u32; PASS_POWERS];

/// Writes the words of the first `words.len()` choices.
#[inline(always)]
pub(super) fn words(matrices: Matrices, x: u32, words: &mut [u64]) {
    let (layout, wanted) = (matrices.layout, matrices.layout.most_powers());
    if wanted > PASS_POWERS || layout.word_bits() > 16 {
        return in_rounds(matrices, x, words);
    }
    let mut powers = [x; PASS_POWERS];
    continue_powers(x, &mut powers[..wanted]);
    for (choice, word) in words.iter_mut().enumerate() {
        let blocks = &matrices.blocks[layout.choice_start(choice)..];
        let value = two_bytes(
            blocks,
            layout.terms(),
            layout.word_bits(),
            &powers,
            0..wanted,
        );
        *word = matrices.constant(choice) ^ u64::from(value);
    }
}

/// [`words`] for any number of powers and bytes.
#[inline(never)]
fn in_rounds(matrices: Matrices, x: u32, words: &mut [u64]) {
    for (choice, word) in words.iter_mut().enumerate() {
        *word = matrices.constant(choice);
    }
    let (layout, wanted) = (matrices.layout, matrices.layout.most_powers());
    // The extra power is where the next round starts.
    let mut round = [x; PASS_POWERS + 1];
    for done in (0..wanted).step_by(PASS_POWERS) {
        round[0] = round[PASS_POWERS];
        continue_powers(x, &mut round[..(wanted - done).min(PASS_POWERS + 1)]);
        let [powers @ .., _] = &round;
        for (choice, word) in words.iter_mut().enumerate() {
            let mut blocks = &matrices.blocks[layout.choice_start(choice)..];
            for (bit, terms) in (0..).step_by(16).zip(layout.terms().chunks(2)) {
                let bits = (layout.word_bits() - bit).min(16);
                *word ^= u64::from(two_bytes(blocks, terms, bits, powers, done..wanted)) << bit;
                blocks = &blocks[terms.iter().map(|&terms| usize::from(terms)).sum()..];
            }
        }
    }
}

/// What `powers` add to one or two bytes, which have these `blocks`, `terms` and `bits`. `left`
/// runs from the index of the first of the powers to the number that the whole word needs.
#[inline(always)]
fn two_bytes(
    blocks: &[Block],
    terms: &[u16],
    bits: u32,
    powers: &Powers,
    left: Range<usize>,
) -> u16 {
    let (Some(&low), Some(&high)) = (terms.first(), terms.last()) else {
        return 0;
    };
    let (low, high, pairs) = (
        usize::from(low),
        usize::from(high),
        bits.div_ceil(2) as usize,
    );
    let run = |start: usize, terms: usize, pairs: usize| {
        let rows = Rows {
            blocks: blocks.get(start + left.start / 2..).unwrap_or_default(),
            high_start: if pairs > 4 { terms } else { 0 },
            pairs,
        };
        pass(
            rows,
            powers,
            left.end.min(2 * terms).saturating_sub(left.start),
        )
    };
    if low == high {
        run(0, low, pairs)
    } else {
        run(0, low, 4) | run(low, high, pairs - 4) << 8
    }
}

/// Overwrites all but the first of `powers` with the odd powers of `x` that follow it.
#[inline]
fn continue_powers(x: u32, powers: &mut [u32]) {
    if let [first, rest @ ..] = powers {
        let (window, mut power) = (Window::new(x), *first);
        for slot in rest {
            power = settled(window.step(power));
            *slot = power;
        }
    }
}

/// The rows of one pass.
struct Rows<'a> {
    /// From the low byte's first block on.
    blocks: &'a [Block],
    /// Where among them the high byte's are, if there is one.
    high_start: usize,
    /// How many pairs of rows, from 1 to 8, are not padding.
    pairs: usize,
}

/// The product of `rows` with the first `count` powers, or with all if there are fewer.
#[inline]
fn pass(rows: Rows, powers: &Powers, count: usize) -> u16 {
    let product = match count {
        0 => None,
        1..=2 => product::<2, 1>(rows, powers),
        3..=4 => product::<4, 2>(rows, powers),
        5 => product::<5, 3>(rows, powers),
        6 => product::<6, 3>(rows, powers),
        _ => product::<8, 4>(rows, powers),
    };
    product.unwrap_or(0)
}

/// A pass over `POWERS` powers, whose rows take `BLOCKS` blocks for each byte.
#[inline(always)]
fn product<const POWERS: usize, const BLOCKS: usize>(rows: Rows, powers: &Powers) -> Option<u16> {
    let low_byte: &[Block; BLOCKS] = rows.blocks.first_chunk()?;
    let high_byte: &[Block; BLOCKS] = rows.blocks.get(rows.high_start..)?.first_chunk()?;
    let (pairs, powers) = (rows.pairs.min(8), *powers);
    // A pointer, since with indices the compiler works out each row's address afresh.
    let (mut row, mut bits) = (low_byte.as_ptr().cast::<u64>(), 0);
    for pair in 0..pairs {
        if pair == 4 {
            row = high_byte.as_ptr().cast();
        }
        // SAFETY: a block is eight rows, and `row` is row 2·(pair % 4) of the first of `BLOCKS`.
        unsafe {
            let even = row_sum::<POWERS, BLOCKS>(row, &powers);
            let odd = row_sum::<POWERS, BLOCKS>(row.add(1), &powers);
            bits = settled(bits >> 2 | parities(even, odd));
            row = row.add(2);
        }
    }
    Some((bits >> 16 | bits >> 1) as u16 >> (16 - 2 * pairs))
}

/// The sum of each power AND its part of a row. The sum's parity is the row's bit.
///
/// # Safety
///
/// `row` must point to a row of the first of `BLOCKS` consecutive blocks.
#[inline(always)]
unsafe fn row_sum<const POWERS: usize, const BLOCKS: usize>(
    row: *const u64,
    powers: &Powers,
) -> u32 {
    let mut sum = 0;
    unrolled!(for block in [0, 1, 2, 3] {
        if block < BLOCKS {
            // SAFETY: this is the same row of one of those blocks.
            let [low, high] = halves(unsafe { &*row.add(8 * block) });
            sum ^= low & powers[2 * block];
            if 2 * block + 1 < POWERS {
                sum ^= high & powers[2 * block + 1];
            }
            sum = settled(sum);
        }
    });
    sum
}

/// The parity of `even` in bit 15, and that of `odd` in bit 31.
#[inline(always)]
fn parities(even: u32, odd: u32) -> u32 {
    let (low_halves, high_halves) = transposed(even, odd);
    let mut both = low_halves ^ high_halves;
    unrolled!(for shift in [8, 4, 2, 1] {
        both ^= both << shift;
    });
    both & 0x8000_8000
}
