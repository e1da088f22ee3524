//! Criterion, with each result kept for the tables.

use std::time::{Duration, Instant};

use criterion::Criterion;

/// Nanoseconds per item, unless the benchmark was filtered out.
pub(crate) type Time = Option<f64>;

pub(crate) struct Timer(Criterion);

impl Timer {
    pub(crate) fn from_arguments() -> Self {
        let criterion = Criterion::default()
            .warm_up_time(Duration::from_millis(100))
            .measurement_time(Duration::from_millis(500))
            .sample_size(20)
            .nresamples(2000);
        Self(criterion.configure_from_args())
    }

    /// The median over criterion's samples of a routine that handles `items` items.
    pub(crate) fn time(&mut self, id: &str, items: usize, mut routine: impl FnMut()) -> Time {
        self.time_erased(id, items, &mut routine)
    }

    fn time_erased(&mut self, id: &str, items: usize, routine: &mut dyn FnMut()) -> Time {
        let mut samples = Vec::new();
        self.0.bench_function(id, |bencher| {
            bencher.iter_custom(|rounds| {
                let start = Instant::now();
                (0..rounds).for_each(|_| routine());
                let elapsed = start.elapsed();
                samples.push(elapsed.as_secs_f64() * 1e9 / (rounds as f64 * items as f64));
                elapsed
            });
        });
        samples.sort_by(f64::total_cmp);
        samples.get(samples.len() / 2).copied()
    }
}
