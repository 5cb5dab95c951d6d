//! Three coupled cells with continuous ring inputs, by a double integral.
//!
//! With the edge inputs sorted as a < b < c, the cells' sums are b + c > a + c > a + b. The
//! cascade takes them in that order, against the first, second and third threshold. The integral
//! over c is a difference of tails, and so is the one over a wherever a + c is no constraint.

use crate::{
    models::pairwise::{
        panels::{between_kinks, no_wider_than},
        shape::{Cut, Shape},
    },
    numerics::quadrature::panel,
};

/// The probabilities of 0 to 3 spikes.
pub(super) fn counts(shape: Shape, thresholds: [f64; 3]) -> [f64; 4] {
    let [first, second, third] = thresholds;
    let furthest = first.abs().max(third.abs());
    let span = shape.span(7.0 + 0.7 * furthest);
    // Far thresholds make the integrands steep where they are cut off.
    let widest = (20.0 / furthest).clamp(1.5, 3.0);
    let nodes = |piece| no_wider_than(widest, piece).flat_map(|(low, high)| panel(low, high));

    // Beyond these a, the bound second - a on c has left the support.
    let (lowest, highest) = shape.span(f64::INFINITY);
    let (hopeless, assured) = (second - highest, second - lowest);
    let mut counts = [0.0; 4];
    for (b, weight) in between_kinks(span, kinks(shape, thresholds)).flat_map(nodes) {
        let least_c = b.max(first - b);
        let (at_b, at_least_c) = (shape.cut(b), shape.cut(least_c));
        // From `free` upwards, a first spike brings the second; from `full` upwards, the third.
        let (free, full) = ((second - least_c).min(assured), (third - b).min(b));
        let (at_free, at_full) = (shape.cut(free), shape.cut(full));
        let at_later = if full > free { at_full } else { at_free };
        let mut given_b = [
            at_b.below * at_b.up_to(at_least_c),
            shape.cut(hopeless.min(free)).below * at_least_c.up_to(Cut::TOP),
            at_free.up_to(at_full) * at_least_c.above,
            at_later.up_to(at_b) * at_least_c.above,
        ];
        let start = span.0.max(hopeless);
        for (spikes, low, high) in [(2, start, full.min(free)), (3, full.max(start), free)] {
            for (a, weight) in nodes((low, high.min(span.1))) {
                let (mass, needed) = (weight * shape.density(a), shape.cut(second - a));
                given_b[1] += mass * at_least_c.up_to(needed);
                given_b[spikes] += mass * needed.above;
            }
        }
        let orderings = 6.0 * weight * shape.density(b);
        for (count, given_b) in counts.iter_mut().zip(given_b) {
            *count += orderings * given_b;
        }
    }
    counts
}

/// The b at which two of the limits on a cross, or a limit on c leaves the support.
fn kinks(shape: Shape, [first, second, third]: [f64; 3]) -> Vec<f64> {
    // The limits on a are b + rising, falling - b, and constants set by the support's ends.
    let (rising, falling) = ([0.0, second - first], [second, third]);
    let mut kinks = vec![0.5 * first];
    for offset in rising {
        kinks.extend(falling.map(|intercept| 0.5 * (intercept - offset)));
    }
    for constant in shape.ends().iter().flat_map(|&end| [end, second - end]) {
        kinks.extend(rising.map(|offset| constant - offset));
        kinks.extend(falling.map(|intercept| intercept - constant));
    }
    kinks
}
