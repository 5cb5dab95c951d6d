//! The standard normal distribution, with full relative accuracy in both tails.

use std::f64::consts::{FRAC_1_SQRT_2, TAU};

pub fn density(z: f64) -> f64 {
    libm::exp(-0.5 * z * z) / TAU.sqrt()
}

/// P(Z < z).
pub fn below(z: f64) -> f64 {
    above(-z)
}

/// P(Z > z).
pub fn above(z: f64) -> f64 {
    0.5 * libm::erfc(z * FRAC_1_SQRT_2)
}

/// P(low < Z < high), taken from the nearer tail so that small masses keep their digits.
pub fn between(low: f64, high: f64) -> f64 {
    if low > 0.0 {
        above(low) - above(high)
    } else {
        below(high) - below(low)
    }
}

/// The z with P(Z < z) = p; infinite at 0 and 1.
///
/// Abramowitz and Stegun 26.2.23 (error under 4.5e-4), polished by Halley's method.
pub fn quantile(p: f64) -> f64 {
    if p > 0.5 {
        return -quantile(1.0 - p);
    }
    if p <= 0.0 {
        return f64::NEG_INFINITY;
    }
    let t = (-2.0 * libm::log(p)).sqrt();
    let mut z = (2.515517 + t * (0.802853 + t * 0.010328))
        / (1.0 + t * (1.432788 + t * (0.189269 + t * 0.001308)))
        - t;
    for _ in 0..3 {
        let newton = (below(z) - p) / density(z);
        z -= newton / (1.0 + 0.5 * z * newton);
    }
    z
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quantile_inverts_the_distribution_deep_into_the_tail() {
        for p in [1e-300, 1e-30, 5.6e-7, 0.025, 0.3, 0.5, 0.975] {
            assert!((below(quantile(p)) / p - 1.0).abs() < 1e-12, "p = {p}");
        }
        assert!((quantile(0.975) - 1.959_963_984_540_054).abs() < 1e-14);
    }

    #[test]
    fn a_far_interval_keeps_its_digits() {
        assert!((between(10.0, f64::INFINITY) / 7.619_853_024_160_527e-24 - 1.0).abs() < 1e-12);
    }
}
