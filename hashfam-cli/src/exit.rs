//! How a run ends: its exit status, and any error as one line.

use std::{io, process::ExitCode};

use clap::error::ErrorKind;

use crate::output;

const BAD_USAGE_OR_INPUT: u8 = 2;

/// How a command ended, when it had no error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Outcome {
    Success = 0,
    /// A check that the user asked for has failed.
    CheckFailed = 1,
    /// Stopped by a signal after reporting what was finished; shells use the same status.
    Interrupted = 130,
}

pub(crate) fn after_command(result: anyhow::Result<Outcome>) -> ExitCode {
    match result {
        Ok(outcome) => ExitCode::from(outcome as u8),
        Err(error) if is_closed_pipe(&error) => ExitCode::SUCCESS,
        Err(error) => {
            output::error(format_args!("{error:#}"));
            ExitCode::from(BAD_USAGE_OR_INPUT)
        }
    }
}

/// Prints the help or version that was asked for, or what is wrong with the arguments.
pub(crate) fn after_parsing(error: &clap::Error) -> ExitCode {
    match error.kind() {
        ErrorKind::DisplayHelp
        | ErrorKind::DisplayVersion
        | ErrorKind::DisplayHelpOnMissingArgumentOrSubcommand => {
            // Help that cannot be written has no reader to tell.
            let _ = error.print();
        }
        _ => output::error(one_line(error)),
    }
    if error.use_stderr() {
        ExitCode::from(BAD_USAGE_OR_INPUT)
    } else {
        ExitCode::SUCCESS
    }
}

fn is_closed_pipe(error: &anyhow::Error) -> bool {
    error
        .chain()
        .filter_map(|cause| cause.downcast_ref::<io::Error>())
        .any(|cause| cause.kind() == io::ErrorKind::BrokenPipe)
}

/// clap's message and tips, without its usage block.
fn one_line(error: &clap::Error) -> String {
    let text = error.render().to_string();
    let mut parts: Vec<String> = text
        .trim_start_matches("error: ")
        .split("\n\n")
        .filter(|part| !part.starts_with("Usage:") && !part.starts_with("For more information"))
        .map(|part| part.lines().map(str::trim).collect::<Vec<_>>().join(" "))
        .map(|part| part.replace(" tip: ", "; ").replace("tip: ", ""))
        .collect();
    // Our own parsers name the remedy themselves.
    if error.kind() != ErrorKind::ValueValidation {
        parts.push("see --help".into());
    }
    parts.join("; ")
}
