//! What the chapter's figures share: the two rival circuits, their controls and their stimuli.

use rand::RngExt;
use rand_distr::StandardNormal;

use crate::{
    figure::Param,
    models::convergence::{CircuitParams, Subunit},
    numerics::random,
    scene::Ink,
};

pub const NOISE: Param = Param::number("noise", "Output noise", 0.0, [0.0, 10.0], 0.25);
pub const BIN_WIDTH: Param =
    Param::log_number("binWidth", "Bin width", 0.25, [0.1, 10.0]).symbol("Δ");
pub const OUTPUT: Param = Param::choice(
    "output",
    "Output cell",
    &[
        ("rectified", "Rectified"),
        ("sigmoid", "Sigmoid"),
        ("linear", "Linear"),
    ],
);

pub struct Rival {
    pub subunit: Subunit,
    pub name: &'static str,
    pub title: &'static str,
    pub ink: Ink,
}

pub const RIVALS: [Rival; 2] = [
    Rival {
        subunit: Subunit::Linear,
        name: "linear",
        title: "Linear subunits",
        ink: Ink::Linear,
    },
    Rival {
        subunit: Subunit::Rectified,
        name: "rectified",
        title: "Rectified subunits",
        ink: Ink::Rectified,
    },
];

impl Rival {
    pub fn circuit(&self, base: &CircuitParams) -> CircuitParams {
        CircuitParams {
            subunit: self.subunit,
            ..base.clone()
        }
    }
}

/// `count` draws of `n` independent Gaussian values. Adding an input leaves the others as they were.
pub fn gaussian_draws(count: usize, n: usize, sigma: f64, seed: u64) -> Vec<Vec<f64>> {
    let mut generator = random::seeded(seed);
    let mut draws = vec![Vec::with_capacity(n); count];
    for _ in 0..n {
        for draw in &mut draws {
            draw.push(sigma * generator.sample::<f64, _>(StandardNormal));
        }
    }
    draws
}
