//! The one random generator. Its stream is fixed, so a seed in an old link keeps its meaning.

use rand::SeedableRng;

pub type Generator = rand_pcg::Pcg32;

pub fn seeded(seed: u64) -> Generator {
    Generator::seed_from_u64(seed)
}
