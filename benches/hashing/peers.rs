//! The peers that have no crate.

use rand_core::Rng;

/// Simple tabulation: one random table for each byte of the key.
#[derive(Clone)]
pub(crate) struct Tabulation([[u32; 256]; 8]);

impl Tabulation {
    pub(crate) fn new(rng: &mut impl Rng) -> Self {
        Self([(); 8].map(|()| [(); 256].map(|()| rng.next_u32())))
    }

    #[inline]
    pub(crate) fn hash(&self, key: u64) -> u64 {
        let entries = self
            .0
            .iter()
            .zip(key.to_le_bytes())
            .map(|(table, byte)| table[usize::from(byte)]);
        entries.fold(0, |sum, entry| sum ^ entry).into()
    }
}

const PRIME: u64 = (1 << 61) - 1;

/// A polynomial with K coefficients modulo 2^61 − 1, by Horner's method.
#[derive(Clone, Copy)]
pub(crate) struct Mersenne<const K: usize>([u64; K]);

impl<const K: usize> Mersenne<K> {
    pub(crate) fn new(rng: &mut impl Rng) -> Self {
        let polynomial = Self([(); K].map(|()| rng.next_u64() % PRIME));
        for key in [0, PRIME, u64::MAX, rng.next_u64()] {
            let step =
                |sum, &a| (sum * u128::from(key % PRIME) + u128::from(a)) % u128::from(PRIME);
            assert_eq!(
                u128::from(polynomial.hash([key])[0]),
                polynomial.0.iter().fold(0, step)
            );
        }
        polynomial
    }

    /// Several keys at once hide the multiplier's latency.
    #[inline]
    pub(crate) fn hash<const KEYS: usize>(&self, keys: [u64; KEYS]) -> [u64; KEYS] {
        let reduced = |value: u64| {
            let folded = (value & PRIME) + (value >> 61);
            folded.min(folded.wrapping_sub(PRIME))
        };
        // With the key times 8, a product's high word is already its quotient by 2^61.
        let keys = keys.map(|key| reduced(key) << 3);
        let mut sums = [self.0[0]; KEYS];
        for (index, &coefficient) in self.0.iter().enumerate().skip(1) {
            for (sum, &key) in sums.iter_mut().zip(&keys) {
                let product = u128::from(*sum) * u128::from(key);
                *sum = (product >> 64) as u64 + (product as u64 >> 3) + coefficient;
                // A step adds less than 2^62, so three of them fit between folds.
                if index % 3 == 0 {
                    *sum = (*sum & PRIME) + (*sum >> 61);
                }
            }
        }
        sums.map(reduced)
    }
}
