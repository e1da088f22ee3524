//! Criterion, with a baseline timed beside every sample.
//!
//! A shared machine's speed can halve from one second to the next, so a ratio of two benchmarks'
//! separate times would mean little.

use std::time::{Duration, Instant};

use criterion::Criterion;

/// One round of a benchmark.
pub(crate) type Routine<'a> = Box<dyn FnMut() + 'a>;

/// Medians over a benchmark's samples.
#[derive(Clone, Copy)]
pub(crate) struct Time {
    /// Nanoseconds for a round.
    pub(crate) nanos: f64,
    /// The time over that of the quickest baseline.
    pub(crate) ratio: f64,
}

pub(crate) struct Timer(Criterion);

impl Timer {
    pub(crate) fn from_arguments() -> Self {
        let criterion = Criterion::default()
            .warm_up_time(Duration::from_millis(50))
            .measurement_time(Duration::from_millis(400))
            .sample_size(50)
            .nresamples(2000);
        Self(criterion.configure_from_args())
    }

    /// `None` if the benchmark is filtered out.
    pub(crate) fn time(
        &mut self,
        id: &str,
        mut routine: Routine,
        baselines: &mut [Routine],
    ) -> Option<Time> {
        let (mut times, mut ratios) = (Vec::new(), vec![Vec::new(); baselines.len()]);
        let mut group = self.0.benchmark_group(id);
        group.sampling_mode(criterion::SamplingMode::Flat);
        group.bench_function("round", |bencher| {
            bencher.iter_custom(|rounds| {
                let start = Instant::now();
                (0..rounds).for_each(|_| routine());
                let elapsed = start.elapsed();
                let nanos = elapsed.as_secs_f64() * 1e9 / rounds as f64;
                times.push(nanos);
                for (ratios, baseline) in ratios.iter_mut().zip(&mut *baselines) {
                    ratios.push(nanos / nanos_per_round(baseline));
                }
                elapsed
            });
        });
        group.finish();
        let ratio = ratios.into_iter().filter_map(median).fold(0.0, f64::max);
        median(times).map(|nanos| Time { nanos, ratio })
    }
}

fn nanos_per_round(routine: &mut Routine) -> f64 {
    let (start, mut rounds) = (Instant::now(), 0.0);
    while start.elapsed() < Duration::from_millis(3) {
        (0..4).for_each(|_| routine());
        rounds += 4.0;
    }
    start.elapsed().as_secs_f64() * 1e9 / rounds
}

fn median(mut values: Vec<f64>) -> Option<f64> {
    values.sort_by(f64::total_cmp);
    values.get(values.len() / 2).copied()
}
