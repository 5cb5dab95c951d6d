//! Online sparse coding: unit features W that lower the mean of ‖s - W a‖² / 2 + `SPARSITY` ‖a‖₁.
//!
//! Each batch is coded with the present features. Then each feature in turn moves to its best
//! place given the others, judged by running sums of a aᵀ and s aᵀ in which old batches fade.

use nalgebra::SVector;

pub type Patch = SVector<f64, 64>;

const SPARSITY: f64 = 0.1;
const BATCHES: usize = 150;
const BATCH_SIZE: usize = 256;
/// The share of the running sums that is kept from one batch to the next.
const MEMORY: f64 = 0.9;
/// Coding ends when a sweep changes no coefficient by more than this.
const TOLERANCE: f64 = 1e-3;

/// The features, the most used first.
pub fn learn(count: usize, mut draw: impl FnMut() -> Patch) -> Vec<Patch> {
    let mut features: Vec<Patch> = (0..count).map(|_| draw()).collect();
    let mut coactivity = vec![vec![0.0; count]; count];
    let mut targets = vec![Patch::zeros(); count];
    for _ in 0..BATCHES {
        coactivity
            .iter_mut()
            .flatten()
            .for_each(|sum| *sum *= MEMORY);
        targets.iter_mut().for_each(|sum| *sum *= MEMORY);
        let overlaps: Vec<_> = features.iter().map(|w| projections(&features, w)).collect();
        for _ in 0..BATCH_SIZE {
            let patch = draw();
            let code = encode(&overlaps, projections(&features, &patch));
            for &(unit, activity) in &code {
                targets[unit] += activity * patch;
                for &(other, other_activity) in &code {
                    coactivity[unit][other] += activity * other_activity;
                }
            }
        }
        for unit in 0..count {
            let mut unexplained = targets[unit];
            for other in (0..count).filter(|&other| other != unit) {
                unexplained -= coactivity[unit][other] * features[other];
            }
            // A feature that is never used starts again from a patch.
            features[unit] = unexplained.try_normalize(0.0).unwrap_or_else(&mut draw);
        }
    }
    let mut order: Vec<usize> = (0..count).collect();
    order.sort_by(|&a, &b| coactivity[b][b].total_cmp(&coactivity[a][a]));
    order.iter().map(|&unit| features[unit]).collect()
}

fn projections(features: &[Patch], patch: &Patch) -> Vec<f64> {
    features.iter().map(|feature| feature.dot(patch)).collect()
}

/// The non-zero coefficients, by coordinate descent. `drives` starts as Wᵀs and stays Wᵀ(s - W a).
fn encode(overlaps: &[Vec<f64>], mut drives: Vec<f64>) -> Vec<(usize, f64)> {
    let mut code = vec![0.0; drives.len()];
    let mut largest = f64::INFINITY;
    while largest > TOLERANCE {
        largest = 0.0;
        for (unit, activity) in code.iter_mut().enumerate() {
            let free: f64 = *activity + drives[unit];
            let best = free - free.clamp(-SPARSITY, SPARSITY);
            let change = best - std::mem::replace(activity, best);
            if change != 0.0 {
                largest = largest.max(change.abs());
                for (drive, overlap) in drives.iter_mut().zip(&overlaps[unit]) {
                    *drive -= change * overlap;
                }
            }
        }
    }
    code.into_iter()
        .enumerate()
        .filter(|&(_, activity)| activity != 0.0)
        .collect()
}
