//! A d-choice map of fixed capacity that needs no allocator.

mod choices;
mod iter;
mod rejected;
mod room;

use core::borrow::Borrow;
use core::{fmt, mem};

use arrayvec::ArrayVec;

pub use choices::Choices;
pub use iter::{IntoIter, Iter, IterMut};
pub use rejected::{Reason, Rejected};

/// Entries in a bucket.
const SLOTS: usize = 4;

/// Buckets that any key may use. With only one, the smallest maps refuse keys noticeably early.
const STASH_BUCKETS: usize = 2;

type Bucket<K, V> = ArrayVec<(K, V), SLOTS>;

/// A map of `BUCKETS` buckets of four entries, and a stash of eight more, all stored inline.
///
/// `F` is a [`Prepared`](crate::Prepared) function with `BUCKETS` bins, or a reference to one. A
/// key lives in one of the function's d choices or in the stash, so a look-up evaluates the
/// function once and compares at most 4d + 8 keys. With two choices, expect to fill about 95% of
/// [`capacity`](Self::capacity) before an insert is refused; that figure is measured, not proved.
///
/// ```
/// use hashfam_core::{FixedMap, Function, KeyKind, Plan, Shape, Spread};
/// # use rand_core::SeedableRng;
/// # let mut rng = rand_chacha::ChaCha8Rng::seed_from_u64(1);
///
/// let shape = Shape::new(KeyKind::U32, 16).with_choices(2, Spread::Groups);
/// let function = Function::sample(&Plan::poly(shape, 8)?, &mut rng)?.prepare::<u32>()?;
///
/// let mut readings = FixedMap::<u32, i16, _, 16>::new(&function);
/// readings.insert(0x1a2b, -40)?;
/// assert_eq!(readings.insert(0x1a2b, 21)?, Some(-40));
/// assert_eq!(readings.get(&0x1a2b), Some(&21));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct FixedMap<K, V, F, const BUCKETS: usize> {
    buckets: [Bucket<K, V>; BUCKETS],
    stash: [Bucket<K, V>; STASH_BUCKETS],
    len: usize,
    function: F,
}

/// Where an entry is. The stash's buckets are numbered after the others.
#[derive(Clone, Copy)]
struct Position {
    bucket: usize,
    slot: usize,
}

impl<K, V, F, const BUCKETS: usize> FixedMap<K, V, F, BUCKETS> {
    const STASH: [u64; STASH_BUCKETS] = [BUCKETS as u64, BUCKETS as u64 + 1];

    /// An empty map.
    ///
    /// This is `const` and cannot fail, so that a map can start life in a `static` and never cross
    /// a small stack. A function without `BUCKETS` bins is reported by the first
    /// [`insert`](Self::insert).
    pub const fn new(function: F) -> Self {
        Self {
            buckets: [const { ArrayVec::new_const() }; BUCKETS],
            stash: [const { ArrayVec::new_const() }; STASH_BUCKETS],
            len: 0,
            function,
        }
    }

    /// The number of entries.
    pub const fn len(&self) -> usize {
        self.len
    }

    /// Whether there are no entries.
    pub const fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The number of slots, the stash's included. An insert can be refused before all are taken.
    pub const fn capacity(&self) -> usize {
        (BUCKETS + STASH_BUCKETS) * SLOTS
    }

    /// Removes every entry.
    pub fn clear(&mut self) {
        self.retain(|_, _| false);
    }

    /// Removes the entries for which `keep` is false.
    pub fn retain(&mut self, mut keep: impl FnMut(&K, &mut V) -> bool) {
        for bucket in self.buckets.iter_mut().chain(&mut self.stash) {
            for slot in (0..bucket.len()).rev() {
                if bucket.get_mut(slot).is_some_and(|(k, v)| !keep(k, v)) {
                    // Counted first, since dropping the entry may panic.
                    self.len -= 1;
                    bucket.swap_pop(slot);
                }
            }
        }
    }

    fn bucket(&self, index: usize) -> &Bucket<K, V> {
        self.buckets
            .get(index)
            .unwrap_or(&self.stash[index % STASH_BUCKETS])
    }

    fn bucket_mut(&mut self, index: usize) -> &mut Bucket<K, V> {
        self.buckets
            .get_mut(index)
            .unwrap_or(&mut self.stash[index % STASH_BUCKETS])
    }

