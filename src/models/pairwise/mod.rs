//! When do pairs of cells tell the whole story? Maximum entropy fits and threshold circuits.
//!
//! After Barreiro, Gjorgjieva, Rieke and Shea-Brown, "When do microcircuits produce
//! beyond-pairwise correlations?". In a pattern's index, cell i is bit i.

mod fit;
mod ising;
mod measures;
mod newton;
mod patterns;

pub use fit::{FitParams, MaxEntFit, fit_max_ent};
pub(crate) use patterns::{count_distribution, independent_model, rates};
