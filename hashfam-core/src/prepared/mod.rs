//! The fast form of a function.

mod build;

use core::{fmt, marker::PhantomData};

use crate::{
    Backend, Block, Bytes, Candidates, Error, Fingerprint, Fingerprinter, Function, Key, KeyClass,
    KeyKind, Plan, Shape,
    backend::{Batch, Keys, Output},
    error::const_try,
    fingerprint::Point,
    key::View,
    matrices::{Layout, Matrices},
};

/// Holds a layered function of any size, and one with two choices for up to 2^24 bins.
pub(crate) const INLINE_BLOCKS: usize = 160;

/// A [`Function`] as bit matrices, for keys of class `T`, in storage `S`.
///
/// A key costs about one multiplication for every two coefficients of the longest layer, however
/// many layers and choices there are. Batches are several times faster than single keys.
///
/// ```
/// use hashfam_core::{Function, KeyKind, Plan, Shape};
/// # use rand_chacha::{ChaCha20Rng, rand_core::SeedableRng};
/// # let mut rng = ChaCha20Rng::seed_from_u64(1);
///
/// let plan = Plan::layered(Shape::new(KeyKind::U32, 1024))?;
/// let function = Function::sample(&plan, &mut rng)?.prepare::<u32>()?;
/// let mut bins = [0; 3];
/// function.bin_batch(&[10, 20, 30], &mut bins)?;
/// assert_eq!(bins[1], function.bin(20));
/// # Ok::<(), hashfam_core::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Prepared<T, S = [Block; INLINE_BLOCKS]> {
    shape: Shape,
    layout: Layout,
    /// `None` in a constant, which cannot know its CPU.
    backend: Option<Backend>,
    storage: S,
    class: PhantomData<fn(T)>,
}

impl<D: AsRef<[u8]>> Function<D> {
    /// The fast form, for keys of class `T`: `u64`, `u32` or [`Bytes`]. It holds 10 KiB inline.
    pub fn prepare<T: KeyClass>(&self) -> Result<Prepared<T>, Error> {
        self.prepare_in([Block::ZERO; INLINE_BLOCKS])
    }

    /// [`Self::prepare`] into storage of at least [`Plan::prepared_blocks`] blocks.
    pub fn prepare_in<T, S>(&self, mut storage: S) -> Result<Prepared<T, S>, Error>
    where
        T: KeyClass,
        S: AsRef<[Block]> + AsMut<[Block]>,
    {
        let layout = checked_layout::<T>(&self.plan(), storage.as_mut().len())?;
        build::fill(self, &layout, &mut storage.as_mut()[..layout.len()]);
        let backend = Some(Backend::detect());
        Ok(Prepared {
            shape: self.shape(),
            layout,
            backend,
            storage,
            class: PhantomData,
        })
    }
}

const fn checked_layout<T: KeyClass>(plan: &Plan, blocks: usize) -> Result<Layout, Error> {
    let (layout, expected) = (Layout::new(plan), plan.shape().key_kind());
    if expected as u8 != T::KIND as u8 {
        Err(Error::WrongKey { expected })
    } else if blocks < layout.len() {
        Err(Error::Storage {
            needed: layout.len(),
        })
    } else {
        Ok(layout)
    }
}

impl<'a, T: KeyClass> Prepared<T, &'a [Block]> {
    /// Uses the [`blocks`](Self::blocks) of a function of this plan where they are, such as in
    /// flash. Only their number is checked.
    pub const fn from_blocks(plan: &Plan, blocks: &'a [Block]) -> Result<Self, Error> {
        let layout = const_try!(checked_layout::<T>(plan, blocks.len()));
        Ok(Self {
            shape: plan.shape(),
            layout,
            backend: None,
            storage: blocks,
            class: PhantomData,
        })
    }
}

impl<T: KeyClass, S: AsRef<[Block]>> Prepared<T, S> {
    const NARROW: bool = matches!(T::KIND, KeyKind::U32);

    /// The key's bin, or its first choice if it has several.
    #[inline]
    pub fn bin(&self, key: impl Key<T>) -> u64 {
        self.layout.bin(0, self.word(key))
    }

    /// The key's word, of [`Plan::word_bits`] bits, before it is scaled to a bin.
    #[inline]
    pub fn word(&self, key: impl Key<T>) -> u64 {
        let (backend, x) = (self.backend(), self.element(&key));
        if Self::NARROW {
            backend.word::<true>(self.matrices(), x)
        } else {
            backend.word::<false>(self.matrices(), x)
        }
    }

