//! Whether measurements can be told from fully random hashing.
