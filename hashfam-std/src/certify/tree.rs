//! The tree of word prefixes, and how bins lie in it.
//!
//! A node at depth P is a value of the word's top P bits. A bin is an interval of words.

use std::ops::Range;

use hashfam_core::Layer;

/// The bins of one choice.
#[derive(Clone, Copy, Debug)]
pub(super) struct Bins {
    /// The least and the greatest number of them, which differ when groups are uneven.
    counts: [u64; 2],
    word_bits: u32,
}

impl Bins {
    pub(super) fn new(counts: [u64; 2], word_bits: u32) -> Self {
        Self { counts, word_bits }
    }

    pub(super) fn fewest(self) -> u64 {
        self.counts[0]
    }

    pub(super) fn word_bits(self) -> u32 {
        self.word_bits
    }

    /// The least depth with as many nodes as bins.
    pub(super) fn depth(self) -> u32 {
        self.counts[1].next_power_of_two().ilog2()
    }

    /// Whether the bins are exactly the nodes at their depth.
    pub(super) fn are_nodes(self) -> bool {
        self.counts == [1 << self.depth(); 2]
    }

    /// The most nodes at `depth` that one bin meets.
    fn nodes_per_bin(self, depth: u32) -> u128 {
        self.worst(|bins| {
            if bins.trailing_zeros() >= depth {
                return 1;
            }
            let words_per_bin = (1u128 << self.word_bits).div_ceil(bins);
            let met = (words_per_bin - 1).div_ceil(1 << (self.word_bits - depth)) + 1;
            met.min(1 << depth)
        })
    }

    /// The most bins that one node at `depth` meets.
    pub(super) fn bins_per_node(self, depth: u32) -> u128 {
        if self.are_nodes() {
            return 1 << self.depth().saturating_sub(depth);
        }
        let words_per_node = 1u128 << (self.word_bits - depth);
        self.worst(|bins| ((words_per_node - 1) * bins).div_ceil(1 << self.word_bits) + 1)
    }

    fn worst(self, of: impl Fn(u128) -> u128) -> u128 {
        of(self.counts[0].into()).max(of(self.counts[1].into()))
    }
}

/// One step down the tree: from parents, whose loads are bounded, to targets, which are their
/// children or the bins. Each parent is cut into 2^`bits` cells, and each target lies in a run of
/// `cells` cells within `parents` parents.
#[derive(Clone, Copy, Debug)]
pub(super) struct Split {
    pub(super) targets: u128,
    pub(super) parents: u128,
    pub(super) bits: u32,
    pub(super) cells: u128,
}

impl Split {
    /// From the nodes at one depth to those at another.
    pub(super) fn to_nodes(depths: Range<u32>) -> Self {
        Self {
            targets: 1 << depths.end,
            parents: 1,
            bits: depths.end - depths.start,
            cells: 1,
        }
    }

    /// From the nodes at one depth to the bins, each rounded outwards to the nodes at another.
    pub(super) fn to_bins(depths: Range<u32>, bins: Bins) -> Self {
        let (parents, bits) = (bins.nodes_per_bin(depths.start), depths.end - depths.start);
        Self {
            targets: bins.counts[1].into(),
            parents,
            bits,
            cells: bins.nodes_per_bin(depths.end).min(parents << bits),
        }
    }

    /// The run is a signed sum of at most this many aligned blocks, each inside one parent. That
    /// bounds the sum of its Fourier coefficients' magnitudes.
    pub(super) fn blocks(self) -> u128 {
        let run_bits = self.cells.next_power_of_two().ilog2();
        if run_bits > self.bits {
            return self.cells;
        }
        self.cells.min((run_bits / 2 * 2 + 2).into())
    }

    /// The load that a target cannot exceed, whatever the function.
    pub(super) fn sure_load(self, parent_load: u64, keys: u64) -> u64 {
        (self.parents.saturating_mul(parent_load.into())).min(keys.into()) as u64
    }
}

/// How random some bits of the word are: on any `independence` keys, their bias is at most
/// ε = `roots` / 2^`field_bits`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Source {
    pub(super) independence: u32,
    pub(super) roots: u32,
    pub(super) field_bits: u32,
}

impl Source {
    pub(super) const FULLY_RANDOM: Self = Self {
        independence: u32::MAX,
        roots: 0,
        field_bits: 0,
    };

    /// The bits between two depths, which are as good as the worst layer that they touch.
    pub(super) fn between(depths: Range<u32>, layers: &[Layer]) -> Self {
        let touched = || {
            levels(layers)
                .zip(layers)
                .filter(|(level, _)| level.start < depths.end && depths.start < level.end)
                .map(|(_, layer)| (layer.independence(), layer.field_bits()))
        };
        let roots = touched().filter_map(|(independence, field)| field.map(|_| independence - 1));
        Self {
            independence: (touched().map(|layer| layer.0).min()).unwrap_or(u32::MAX),
            roots: roots.max().unwrap_or(0),
            field_bits: touched().filter_map(|layer| layer.1).min().unwrap_or(0),
        }
    }
}

/// The depths that each layer leads from and to.
pub(super) fn levels(layers: &[Layer]) -> impl Iterator<Item = Range<u32>> {
    layers.iter().scan(0, |depth, layer| {
        let start = *depth;
        *depth += layer.bits();
        Some(start..*depth)
    })
}
