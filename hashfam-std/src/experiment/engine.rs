//! Running trials on all cores, within memory, with results that do not depend on either.

use std::{
    collections::BTreeMap,
    sync::{
        Mutex, OnceLock, PoisonError,
        atomic::{AtomicU64, Ordering::Relaxed},
    },
    thread,
};

use super::{
    Experiment, ExperimentError, Progress, Row, Slice,
    error::Result,
    job::Job,
    trial::{Measurement, Trial},
};
use crate::{memory, theory::Sizes};

/// More threads than this only queue up, for the cores or behind the one that places.
const MAX_THREADS: usize = 1024;
const MAX_HELPERS: usize = 8;

/// The row of each job, over the trials that every job has finished.
pub(super) fn run(
    experiment: &Experiment,
    jobs: &[Job],
    sizes: Sizes,
    slice: Slice,
    threads: usize,
    progress: &Progress,
) -> Result<Vec<Row>> {
    // A task is one trial of one job. They are started trial by trial.
    let tasks = slice.trials * jobs.len() as u64;
    let row_memory = jobs.iter().map(|job| job.row_memory(sizes, slice.trials));
    let trial_memory = jobs.iter().map(|job| job.trial_memory(sizes));
    let needs = Needs {
        report: row_memory.sum(),
        trial: trial_memory.max().unwrap_or(0),
        thread: Trial::block_memory(experiment.keys),
    };
    let Crew { workers, helpers } = needs.crew(threads, tasks, memory::available())?;
    let passes: u64 = jobs.iter().map(Job::passes).sum();
    progress.begin((passes * slice.trials).saturating_mul(sizes.keys()));

    let next_task = AtomicU64::new(0);
    let failure = OnceLock::new();
    let abandoned = || progress.is_stopped() || failure.get().is_some();
    let tally = Mutex::new(Tally::new(jobs));
    let work = || {
        while let task = next_task.fetch_add(1, Relaxed)
            && task < tasks
        {
            let job = &jobs[(task % jobs.len() as u64) as usize];
            let trial = Trial {
                keys: experiment.keys,
                sizes,
                placement: job.row.placement,
                sampler: &job.sampler,
                seed: experiment.seed,
                number: slice.first_trial + task / jobs.len() as u64,
                helpers,
                progress,
                abandoned: &abandoned,
            };
            match job.run(&trial) {
                Ok(measurement) => {
                    let mut tally = tally.lock().unwrap_or_else(PoisonError::into_inner);
                    tally.record(task, measurement);
                }
                Err(ExperimentError::Interrupted) => return,
                Err(error) => return drop(failure.set(error)),
            }
        }
    };
    thread::scope(|scope| {
        // If the system has no thread to give, this one does the work.
        (1..workers).for_each(|_| drop(thread::Builder::new().spawn_scoped(scope, work)));
        work();
    });

    let tally = tally.into_inner().unwrap_or_else(PoisonError::into_inner);
    match failure.into_inner() {
        Some(error) => Err(error),
        None if tally.recorded == 0 => Err(ExperimentError::Interrupted),
        None => Ok(tally.rows),
    }
}

/// Bytes of memory.
struct Needs {
    report: u64,
    trial: u64,
    thread: u64,
}

#[derive(Debug, PartialEq)]
struct Crew {
    /// Trials that run at once.
    workers: usize,
    /// Further threads that hash for each of them.
    helpers: usize,
}

impl Needs {
    fn crew(&self, threads: usize, tasks: u64, available: u64) -> Result<Crew> {
        let each_worker = self.trial + self.thread;
        let needed = self.report + each_worker;
        if needed > available {
            return Err(ExperimentError::OutOfMemory { needed, available });
        }
        // Other programs need some memory too, so only the first trial may take the last tenth.
        let spare = (available - needed).saturating_sub(available / 10);
        let threads = threads.min(MAX_THREADS) as u64;
        let workers = threads.min(tasks).min(1 + spare / each_worker);
        let affordable = (spare - (workers - 1) * each_worker) / (workers * self.thread);
        Ok(Crew {
            workers: workers as usize,
            helpers: MAX_HELPERS.min((threads / workers - 1).min(affordable) as usize),
        })
    }
}

/// Adds whole trials to the rows in order, whatever order their tasks finish in.
struct Tally {
    rows: Vec<Row>,
    /// The number of tasks in the rows.
    recorded: u64,
    waiting: BTreeMap<u64, Measurement>,
}

impl Tally {
    fn new(jobs: &[Job]) -> Self {
        Self {
            rows: jobs.iter().map(|job| job.row.clone()).collect(),
            recorded: 0,
            waiting: BTreeMap::new(),
        }
    }

    fn record(&mut self, task: u64, measurement: Measurement) {
        self.waiting.insert(task, measurement);
        let jobs = self.rows.len();
        while self.waiting.keys().nth(jobs - 1) == Some(&(self.recorded + jobs as u64 - 1)) {
            let trial = std::iter::from_fn(|| self.waiting.pop_first());
            for (row, (_, measurement)) in self.rows.iter_mut().zip(trial) {
                row.record(measurement);
            }
            self.recorded += jobs as u64;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn threads_that_cannot_have_a_table_hash_for_those_that_do() {
        let needs = Needs {
            report: 10,
            trial: 1000,
            thread: 1,
        };
        let crew = |threads, tasks, available| {
            let Crew { workers, helpers } = needs.crew(threads, tasks, available).ok()?;
            Some((workers, helpers))
        };
        assert_eq!(crew(8, 100, 100_000), Some((8, 0)));
        assert_eq!(crew(8, 100, 2500), Some((2, 3)));
        assert_eq!(crew(2, 1, 100_000), Some((1, 1)));
        assert_eq!(crew(8, 100, 1011), Some((1, 0)));
        assert_eq!(crew(8, 100, 1010), None);
    }
}
