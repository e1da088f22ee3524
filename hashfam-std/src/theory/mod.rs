//! What fully random hashing does, computed.
