//! Entropy and divergence of discrete distributions, in bits.
//!
//! These are the unchecked inner loops of the models: each takes probabilities that sum to one.

use std::f64::consts::LN_2;

/// One outcome's share of the entropy, -p log2 p, which is 0 at p = 0.
pub fn entropy_term(p: f64) -> f64 {
    if p > 0.0 { -p * libm::log2(p) } else { 0.0 }
}

/// Shannon entropy, H = -Σ p log2 p.
///
/// ```
/// assert_eq!(bits_per_spike::information::entropy(&[0.5, 0.25, 0.25, 0.0]), 1.5);
/// ```
pub fn entropy(probabilities: &[f64]) -> f64 {
    probabilities
        .iter()
        .fold(0.0, |sum, &p| sum + entropy_term(p))
}

/// Kullback-Leibler divergence D(p ‖ q); infinite where q rules out something that p allows.
///
/// Summed as p ln(p/q) - p + q: no term is negative, so a tiny divergence keeps its digits.
pub fn divergence(p: &[f64], q: &[f64]) -> f64 {
    let term = |(&p, &q): (&f64, &f64)| {
        if p <= 0.0 {
            q
        } else if (p - q).abs() < 0.5 * q {
            (p * libm::log1p((p - q) / q) - (p - q)).max(0.0)
        } else {
            p * (libm::log(p) - libm::log(q)) - p + q
        }
    };
    p.iter().zip(q).map(term).sum::<f64>() / LN_2
}
