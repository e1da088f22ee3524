//! The `hashfam` command.

fn main() {}
