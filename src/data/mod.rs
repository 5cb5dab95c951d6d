//! Readers for users' files.
