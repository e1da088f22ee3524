//! The prepared form's data, which is the same for every back end.
//!
//! Squaring, multiplying by a constant and truncating are all linear over GF(2). So a word is
//! c ⊕ Σ A_i·z_i for a constant c and bit matrices A_i, where the *terms* z_i hold only the odd
//! powers of the key x. In GF(2^64), z_i is x^(2i+1). In GF(2^32) a term holds two powers:
//! x^(4i+1) in its low half and x^(4i+3) in its high half.
//!
//! A [`Block`] is the eight rows of one A_i that make one byte of the word. Bytes of layers with
//! little independence use fewer terms, and have fewer blocks. The order is: the fingerprint's
//! table, if any; the choices' constants; then for each choice, for each byte from the lowest,
//! for each term, a block.

use core::fmt;

use crate::{Plan, fingerprint, shape::Ranges};

/// 64 bytes of a prepared function.
///
/// ```
/// use hashfam_core::{Block, Function, KeyKind, Plan, Shape};
/// # use rand_chacha::{ChaCha20Rng, rand_core::SeedableRng};
/// # let mut rng = ChaCha20Rng::seed_from_u64(1);
///
/// let plan = Plan::poly(Shape::new(KeyKind::U64, 1 << 20), 200)?;
/// let function = Function::sample(&plan, &mut rng)?;
/// let prepared = function.prepare_in::<u64, _>(vec![Block::ZERO; plan.prepared_blocks()])?;
/// assert_eq!(prepared.bin(7), function.bin(7u64)?);
/// # Ok::<(), hashfam_core::Error>(())
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq)]
#[cfg_attr(target_pointer_width = "64", repr(C, align(64)))]
#[cfg_attr(not(target_pointer_width = "64"), repr(C))]
pub struct Block(pub(crate) [u64; 8]);

impl Block {
    /// An empty block, for making storage.
    pub const ZERO: Self = Self([0; 8]);

    /// The block with these [`words`](Self::words).
    pub const fn new(words: [u64; 8]) -> Self {
        Self(words)
    }

    /// Its contents, which mean the same on every platform and in every release.
    pub const fn words(&self) -> [u64; 8] {
        self.0
    }
}

/// Leaves out the contents, which reveal the seed.
impl fmt::Debug for Block {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Block").finish_non_exhaustive()
    }
}

/// Where a plan's blocks are, and how its words become bins.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Layout {
    pub(crate) ranges: Ranges,
    /// The number of blocks of each byte of the word.
    terms: [u16; 8],
    /// Their sum.
    choice_blocks: u32,
    /// Their maximum.
    most_terms: u16,
    /// The number of odd powers in those terms.
    most_powers: u16,
    word_bits: u8,
    choices: u8,
    /// The index of the first block of constants, and of matrices.
    constants_at: u8,
    matrices_at: u8,
}

impl Layout {
    pub(crate) const fn new(plan: &Plan) -> Self {
        let (shape, layers) = (plan.shape(), plan.layers());
        let constants_at = if shape.key_kind().is_fingerprinted() {
            size_of::<fingerprint::Table>() / 64
        } else {
            0
        };
        let mut layout = Self {
            ranges: shape.ranges(),
            terms: [0; 8],
            choice_blocks: 0,
            most_terms: 0,
            most_powers: 0,
            word_bits: plan.word_bits() as u8,
            choices: shape.choices() as u8,
            constants_at: constants_at as u8,
            matrices_at: constants_at as u8 + shape.choices().div_ceil(8) as u8,
        };
        let powers_per_term = if shape.key_kind().bits() == 64 { 1 } else { 2 };
        let (mut index, mut end_bit) = (0, plan.word_bits() as usize);
        while index < layers.len() {
            let independence = match (plan.augmentation(), layers[index].independence()) {
                (Some(augmenting), own) if augmenting > own => augmenting,
                (_, own) => own,
            };
            layout.most_powers += ((independence / 2) as u16).saturating_sub(layout.most_powers);
            let first_bit = end_bit - layers[index].bits() as usize;
            let mut byte = first_bit / 8;
            while byte < end_bit.div_ceil(8) {
                layout.require(byte, (independence / 2).div_ceil(powers_per_term) as u16);
                byte += 1;
            }
            (index, end_bit) = (index + 1, first_bit);
        }
        layout
    }

    const fn require(&mut self, byte: usize, terms: u16) {
        let missing = terms.saturating_sub(self.terms[byte]);
        self.terms[byte] += missing;
        self.choice_blocks += missing as u32;
        self.most_terms += terms.saturating_sub(self.most_terms);
    }

    /// The number of blocks.
    pub(crate) const fn len(&self) -> usize {
        self.choice_start(self.choices())
    }

    #[inline]
    pub(crate) const fn choices(&self) -> usize {
        self.choices as usize
    }

    #[inline]
    pub(crate) const fn word_bits(&self) -> u32 {
        self.word_bits as u32
    }

    #[inline]
    pub(crate) const fn bin(&self, choice: usize, word: u64) -> u64 {
        self.ranges.bin(choice, word, self.word_bits())
    }

    /// The number of terms that the word needs.
    #[inline]
    pub(crate) const fn most_terms(&self) -> usize {
        self.most_terms as usize
    }

    /// The number of odd powers that the word needs.
    #[inline]
    pub(crate) const fn most_powers(&self) -> usize {
        self.most_powers as usize
    }

    /// The number of terms that each byte of the word needs.
    #[inline]
    pub(crate) fn terms(&self) -> &[u16] {
        &self.terms[..usize::from(self.word_bits).div_ceil(8).min(8)]
    }

    /// The index of the block that holds this choice's constant, as word `choice % 8`.
    #[inline]
    pub(crate) const fn constant_block(&self, choice: usize) -> usize {
        self.constants_at as usize + choice / 8
    }

    /// The index of the first block of this choice's matrices.
    #[inline]
    pub(crate) const fn choice_start(&self, choice: usize) -> usize {
        self.matrices_at as usize + choice * self.choice_blocks as usize
    }
}

/// A prepared function as the back ends see it.
#[derive(Clone, Copy)]
pub(crate) struct Matrices<'a> {
    pub(crate) layout: &'a Layout,
    pub(crate) blocks: &'a [Block],
}

impl<'a> Matrices<'a> {
    #[inline]
    pub(crate) fn constant(self, choice: usize) -> u64 {
        self.blocks[self.layout.constant_block(choice)].0[choice % 8]
    }

    /// The blocks of each byte of this choice's word, from the lowest.
    #[inline]
    pub(crate) fn bytes(self, choice: usize) -> impl Iterator<Item = &'a [Block]> {
        let mut rest = &self.blocks[self.layout.choice_start(choice)..];
        self.layout.terms().iter().map(move |&terms| {
            let blocks;
            (blocks, rest) = rest.split_at(terms.into());
            blocks
        })
    }
}
