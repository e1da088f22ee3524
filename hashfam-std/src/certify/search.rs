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
    // Bins that are nodes are simply the last level.
    let level_counts = if bins.are_nodes() {
        levels_above(bins.depth()).max(1)..=levels_above(bins.depth())
    } else {
        1..=levels_above(bins.depth() + SPARE_DEPTH)
    };
    let in_one_step = search.proof(0, 1.0);
    level_counts
        .flat_map(|count| GROWTHS.map(|growth| search.proof(count, growth)))
        .fold(in_one_step, |best, next| {
            let rank = |proof: &Proof| (proof.bins.max_load, usize::MAX - proof.levels.len());
            if rank(&next) < rank(&best) {
                next
            } else {
                best
            }
        })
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
    /// The best proof that bounds `level_count` levels before the bins.
    fn proof(&self, level_count: usize, growth: f64) -> Proof {
        let (mut start, mut load, mut left) = (0, self.question.keys, 1.0);
        let mut steps = Vec::new();
        for (done, depths) in levels(self.layers).take(level_count).enumerate() {
            // What a step leaves unspent passes to the later ones.
            let share = left / (done..level_count).fold(1.0, |sum, _| 1.0 + growth * sum);
            let source = Source::between(depths.clone(), self.layers);
            let (step, spent) = self.step(Split::to_nodes(depths.clone()), source, load, share);
            (start, load, left) = (depths.end, step.max_load, left - share * spent);
            steps.push(step);
        }

        let bins = self.question.bins;
        let last_step = |depth| {
            let source = Source::between(start..depth, self.layers);
            let (step, spent) = self.step(Split::to_bins(start..depth, bins), source, load, left);
            (depth, step, spent)
        };
        let layer_ends: Vec<u32> = levels(self.layers).map(|level| level.end).collect();
        let (depth, bins, _) = (rounding_depths(start, bins, &layer_ends).into_iter())
            .map(last_step)
            .min_by(|a, b| a.1.max_load.cmp(&b.1.max_load).then(a.2.total_cmp(&b.2)))
            .expect("there is always a depth to round to");
        Proof {
            levels: steps,
            depth,
            bins,
        }
    }

    fn step(&self, split: Split, source: Source, parent_load: u64, share: f64) -> (Step, f64) {
        Estimate::new(split, parent_load, self.question.keys, source.independence)
            .least_load(source, self.budget + log2(share))
    }
}
