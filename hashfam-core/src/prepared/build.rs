//! Turning a description into matrices.
//!
//! A row is a linear map from the key field to one bit, stored as its values on 1, t, t², ….
//! Rows are built with the transposes of multiplication and squaring, a whole row at a time.

use crate::{
    Block, Function,
    field::{KeyField, carryless},
    fingerprint,
    function::Part,
    matrices::Layout,
};

/// Fills exactly `layout.len()` blocks.
pub(super) fn fill(function: &Function<impl AsRef<[u8]>>, layout: &Layout, blocks: &mut [Block]) {
    let kind = function.shape().key_kind();
    blocks.fill(Block::ZERO);
    if let Some(table) = blocks.first_chunk_mut().filter(|_| kind.is_fingerprinted()) {
        fingerprint::fill_table(function.point(), table);
    }
    for part in function.parts() {
        add(kind.field(), part, layout, blocks);
    }
}

fn add(field: KeyField, part: Part, layout: &Layout, blocks: &mut [Block]) {
    let mut byte_starts = [0; 8];
    let mut start = layout.choice_start(part.choice);
    for (slot, &terms) in byte_starts.iter_mut().zip(layout.terms()) {
        *slot = start;
        start += usize::from(terms);
    }
    let bits = part.layer.bits();
    for (degree, coefficient) in part.coefficients().enumerate() {
        if degree == 0 {
            let constant = coefficient << (64 - bits) >> (64 - bits - part.shift);
            blocks[layout.constant_block(part.choice)].0[part.choice % 8] ^= constant;
            continue;
        }
        // x^degree is an odd power, squared some number of times.
        let squarings = degree.trailing_zeros();
        let place = (degree >> squarings) / 2 * field.bits() as usize;
        for (bit, row) in (part.shift..part.shift + bits).zip(product_rows(field, coefficient)) {
            let row = (0..squarings).fold(row, |row, _| after_squaring(field, row));
            let block = byte_starts[bit as usize / 8] + place / 64;
            blocks[block].0[bit as usize % 8] ^= row << (place % 64);
        }
    }
}

/// The rows of z ↦ bit b of a·z, for b = 0, 1, ….
fn product_rows(field: KeyField, a: u64) -> impl Iterator<Item = u64> {
    // The top bits of a, a·t, a·t², … are the digits of the quotient of a·t^w by the modulus.
    // The tail is so short that one correction finds it.
    let overflow = carryless::mul_sparse(a.into(), field.modulus_tail() as u16) >> field.bits();
    let top = (a ^ overflow as u64).reverse_bits() >> (64 - field.bits());
    // Multiplying by t moves each bit up, and adds the top bit where the tail has a term.
    (0..field.bits()).scan(0, move |row, bit| {
        let carried = if field.modulus_tail() >> bit & 1 == 1 {
            top
        } else {
            0
        };
        *row = ((*row ^ carried) << 1 | a >> bit & 1) & field.mask();
        Some(*row)
    })
}

/// The row of z ↦ row(z²), whose bit i is the row's value on t^(2i).
fn after_squaring(field: KeyField, row: u64) -> u64 {
    let (width, tail) = (field.bits(), field.modulus_tail());
    // The value on t^(w+i) is that on tail·t^i. The last few of these depend on the first few,
    // which a second round has.
    let mut high = 0;
    for _ in 0..2 {
        let values = u128::from(high) << width | u128::from(row);
        let mut terms = tail;
        high = 0;
        while terms != 0 {
            high ^= (values >> terms.trailing_zeros()) as u64 & field.mask();
            terms &= terms - 1;
        }
    }
    even_bits(row) | even_bits(high) << (width / 2)
}

fn even_bits(value: u64) -> u64 {
    let mut value = value & 0x5555_5555_5555_5555;
    value = (value | value >> 1) & 0x3333_3333_3333_3333;
    value = (value | value >> 2) & 0x0f0f_0f0f_0f0f_0f0f;
    value = (value | value >> 4) & 0x00ff_00ff_00ff_00ff;
    value = (value | value >> 8) & 0x0000_ffff_0000_ffff;
    (value | value >> 16) & 0xffff_ffff
}
