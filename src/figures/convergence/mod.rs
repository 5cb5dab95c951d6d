//! Gutierrez, Rieke and Shea-Brown: why rectified subunits keep more bits.

mod circuits;
mod entropy_vs_subunits;
mod wiring;

use crate::figure::Figure;

const CHAPTER: &str = "convergence";

pub static FIGURES: &[Figure] = &[entropy_vs_subunits::FIGURE];
