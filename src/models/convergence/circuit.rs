//! The circuit up to its sums, in units that keep every number near one.
//!
//! Inputs are in units of sigma. Each sum is in units of sigma times its largest weight, or of
//! the noise if that is larger, so that no choice of scale overflows.

use std::f64::consts::TAU;

use super::params::{CircuitParams, OUTPUT, Output, Pathways, Subunit};
use crate::{
    Error, Result,
    numerics::{normal, quadrature},
};

/// Deviations beyond which a Gaussian tail (1e-9) is lumped with the last bin.
pub const REACH: f64 = 6.0;
/// Weights and noise this much smaller than the unit count as zero: their squares would underflow.
const NEGLIGIBLE: f64 = 1e-100;

#[derive(Debug, Clone)]
pub struct Pathway {
    pub weights: Vec<f64>,
    /// 1 for ON, -1 for OFF.
    pub sign: f64,
    /// Minus infinity for linear subunits.
    pub floor: f64,
    pub noise: f64,
    pub bin_width: f64,
    /// The sum's unit, in the caller's units.
    pub unit: f64,
    /// Mean of the noise-free sum.
    pub mean: f64,
    /// Standard deviation of the noise-free sum.
    pub deviation: f64,
    /// The noise-free sum leaves `low..=high` with a probability of 1e-9 or so.
    pub low: f64,
    pub high: f64,
}

#[derive(Debug, Clone)]
pub struct Circuit {
    pub n: usize,
    pub correlation: f64,
    pub output: Output,
    /// ON, then OFF if present.
    pub pathways: Vec<Pathway>,
}

impl Circuit {
    pub fn new(params: &CircuitParams) -> Result<Self> {
        params.check()?;
        let mut pathways = vec![Pathway::new(
            params,
            1.0,
            params.threshold_on,
            &params.weights_on,
        )?];
        if params.pathways == Pathways::OnOff {
            pathways.push(Pathway::new(
                params,
                -1.0,
                params.threshold_off,
                &params.weights_off,
            )?);
        }
        if params.output == Output::Sigmoid && pathways.iter().any(|p| p.deviation == 0.0) {
            return Err(
                OUTPUT.broken_by("\"sigmoid\" with weights that are all zero or negligible")
            );
        }
        let correlation = if params.n == 1 {
            0.0
        } else {
            params.correlation
        };
        Ok(Self {
            n: params.n,
            correlation,
            output: params.output,
            pathways,
        })
    }

    pub fn is_noisy(&self) -> bool {
        self.pathways.iter().any(|pathway| pathway.noise > 0.0)
    }
}

impl Pathway {
    fn new(
        params: &CircuitParams,
        sign: f64,
        threshold: f64,
        weights: &Option<Vec<f64>>,
    ) -> Result<Self> {
        let equal = || vec![1.0 / (params.n as f64).sqrt(); params.n];
        let mut weights = weights.clone().unwrap_or_else(equal);
        let noise = params.noise / params.sigma;
        let scale = weights.iter().fold(noise, |most, w| most.max(w.abs()));
        let scale = if scale > 0.0 { scale } else { 1.0 };
        let unit = scale * params.sigma;
        if !scale.is_finite() {
            return Err(too_many_bins());
        }
        let scaled = |x: f64| {
            if (x / scale).abs() < NEGLIGIBLE {
                0.0
            } else {
                x / scale
            }
        };
        weights.iter_mut().for_each(|w| *w = scaled(*w));
        let floor = match params.subunit {
            Subunit::Linear => f64::NEG_INFINITY,
            Subunit::Rectified => threshold / params.sigma,
        };
        let mut pathway = Self {
            weights,
            sign,
            floor,
            noise: scaled(noise),
            bin_width: (params.bin_width / params.sigma / scale).min(1.0 / NEGLIGIBLE),
            unit,
            mean: 0.0,
            deviation: 0.0,
            low: 0.0,
            high: 0.0,
        };
        pathway.measure(if params.n == 1 {
            0.0
        } else {
            params.correlation
        });
        Ok(pathway)
    }

    fn measure(&mut self, correlation: f64) {
        self.deviation = self.covariance(self, correlation).max(0.0).sqrt();
        if self.is_linear() {
            (self.low, self.high) = (-REACH * self.deviation, REACH * self.deviation);
            return;
        }
        let total = |part: fn(f64) -> f64| self.weights.iter().map(|&w| part(w)).sum::<f64>();
        let (positive, negative) = (total(|w| w.max(0.0)), total(|w| (-w).max(0.0)));
        // Gaussian concentration: the tails are no wider than those of the steepest linear piece.
        let steepest = (1.0 - correlation) * total(|w| w * w)
            + correlation.max(0.0) * positive.max(negative) * positive.max(negative);
        let reach = REACH * steepest.sqrt();
        self.mean = (positive - negative) * (self.floor + mean_excess(self.floor));
        self.low = self.mean - reach;
        self.high = self.mean + reach;
        if negative == 0.0 {
            self.low = self.low.max(self.rest());
        }
        if positive == 0.0 {
            self.high = self.high.min(self.rest());
        }
    }

    pub fn is_linear(&self) -> bool {
        self.floor == f64::NEG_INFINITY
    }

    /// The sum when every subunit is at its floor: the only value that can be an atom.
    pub fn rest(&self) -> f64 {
        if self.is_linear() {
            0.0
        } else {
            self.floor * self.weights.iter().sum::<f64>()
        }
    }

    pub fn subunit(&self, input: f64) -> f64 {
        (self.sign * input).max(self.floor)
    }

    pub fn sum(&self, inputs: &[f64]) -> f64 {
        self.weights
            .iter()
            .zip(inputs)
            .map(|(w, &s)| w * self.subunit(s))
            .sum()
    }

    pub fn noisy_deviation(&self) -> f64 {
        libm::hypot(self.deviation, self.noise)
    }

    /// Covariance of two noise-free sums.
    pub fn covariance(&self, other: &Self, correlation: f64) -> f64 {
        let shared: f64 = self
            .weights
            .iter()
            .zip(&other.weights)
            .map(|(a, b)| a * b)
            .sum();
        let all = self.weights.iter().sum::<f64>() * other.weights.iter().sum::<f64>();
        let subunits =
            |r: f64| floored_covariance(self.floor, other.floor, self.sign * other.sign * r);
        let distinct = subunits(correlation);
        (subunits(1.0) - distinct) * shared + distinct * all
    }
}

/// E max(Z - floor, 0) for a standard normal Z.
pub fn mean_excess(floor: f64) -> f64 {
    normal::density(floor) - floor * normal::above(floor)
}

/// Cov(max(U, a), max(V, b)) for standard normals of correlation r.
///
/// By Price's theorem its second derivative in r is the joint density at (a, b); substituting
/// r = sin(angle) removes that density's singularity at ±1.
fn floored_covariance(a: f64, b: f64, r: f64) -> f64 {
    if r == 0.0 || a == f64::NEG_INFINITY {
        return r;
    }
    let end = libm::asin(r);
    let curvature = |(angle, weight): (f64, f64)| {
        let (sine, cosine) = libm::sincos(angle);
        let z = (a - b * sine) / cosine;
        weight * (r - sine) * libm::exp(-0.5 * (z * z + b * b))
    };
    let nodes = quadrature::panel(0.0, 0.7 * end).chain(quadrature::panel(0.7 * end, end));
    r * normal::above(a) * normal::above(b) + nodes.map(curvature).sum::<f64>() / TAU
}

pub fn too_many_bins() -> Error {
    Error::Failed(
        "The responses spread over too many bins; raise binWidth, or lower the weights or noise"
            .into(),
    )
}
