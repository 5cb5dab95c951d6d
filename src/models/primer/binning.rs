//! The entropy of a Gaussian signal that is cut into bins, and what a histogram makes of it.

use std::f64::consts::{E, LN_2, TAU};

use crate::{
    information::{entropy, entropy_term},
    numerics::normal,
};

/// Bins reach this many standard deviations each way; 1e-15 of the probability lies beyond.
const REACH: f64 = 8.0;

/// A zero-mean Gaussian in bins of equal width, with an edge at zero.
#[derive(Debug, Clone, Copy)]
pub struct Bins {
    pub sigma: f64,
    pub width: f64,
}

impl Bins {
    fn each_side(self) -> usize {
        (REACH * self.sigma / self.width).ceil() as usize
    }

    pub fn centre(self, bin: usize) -> f64 {
        (bin as f64 - self.each_side() as f64 + 0.5) * self.width
    }

    pub fn probabilities(self) -> Vec<f64> {
        let edge =
            |bin: usize, side: f64| (self.centre(bin) + side * self.width / 2.0) / self.sigma;
        (0..2 * self.each_side())
            .map(|bin| normal::between(edge(bin, -1.0), edge(bin, 1.0)))
            .collect()
    }

    /// The share of `samples` in each bin.
    pub fn histogram(self, samples: &[f64]) -> Vec<f64> {
        let mut shares = vec![0.0; 2 * self.each_side()];
        let (middle, last) = (self.each_side() as f64, shares.len() - 1);
        for sample in samples {
            shares[((sample / self.width + middle) as usize).min(last)] +=
                1.0 / samples.len() as f64;
        }
        shares
    }

    pub fn entropy(self) -> f64 {
        entropy(&self.probabilities())
    }

    /// The limit for narrow bins, log2(σ √(2πe) / Δ).
    pub fn narrow_limit(self) -> f64 {
        libm::log2(self.sigma * (TAU * E).sqrt() / self.width)
    }

    /// The mean entropy of a histogram of this many samples. Each bin's count is binomial.
    pub fn expected_entropy(self, samples: usize) -> f64 {
        let lower_half = self.probabilities().into_iter().take(self.each_side());
        2.0 * lower_half
            .map(|p| expected_term(p, samples as f64))
            .sum::<f64>()
    }
}

/// E[-(K/N) log2(K/N)] for K binomial, summed over the counts that matter.
fn expected_term(p: f64, n: f64) -> f64 {
    if n * p < 1e-10 {
        return 0.0;
    }
    if n * p > 100.0 {
        // Harris's series. Its next term, over all bins, is under 1e-6 bits.
        let bias = (1.0 - p) / (2.0 * n) + (1.0 - p * p) / (12.0 * n * n * p);
        return entropy_term(p) - bias / LN_2;
    }
    let spread = 7.0 * (n * p).sqrt() + 7.0;
    let (first, last) = ((n * p - spread).max(0.0).floor(), (n * p + spread).min(n));
    let ln_choose =
        libm::lgamma(n + 1.0) - libm::lgamma(first + 1.0) - libm::lgamma(n - first + 1.0);
    let mut chance = libm::exp(ln_choose + first * libm::log(p) + (n - first) * libm::log1p(-p));
    let mut sum = 0.0;
    for k in (first as u32..=last as u32).map(f64::from) {
        sum += chance * entropy_term(k / n);
        chance *= (n - k) / (k + 1.0) * p / (1.0 - p);
    }
    sum
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn halving_narrow_bins_adds_one_bit() {
        let [wide, narrow] = [0.5, 0.25].map(|width| Bins { sigma: 10.0, width });
        assert!((narrow.entropy() - wide.entropy() - 1.0).abs() < 2e-4);
        assert!((narrow.entropy() - narrow.narrow_limit()).abs() < 1e-4);
    }

    #[test]
    fn the_series_takes_over_from_the_sum_without_a_step() {
        for (p, n) in [(0.5, 200.0), (0.01, 1e4)] {
            let step = expected_term(p * (1.0 + 1e-12), n) - expected_term(p, n);
            assert!(step.abs() / p < 1e-6, "{step} at {p}");
        }
    }

    #[test]
    fn a_fair_coin_has_the_textbook_bias() {
        let coin = Bins {
            sigma: 1.0,
            width: 10.0,
        };
        assert!(coin.expected_entropy(1).abs() < 1e-12);
        assert!((coin.expected_entropy(2) - 0.5).abs() < 1e-12);
        // Miller's correction: (bins - 1) / (2 N ln 2).
        assert!(((1.0 - coin.expected_entropy(10_000)) * 2e4 * LN_2 - 1.0).abs() < 1e-3);
    }
}
