//! The tree of the proof: its root holds every key, and each layer splits each node.

use serde::{Deserialize, Serialize};

use super::{counters::Loads, error::Result, trial::Trial};
use crate::{certify::Certificate, theory::Sizes};

/// The nodes that the layers up to some layer tell apart. The last level's nodes are the bins.
///
/// ```
/// use hashfam_std::{experiment::{Experiment, Placement}, keys::KeySet};
///
/// let keys = KeySet::from_u64s(0..1024)?;
/// let experiment = Experiment::new(&keys, 7).with_placements([Placement::OneChoice]);
/// let report = experiment.with_layers().run()?;
/// for level in &report.results[0].layers {
///     assert!(level.max_loads.iter().all(|&load| load <= level.certified));
/// }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Level {
    /// The width of the layer that ends at this level.
    pub bits: u32,
    /// That layer's independence.
    pub independence: u32,
    /// The number of nodes.
    pub nodes: u64,
    /// The mean number of keys in a node.
    pub expected: f64,
    /// The certificate's bound on the keys in any node.
    pub certified: u64,
    /// The keys in the fullest node, in each trial.
    pub max_loads: Vec<u64>,
}

/// The levels of a one-choice function, with nothing measured yet.
pub(super) fn levels(certificate: &Certificate, sizes: Sizes) -> Vec<Level> {
    let mut levels = Vec::new();
    let mut prefix_bits = 0;
    for (index, layer) in certificate.layers.iter().enumerate() {
        prefix_bits += layer.bits;
        // A layer that splits the bins further only serves to round words to bins.
        let is_last = index + 1 == certificate.layers.len()
            || prefix_bits > sizes.bins().next_power_of_two().ilog2()
            || 1 << prefix_bits == sizes.bins();
        let (nodes, certified) = match is_last {
            true => (sizes.bins(), certificate.max_load),
            false => (1 << prefix_bits, layer.max_load),
        };
        levels.push(Level {
            bits: layer.bits,
            independence: layer.independence,
            nodes,
            expected: sizes.keys() as f64 / nodes as f64,
            certified,
            max_loads: Vec::new(),
        });
        if is_last {
            break;
        }
    }
    levels
}

/// The keys and the nodes of the last level above the bins, from which the others are summed.
pub(super) fn deepest(levels: &[Level], keys: u64) -> Option<Sizes> {
    let level = levels.iter().nth_back(1)?;
    Sizes::new(keys, level.nodes).ok()
}

/// The fullest node of each level, given that of the last.
pub(super) fn measure(trial: &Trial, levels: &[Level], max_load: u64) -> Result<Vec<u64>> {
    let (Some(sizes), Some(plan)) = (deepest(levels, trial.sizes.keys()), trial.sampler.plan())
    else {
        return Ok(vec![max_load; levels.len()]);
    };
    let depth = sizes.bins().ilog2();
    let mut sums: Vec<RunningSum> = levels[..levels.len() - 1]
        .iter()
        .map(|level| RunningSum {
            shift: depth - level.nodes.ilog2(),
            ..RunningSum::default()
        })
        .collect();
    Loads::with(sizes, |loads| {
        let mut nodes = Vec::new();
        trial.for_each_word_block(|block| {
            let shift = plan.word_bits() - depth;
            nodes.clear();
            nodes.extend(block.values.iter().map(|word| word >> shift));
            loads.place(&nodes, 1, |_, node| Ok(node[0]))
        })?;
        loads.for_each(|node, load| sums.iter_mut().for_each(|sum| sum.add(node, load)));
        Ok(())
    })?;
    Ok(sums.iter().map(|sum| sum.max).chain([max_load]).collect())
}

/// Sums the deepest nodes, which arrive in order, into their ancestors at one level.
#[derive(Default)]
struct RunningSum {
    shift: u32,
    ancestor: u64,
    load: u64,
    max: u64,
}

impl RunningSum {
    fn add(&mut self, node: u64, load: u64) {
        if node >> self.shift != self.ancestor {
            (self.ancestor, self.load) = (node >> self.shift, 0);
        }
        self.load += load;
        self.max = self.max.max(self.load);
    }
}
