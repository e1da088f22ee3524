//! Long runs: a progress bar on a terminal, and an orderly end on Ctrl-C.

use std::{
    io::{self, IsTerminal},
    process,
    sync::mpsc::{self, RecvTimeoutError},
    thread,
    time::Duration,
};

use indicatif::{ProgressBar, ProgressStyle};

use crate::exit::Outcome;

const STEPS: u64 = 10_000;
/// Also the wait before the bar appears, so that short runs show none.
const TICK: Duration = Duration::from_millis(200);

/// Runs `work`, and meanwhile shows `fraction` of it as done if standard error is a terminal.
pub(crate) fn with_progress_bar<T>(
    fraction: impl Fn() -> f64 + Send,
    work: impl FnOnce() -> T,
) -> T {
    if !io::stderr().is_terminal() {
        return work();
    }
    thread::scope(|scope| {
        let (_working, finished) = mpsc::channel::<()>();
        scope.spawn(move || {
            let style = ProgressStyle::with_template("{wide_bar} {percent:>3}%  {eta} left");
            let bar = ProgressBar::new(STEPS).with_style(style.expect("the template is valid"));
            while finished.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
                bar.set_position((fraction() * STEPS as f64) as u64);
            }
            bar.finish_and_clear();
        });
        work()
    })
}

/// Calls `stop` on the first Ctrl-C or termination signal, and exits on the second.
pub(crate) fn on_interrupt(stop: impl Fn() + Send + 'static) {
    let mut asked_before = false;
    // Without a handler the signal still ends the process, only with no report.
    let _ = ctrlc::set_handler(move || {
        if std::mem::replace(&mut asked_before, true) {
            process::exit(Outcome::Interrupted as i32);
        }
        stop();
    });
}
