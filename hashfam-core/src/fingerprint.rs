//! The fingerprint that turns a byte string into an element of GF(2^64).
//!
//! Split the string into n = max(1, ⌈len/8⌉) little-endian words, the last padded with zeros.
//! At a uniform point s its fingerprint is
//!
//! ```text
//! w_n + len·s + w_(n−1)·s² + … + w_1·s^n
//! ```
//!
//! Distinct strings give distinct polynomials, whose difference has at most n roots. The last
//! word is the constant term so that strings of one word need no multiplication.

use core::fmt;

use crate::{Backend, Block, KeyKind, field::KeyField};

/// The number of powers of the point that are kept, and so of words that share one reduction.
pub(crate) const POWERS: usize = 32;

/// s^32 down to s, then len·s for the lengths 1 to 8.
pub(crate) type Table = [Block; POWERS / 8 + 1];

pub(crate) const fn seed_bits(kind: KeyKind) -> u32 {
    if kind.is_fingerprinted() { 64 } else { 0 }
}

/// The definition, by Horner's method.
pub(crate) fn direct(point: u64, bytes: &[u8]) -> u64 {
    let (words, last) = split(bytes);
    let words = words
        .iter()
        .map(|&word| u64::from_le_bytes(word))
        .chain([bytes.len() as u64]);
    words.fold(0, |sum, word| KeyField::GF64.mul(sum ^ word, point)) ^ last
}

pub(crate) fn fill_table(point: u64, table: &mut Table) {
    let [powers @ .., lengths] = table;
    let mut power = 1;
    for slot in powers.iter_mut().flat_map(|block| &mut block.0).rev() {
        power = KeyField::GF64.mul(power, point);
        *slot = power;
    }
    for (slot, len) in lengths.0.iter_mut().zip(1..) {
        *slot = KeyField::GF64.mul(len, point);
    }
}

/// All words but the last, and the last.
#[inline]
fn split(bytes: &[u8]) -> (&[[u8; 8]], u64) {
    let len = bytes.len();
    let last = match (
        bytes.last_chunk(),
        bytes.first_chunk().zip(bytes.last_chunk()),
    ) {
        (Some(&end), _) => u64::from_le_bytes(end) >> (len.wrapping_neg() % 8 * 8),
        // Overlapping reads agree where they overlap, and spare a loop.
        (_, Some((&start, &end))) => {
            u64::from(u32::from_le_bytes(start))
                | u64::from(u32::from_le_bytes(end)) << (8 * (len - 4))
        }
        _ => bytes
            .iter()
            .rfold(0, |word, &byte| word << 8 | u64::from(byte)),
    };
    (bytes[..len.saturating_sub(1)].as_chunks().0, last)
}

/// A byte string's fingerprint under one function. As a key, it stands for that string.
///
/// Two distinct strings of at most 8n bytes have the same fingerprint with probability at most
/// n/2^64, and never if they have one length of at most 8 bytes.
///
/// ```
/// use hashfam_core::{Bytes, Function, KeyKind, Plan, Shape};
/// # use rand_chacha::{ChaCha20Rng, rand_core::SeedableRng};
/// # let mut rng = ChaCha20Rng::seed_from_u64(1);
///
/// let plan = Plan::layered(Shape::new(KeyKind::Bytes, 1000))?;
/// let function = Function::sample(&plan, &mut rng)?.prepare::<Bytes>()?;
/// assert_eq!(function.bin(function.fingerprint(b"otter")), function.bin("otter"));
/// # Ok::<(), hashfam_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Fingerprint(u64);

impl Fingerprint {
    /// Its element of GF(2^64).
    #[inline]
    pub const fn get(self) -> u64 {
        self.0
    }
}

/// A fingerprint in progress, apart from the function, so that an owner of one can hold it too.
#[derive(Clone, Copy, Default)]
pub(crate) struct Progress {
    /// Horner's sum over the words before `last`.
    sum: u64,
    /// The last 1 to 8 bytes, which are absorbed only once more follow.
    last: u64,
    len: u64,
}

