//! Read, work on several threads, write: in order and in bounded memory.

use std::{
    num::NonZeroUsize,
    panic,
    sync::mpsc::{self, Receiver, SyncSender},
    thread,
};

use anyhow::{Context, Result};

/// Items that may wait before and after each worker.
const QUEUE: usize = 4;
/// One reader cannot feed more, and each would only hold memory.
const MAX_WORKERS: usize = 32;

/// Gives `write` the result of `work` on each item of `read`, until the end or the first error.
///
/// Whatever was read before an error is written. No result waits for more input, so a
/// program may send a line and wait for its answer.
pub(crate) fn run<Item: Send, Done: Send>(
    threads: NonZeroUsize,
    mut read: impl FnMut() -> Result<Option<Item>>,
    work: impl Fn(Item) -> Result<Done> + Sync,
    mut write: impl FnMut(Done) -> Result<()> + Send,
) -> Result<()> {
    if threads.get() == 1 {
        while let Some(item) = read()? {
            write(work(item)?)?;
        }
        return Ok(());
    }
    const NO_THREAD: &str = "cannot start a thread; pass --threads 1";
    thread::scope(|scope| {
        // Items are dealt to the workers in turn and collected in the same turn.
        let (mut inboxes, mut outboxes) = (Vec::new(), Vec::new());
        for _ in 0..threads.get().min(MAX_WORKERS) {
            let (inbox, items) = mpsc::sync_channel(QUEUE);
            let (results, outbox) = mpsc::sync_channel(QUEUE);
            let work = &work;
            let worker = move || items.iter().all(|item| results.send(work(item)).is_ok());
            let started = thread::Builder::new().spawn_scoped(scope, worker);
            started.context(NO_THREAD)?;
            inboxes.push(inbox);
            outboxes.push(outbox);
        }
        let writer = thread::Builder::new().spawn_scoped(scope, move || collect(&outboxes, write));
        let writer = writer.context(NO_THREAD)?;
        let dealt = deal(inboxes, read);
        let written = writer
            .join()
            .unwrap_or_else(|why| panic::resume_unwind(why));
        written.and(dealt)
    })
}

fn deal<Item>(
    inboxes: Vec<SyncSender<Item>>,
    mut read: impl FnMut() -> Result<Option<Item>>,
) -> Result<()> {
    for inbox in inboxes.iter().cycle() {
        // An inbox closes only after the writer has failed, and that error is the one to report.
        if read()?.is_none_or(|item| inbox.send(item).is_err()) {
            break;
        }
    }
    Ok(())
}

fn collect<Done>(
    outboxes: &[Receiver<Result<Done>>],
    mut write: impl FnMut(Done) -> Result<()>,
) -> Result<()> {
    let mut results = outboxes
        .iter()
        .cycle()
        .map_while(|outbox| outbox.recv().ok());
    results.try_for_each(|done| write(done?))
}
