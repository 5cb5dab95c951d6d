//! An edge's input cut into bins, and the exact chance that two binned edges clear a threshold.

use std::ops::Range;

use crate::{
    models::pairwise::{
        panels::{between_kinks, equal_pieces},
        shape::Shape,
    },
    numerics::quadrature::panel,
};

pub(super) struct Bins {
    pub masses: Vec<f64>,
    /// `under[k][j * len + i]`: the probability of a level under k, given edges in bins i and j.
    under: Vec<Vec<f64>>,
}

impl Bins {
    /// Each coarse bin is cut into `refinement` equal parts.
    pub fn new(shape: Shape, n: usize, thresholds: &[f64], refinement: usize) -> Self {
        let bins = layout(shape, n, thresholds, refinement);
        let masses: Vec<f64> = bins.iter().map(|&bin| mass(shape, bin)).collect();
        let size = bins.len();
        let mut under = vec![vec![0.0; size * size]];
        for &threshold in thresholds {
            let mut table = vec![0.0; size * size];
            for (j, &y) in bins.iter().enumerate() {
                for (i, &x) in bins[..=j].iter().enumerate() {
                    let chance = chance_above(shape, threshold, [x, y], [masses[i], masses[j]]);
                    (table[j * size + i], table[i * size + j]) = (chance, chance);
                }
            }
            under.push(table);
        }
        under.push(vec![1.0; size * size]);
        Self { masses, under }
    }

    /// For each bin of one edge, the probability of a level in the range if the other is in `bin`.
    pub fn chances(&self, levels: &Range<usize>, bin: usize) -> impl Iterator<Item = f64> {
        let size = self.masses.len();
        let [start, end] = [levels.start, levels.end].map(|k| &self.under[k][bin * size..][..size]);
        end.iter().zip(start).map(|(end, start)| end - start)
    }
}

/// Bins end where a threshold meets an end of the support. The pieces at either end get several
/// bins however short they are, because a rare spike or silence happens entirely within them.
fn layout(shape: Shape, n: usize, thresholds: &[f64], refinement: usize) -> Vec<(f64, f64)> {
    let centre = 0.5 * thresholds[0];
    // Rare spikes come from inputs near half the threshold. A rare silence may instead be one cell
    // resisting its neighbours, unless that is even rarer than a whole ring of silent cells.
    let resisting = (0.5 * thresholds[thresholds.len() - 1]).max(2.0 * centre);
    let (low, _) = shape.span((4.0 - resisting).max(5.0));
    let (_, high) = shape.span((4.0 + centre).max(5.3));
    // Extrapolation leaves an error that is largest for short rings and on steep tails.
    let for_length = (224 / n).max(32) as f64;
    let coarse_bins = for_length.max(12.0 * centre.max(-resisting)).min(96.0);
    let kinks = (shape.ends().iter()).flat_map(|end| thresholds.iter().map(move |t| t - end));
    let split = |(start, end): (f64, f64)| {
        let fewest = if start == low || end == high { 6 } else { 1 };
        let count = (coarse_bins * (end - start) / (high - low)).ceil() as usize;
        equal_pieces(refinement * count.max(fewest), (start, end))
    };
    between_kinks((low, high), kinks).flat_map(split).collect()
}

fn mass(shape: Shape, (low, high): (f64, f64)) -> f64 {
    shape.cut(low).up_to(shape.cut(high))
}

/// P(x + y > threshold) for x and y in the given bins.
fn chance_above(shape: Shape, threshold: f64, [x, y]: [(f64, f64); 2], masses: [f64; 2]) -> f64 {
    let (possible, certain) = (threshold - y.1, threshold - y.0);
    if certain <= x.0 {
        return 1.0;
    }
    if possible >= x.1 || masses.contains(&0.0) {
        return 0.0;
    }
    let top = shape.cut(y.1);
    let partial: f64 = panel(possible.max(x.0), certain.min(x.1))
        .map(|(x, weight)| {
            weight * shape.density(x) * (shape.cut(threshold - x).up_to(top) / masses[1])
        })
        .sum();
    ((partial + mass(shape, (certain, x.1))) / masses[0]).min(1.0)
}
