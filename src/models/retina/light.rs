//! The light that each cell sees, frame by frame.

use rand::{Rng, RngExt};
use wide::f32x4;

use super::{
    CELLS, CircuitParams, Stimulus,
    receptive_field::{Overlaps, stimulus_covariance},
};
use crate::numerics::random::{self, Generator};

/// A cell sums so many binary stixels below this size that the sum is taken to be normal.
const FINEST_BINARY_UM: f64 = 30.0;
/// Binary stixels are drawn this many at a time.
const GROUP: usize = 4;

pub(super) enum Light {
    /// These frames, and then steady light.
    Given(std::vec::IntoIter<[f64; CELLS]>),
    /// Plus or minus this contrast everywhere.
    Binary(f64),
    /// For each group of stixels, what each of its black-and-white patterns adds to the cells.
    Checkerboard(Vec<[f32x4; 1 << GROUP]>),
    /// What each of up to three independent normal variables adds to the cells.
    Gaussian(Vec<[f64; CELLS]>),
}

impl Light {
    pub fn new(params: &CircuitParams) -> Self {
        match params.stimulus {
            Stimulus::Binary if params.stixel_um == 0.0 => Self::Binary(params.contrast),
            Stimulus::Binary if params.stixel_um >= FINEST_BINARY_UM => {
                let weights = Overlaps::new(params).weights();
                let groups = weights.chunks(GROUP);
                Self::Checkerboard(groups.map(|of| signed_sums(of, params.contrast)).collect())
            }
            _ => Self::Gaussian(factors(stimulus_covariance(params))),
        }
    }

    pub fn next_frame(&mut self, generator: &mut Generator) -> [f64; CELLS] {
        match self {
            Self::Given(frames) => frames.next().unwrap_or_default(),
            Self::Binary(contrast) => [sign(generator.random()) * *contrast; CELLS],
            Self::Checkerboard(groups) => {
                let mut sum = f32x4::ZERO;
                for groups in groups.chunks(u32::BITS as usize / GROUP) {
                    let mut word = generator.next_u32() as usize;
                    for sums in groups {
                        sum += sums[word % (1 << GROUP)];
                        word >>= GROUP;
                    }
                }
                std::array::from_fn(|cell| sum.as_array()[cell].into())
            }
            Self::Gaussian(factors) => factors.iter().fold([0.0; CELLS], |sum, factor| {
                let z = random::gaussian(generator);
                std::array::from_fn(|cell| sum[cell] + z * factor[cell])
            }),
        }
    }
}

fn sign(bright: bool) -> f64 {
    if bright { 1.0 } else { -1.0 }
}

fn signed_sums(weights: &[[f64; CELLS]], contrast: f64) -> [f32x4; 1 << GROUP] {
    std::array::from_fn(|pattern| {
        let mut sum = [0.0; 4];
        for (stixel, weights) in weights.iter().enumerate() {
            for (sum, weight) in sum.iter_mut().zip(weights) {
                *sum += (sign(pattern >> stixel & 1 == 1) * contrast * weight) as f32;
            }
        }
        f32x4::new(sum)
    })
}

/// Vectors f with Σ f fᵀ = covariance, as many as its rank: Cholesky with pivoting, since the
/// covariance is singular when cells see the same light.
fn factors(mut covariance: [[f64; CELLS]; CELLS]) -> Vec<[f64; CELLS]> {
    let negligible = 1e-12 * covariance[0][0];
    let mut factors = Vec::new();
    for _ in 0..CELLS {
        let larger = |a: usize, b: usize| match covariance[b][b] > covariance[a][a] {
            true => b,
            false => a,
        };
        let pivot = larger(larger(0, 1), 2);
        let variance = covariance[pivot][pivot];
        if variance <= negligible.max(f64::MIN_POSITIVE) {
            break;
        }
        let factor = covariance[pivot].map(|entry| entry / variance.sqrt());
        for (row, scale) in covariance.iter_mut().zip(factor) {
            *row = std::array::from_fn(|k| row[k] - scale * factor[k]);
        }
        factors.push(factor);
    }
    factors
}
