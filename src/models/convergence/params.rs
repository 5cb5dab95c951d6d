//! The circuit's parameters and their ranges.

use serde::Deserialize;

use crate::{
    Result,
    rule::{Parameters, Rule},
};

/// What a subunit does to its input.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Subunit {
    /// s for ON and -s for OFF; the thresholds are ignored.
    Linear,
    /// max(s, threshold) for ON and max(-s, threshold) for OFF.
    #[default]
    Rectified,
}

/// What an output neuron does to its noisy sum.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Output {
    /// x.
    Linear,
    /// max(x, 0).
    #[default]
    Rectified,
    /// A cumulative Gaussian with the mean, deviation and range of the noise-free sum.
    Sigmoid,
}

/// Which output neurons exist.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Pathways {
    /// ON alone; the OFF parameters are ignored.
    On,
    /// ON and OFF.
    #[default]
    OnOff,
}

/// The parameters of [`circuit_entropy`](super::circuit_entropy).
#[derive(Debug, Clone, PartialEq, Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct CircuitParams {
    /// Inputs, and subunits in each pathway: 1 to 256.
    pub n: usize,
    /// The subunits' nonlinearity.
    #[serde(default)]
    pub subunit: Subunit,
    /// The output nonlinearity.
    #[serde(default)]
    pub output: Output,
    /// One pathway or two.
    #[serde(default)]
    pub pathways: Pathways,
    /// Standard deviation of each input; 10 by default.
    #[serde(default = "default_sigma")]
    pub sigma: f64,
    /// Width of a response bin, from sigma / 100 to 10 sigma; 0.25 by default.
    #[serde(default = "default_bin_width")]
    pub bin_width: f64,
    /// Floor of the ON subunits, within ±5 sigma.
    #[serde(default)]
    pub threshold_on: f64,
    /// Floor of the OFF subunits, within ±5 sigma.
    #[serde(default)]
    pub threshold_off: f64,
    /// Correlation of every pair of inputs: above -1 and -1 / (n - 1), and below 1.
    #[serde(default)]
    pub correlation: f64,
    /// Standard deviation of the independent Gaussian noise added to each sum.
    #[serde(default)]
    pub noise: f64,
    /// The n ON weights, used as given; all 1 / √n by default.
    #[serde(default)]
    pub weights_on: Option<Vec<f64>>,
    /// The n OFF weights, used as given; all 1 / √n by default.
    #[serde(default)]
    pub weights_off: Option<Vec<f64>>,
    /// Draws in the histogram that `plug_in_entropy` describes: 0 for none, or at least 1000.
    #[serde(default)]
    pub samples: usize,
    /// Seed for the circuits that have no exact method; 1 by default.
    #[serde(default = "default_seed")]
    pub seed: u64,
}

pub(super) fn default_sigma() -> f64 {
    10.0
}

pub(super) fn default_bin_width() -> f64 {
    0.25
}

fn default_seed() -> u64 {
    1
}

pub(super) const N: Rule = Rule::new("n", "an integer from 1 to 256");
pub(super) const SIGMA: Rule = Rule::new("sigma", "a finite number above 0");
pub(super) const BIN_WIDTH: Rule = Rule::new("binWidth", "a number from sigma/100 to 10 sigma");
pub(super) const CORRELATION: Rule = Rule::new(
    "correlation",
    "a number above both -1 and -1/(n - 1), and below 1",
);
pub(super) const OUTPUT: Rule = Rule::new(
    "output",
    "\"linear\", \"rectified\" or, if no pathway's sum is constant, \"sigmoid\"",
);
const THRESHOLD_ON: Rule = Rule::new("thresholdOn", "a number from -5 sigma to 5 sigma");
const THRESHOLD_OFF: Rule = Rule::new("thresholdOff", THRESHOLD_ON.allowed);
const NOISE: Rule = Rule::new("noise", "a finite number, 0 or more");
const WEIGHTS_ON: Rule = Rule::new("weightsOn", "a list of n finite numbers");
const WEIGHTS_OFF: Rule = Rule::new("weightsOff", WEIGHTS_ON.allowed);
const SAMPLES: Rule = Rule::new("samples", "0 or an integer from 1000 up");

/// Lets a limit through although its ratio to sigma was rounded.
const SLACK: f64 = 1.0 + 1e-12;

impl Parameters for CircuitParams {
    const RULES: &'static [Rule] = &[
        N,
        Rule::new("subunit", "\"linear\" or \"rectified\""),
        OUTPUT,
        Rule::new("pathways", "\"on\" or \"on-off\""),
        SIGMA,
        BIN_WIDTH,
        THRESHOLD_ON,
        THRESHOLD_OFF,
        CORRELATION,
        NOISE,
        WEIGHTS_ON,
        WEIGHTS_OFF,
        SAMPLES,
        Rule::new("seed", "an integer, 0 or more"),
    ];
}

impl CircuitParams {
    /// The paper's circuit: `n` inputs, ON and OFF pathways, rectified subunits and outputs.
    pub fn new(n: usize) -> Self {
        Self {
            n,
            subunit: Subunit::default(),
            output: Output::default(),
            pathways: Pathways::default(),
            sigma: default_sigma(),
            bin_width: default_bin_width(),
            threshold_on: 0.0,
            threshold_off: 0.0,
            correlation: 0.0,
            noise: 0.0,
            weights_on: None,
            weights_off: None,
            samples: 0,
            seed: default_seed(),
        }
    }

    pub(super) fn check(&self) -> Result<()> {
        check_stimulus(self.n, self.sigma, self.bin_width, self.correlation)?;
        NOISE.require(self.noise >= 0.0 && self.noise.is_finite(), self.noise)?;
        SAMPLES.require(self.samples == 0 || self.samples >= 1000, self.samples)?;
        let threshold = |rule: Rule, x: f64| rule.require((x / self.sigma).abs() <= 5.0 * SLACK, x);
        let weights = |rule: Rule, given: &Option<Vec<f64>>| match given {
            Some(w) => rule.require(w.len() == self.n && w.iter().all(|w| w.is_finite()), w),
            None => Ok(()),
        };
        threshold(THRESHOLD_ON, self.threshold_on)?;
        weights(WEIGHTS_ON, &self.weights_on)?;
        if self.pathways == Pathways::OnOff {
            threshold(THRESHOLD_OFF, self.threshold_off)?;
            weights(WEIGHTS_OFF, &self.weights_off)?;
        }
        Ok(())
    }
}

pub(super) fn check_stimulus(n: usize, sigma: f64, bin_width: f64, correlation: f64) -> Result<()> {
    N.require((1..=256).contains(&n), n)?;
    SIGMA.require(sigma > 0.0 && sigma.is_finite(), sigma)?;
    BIN_WIDTH.require(
        (0.01 / SLACK..=10.0 * SLACK).contains(&(bin_width / sigma)),
        bin_width,
    )?;
    let lowest = -1.0 / (n - 1).max(1) as f64;
    CORRELATION.require(correlation > lowest && correlation < 1.0, correlation)
}

/// 1 + (n - 1) ρ: the inputs' variance along (1, ..., 1), kept positive against rounding.
pub(super) fn common_variance(n: usize, correlation: f64) -> f64 {
    libm::fma((n - 1) as f64, correlation, 1.0).max(f64::MIN_POSITIVE)
}
