//! Finds a good proof for a given plan.

use hashfam_core::{Layer, Plan};
use libm::log2;

use super::check::{Proof, Step};
use super::estimate::{Estimate, budget};
use super::terms::Question;
use super::tree::{Bins, Source, Split, levels};

/// Ways to share the failure probability: each step gets this many times what the one before it
/// gets. Late steps, whose loads are small, usually gain the most from it.
pub(super) const GROWTHS: [f64; 4] = [1.0, 2.0, 8.0, 0.25];

/// Levels this far below the bins' depth are too fine to help.
const SPARE_DEPTH: u32 = 4;

pub(super) fn best_proof(plan: &Plan, question: &Question) -> Proof {
    let (layers, bins) = (plan.layers(), question.bins);
    let search = Search {
        layers,
        question,
        budget: budget(question),
    };
    let levels_above = |depth| levels(layers).filter(|level| level.end < depth).count();
    let above_bins = levels_above(bins.depth());
    let starts = if !bins.are_nodes() {
        (0..=levels_above(bins.depth() + SPARE_DEPTH)).collect()
    } else if bins.depth() > plan.shape().key_kind().bits() {
        // A polynomial that is wider than the keys comes as several layers, but is one step.
        vec![0, above_bins]
    } else {
        vec![above_bins]
    };
    let (mut proof, left) = (starts.into_iter().rev())
        .flat_map(|start| GROWTHS.map(|growth| search.proof(start, growth)))
        .min_by_key(|(proof, _)| proof.bins.max_load)
        .expect("there is always a level to start from");
    // The bins' bound does not need these levels, but reports show them.
    search.add_levels(&mut proof.levels, above_bins, 1.0, left);
    proof
}

/// The depths worth rounding bins to, in a last step from `start`. A deeper one fits the bin more
/// closely, but takes more blocks, or reaches past one of `layer_ends` into a weaker layer.
pub(super) fn rounding_depths(start: u32, bins: Bins, layer_ends: &[u32]) -> Vec<u32> {
    if bins.are_nodes() {
        return vec![bins.depth()];
    }
    let blocks = |depth| Split::to_bins(start..depth, bins).blocks();
    (start..=bins.word_bits())
        .filter(|&depth| {
            depth == bins.word_bits()
                || layer_ends.contains(&depth)
                || blocks(depth + 1) > blocks(depth)
        })
        .collect()
}

struct Search<'a> {
    layers: &'a [Layer],
    question: &'a Question,
    budget: f64,
}

impl Search<'_> {
    /// The best proof that reaches the bins from below `level_count` levels, and the share of the
    /// budget that it leaves.
    fn proof(&self, level_count: usize, growth: f64) -> (Proof, f64) {
        let mut steps = Vec::new();
        let left = self.add_levels(&mut steps, level_count, growth, 1.0);
        let load = self.last_load(&steps);
        let start = self.layers[..level_count]
            .iter()
            .map(|layer| layer.bits())
            .sum();

        let bins = self.question.bins;
        let last_step = |depth| {
            let source = Source::between(start..depth, self.layers);
            let (step, spent) = self.step(Split::to_bins(start..depth, bins), source, load, left);
            (depth, step, spent)
        };
        let layer_ends: Vec<u32> = levels(self.layers).map(|level| level.end).collect();
        let (depth, bins, spent) = (rounding_depths(start, bins, &layer_ends).into_iter())
            .map(last_step)
            .min_by(|a, b| a.1.max_load.cmp(&b.1.max_load).then(a.2.total_cmp(&b.2)))
            .expect("there is always a depth to round to");
        let proof = Proof {
            levels: steps,
            start: level_count,
            depth,
            bins,
        };
        (proof, left * (1.0 - spent))
    }

    /// Extends `steps` to `count` levels from the share `left` of the budget. Returns the part
    /// that remains, which has room for one more step.
    fn add_levels(&self, steps: &mut Vec<Step>, count: usize, growth: f64, mut left: f64) -> f64 {
        for depths in levels(self.layers).take(count).skip(steps.len()) {
            let share = left / (steps.len()..count).fold(1.0, |sum, _| 1.0 + growth * sum);
            let source = Source::between(depths.clone(), self.layers);
            let (step, spent) = self.step(
                Split::to_nodes(depths),
                source,
                self.last_load(steps),
                share,
            );
            left -= share * spent;
            steps.push(step);
        }
        left
    }

    fn last_load(&self, steps: &[Step]) -> u64 {
        steps
            .last()
            .map_or(self.question.keys, |step| step.max_load)
    }

    fn step(&self, split: Split, source: Source, parent_load: u64, share: f64) -> (Step, f64) {
        Estimate::new(split, parent_load, self.question.keys, source.independence)
            .least_load(source, self.budget + log2(share))
    }
}