impl Progress {
    #[inline]
    pub(crate) fn write(&mut self, point: Point, mut bytes: &[u8]) {
        let room = self.room();
        if room > 0 {
            let (head, rest) = bytes.split_at(room.min(bytes.len()));
            self.last |= split(head).1 << (64 - 8 * room);
            self.len = self.len.wrapping_add(head.len() as u64);
            bytes = rest;
        }
        if !bytes.is_empty() {
            let (words, last) = split(bytes);
            // XORing `last` into the sum as the word before `words` saves a call.
            let sum = self.sum ^ self.last;
            self.sum = match words.split_last() {
                None => point.absorb(sum, &[], 0),
                Some((&end, words)) => {
                    point.absorb(point.absorb(sum, &[], 0), words, u64::from_le_bytes(end))
                }
            };
            self.last = last;
            self.len = self.len.wrapping_add(bytes.len() as u64);
        }
    }

    /// Writes `value` as `width` little-endian bytes, from 1 to 8. It folds away when inlined.
    #[inline(always)]
    pub(crate) fn write_integer(&mut self, point: Point, value: u64, width: usize) {
        let room = self.room();
        if room > 0 {
            self.last |= value << (64 - 8 * room);
        }
        if width > room {
            self.sum = point.absorb(self.sum ^ self.last, &[], 0);
            self.last = value >> (8 * room);
        }
        self.len = self.len.wrapping_add(width as u64);
    }

    #[inline]
    pub(crate) fn finish(&self, point: Point) -> Fingerprint {
        point.finish(self.sum, &[], self.len, self.last)
    }

    /// How many more bytes fit into `last`.
    #[inline]
    fn room(&self) -> usize {
        if self.len == 0 {
            8
        } else {
            (self.len.wrapping_neg() % 8) as usize
        }
    }
}

/// A prepared fingerprint point.
#[derive(Clone, Copy)]
pub(crate) struct Point<'a> {
    pub(crate) table: &'a Table,
    pub(crate) backend: Backend,
}

impl Point<'_> {
    #[inline]
    pub(crate) fn fingerprint(self, bytes: &[u8]) -> Fingerprint {
        let (words, last) = split(bytes);
        self.finish(0, words, bytes.len() as u64, last)
    }

    #[inline]
    fn finish(self, sum: u64, words: &[[u8; 8]], len: u64, last: u64) -> Fingerprint {
        let [.., lengths] = self.table;
        Fingerprint(match len {
            1..=8 => last ^ lengths.0[len as usize - 1],
            _ => last ^ self.absorb(sum, words, len),
        })
    }

    /// Applies `sum = (sum + word)·s` for each of `words` and then for `end`.
    #[inline]
    fn absorb(self, sum: u64, words: &[[u8; 8]], end: u64) -> u64 {
        let [powers @ .., _] = self.table;
        self.backend.absorb(powers, sum, words, end)
    }
}

/// Fingerprints a byte string that arrives in pieces. How it is split makes no difference.
///
/// ```
/// use hashfam_core::{Bytes, Function, KeyKind, Plan, Shape};
/// # use rand_chacha::{ChaCha20Rng, rand_core::SeedableRng};
/// # let mut rng = ChaCha20Rng::seed_from_u64(1);
///
/// let plan = Plan::layered(Shape::new(KeyKind::Bytes, 1000))?;
/// let function = Function::sample(&plan, &mut rng)?.prepare::<Bytes>()?;
/// let mut pieces = function.fingerprinter();
/// pieces.write(b"sea ");
/// pieces.write(b"otter");
/// assert_eq!(function.bin(pieces.finish()), function.bin("sea otter"));
/// # Ok::<(), hashfam_core::Error>(())
/// ```
#[derive(Clone)]
pub struct Fingerprinter<'a> {
    point: Point<'a>,
    progress: Progress,
}

impl<'a> Fingerprinter<'a> {
    #[inline]
    pub(crate) fn new(point: Point<'a>) -> Self {
        Self {
            point,
            progress: Progress::default(),
        }
    }

    /// Appends bytes.
    #[inline]
    pub fn write(&mut self, bytes: &[u8]) {
        self.progress.write(self.point, bytes);
    }

    /// The fingerprint of all that was written so far.
    #[inline]
    pub fn finish(&self) -> Fingerprint {
        self.progress.finish(self.point)
    }
}

/// Leaves out the seed.
impl fmt::Debug for Fingerprinter<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Fingerprinter")
            .field("len", &self.progress.len)
            .finish_non_exhaustive()
    }
}
