//! The flags that say what does the hashing. They never change a result.

use std::{num::NonZeroUsize, thread};

use hashfam_core::Backend;

const MAX_THREADS: usize = 1024;

#[derive(Clone, Copy, Debug, clap::Args)]
pub(crate) struct ComputeArgs {
    /// The instructions to hash with: auto, portable, avx2, avx512 or neon
    #[arg(long, value_name = "NAME", default_value = "auto", value_parser = backend)]
    backend: Backend,
    /// How many threads to use [default: one for each core]
    #[arg(long, value_name = "N", value_parser = threads)]
    threads: Option<NonZeroUsize>,
}

impl ComputeArgs {
    pub(crate) fn backend(&self) -> Backend {
        self.backend
    }

    pub(crate) fn threads(&self) -> NonZeroUsize {
        let cores = || thread::available_parallelism().unwrap_or(NonZeroUsize::MIN);
        self.threads.unwrap_or_else(cores)
    }
}

fn backend(name: &str) -> Result<Backend, String> {
    name.parse().map_err(|_| {
        let names: Vec<_> = Backend::available().map(|backend| backend.name()).collect();
        format!("this machine runs auto, {}", names.join(", "))
    })
}

fn threads(text: &str) -> Result<NonZeroUsize, String> {
    NonZeroUsize::new(super::count(text)?)
        .filter(|threads| threads.get() <= MAX_THREADS)
        .ok_or_else(|| format!("give from 1 to {MAX_THREADS} threads"))
}
