//! Arithmetic on slices. Sums run in a fixed order, so every platform gives the same bits.

use crate::numerics::lanes::add_terms;
pub use crate::numerics::lanes::{add_scaled, dot};

/// Adds `scale` × Σ `weights[k]` × the k-th of the vectors that lie end to end in `vectors`.
pub fn add_combination(sum: &mut [f64], scale: f64, weights: &[f64], vectors: &[f64]) {
    let length = sum.len();
    add_terms(sum, vectors, weights.len(), |k| {
        (scale * weights[k], k * length)
    });
}

/// The largest magnitude.
pub fn peak(values: &[f64]) -> f64 {
    values.iter().fold(0.0, |peak, value| value.abs().max(peak))
}

/// The Euclidean length, also of values whose squares would overflow or underflow.
pub fn length(values: &[f64]) -> f64 {
    let squares = dot(values, values);
    if squares.is_nan() || (1e-280..1e280).contains(&squares) {
        return squares.sqrt();
    }
    let scale = peak(values).max(f64::MIN_POSITIVE);
    let scaled = values.iter().map(|value| (value / scale) * (value / scale));
    scale * scaled.sum::<f64>().sqrt()
}

/// ‖residual‖ / ‖stimulus‖, and 0 for a zero stimulus.
pub fn relative_error(residual: &[f64], stimulus_length: f64) -> f64 {
    if stimulus_length == 0.0 {
        0.0
    } else {
        length(residual) / stimulus_length
    }
}

/// Removes the mean and scales to length 1, and returns that mean and the length before scaling.
/// Values that are equal but for rounding become zeros.
pub fn standardise(values: &mut [f64]) -> (f64, f64) {
    let mean = values.iter().sum::<f64>() / values.len() as f64;
    values.iter_mut().for_each(|value| *value -= mean);
    let contrast = length(values);
    if contrast <= 1e-12 * mean.abs() {
        values.fill(0.0);
        return (mean, 0.0);
    }
    values.iter_mut().for_each(|value| *value /= contrast);
    (mean, contrast)
}
