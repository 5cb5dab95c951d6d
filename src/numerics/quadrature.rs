//! Gauss-Legendre quadrature on panels.

use std::{num::NonZeroUsize, sync::LazyLock};

use gauss_quad::GaussLegendre;

const ORDER: NonZeroUsize = NonZeroUsize::new(16).unwrap();
static RULE: LazyLock<GaussLegendre> = LazyLock::new(|| GaussLegendre::new(ORDER));

/// The (node, weight) pairs of the 16-point rule on one panel; exact up to degree 31.
pub fn panel(low: f64, high: f64) -> impl Iterator<Item = (f64, f64)> {
    let (middle, half) = (0.5 * (low + high), 0.5 * (high - low));
    RULE.iter()
        .map(move |(node, weight)| (middle + half * node, half * weight))
}
