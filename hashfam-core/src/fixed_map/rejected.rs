//! What a failed insert returns.

use core::fmt;

/// An entry that a [`FixedMap`](super::FixedMap) could not take.
///
/// ```
/// use hashfam_core::fixed_map::{FixedMap, Reason};
/// # use hashfam_core::{Function, KeyKind, Plan, Shape};
/// # use rand_core::SeedableRng;
/// # let mut rng = rand_chacha::ChaCha8Rng::seed_from_u64(1);
/// # let plan = Plan::poly(Shape::new(KeyKind::U32, 1), 2)?;
/// # let function = Function::sample(&plan, &mut rng)?.prepare::<u32>()?;
///
/// let mut map = FixedMap::<u32, &str, _, 1>::new(function);
/// for key in 0..12 {
///     map.insert(key, "early")?;
/// }
/// let rejected = map.insert(12, "late").unwrap_err();
/// assert_eq!((rejected.key, rejected.value, rejected.reason), (12, "late", Reason::Full));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rejected<K, V> {
    /// The key that was passed in.
    pub key: K,
    /// The value that was passed in.
    pub value: V,
    /// Why they were not stored.
    pub reason: Reason,
}

/// Why an entry was [`Rejected`].
///
/// ```
/// use hashfam_core::fixed_map::Reason;
///
/// assert!(Reason::Full.to_string().contains("use more buckets"));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reason {
    /// The key's buckets and the stash are full, and no key was found that could move aside.
    Full,
    /// The function was made for a map of another size.
    WrongBins {
        /// The function's bins.
        bins: u64,
        /// The map's buckets.
        buckets: usize,
    },
}

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Full => {
                f.write_str("the map has no room for the key; remove entries or use more buckets")
            }
            Self::WrongBins { bins, buckets } => write!(
                f,
                "the function has {bins} bins but the map has {buckets} buckets; \
                 sample a function with {buckets} bins"
            ),
        }
    }
}

// Written out so that `unwrap` and `?` work whatever the keys and values are.
impl<K, V> fmt::Debug for Rejected<K, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Rejected")
            .field("reason", &self.reason)
            .finish_non_exhaustive()
    }
}

impl<K, V> fmt::Display for Rejected<K, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.reason.fmt(f)
    }
}

impl<K, V> core::error::Error for Rejected<K, V> {}
