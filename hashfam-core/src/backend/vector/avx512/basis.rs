//! The change to the tower over GF(2^8), as GFNI's matrices.

use crate::{backend::basis::Basis, field::KeyField};

/// A linear map to one byte, as GF2P8AFFINEQB takes it: an 8×8 matrix for each input byte.
pub(super) type ByteMap = [u64; 8];

pub(super) struct Change {
    /// Gives each byte of a term's coordinates in the tower.
    pub(super) to_tower: [ByteMap; 8],
    /// Gives each byte of the row that does to tower coordinates what a row does to the term.
    /// Here entry j is the eight maps' matrices for input byte j.
    pub(super) rows_to_tower: [[u64; 8]; 8],
}

// The ground elements are roots of GFNI's modulus, t^8 + t^4 + t^3 + t + 1.
const WIDE: Change = Change::new(Basis::new(
    KeyField::GF64,
    0x033c_e8be_ddc8_a656,
    &[
        0x40a8_6efe_f32d_480c,
        0xa46f_11f9_9878_6d91,
        0x7394_4102_70f9_400f,
    ],
));
const NARROW: Change = Change::new(Basis::new(
    KeyField::GF32,
    0x40a4_6afa,
    &[0x915f_6a53, 0x5b6b_bd76],
));

#[inline(always)]
pub(super) fn change(narrow: bool) -> &'static Change {
    if narrow { &NARROW } else { &WIDE }
}

impl Change {
    const fn new(
        Basis {
            elements,
            coordinates,
        }: Basis,
    ) -> Self {
        let mut change = Self {
            to_tower: [[0; 8]; 8],
            rows_to_tower: [[0; 8]; 8],
        };
        let mut index = 0;
        while index < 64 * 8 {
            let (row, byte) = (index / 8, index % 8);
            // The instruction takes the row of output bit i from byte 7 − i.
            let place = 56 - 8 * (row % 8);
            change.to_tower[row / 8][byte] |= (coordinates[row] >> (8 * byte) & 0xff) << place;
            change.rows_to_tower[byte][row / 8] |= (elements[row] >> (8 * byte) & 0xff) << place;
            index += 1;
        }
        change
    }
}
