//! Key patterns and key files.
