//! Rebuilds `assets/dictionaries/` from the left halves of the shipped photographs.
//!
//!     cargo run --example learn_dictionaries
//!
//! The generator is seeded and the arithmetic is correctly rounded (+, -, ×, ÷ and square roots,
//! in a fixed order), so every machine writes the same bytes.

mod sparse_coding;

use std::{error::Error, fs, path::Path};

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;
use sparse_coding::{Patch, learn};

const ALL: &[&str] = &["camera", "chelsea", "grass", "brick"];
/// The name, the photographs and the number of features.
const DICTIONARIES: [(&str, &[&str], usize); 5] = [
    ("all", ALL, 64),
    ("all", ALL, 128),
    ("all", ALL, 256),
    ("grass", &["grass"], 64),
    ("brick", &["brick"], 64),
];
const SEED: u64 = 1;
/// Patches whose pixels vary less than this (black to white being 1) are mostly sensor noise.
const LEAST_DEVIATION: f64 = 0.03;
/// A feature's largest weight is stored as ± this. Few levels keep the download small.
const LEVELS: f64 = 31.0;

fn main() -> Result<(), Box<dyn Error>> {
    let assets = Path::new(env!("CARGO_MANIFEST_DIR")).join("assets");
    for (name, photographs, count) in DICTIONARIES {
        let mut pools = Vec::new();
        for photograph in photographs {
            let bytes = fs::read(assets.join(format!("photographs/{photograph}.pgm")))?;
            pools.push(left_patches(&bytes).ok_or("a photograph is not a square binary PGM")?);
        }
        let (mut generator, mut turn) = (Pcg32::seed_from_u64(SEED), 0);
        let features = learn(count, || {
            turn += 1;
            let pool = &pools[turn % pools.len()];
            pool[generator.random_range(0..pool.len() as u32) as usize]
        });
        let path = assets.join(format!("dictionaries/{name}-{count}.bin"));
        fs::write(
            &path,
            features.iter().flat_map(quantised).collect::<Vec<_>>(),
        )?;
        println!("{}", path.display());
    }
    Ok(())
}

/// Every 8 × 8 patch with enough contrast in the left half, with mean 0 and length 1.
fn left_patches(pgm: &[u8]) -> Option<Vec<Patch>> {
    let pixels = pgm.splitn(4, |&byte| byte == b'\n').nth(3)?;
    let side = pixels.len().isqrt();
    let mut patches = Vec::new();
    for top in 0..=side.checked_sub(8)? {
        for left in 0..=(side / 2).checked_sub(8)? {
            let level = |i: usize| f64::from(pixels[(top + i / 8) * side + left + i % 8]) / 255.0;
            let patch = Patch::from_fn(|i, _| level(i));
            let patch = patch.add_scalar(-patch.mean());
            if patch.norm() >= 8.0 * LEAST_DEVIATION {
                patches.push(patch.normalize());
            }
        }
    }
    (side * side == pixels.len()).then_some(patches)
}

fn quantised(feature: &Patch) -> Vec<u8> {
    let scale = LEVELS / feature.amax();
    let byte = |weight: &f64| ((scale * weight).round() as i8).cast_unsigned();
    feature.iter().map(byte).collect()
}
