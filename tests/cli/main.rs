//! End-to-end tests of the `hashfam` binary, with a module for each command.

mod hash;
mod inspect;
mod key_files;
mod load;
mod merge;
mod pinned;
mod plan;
mod plot;
mod run;
mod sample;
mod usage;
mod verify;
mod waiting;
