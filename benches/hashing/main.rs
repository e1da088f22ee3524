//! Hashing speed beside the peers.

fn main() {}
