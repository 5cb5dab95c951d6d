//! The law of a sum of independent subunits with any weights.

use super::{
    circuit::{Pathway, mean_excess},
    law::Law,
};
use crate::numerics::{
    fourier::{Complex, Transform},
    normal,
};

/// The sum of rectified subunits with independent inputs and any weights, by convolution.
pub fn independent_sum(pathway: &Pathway) -> Law {
    let (rest, floor) = (pathway.rest(), pathway.floor);
    let groups = grouped(pathway.weights.iter().copied().filter(|&w| w != 0.0));
    let active: u32 = groups.iter().map(|(_, count)| count).sum();
    let range = pathway.high - pathway.low;
    if range == 0.0 {
        return Law::point(rest);
    }
    // Sharing a mass between two nodes adds a variance of step² / 6 for each subunit.
    let mut wanted = pathway.deviation / (100.0 * f64::from(active).sqrt());
    if pathway.noise > 0.0 {
        wanted = wanted.min(pathway.noise / 32.0);
    }
    let size = ((range / wanted).clamp(2048.0, 32768.0) as usize).next_power_of_two();
    let step = range / (size - 4) as f64;
    let mut transform = Transform::forward(size);
    let mut product = vec![Complex::ONE; size];
    let mut factor = product.clone();
    for (weight, count) in groups {
        // A node's share is the second difference of E max(excess - x, 0).
        let stride = step / weight.abs();
        factor.fill(Complex::ZERO);
        let (mut beyond, mut slope) = (mean_excess(floor), 1.0);
        for node in 0..((8.0 - floor) / stride) as usize + 2 {
            let next = mean_excess(floor + (node + 1) as f64 * stride);
            let next_slope = (beyond - next) / stride;
            let index = if weight > 0.0 {
                node
            } else {
                node.wrapping_neg()
            };
            factor[index % size].re += slope - next_slope;
            (beyond, slope) = (next, next_slope);
        }
        transform.apply(&mut factor);
        product
            .iter_mut()
            .zip(&factor)
            .for_each(|(p, f)| *p *= f.powu(count));
    }
    let atom = libm::pow(normal::below(floor), f64::from(active));
    product.iter_mut().for_each(|p| *p -= atom);
    Transform::inverse(size).apply(&mut product);
    let first = ((pathway.low - rest) / step).floor() as isize - 1;
    let masses: Vec<f64> = (first..first + size as isize)
        .map(|node| product[node.rem_euclid(size as isize) as usize].re / size as f64)
        .collect();
    Law::new(
        rest,
        atom,
        rest + (first as f64 - 0.5) * step,
        step,
        &masses,
    )
}

/// Each distinct item with the number of times it occurs.
pub fn grouped<T: PartialEq>(items: impl Iterator<Item = T>) -> Vec<(T, u32)> {
    let mut groups: Vec<(T, u32)> = Vec::new();
    for item in items {
        match groups.iter_mut().find(|(other, _)| *other == item) {
            Some((_, count)) => *count += 1,
            None => groups.push((item, 1)),
        }
    }
    groups
}
