//! The normal distribution function by cubic Hermite interpolation, for inner loops.

use std::sync::LazyLock;

use super::normal;

const REACH: f64 = 8.0;
const PER_UNIT: f64 = 64.0;
const PIECES: usize = (2.0 * REACH * PER_UNIT) as usize;

static CUBICS: LazyLock<Vec<[f64; 4]>> = LazyLock::new(|| {
    let knot = |index: usize| {
        let z = index as f64 / PER_UNIT - REACH;
        (normal::below(z), normal::density(z) / PER_UNIT)
    };
    let cubic = |index| {
        let ((start, slope), (end, end_slope)) = (knot(index), knot(index + 1));
        let rise = end - start;
        [
            start,
            slope,
            3.0 * rise - 2.0 * slope - end_slope,
            slope + end_slope - 2.0 * rise,
        ]
    };
    (0..PIECES).map(cubic).collect()
});

/// P(Z < z) to 1e-10, and to a millionth of the nearer tail out to six deviations.
#[inline]
pub fn below(z: f64) -> f64 {
    let position = (z + REACH) * PER_UNIT;
    if position <= 0.0 {
        return 0.0;
    }
    let index = position as u32;
    let t = position - f64::from(index);
    CUBICS
        .get(index as usize)
        .map_or(1.0, |[a, b, c, d]| a + t * (b + t * (c + t * d)))
}

/// [`below`] and its derivative, which is the density to 1e-7.
#[inline]
pub fn with_density(z: f64) -> (f64, f64) {
    let position = (z + REACH) * PER_UNIT;
    if position <= 0.0 {
        return (0.0, 0.0);
    }
    let index = position as u32;
    let t = position - f64::from(index);
    CUBICS
        .get(index as usize)
        .map_or((1.0, 0.0), |[a, b, c, d]| {
            let slope = b + t * (2.0 * c + 3.0 * t * d);
            (a + t * (b + t * (c + t * d)), slope * PER_UNIT)
        })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_table_matches_the_function() {
        for z in (-9000..9000)
            .map(|k| f64::from(k) / 997.0)
            .chain([f64::INFINITY, f64::MIN])
        {
            assert!((below(z) - normal::below(z)).abs() < 1e-10, "z = {z}");
            let (value, density) = with_density(z);
            assert!(value == below(z) && (density - normal::density(z)).abs() < 1e-7);
        }
    }
}
