//! Coding a picture's intensities with a few response levels.
//!
//! After Laughlin (1981), "A simple coding procedure enhances a neuron's information capacity".

use crate::information::entropy_term;

const GREYS: usize = 256;

/// The share of a picture's pixels at each grey, from black to white.
pub struct Histogram(pub [f64; GREYS]);

pub fn intensity(grey: usize) -> f64 {
    grey as f64 / (GREYS - 1) as f64
}

/// The response to an intensity: how many thresholds lie below it.
pub fn level(thresholds: &[f64], intensity: f64) -> usize {
    thresholds
        .iter()
        .filter(|&&threshold| threshold < intensity)
        .count()
}

impl Histogram {
    pub fn of(pixels: &[u8]) -> Self {
        let mut counts = [0.0; GREYS];
        pixels
            .iter()
            .for_each(|&grey| counts[usize::from(grey)] += 1.0);
        Self(counts.map(|count| count / pixels.len() as f64))
    }

    /// The share of pixels below each edge between greys, from 0 to 1.
    pub fn cumulative(&self) -> Vec<f64> {
        let sums = self.0.iter().scan(0.0, |sum, share| {
            *sum += share;
            Some(*sum)
        });
        [0.0].into_iter().chain(sums).collect()
    }

    /// The share of pixels that each response level gets.
    pub fn usage(&self, thresholds: &[f64]) -> Vec<f64> {
        let mut shares = vec![0.0; thresholds.len() + 1];
        for (grey, share) in self.0.iter().enumerate() {
            shares[level(thresholds, intensity(grey))] += share;
        }
        shares
    }

    /// The thresholds of greatest response entropy.
    ///
    /// They lie on the cumulative distribution as nearly as whole greys allow. Rounding each by
    /// itself could be beaten, so they are found together, by dynamic programming over the edges.
    pub fn best_thresholds(&self, levels: usize) -> Vec<f64> {
        let below = self.cumulative();
        // best[edge]: the most entropy that the levels so far can take from the greys below it.
        let mut best: Vec<(f64, Vec<usize>)> = below
            .iter()
            .map(|&share| (entropy_term(share), Vec::new()))
            .collect();
        let terms: Vec<Vec<f64>> = (0..=GREYS)
            .map(|top| {
                (0..=top)
                    .map(|edge| entropy_term(below[top] - below[edge]))
                    .collect()
            })
            .collect();
        for _ in 1..levels {
            let extend = |terms: &Vec<f64>| {
                let totals = terms
                    .iter()
                    .zip(&best)
                    .map(|(term, (bits, _))| bits + term)
                    .enumerate();
                let (edge, bits) =
                    totals.fold(
                        (0, -1.0),
                        |most, next| if next.1 > most.1 { next } else { most },
                    );
                (bits, [&best[edge].1[..], &[edge]].concat())
            };
            best = terms.iter().map(extend).collect();
        }
        // Rounded, each still lies between the same two greys.
        let place = |&edge: &usize| {
            ((intensity(edge) - intensity(1) / 2.0).clamp(0.0, 1.0) * 1e3).round() / 1e3
        };
        best[GREYS].1.iter().map(place).collect()
    }
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;
    use crate::{information::entropy, numerics::random};

    #[test]
    fn the_best_thresholds_follow_the_cumulative_distribution_and_no_nudge_beats_them() {
        let mut generator = random::seeded(1);
        let pixels: Vec<u8> = (0..20_000)
            .map(|_| generator.random::<u8>().min(generator.random()))
            .collect();
        let histogram = Histogram::of(&pixels);
        let best = histogram.best_thresholds(6);
        assert!(
            histogram
                .usage(&best)
                .iter()
                .all(|share| (share - 1.0 / 6.0).abs() < 0.01)
        );
        for _ in 0..200 {
            let nudged: Vec<f64> = best
                .iter()
                .map(|threshold| threshold + generator.random_range(-0.006..0.006))
                .collect();
            assert!(entropy(&histogram.usage(&nudged)) <= entropy(&histogram.usage(&best)) + 1e-12);
        }
    }
}
