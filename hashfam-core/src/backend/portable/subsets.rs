//! Applying rows to bit-sliced words, by the method of the Four Russians.

use super::slices::Slice;

/// The sum of each subset of each four of a word's slices, so that a row costs 16 look-ups.
pub(super) struct SubsetSums([Slice; 256]);

/// A row as the places of its 16 look-ups.
pub(super) type Picks = [u8; 16];

pub(super) const fn picks(row: u64) -> Picks {
    let (mut picks, mut place) = ([0; 16], 0);
    while place < 16 {
        picks[place] = 16 * place as u8 + (row >> (4 * place)) as u8 % 16;
        place += 1;
    }
    picks
}

impl SubsetSums {
    pub(super) fn new() -> Self {
        Self([Slice::ZERO; _])
    }

    #[inline(never)]
    pub(super) fn tabulate(&mut self, word: &[Slice]) {
        for (sums, &[a, b, c, d]) in self
            .0
            .as_chunks_mut::<16>()
            .0
            .iter_mut()
            .zip(word.as_chunks().0)
        {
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

    /// Adds each row's value on the tabulated word to its slice of `out`.
    #[inline(never)]
    pub(super) fn apply(&self, rows: &[Picks], out: &mut [Slice]) {
        // Layers of less independence leave whole rows empty.
        for (bit, row) in out
            .iter_mut()
            .zip(rows)
            .filter(|(_, row)| **row != const { picks(0) })
        {
            *bit = row
                .iter()
                .fold(*bit, |sum, &pick| sum ^ self.0[usize::from(pick)]);
        }
    }
}
