//! Searches for the layers with the smallest seeds that reach a load.

use std::ops::RangeInclusive;

use hashfam_core::{Layer, field::SeedField};
use libm::{exp2, log2};

use super::check::MAX_ORDER;
use super::estimate::{Estimate, MARGIN, Parts, budget};
use super::search::{GROWTHS, rounding_depths};
use super::terms::Question;
use super::tree::{Source, Split};

/// A layer without its width. The order is that of preference: small, then quick, then exact.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Seed {
    bits: u32,
    independence: u32,
    field_bits: Option<u32>,
}

impl Seed {
    fn exact(independence: u32, key_bits: u32) -> Self {
        Self {
            bits: independence * key_bits,
            independence,
            field_bits: None,
        }
    }

    fn biased(independence: u32, field_bits: u32) -> Self {
        Self {
            bits: 2 * field_bits,
            independence,
            field_bits: Some(field_bits),
        }
    }

    fn layer(self, bits: u32) -> Layer {
        match self.field_bits {
            Some(field_bits) => Layer::biased(bits, self.independence, field_bits),
            None => Layer::exact(bits, self.independence),
        }
    }
}

/// Consecutive layers, and the size of their seeds.
#[derive(Debug)]
struct Draft {
    bits: u32,
    layers: Vec<Layer>,
}

/// Drafts the layers of one choice.
#[derive(Debug)]
pub(super) struct Drafter<'a> {
    question: &'a Question,
    key_bits: u32,
    /// A little below the search's, so that the search proves whatever is drafted.
    budget: f64,
}

impl<'a> Drafter<'a> {
    pub(super) fn new(question: &'a Question, key_bits: u32) -> Self {
        Self {
            question,
            key_bits,
            budget: budget(question) - MARGIN,
        }
    }

    pub(super) fn question(&self) -> &Question {
        self.question
    }

    /// The bound of an exact polynomial of unlimited independence.
    pub(super) fn best_attainable(&self) -> u64 {
        let (keys, bins) = (self.question.keys, self.question.bins);
        let split = Split::to_bins(0..bins.word_bits(), bins);
        let estimate = Estimate::new(split, keys, keys, MAX_ORDER);
        let (step, _) = estimate.least_load(Source::FULLY_RANDOM, self.budget);
        step.max_load
    }

    /// `None` if `max_load` is not attainable.
    pub(super) fn smallest(&self, max_load: u64) -> Option<Vec<Layer>> {
        let keys = self.question.keys;
        if max_load >= keys {
            // Even a constant meets this bound, but a user expects a hash function.
            let seed = Seed::biased(keys.clamp(2, 8) as u32, self.key_bits);
            return Some(self.fill(0, self.question.bins.word_bits(), seed).layers);
        }
        let mut best = self.last_step(0, keys, max_load, self.budget, MAX_ORDER)?;
        // A second step needs about the independence of a single one.
        let orders = best.layers.first()?.independence() * 5 / 4 + 2;
        for depth in 1..self.question.bins.depth().min(self.key_bits + 1) {
            let two_steps = TwoSteps {
                drafter: self,
                depth,
                first: Estimate::new(Split::to_nodes(0..depth), keys, keys, orders),
                max_load,
                orders,
            };
            two_steps.improve(&mut best);
        }
        Some(best.layers)
    }

    /// The smallest layers from depth `start` to the end of the word.
    fn last_step(
        &self,
        start: u32,
        parent_load: u64,
        max_load: u64,
        budget: f64,
        orders: u32,
    ) -> Option<Draft> {
        let Question { keys, bins, .. } = *self.question;
        let depths = rounding_depths(start, bins, &[start + self.key_bits]).into_iter();
        let drafts = depths.filter_map(|depth| {
            let split = Split::to_bins(start..depth, bins);
            let estimate = Estimate::new(split, parent_load, keys, orders);
            let seed = self.smallest_seed(&estimate, max_load, budget)?;
            Some((self.fill(start, depth, seed), seed))
        });
        let best = drafts.min_by_key(|(draft, seed)| (draft.bits, *seed));
        best.map(|(draft, _)| draft)
    }

