//! Families of functions.

mod layer;
mod schedule;

use core::fmt;

pub use layer::{Layer, MAX_INDEPENDENCE};

use crate::{Error, Shape, error::const_try, fingerprint, function, matrices::Layout};

/// The most layers that a plan may have.
pub const MAX_LAYERS: usize = 64;

/// A family of functions: a [`Shape`] and the layers h_1∘…∘h_d. A plan that exists is valid.
///
/// A function's word is its layers' outputs side by side, the first most significant. With W
/// bits in all, its bin is ⌊word · bins / 2^W⌋. Every layer of every choice has its own seed.
///
/// ```
/// use hashfam_core::{KeyKind, Layer, Plan, Shape};
///
/// const PLAN: Plan = match Plan::new(Shape::new(KeyKind::U64, 1 << 20), &[Layer::biased(20, 13, 272)]) {
///     Ok(plan) => plan,
///     Err(_) => panic!("invalid plan"),
/// };
/// assert_eq!(PLAN.description_bits(), 544);
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Plan {
    shape: Shape,
    layers: [Layer; MAX_LAYERS],
    layer_count: u8,
    word_bits: u8,
    /// The augmenting polynomial's independence, or zero.
    augmentation: u16,
}

impl Plan {
    /// The family with these layers, whose bits must reach every bin and number at most 64.
    ///
    /// Unless the bins are a power of two, fewer bits than [`Shape::word_bits`] make some bins
    /// noticeably likelier than others.
    pub const fn new(shape: Shape, layers: &[Layer]) -> Result<Self, Error> {
        let mut plan = const_try!(Self::empty(shape));
        let mut index = 0;
        while index < layers.len() {
            const_try!(plan.push(layers[index]));
            index += 1;
        }
        plan.complete()
    }

    /// The same family with each word XORed with an independent exact polynomial.
    ///
    /// It keeps the load bound, and its words are exactly `independence`-wise independent, on
    /// distinct integers or distinct fingerprints. Linear probing needs 5. This replaces any
    /// earlier augmentation.
    pub const fn augmented(mut self, independence: u32) -> Result<Self, Error> {
        if independence == 0 || independence > MAX_INDEPENDENCE {
            return Err(Error::Independence);
        }
        self.augmentation = independence as u16;
        Ok(self)
    }

    /// What is hashed into how many bins.
    pub const fn shape(&self) -> Shape {
        self.shape
    }

    /// The layers, most significant first.
    pub const fn layers(&self) -> &[Layer] {
        self.layers.split_at(self.layer_count as usize).0
    }

    /// The independence of the augmenting polynomial, if there is one.
    pub const fn augmentation(&self) -> Option<u32> {
        if self.augmentation == 0 {
            None
        } else {
            Some(self.augmentation as u32)
        }
    }

    /// The width W of a word: the sum of the layers' bits.
    pub const fn word_bits(&self) -> u32 {
        self.word_bits as u32
    }

    /// The number of random bits that select a function, all choices and the fingerprint included.
    pub const fn description_bits(&self) -> u64 {
        let (kind, layers) = (self.shape.key_kind(), self.layers());
        let augmenting = self.word_bits().next_multiple_of(kind.bits());
        let (mut bits, mut index) = (augmenting as u64 * self.augmentation as u64, 0);
        while index < layers.len() {
            bits += layers[index].seed_bits(kind.field());
            index += 1;
        }
        bits * self.shape.choices() as u64 + fingerprint::seed_bits(kind) as u64
    }

    /// The number of bytes that [`Function::from_seed`](crate::Function::from_seed) takes.
    pub const fn seed_len(&self) -> usize {
        self.description_bits().div_ceil(8) as usize
    }

    /// The number of bytes in a function's binary description.
    pub const fn description_len(&self) -> usize {
        function::framing_len(self.layer_count as usize) + self.seed_len()
    }

    /// The number of [`Block`](crate::Block)s in a function's prepared form.
    pub const fn prepared_blocks(&self) -> usize {
        Layout::new(self).len()
    }

    /// A plan under construction, to be finished by `complete`.
    pub(crate) const fn empty(shape: Shape) -> Result<Self, Error> {
        const_try!(shape.check());
        Ok(Self::unchecked(shape))
    }

    pub(crate) const fn unchecked(shape: Shape) -> Self {
        let layers = [Layer::exact(0, 0); MAX_LAYERS];
        Self {
            shape,
            layers,
            layer_count: 0,
            word_bits: 0,
            augmentation: 0,
        }
    }

    pub(crate) const fn push(&mut self, layer: Layer) -> Result<(), Error> {
        const_try!(layer.check(self.shape.key_kind().field()));
        if self.layer_count as usize == MAX_LAYERS {
            return Err(Error::LayerCount);
        }
        if self.word_bits() + layer.bits() > 64 {
            return Err(Error::WordBits {
                least: self.shape.bin_bits(),
            });
        }
        self.layers[self.layer_count as usize] = layer;
        self.layer_count += 1;
        self.word_bits += layer.bits() as u8;
        Ok(())
    }

    pub(crate) const fn complete(self) -> Result<Self, Error> {
        let least = self.shape.bin_bits();
        if self.layer_count == 0 {
            Err(Error::LayerCount)
        } else if self.word_bits() < least {
            Err(Error::WordBits { least })
        } else {
            Ok(self)
        }
    }
}

impl fmt::Debug for Plan {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Plan")
            .field("shape", &self.shape)
            .field("layers", &self.layers())
            .field("augmentation", &self.augmentation())
            .finish()
    }
}
