//! Results go to standard output or a file, and messages to standard error.

mod figures;
mod file;
mod progress;
mod table;

use std::{
    fmt::Display,
    io::{self, ErrorKind, Write},
};

use anstyle::{AnsiColor, Style};
use anyhow::{Context, Result};
use hashfam_std::certify::Certificate;

pub(crate) use figures::{chance, counted, grouped, mean, or_dash, or_empty, power_of_two};
pub(crate) use file::{Existing, OutputFile};
pub(crate) use progress::{on_interrupt, with_progress_bar};
pub(crate) use table::Table;

/// Writes a finished result. A reader that has gone away is no error, so the exit status stands.
pub(crate) fn print(result: impl AsRef<[u8]>) -> Result<()> {
    let mut stdout = io::stdout().lock();
    match stdout
        .write_all(result.as_ref())
        .and_then(|()| stdout.flush())
    {
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        result => result.context("cannot write to standard output"),
    }
}

pub(crate) fn print_json(result: &impl serde::Serialize) -> Result<()> {
    print(serde_json::to_string_pretty(result)? + "\n")
}

pub(crate) fn error(message: impl Display) {
    tell("error", AnsiColor::Red, message);
}

pub(crate) fn warning(message: impl Display) {
    tell("warning", AnsiColor::Yellow, message);
}

/// Says what is achieved where fingerprint collisions exceed the failure probability asked for.
pub(crate) fn warn_of_collisions<'a>(certificates: impl IntoIterator<Item = &'a Certificate>) {
    let unmet = certificates
        .into_iter()
        .filter(|bound| !bound.meets_request && bound.max_load < bound.keys);
    if let Some(achieved) = unmet.map(|bound| bound.failure_log2).reduce(f64::max) {
        warning(format_args!(
            "keys may share a fingerprint, so the certified load may fail with probability {}, \
             which is more than was asked; fewer keys, shorter keys or integer keys lower it",
            power_of_two(achieved)
        ));
    }
}

pub(crate) fn note(message: impl Display) {
    tell("note", AnsiColor::Cyan, message);
}

/// One line on standard error. anstream drops the colour off a terminal and under `NO_COLOR`.
fn tell(label: &str, colour: AnsiColor, message: impl Display) {
    let style = Style::new().bold().fg_color(Some(colour.into()));
    let message = printable(&message.to_string());
    // If standard error is closed, there is nowhere left to say so.
    let _ = writeln!(anstream::stderr(), "{style}{label}:{style:#} {message}");
}

/// Text with its control characters escaped, so that a file name cannot break a line.
pub(crate) fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for character in text.chars() {
        if character.is_control() || matches!(character, '\u{fffe}' | '\u{ffff}') {
            shown.extend(character.escape_default());
        } else {
            shown.push(character);
        }
    }
    shown
}