    /// Layers from `start` to the end of the word, none wider than a key. Those that the proof
    /// does not reach, past `depth`, only round.
    fn fill(&self, start: u32, depth: u32, seed: Seed) -> Draft {
        let word_bits = self.question.bins.word_bits();
        let (mut bits, mut layers) = (0, Vec::new());
        for from in (start..word_bits).step_by(self.key_bits as usize) {
            let pairwise = Seed::exact(2, self.key_bits);
            let seed = if from < depth { seed } else { pairwise };
            bits += seed.bits;
            layers.push(seed.layer(self.key_bits.min(word_bits - from)));
        }
        Draft { bits, layers }
    }

    fn smallest_seed(&self, estimate: &Estimate, max_load: u64, budget: f64) -> Option<Seed> {
        if max_load >= estimate.sure_load() {
            return Some(Seed::exact(2, self.key_bits));
        }
        let seeds = estimate.tails(max_load, budget).flat_map(|(tail, parts)| {
            let independence = tail.order().max(2);
            let exact = Seed::exact(independence, self.key_bits);
            [Some(exact), self.biased_seed(independence, parts)]
        });
        seeds.flatten().min()
    }

    /// The narrowest field whose bias fits in the share of the budget that `parts` leaves.
    fn biased_seed(&self, independence: u32, parts: Parts) -> Option<Seed> {
        let room = 1.0 - exp2(parts.unbiased);
        let needed = parts.mass + log2(f64::from(independence - 1) / room);
        let least = (needed.ceil() as u32).max(self.key_bits);
        // No two seed fields are more than a byte apart.
        (least..least.saturating_add(8))
            .find(|&bits| SeedField::new(bits).is_ok())
            .map(|field_bits| Seed::biased(independence, field_bits))
    }
}

/// The drafts whose first layer has `depth` bits.
struct TwoSteps<'a> {
    drafter: &'a Drafter<'a>,
    depth: u32,
    first: Estimate,
    max_load: u64,
    orders: u32,
}

impl TwoSteps<'_> {
    fn improve(&self, best: &mut Draft) {
        let Question { keys, bins, .. } = *self.drafter.question;
        // A parent holds at least its share of the keys, and at most what its bins may.
        let most = bins.bins_per_node(self.depth) * (u128::from(self.max_load) + 1);
        let (low, high) = (keys.div_ceil(1 << self.depth), most.min(keys.into()) as u64);
        // Most depths lose even if each step has the whole budget.
        match self.top(high, 1.0).zip(self.rest(low, 1.0)) {
            Some((top, rest)) if top.bits + rest.bits < best.bits => {}
            _ => return,
        }
        for share in GROWTHS.map(|growth| 1.0 / (1.0 + growth)) {
            self.bisect(low..=high, share, self.rest(low, 1.0 - share), best);
        }
    }

    /// Branch and bound over the load that the first step proves with `share` of the budget. A
    /// higher load makes the first layer smaller and the rest larger; `rest` is for the lowest.
    fn bisect(
        &self,
        loads: RangeInclusive<u64>,
        share: f64,
        rest: Option<Draft>,
        best: &mut Draft,
    ) {
        let (low, high) = loads.into_inner();
        let Some((least_top, rest)) = self.top(high, share).zip(rest) else {
            return;
        };
        if least_top.bits + rest.bits >= best.bits {
            return;
        }
        if let Some(top) = (self.top(low, share)).filter(|top| top.bits <= least_top.bits) {
            best.bits = top.bits + rest.bits;
            best.layers = [vec![top.layer(self.depth)], rest.layers].concat();
        } else if low < high {
            let middle = low.midpoint(high);
            self.bisect(low..=middle, share, Some(rest), best);
            self.bisect(
                middle + 1..=high,
                share,
                self.rest(middle + 1, 1.0 - share),
                best,
            );
        }
    }

    fn rest(&self, load: u64, share: f64) -> Option<Draft> {
        let budget = self.drafter.budget + log2(share);
        (self.drafter).last_step(self.depth, load, self.max_load, budget, self.orders)
    }

    fn top(&self, load: u64, share: f64) -> Option<Seed> {
        let budget = self.drafter.budget + log2(share);
        self.drafter.smallest_seed(&self.first, load, budget)
    }
}
