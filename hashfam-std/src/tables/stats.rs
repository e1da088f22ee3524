//! How full a table is.

/// How a table's keys are spread over its buckets.
///
/// ```
/// use hashfam_std::tables::ChoiceSet;
///
/// let stats = ChoiceSet::from_iter(0..896).load_stats();
/// assert_eq!((stats.buckets, stats.slots, stats.load_factor()), (128, 1024, 0.875));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LoadStats {
    /// The keys in the table.
    pub keys: usize,
    /// The buckets. A table so small that it is searched as a list has none.
    pub buckets: usize,
    /// The slots in all buckets.
    pub slots: usize,
    /// How many buckets hold 0, 1, 2, … keys.
    pub histogram: Vec<usize>,
    /// Keys kept outside the buckets. More than a few mean that the key type's `Hash` writes the
    /// same bytes for different keys.
    pub spilled: usize,
    /// How often a bucket has overflowed, so that new functions were drawn.
    pub redraws: u64,
}

impl LoadStats {
    /// The fraction of slots that hold a key; zero without buckets.
    pub fn load_factor(&self) -> f64 {
        if self.slots == 0 {
            return 0.0;
        }
        (self.keys - self.spilled) as f64 / self.slots as f64
    }
}