    fn find_among<Q>(&self, candidates: &[u64], key: &Q) -> Option<Position>
    where
        K: Borrow<Q>,
        Q: Eq + ?Sized,
    {
        let buckets = candidates.iter().chain(&Self::STASH);
        buckets.map(|&bin| bin as usize).find_map(|bucket| {
            let mut entries = self.bucket(bucket).iter();
            let slot = entries.position(|(stored, _)| stored.borrow() == key)?;
            Some(Position { bucket, slot })
        })
    }

    fn find<Q>(&self, key: &Q) -> Option<Position>
    where
        K: Borrow<Q>,
        Q: Eq + ?Sized,
        F: Choices<Q>,
    {
        self.find_among(&self.function.choices_of(key), key)
    }

    fn value_mut(&mut self, at: Position) -> Option<&mut V> {
        let (_, value) = self.bucket_mut(at.bucket).get_mut(at.slot)?;
        Some(value)
    }

    /// The stored key that equals `key`, and its value.
    pub fn get_key_value<Q>(&self, key: &Q) -> Option<(&K, &V)>
    where
        K: Borrow<Q>,
        Q: Eq + ?Sized,
        F: Choices<Q>,
    {
        let at = self.find(key)?;
        let (key, value) = self.bucket(at.bucket).get(at.slot)?;
        Some((key, value))
    }

    /// The value of `key`.
    pub fn get<Q>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
        Q: Eq + ?Sized,
        F: Choices<Q>,
    {
        self.get_key_value(key).map(|(_, value)| value)
    }

    /// The value of `key`, to change in place.
    pub fn get_mut<Q>(&mut self, key: &Q) -> Option<&mut V>
    where
        K: Borrow<Q>,
        Q: Eq + ?Sized,
        F: Choices<Q>,
    {
        self.value_mut(self.find(key)?)
    }

    /// Whether `key` has a value.
    pub fn contains_key<Q>(&self, key: &Q) -> bool
    where
        K: Borrow<Q>,
        Q: Eq + ?Sized,
        F: Choices<Q>,
    {
        self.find(key).is_some()
    }

    /// Removes `key`, and returns the stored key and its value.
    pub fn remove_entry<Q>(&mut self, key: &Q) -> Option<(K, V)>
    where
        K: Borrow<Q>,
        Q: Eq + ?Sized,
        F: Choices<Q>,
    {
        let at = self.find(key)?;
        self.len -= 1;
        self.bucket_mut(at.bucket).swap_pop(at.slot)
    }

    /// Removes `key`, and returns its value.
    pub fn remove<Q>(&mut self, key: &Q) -> Option<V>
    where
        K: Borrow<Q>,
        Q: Eq + ?Sized,
        F: Choices<Q>,
    {
        self.remove_entry(key).map(|(_, value)| value)
    }

    /// Sets the value of `key`, and returns its old value. That always succeeds for a stored key.
    ///
    /// A new key goes to the least loaded of its buckets. If all are full, other keys move aside
    /// to their own other choices, which takes at most 257 evaluations of the function.
    ///
    /// # Errors
    ///
    /// Hands `key` and `value` back if there is no room, or if the function does not have
    /// `BUCKETS` bins. The map is then exactly as it was.
    pub fn insert(&mut self, key: K, value: V) -> Result<Option<V>, Rejected<K, V>>
    where
        K: Eq,
        F: Choices<K>,
    {
        let (bins, buckets) = (self.function.bins(), BUCKETS);
        if bins != buckets as u64 {
            let reason = Reason::WrongBins { bins, buckets };
            return Err(Rejected { key, value, reason });
        }
        let candidates = self.function.choices_of(&key);
        let stored = self.find_among(&candidates, &key);
        if let Some(old) = stored.and_then(|at| self.value_mut(at)) {
            return Ok(Some(mem::replace(old, value)));
        }
        // Without room the stash is full, and refuses the entry.
        let bucket = self.room_for(&candidates).unwrap_or(BUCKETS);
        if let Err(full) = self.bucket_mut(bucket).try_push((key, value)) {
            let ((key, value), reason) = (full.element(), Reason::Full);
            return Err(Rejected { key, value, reason });
        }
        self.len += 1;
        Ok(None)
    }
}

impl<K: fmt::Debug, V: fmt::Debug, F, const BUCKETS: usize> fmt::Debug
    for FixedMap<K, V, F, BUCKETS>
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self).finish()
    }
}
