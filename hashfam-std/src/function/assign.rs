//! Sending each key of a stream to its least loaded candidate.

use std::collections::HashMap;

use hashfam_core::{Shape, prefetch};

use super::FunctionError;

/// How many candidates ahead counters are fetched from memory.
const LOOK_AHEAD: usize = 32;

/// The loads of a function's bins, in two bytes each.
#[derive(Debug)]
pub struct Assigner {
    choices: usize,
    counters: Vec<u16>,
    /// What full counters could not hold.
    excess: HashMap<u64, u64>,
}

impl Assigner {
    /// Fails if the counters would not fit in memory.
    pub fn new(shape: Shape) -> Result<Self, FunctionError> {
        let bytes = shape.bins() * size_of::<u16>() as u64;
        FunctionError::unless_fits("a counter for every bin", bytes)?;
        Ok(Self {
            choices: shape.choices() as usize,
            counters: vec![0; shape.bins() as usize],
            excess: HashMap::new(),
        })
    }

    /// Replaces each key's candidates by the least loaded of them, ties to the first.
    ///
    /// # Panics
    /// If a candidate is not one of the shape's bins.
    pub fn assign(&mut self, bins: &mut Vec<u64>) {
        let keys = bins.len() / self.choices;
        for key in 0..keys {
            let first = key * self.choices;
            for &coming in bins.iter().skip(first + LOOK_AHEAD).take(self.choices) {
                prefetch(&self.counters[coming as usize]);
            }
            let candidates = bins[first..][..self.choices].iter().copied();
            let chosen = candidates.min_by_key(|&bin| self.load(bin));
            bins[key] = chosen.unwrap_or(bins[first]);
            self.add(bins[key]);
        }
        bins.truncate(keys);
    }

    fn load(&self, bin: u64) -> u64 {
        match self.counters[bin as usize] {
            u16::MAX => u64::from(u16::MAX) + self.excess.get(&bin).unwrap_or(&0),
            load => load.into(),
        }
    }

    fn add(&mut self, bin: u64) {
        match &mut self.counters[bin as usize] {
            &mut u16::MAX => *self.excess.entry(bin).or_default() += 1,
            load => *load += 1,
        }
    }
}

#[cfg(test)]
mod tests {
    use hashfam_core::{KeyKind, Spread};

    use super::*;

    #[test]
    fn two_bins_alternate_past_the_counters_width() {
        let shape = Shape::new(KeyKind::U64, 2).with_choices(2, Spread::Groups);
        let mut bins = [1, 0].repeat(140_000);
        Assigner::new(shape).unwrap().assign(&mut bins);
        assert!(bins == [1, 0].repeat(70_000));
    }
}
