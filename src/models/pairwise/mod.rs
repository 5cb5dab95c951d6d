//! The pairwise model.
