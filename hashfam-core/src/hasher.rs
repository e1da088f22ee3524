//! Rust's hashing traits.

use core::fmt;
use core::hash::{BuildHasher, Hash, Hasher};

use rand_core::Rng;

use crate::fingerprint::Progress;
use crate::prepared::INLINE_BLOCKS;
use crate::{Block, Bytes, Error, Fingerprint, Fingerprinter, Function, Plan, Prepared};

/// A [`BuildHasher`] for `HashMap` and hashbrown, which never allocates.
///
/// A hash is the key's 64-bit word with its bits reversed. So under a plan for 2^L bins **the low
/// L bits carry the load bound**: they are the key's bin, read backwards, and they are where those
/// tables take their index from. Their tag, the top seven bits, comes from the layer that
/// [`Plan::widened`] adds, which is 5-wise independent. A key is the bytes that its `Hash` writes;
/// see [`Prepared::fingerprint_of`].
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
    /// Hashes with a function of a [widened](Plan::widened) plan; any other is refused.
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

/// The integer methods of a `Hasher`, alike on every target. The other signed ones follow these.
macro_rules! portable_integers {
    () => {
        portable_integers! {
            write_u8(u8 as u8), write_u16(u16 as u16), write_u32(u32 as u32),
            write_u64(u64 as u64), write_u128(u128 as u128),
            write_usize(usize as u64), write_isize(isize as i64)
        }
    };
    ($($method:ident($integer:ty as $written:ty)),+) => {$(
        #[inline]
        fn $method(&mut self, value: $integer) {
            self.write(&(value as $written).to_le_bytes());
        }
    )+};
}

impl<S: AsRef<[Block]>> Hasher for WordHasher<S> {
    #[inline]
    fn write(&mut self, bytes: &[u8]) {
        self.progress.write(self.function.point(), bytes);
    }

    #[inline]
    fn finish(&self) -> u64 {
        let fingerprint = self.progress.finish(self.function.point());
        self.function.word(fingerprint).reverse_bits()
    }

    portable_integers!();
}

/// Lets a `Hash` write to a fingerprint.
struct Sink<'a>(Fingerprinter<'a>);

impl Hasher for Sink<'_> {
    #[inline]
    fn write(&mut self, bytes: &[u8]) {
        self.0.write(bytes);
    }

    #[inline]
    fn finish(&self) -> u64 {
        self.0.finish().get()
    }

    portable_integers!();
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
        let mut sink = Sink(self.fingerprinter());
        key.hash(&mut sink);
        sink.0.finish()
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