    /// The key's bin under each choice.
    #[inline]
    pub fn candidates(&self, key: impl Key<T>) -> Candidates {
        let (backend, x) = (self.backend(), self.element(&key));
        let fill = |words: &mut [u64]| {
            if Self::NARROW {
                backend.words::<true>(self.matrices(), x, words);
            } else {
                backend.words::<false>(self.matrices(), x, words);
            }
        };
        Candidates::new(self.layout.choices(), fill, |choice, word| {
            self.layout.bin(choice, word)
        })
    }

    /// Writes each key's [`bin`](Self::bin) to `bins`, which must be as long as `keys`.
    pub fn bin_batch(&self, keys: &[impl Key<T>], bins: &mut [u64]) -> Result<(), Error> {
        self.batch(keys, bins, 1, Output::Bins)
    }

    /// Writes each key's [`word`](Self::word) to `words`, which must be as long as `keys`.
    pub fn word_batch(&self, keys: &[impl Key<T>], words: &mut [u64]) -> Result<(), Error> {
        self.batch(keys, words, 1, Output::Words)
    }

    /// Writes the d [`candidates`](Self::candidates) of key i to `bins[i * d..][..d]`.
    pub fn candidates_batch(&self, keys: &[impl Key<T>], bins: &mut [u64]) -> Result<(), Error> {
        self.batch(keys, bins, self.layout.choices(), Output::Bins)
    }

    /// What is hashed into how many bins.
    #[inline]
    pub fn shape(&self) -> Shape {
        self.shape
    }

    /// The width of a [`word`](Self::word).
    #[inline]
    pub fn word_bits(&self) -> u32 {
        self.layout.word_bits()
    }

    /// The back end in use: the fastest that this CPU runs, unless another was chosen.
    #[inline]
    pub fn backend(&self) -> Backend {
        self.backend.unwrap_or_else(Backend::detect)
    }

    /// Chooses the back end. All give the same values.
    #[must_use]
    pub fn with_backend(self, backend: Backend) -> Self {
        Self {
            backend: Some(backend),
            ..self
        }
    }

    /// The matrices, for [`Prepared::from_blocks`].
    pub fn blocks(&self) -> &[Block] {
        &self.storage.as_ref()[..self.layout.len()]
    }

    /// The same function over borrowed storage, which is cheap to copy.
    #[inline]
    pub fn borrowed(&self) -> Prepared<T, &[Block]> {
        let Self {
            shape,
            layout,
            backend,
            class,
            ..
        } = *self;
        Prepared {
            shape,
            layout,
            backend,
            storage: self.storage.as_ref(),
            class,
        }
    }

    fn batch<K: Key<T>>(
        &self,
        keys: &[K],
        out: &mut [u64],
        choices: usize,
        output: Output,
    ) -> Result<(), Error> {
        let needed = keys.len().saturating_mul(choices);
        if out.len() != needed {
            return Err(Error::OutputLength { needed });
        }
        let elements = |start: usize, elements: &mut [u64]| {
            for (element, key) in elements.iter_mut().zip(&keys[start..]) {
                *element = self.element(key);
            }
        };
        let keys = Keys {
            ready: K::as_elements(keys),
            convert: &elements,
        };
        let batch = Batch::new(self.matrices(), keys, out, choices, output);
        if Self::NARROW {
            self.backend().batch::<true>(batch);
        } else {
            self.backend().batch::<false>(batch);
        }
        Ok(())
    }

    #[inline]
    fn element(&self, key: &impl Key<T>) -> u64 {
        match key.view() {
            View::Integer(value) => value,
            View::Bytes(bytes) => self.point().fingerprint(bytes).get(),
            View::Fingerprint(fingerprint) => fingerprint.get(),
        }
    }

    #[inline]
    fn matrices(&self) -> Matrices<'_> {
        Matrices {
            layout: &self.layout,
            blocks: self.storage.as_ref(),
        }
    }

    /// The fingerprint's point, which means something only for [`Bytes`].
    #[inline]
    pub(crate) fn point(&self) -> Point<'_> {
        let table = self
            .storage
            .as_ref()
            .first_chunk()
            .unwrap_or(&[Block::ZERO; _]);
        Point {
            table,
            backend: self.backend(),
        }
    }
}

impl<S: AsRef<[Block]>> Prepared<Bytes, S> {
    /// The first stage of hashing a byte string.
    #[inline]
    pub fn fingerprint(&self, bytes: &[u8]) -> Fingerprint {
        self.point().fingerprint(bytes)
    }

    /// Starts to fingerprint a byte string that arrives in pieces.
    #[inline]
    pub fn fingerprinter(&self) -> Fingerprinter<'_> {
        Fingerprinter::new(self.point())
    }
}

/// Leaves out the matrices, which reveal the seed.
impl<T: KeyClass, S: AsRef<[Block]>> fmt::Debug for Prepared<T, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Prepared")
            .field("shape", &self.shape)
            .field("backend", &self.backend())
            .finish_non_exhaustive()
    }
}
