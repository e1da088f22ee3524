//! The load of every bin, in a byte until it needs more.

use hashfam_core::prefetch;

use super::{Histogram, SPARSE_ENTRY_BYTES, SparseMap, Zeroed};
use crate::{experiment::error::Result, theory::Sizes};

/// A byte with this value says that the rest of the load is in the wide counters.
const FULL: u8 = u8::MAX;
/// Candidates between a prefetch and its use: about as many misses as a core keeps in flight.
const PREFETCH_DISTANCE: usize = 48;

pub(in crate::experiment) struct Loads<'a> {
    /// Empty if there are so few keys that a map of the occupied bins is smaller.
    bytes: &'a mut [u8],
    wide: Wide,
    bins: u64,
}

/// What the bytes do not hold.
enum Wide {
    Dense(Zeroed<u32>),
    Sparse(SparseMap<u64>),
}

fn is_sparse(sizes: Sizes) -> bool {
    sizes.bins() / SPARSE_ENTRY_BYTES > sizes.keys()
}

fn is_heavy(sizes: Sizes) -> bool {
    sizes.least_max_load() > u64::from(FULL / 2)
}

impl Loads<'_> {
    /// The most bytes that the loads can take, however the keys fall.
    pub(in crate::experiment) fn memory(sizes: Sizes) -> u64 {
        if is_sparse(sizes) {
            sizes.keys() * SPARSE_ENTRY_BYTES
        } else if is_heavy(sizes) {
            sizes.bins() * 5
        } else {
            sizes.bins() + sizes.keys() / u64::from(FULL) * SPARSE_ENTRY_BYTES
        }
    }

    /// Lends `work` an empty table.
    pub(in crate::experiment) fn with<T>(
        sizes: Sizes,
        work: impl FnOnce(&mut Loads) -> Result<T>,
    ) -> Result<T> {
        let bins = sizes.bins();
        let mut bytes = Zeroed::new(if is_sparse(sizes) { 0 } else { bins })?;
        let wide = if is_heavy(sizes) {
            Wide::Dense(Zeroed::new(bins)?)
        } else {
            Wide::Sparse(SparseMap::default())
        };
        work(&mut Loads {
            bytes: &mut bytes,
            wide,
            bins,
        })
    }

    #[inline(always)]
    pub(in crate::experiment) fn get(&self, bin: u64) -> u64 {
        match self.bytes.get(bin as usize) {
            Some(&byte) if byte < FULL => byte.into(),
            byte => u64::from(*byte.unwrap_or(&0)) + self.wide.get(bin),
        }
    }

    #[inline(always)]
    pub(in crate::experiment) fn add(&mut self, bin: u64) {
        match self.bytes.get_mut(bin as usize) {
            Some(byte) if *byte < FULL => *byte += 1,
            _ => self.wide.add(bin),
        }
    }

    /// The least loaded of `first` and `others`; ties go to the earliest.
    #[inline(always)]
    pub(in crate::experiment) fn least(&self, first: u64, others: &[u64]) -> u64 {
        let mut least = (first, self.get(first));
        for &bin in others {
            let load = self.get(bin);
            least = std::hint::select_unpredictable(load < least.1, (bin, load), least);
        }
        least.0
    }

    /// Adds each key to the bin that `choose` picks, given its `choices` candidates. Their
    /// counters are fetched well before.
    #[inline(always)]
    pub(in crate::experiment) fn place(
        &mut self,
        candidates: &[u64],
        choices: usize,
        mut choose: impl FnMut(&Self, &[u64]) -> Result<u64>,
    ) -> Result<()> {
        let (first, ahead) = candidates.split_at(PREFETCH_DISTANCE.min(candidates.len()));
        self.prefetch(first);
        let mut ahead = ahead.chunks_exact(choices);
        for key in candidates.chunks_exact(choices) {
            if let Some(bins) = ahead.next() {
                self.prefetch(bins);
            }
            let bin = choose(self, key)?;
            self.add(bin);
        }
        Ok(())
    }

    #[inline(always)]
    fn prefetch(&self, bins: &[u64]) {
        for &bin in bins {
            if let Some(byte) = self.bytes.get(bin as usize) {
                prefetch(byte);
            }
        }
    }

    /// Visits every occupied bin with its load, and perhaps empty ones, in order.
    pub(in crate::experiment) fn for_each(&self, mut visit: impl FnMut(u64, u64)) {
        match &self.wide {
            Wide::Sparse(loads) if self.bytes.is_empty() => {
                let mut loads: Vec<_> = loads.iter().collect();
                loads.sort_unstable();
                loads.into_iter().for_each(|(&bin, &load)| visit(bin, load));
            }
            _ => (0..self.bins).for_each(|bin| visit(bin, self.get(bin))),
        }
    }

    pub(in crate::experiment) fn histogram(&self) -> Histogram {
        let mut histogram = count_bytes(self.bytes);
        let base = if self.bytes.is_empty() {
            histogram.insert(0, self.bins);
            0
        } else {
            u64::from(FULL)
        };
        let mut widened = 0;
        let widen = |rest: u64| {
            *histogram.entry(base + rest).or_default() += 1;
            widened += 1;
        };
        match &self.wide {
            Wide::Dense(rests) => {
                let rests = rests.iter().map(|&rest| u64::from(rest));
                rests.filter(|&rest| rest > 0).for_each(widen);
            }
            Wide::Sparse(rests) => rests.values().copied().for_each(widen),
        }
        *histogram.entry(base).or_default() -= widened;
        histogram.retain(|_, bins| *bins > 0);
        histogram
    }
}

impl Wide {
    #[cold]
    fn get(&self, bin: u64) -> u64 {
        match self {
            Self::Dense(rests) => rests[bin as usize].into(),
            Self::Sparse(rests) => rests.get(&bin).copied().unwrap_or(0),
        }
    }

    #[cold]
    fn add(&mut self, bin: u64) {
        match self {
            // A load that saturates is far past what a report holds, and is refused there.
            Self::Dense(rests) => rests[bin as usize] = rests[bin as usize].saturating_add(1),
            Self::Sparse(rests) => *rests.entry(bin).or_default() += 1,
        }
    }
}

fn count_bytes(bytes: &[u8]) -> Histogram {
    // Neighbours often have one load, and would wait for each other on a single counter.
    let mut lanes = [[0u64; 4]; 256];
    let (groups, rest) = bytes.as_chunks::<4>();
    for &[a, b, c, d] in groups {
        lanes[usize::from(a)][0] += 1;
        lanes[usize::from(b)][1] += 1;
        lanes[usize::from(c)][2] += 1;
        lanes[usize::from(d)][3] += 1;
    }
    rest.iter()
        .for_each(|&byte| lanes[usize::from(byte)][0] += 1);
    let counts = (0..).zip(lanes.iter().map(|lane| lane.iter().sum()));
    counts.filter(|&(_, bins)| bins > 0).collect()
}
