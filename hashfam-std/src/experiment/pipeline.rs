//! Making blocks on several threads for one thread that must take them in order.

use std::{
    collections::BTreeMap,
    sync::{
        Mutex, PoisonError,
        atomic::{AtomicU64, Ordering::Relaxed},
        mpsc,
    },
    thread,
};

use super::error::Result;

/// Enough that a helper seldom waits for a buffer, and few enough to stay in cache.
pub(super) const BUFFERS_PER_THREAD: usize = 3;

/// Calls `make` and then `take` for each of the blocks, and `take` in order on this thread.
///
/// This thread makes blocks too whenever its next one is not ready, so the work is shared evenly
/// whichever of the two is slower.
pub(super) fn run<Buffer: Default + Send>(
    blocks: u64,
    helpers: usize,
    make: impl Fn(u64, &mut Buffer) -> Result<()> + Sync,
    mut take: impl FnMut(u64, &Buffer) -> Result<()>,
) -> Result<()> {
    if helpers == 0 {
        let mut buffer = Buffer::default();
        return (0..blocks).try_for_each(|block| {
            make(block, &mut buffer)?;
            take(block, &buffer)
        });
    }
    let next = AtomicU64::new(0);
    let make_next = |mut buffer| {
        let block = next.fetch_add(1, Relaxed);
        (block < blocks).then(|| (block, make(block, &mut buffer).map(|()| buffer)))
    };
    let (recycle, empty) = mpsc::channel();
    let empty = Mutex::new(empty);
    let wait_for_buffer = || empty.lock().unwrap_or_else(PoisonError::into_inner).recv();

    thread::scope(|scope| {
        // Leaving this closure hangs up both channels, which ends the helpers.
        let (recycle, (deliver, made)) = (recycle, mpsc::channel());
        let new_buffers = || (0..BUFFERS_PER_THREAD).map(|_| Buffer::default());
        for deliver in vec![deliver; helpers] {
            new_buffers().for_each(|buffer| drop(recycle.send(buffer)));
            let help = move || {
                while let Some(block) = wait_for_buffer().ok().and_then(make_next) {
                    drop(deliver.send(block));
                }
            };
            // If the system has no thread to give, this one does the work.
            drop(thread::Builder::new().spawn_scoped(scope, help));
        }

        let mut own: Vec<Buffer> = new_buffers().collect();
        let mut ready = BTreeMap::new();
        for block in 0..blocks {
            let buffer = loop {
                ready.extend(made.try_iter());
                if let Some(buffer) = ready.remove(&block) {
                    break buffer?;
                }
                let another = own.pop().and_then(make_next).or_else(|| made.recv().ok());
                ready.extend([another.expect("a helper has claimed the block")]);
            };
            take(block, &buffer)?;
            if own.len() < BUFFERS_PER_THREAD {
                own.push(buffer);
            } else {
                drop(recycle.send(buffer));
            }
        }
        Ok(())
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::experiment::ExperimentError;

    #[test]
    fn blocks_arrive_in_order_and_an_error_ends_every_thread() {
        for helpers in [0, 1, 5] {
            for failing in [None, Some(0), Some(777)] {
                let mut taken = Vec::new();
                let make = |block, buffer: &mut u64| {
                    *buffer = block;
                    match failing == Some(block) {
                        true => Err(ExperimentError::Interrupted),
                        false => Ok(()),
                    }
                };
                let result = run(2000, helpers, make, |_, buffer| {
                    taken.push(*buffer);
                    Ok(())
                });
                assert_eq!(result.is_err(), failing.is_some());
                assert!(taken.into_iter().eq(0..failing.unwrap_or(2000)));
            }
        }
    }
}
