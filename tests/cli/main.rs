//! End-to-end tests of the `hashfam` binary, with a module for each command.

#![allow(dead_code)] // Until every command is here.

mod hash;
mod inspect;
mod load;
mod merge;
mod plan;
mod run;
mod sample;
mod usage;
mod verify;
