//! The one random generator. Its stream is fixed, so a seed in an old link keeps its meaning.

use rand::{RngExt, SeedableRng};

pub type Generator = rand_pcg::Pcg32;

pub fn seeded(seed: u64) -> Generator {
    Generator::seed_from_u64(seed)
}

/// A draw from the standard normal distribution.
pub fn gaussian(generator: &mut Generator) -> f64 {
    generator.sample(rand_distr::StandardNormal)
}
