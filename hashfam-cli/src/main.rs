//! The `hashfam` command: arguments in, results out.

mod args;
mod commands;
mod exit;
mod input;
mod output;
mod pipeline;
mod plot;
mod report;
mod waiting;

use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches, Parser};

/// Hash functions with proved load bounds: sample them, use them, and test them on your keys
#[derive(Debug, Parser)]
#[command(name = "hashfam", bin_name = "hashfam", version, max_term_width = 100)]
#[command(after_help = "\
Examples:
  hashfam load                            the layered family beside fully random hashing
  hashfam load keys.txt                   the same on your keys
  hashfam sample --bins 1000 -o f.json    draw a function and store it
  hashfam hash f.json keys.txt            print each key's bin

Counts may be written 1000000, 1_000_000, 1e6 or 2^20.
The exit status is 0 on success, 1 if a requested check fails, and 2 on bad usage or input.")]
struct Cli {
    #[command(subcommand)]
    command: commands::Command,
}

/// The command line's grammar.
fn grammar() -> clap::Command {
    // `--bins -5` should reach the parser that can say what is wrong with it.
    let allow_negative = |arg: clap::Arg| {
        let takes_value = arg.get_action().takes_values();
        arg.allow_negative_numbers(takes_value)
    };
    Cli::command().mut_subcommands(|command| command.mut_args(allow_negative))
}

fn main() -> ExitCode {
    let matches = grammar().try_get_matches();
    match matches.and_then(|matches| Cli::from_arg_matches(&matches)) {
        Ok(cli) => exit::after_command(cli.command.run()),
        Err(error) => exit::after_parsing(&error),
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn every_command_is_well_formed_and_has_an_example() {
        let grammar = super::grammar();
        for command in grammar.get_subcommands() {
            let help = command.get_after_help().map(ToString::to_string);
            let example = format!("hashfam {}", command.get_name());
            assert!(
                help.is_some_and(|help| help.contains(&example)),
                "{example}"
            );
        }
        grammar.debug_assert();
    }
}
