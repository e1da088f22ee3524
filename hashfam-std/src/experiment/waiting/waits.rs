//! One family's waiting times. A trial that gave up is never averaged away.

/// How many keys each trial of a [`Waiting`](super::Waiting) took under one family.
///
/// A figure is `None` if it depends on how long the trials that gave up would have taken.
///
/// ```
/// use hashfam_std::experiment::{Baseline, Waiting};
/// use hashfam_std::keys::Pattern;
///
/// // Multiples of 4,096 never reach an odd bin.
/// let coupon = Waiting::coupon(2, 7).with_pattern(Pattern::Strided).with_trials(3);
/// let waits = &coupon.with_families([Baseline::Modulo]).run()?[0];
/// assert_eq!((waits.gave_up(), waits.mean()), (3, None));
/// assert_eq!(waits.share_within(10), Some(0.0));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Waits {
    /// The name of the family or baseline.
    pub family: String,
    /// The keys that each trial took, or `None` where it gave up.
    pub keys: Vec<Option<u64>>,
    pub(super) key_limit: u64,
}

impl Waits {
    /// How many trials reached the limit on keys without the event.
    pub fn gave_up(&self) -> u64 {
        self.keys.iter().filter(|keys| keys.is_none()).count() as u64
    }

    /// The mean number of keys.
    pub fn mean(&self) -> Option<f64> {
        Some(self.sum(|keys| keys)? / self.keys.len() as f64)
    }

    /// The standard deviation of the number of keys, if there are two trials or more.
    pub fn std_dev(&self) -> Option<f64> {
        let mean = self.mean().filter(|_| self.keys.len() > 1)?;
        let squares = self.sum(|keys| (keys - mean) * (keys - mean))?;
        Some(libm::sqrt(squares / (self.keys.len() - 1) as f64))
    }

    /// The share of trials in which the event came within the first `keys` keys.
    pub fn share_within(&self, keys: u64) -> Option<f64> {
        Some(self.ended_within(keys)? as f64 / self.keys.len() as f64)
    }

    /// The share of trials that took more than `keys` keys.
    pub fn share_beyond(&self, keys: u64) -> Option<f64> {
        Some((self.keys.len() - self.ended_within(keys)?) as f64 / self.keys.len() as f64)
    }

    /// The least number of keys within which more than `share` of the trials ended; for a
    /// `share` of 1, the most that any took.
    pub fn quantile(&self, share: f64) -> Option<u64> {
        let last = self.keys.len().checked_sub(1)?;
        let rank = last.min((share * self.keys.len() as f64) as usize);
        let mut ended: Vec<u64> = self.keys.iter().flatten().copied().collect();
        (rank < ended.len()).then(|| *ended.select_nth_unstable(rank).1)
    }

    fn ended_within(&self, keys: u64) -> Option<usize> {
        let within = self.keys.iter().flatten().filter(|&&took| took <= keys);
        (keys <= self.key_limit || self.gave_up() == 0).then(|| within.count())
    }

    fn sum(&self, term: impl Fn(f64) -> f64) -> Option<f64> {
        let terms = self
            .keys
            .iter()
            .map(|keys| keys.map(|keys| term(keys as f64)));
        terms.sum()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn figures_are_unknown_exactly_where_a_trial_that_gave_up_matters() {
        let mut waits = Waits {
            family: String::new(),
            keys: vec![Some(6), Some(2), Some(4)],
            key_limit: 10,
        };
        assert_eq!((waits.mean(), waits.std_dev()), (Some(4.0), Some(2.0)));
        assert_eq!(
            (waits.quantile(0.5), waits.share_within(99)),
            (Some(4), Some(1.0))
        );
        waits.keys.push(None);
        assert_eq!((waits.mean(), waits.std_dev()), (None, None));
        assert_eq!(
            [0.0, 0.5, 1.0].map(|share| waits.quantile(share)),
            [Some(2), Some(6), None]
        );
        assert_eq!(
            [10, 11].map(|keys| waits.share_within(keys)),
            [Some(0.75), None]
        );
    }
}
