//! Rust's hashing traits.

use core::fmt;
use core::hash::{BuildHasher, Hash, Hasher};

use rand_core::Rng;

use crate::fingerprint::Progress;
use crate::prepared::INLINE_BLOCKS;
use crate::{Block, Bytes, Error, Fingerprint, Function, Plan, Prepared};

/// A [`BuildHasher`] for `HashMap` and hashbrown, which never allocates.
///
/// A hash is the key's 64-bit word with its bits reversed. So under a built-in plan with one choice
/// and 2^L bins **the low L bits carry the load bound**: they are the key's bin, read backwards,
/// and they are where those tables take their index from. Their tag, the top seven bits of a
/// `usize`, comes from the 5-wise independent layer that [`Plan::widened`] adds.
///
/// A key is the bytes that its `Hash` writes (see [`Prepared::fingerprint_of`]), so the bound is
/// that for byte keys, and counts keys as distinct if those bytes differ.
///
/// [`hash_one`](BuildHasher::hash_one), which the tables call, copies nothing.
/// [`build_hasher`](BuildHasher::build_hasher) clones the storage, so call it on a
/// [`borrowed`](Self::borrowed) builder.
///
/// Give each table its own function. When two share one, copying the larger into the smaller in
/// its order of iteration crowds the keys, as it does with any hasher.
///
/// ```
/// use std::collections::HashMap;
/// use hashfam_core::{HashBuilder, KeyKind, Plan, Shape};
/// # use rand_chacha::{ChaCha20Rng, rand_core::SeedableRng};
/// # let mut rng = ChaCha20Rng::seed_from_u64(1);
///
/// let plan = Plan::layered(Shape::new(KeyKind::Bytes, 1 << 10))?;
/// let mut legs = HashMap::with_hasher(HashBuilder::sample(&plan, &mut rng)?);
/// legs.insert("otter", 4);
/// assert_eq!(legs["otter"], 4);
/// # Ok::<(), hashfam_core::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct HashBuilder<S = [Block; INLINE_BLOCKS]> {
    function: Prepared<Bytes, S>,
}

impl HashBuilder {
    /// Widens a plan for byte keys, and draws and prepares one of its functions.
    pub fn sample<R: Rng + ?Sized>(plan: &Plan, rng: &mut R) -> Result<Self, Error> {
        Self::new(Function::sample(&plan.widened()?, rng)?.prepare()?)
    }
}

impl<S: AsRef<[Block]>> HashBuilder<S> {
    /// Hashes with a function whose words have 64 bits, as [`Plan::widened`] makes them.
    pub fn new(function: Prepared<Bytes, S>) -> Result<Self, Error> {
        if function.word_bits() == u64::BITS {
            Ok(Self { function })
        } else {
            Err(Error::NarrowWords)
        }
    }

    /// The same builder over borrowed storage, which is cheap to copy.
    pub fn borrowed(&self) -> HashBuilder<&[Block]> {
        let function = self.function.borrowed();
        HashBuilder { function }
    }
}

impl<S: AsRef<[Block]> + Clone> BuildHasher for HashBuilder<S> {
    type Hasher = WordHasher<S>;

    #[inline]
    fn build_hasher(&self) -> WordHasher<S> {
        WordHasher {
            function: self.function.clone(),
            progress: Progress::default(),
        }
    }

    #[inline]
    fn hash_one<T: Hash>(&self, key: T) -> u64 {
        let fingerprint = self.function.fingerprint_of(&key);
        self.function.word(fingerprint).reverse_bits()
    }
}

/// The [`Hasher`] of a [`HashBuilder`]. How bytes are split across writes makes no difference.
///
/// ```
/// use std::hash::{BuildHasher, Hasher};
/// use hashfam_core::{HashBuilder, KeyKind, Plan, Shape};
/// # use rand_chacha::{ChaCha20Rng, rand_core::SeedableRng};
/// # let mut rng = ChaCha20Rng::seed_from_u64(1);
///
/// let plan = Plan::layered(Shape::new(KeyKind::Bytes, 1 << 10))?;
/// let builder = HashBuilder::sample(&plan, &mut rng)?;
/// let mut hasher = builder.borrowed().build_hasher();
/// hasher.write(&[0x34]);
/// hasher.write(&[0x12]);
/// assert_eq!(hasher.finish(), builder.hash_one(0x1234_u16));
/// # Ok::<(), hashfam_core::Error>(())
/// ```
#[derive(Clone)]
pub struct WordHasher<S = [Block; INLINE_BLOCKS]> {
    function: Prepared<Bytes, S>,
    progress: Progress,
}

/// The `write` methods of a `Hasher` that has a `function` and a `progress`, alike on every target.
/// By default, each signed integer goes to its unsigned method.
macro_rules! portable_writes {
    () => {
        #[inline]
        fn write(&mut self, bytes: &[u8]) {
            self.progress.write(self.function.point(), bytes);
        }

        #[inline]
        fn write_u128(&mut self, value: u128) {
            self.write_u64(value as u64);
            self.write_u64((value >> 64) as u64);
        }

        portable_writes! {
            write_u8(u8, 1), write_u16(u16, 2), write_u32(u32, 4), write_u64(u64, 8),
            write_usize(usize, 8), write_isize(isize, 8)
        }
    };
    ($($method:ident($integer:ty, $width:literal)),+) => {$(
        #[inline]
        fn $method(&mut self, value: $integer) {
            self.progress.write_integer(self.function.point(), value as u64, $width);
        }
    )+};
}

impl<S: AsRef<[Block]>> Hasher for WordHasher<S> {
    #[inline]
    fn finish(&self) -> u64 {
        let fingerprint = self.progress.finish(self.function.point());
        self.function.word(fingerprint).reverse_bits()
    }

    portable_writes!();
}

/// Lets a `Hash` write to the fingerprint of a borrowed function.
struct Sink<'a, S> {
    function: &'a Prepared<Bytes, S>,
    progress: Progress,
}

impl<S: AsRef<[Block]>> Hasher for Sink<'_, S> {
    fn finish(&self) -> u64 {
        self.progress.finish(self.function.point()).get()
    }

    portable_writes!();
}

impl<S: AsRef<[Block]>> Prepared<Bytes, S> {
    /// The fingerprint of the bytes that a key's `Hash` writes, so that any such key has a bin.
    ///
    /// Integers are written little-endian, and `usize` and `isize` as 64 bits. So integers, `bool`,
    /// `char`, strings, byte slices, and tuples, structs and enums of them agree between 32-bit,
    /// 64-bit and big-endian targets. These do not, since they write native bytes or addresses:
    ///
    /// - slices, arrays and vectors of integers wider than a byte;
    /// - IP and socket addresses;
    /// - `OsStr`, `Path`, `Instant`, `SystemTime`, `TypeId` and raw pointers.
    ///
    /// Rust may also change what its types write: today a `str` appends `0xff`, and a slice is
    /// preceded by its length. Use [`fingerprint`](Self::fingerprint) for values that are stored.
    #[inline]
    pub fn fingerprint_of<K: Hash + ?Sized>(&self, key: &K) -> Fingerprint {
        let mut sink = Sink {
            function: self,
            progress: Progress::default(),
        };
        key.hash(&mut sink);
        sink.progress.finish(self.point())
    }
}

/// Leaves out the seed.
impl<S: AsRef<[Block]>> fmt::Debug for HashBuilder<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("HashBuilder").field(&self.function).finish()
    }
}

/// Leaves out the seed, and the state that depends on it.
impl<S> fmt::Debug for WordHasher<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("WordHasher").finish_non_exhaustive()
    }
}
