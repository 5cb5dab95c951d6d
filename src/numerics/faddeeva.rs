//! The Faddeeva function w(z) = exp(-z²) erfc(-iz), and the transform of a normal tail.
//!
//! Weideman's rational series, which needs only arithmetic and so agrees on every platform.

use std::{
    f64::consts::{FRAC_1_SQRT_2, PI},
    sync::LazyLock,
};

use super::fourier::{Complex, phase};

const TERMS: usize = 24;
/// Weideman's best scale, √(TERMS / √2).
const SCALE: f64 = 4.119_534_287_814_235;

/// Fourier coefficients of (L² + t²) exp(-t²) in the angle 2 atan(t / L), from the first up.
static COEFFICIENTS: LazyLock<[f64; TERMS]> = LazyLock::new(|| {
    let points = 2 * TERMS as i32;
    std::array::from_fn(|index| {
        let term = |k: i32| {
            let angle = PI * f64::from(k) / f64::from(points);
            let t = SCALE * libm::tan(0.5 * angle);
            (SCALE * SCALE + t * t) * libm::exp(-t * t) * libm::cos((index + 1) as f64 * angle)
        };
        (1 - points..points).map(term).sum::<f64>() / f64::from(2 * points)
    })
});

/// w(z) for Im z ≥ 0, to about 1e-10.
fn faddeeva(z: Complex) -> Complex {
    let iz = Complex::I * z;
    let reciprocal = (SCALE - iz).inv();
    let ratio = (SCALE + iz) * reciprocal;
    let series = COEFFICIENTS
        .iter()
        .rev()
        .fold(Complex::ZERO, |sum, a| sum * ratio + a);
    (2.0 * series * reciprocal + 1.0 / PI.sqrt()) * reciprocal
}

/// E[exp(itZ); Z > start] for a standard normal Z.
pub fn normal_tail_transform(start: f64, t: f64) -> Complex {
    if start < 0.0 {
        return libm::exp(-0.5 * t * t) - normal_tail_transform(-start, -t);
    }
    let w = faddeeva(Complex::new(t, start) * FRAC_1_SQRT_2);
    0.5 * libm::exp(-0.5 * start * start) * phase(start * t) * w
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numerics::{normal, quadrature};

    #[test]
    fn the_tail_transform_matches_quadrature() {
        for start in [-5.0, -0.7, 0.0, 0.3, 4.0] {
            for t in [-40.0, -2.0, 0.0, 0.5, 7.0] {
                let edge = |k: i32| start + 0.1 * f64::from(k);
                let direct: Complex = (0..150)
                    .flat_map(|k| quadrature::panel(edge(k), edge(k + 1)))
                    .map(|(z, weight)| weight * normal::density(z) * phase(t * z))
                    .sum();
                assert!((normal_tail_transform(start, t) - direct).l1_norm() < 1e-9);
            }
        }
    }
}
