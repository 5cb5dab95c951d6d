//! Barreiro, Gjorgjieva, Rieke and Shea-Brown: when pairs of cells explain the whole population.

mod circuit;
mod comparison;
mod recording;
mod spike_patterns;
mod wiring;

use crate::figure::Figure;

const CHAPTER: &str = "pairwise";

pub static FIGURES: &[Figure] = &[spike_patterns::FIGURE];
