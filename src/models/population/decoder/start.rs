//! First guesses at the least-error thresholds: from the limit of many cells, or from a neighbour.

use super::fit::{Cell, Fit, Problem};
use crate::models::population::{cells::Polarity, stimulus::StimulusKind};

const GRID_STEPS: usize = 128;

/// Increasing thresholds inside the support, for OFF cells that all lie below the ON cells.
pub(super) fn first_thresholds(problem: &Problem) -> Vec<f64> {
    if problem.noise * (problem.polarities.len() as f64) < 1.0 {
        limited_by_resolution(problem)
    } else {
        limited_by_noise(problem)
    }
}

/// A guess for `n_off` OFF cells from the optimum with one fewer, each side stretched over its new
/// number of cells. `None` while a side is so small that one cell changes it much.
pub(super) fn from_previous_mixture(previous: &Fit, n_off: usize) -> Option<Vec<f64>> {
    const FEWEST: usize = 5;
    let n_on = previous.cells.len() - n_off;
    (n_off.min(n_on) >= FEWEST).then(|| {
        let (off, on) = previous.cells.split_at(n_off - 1);
        resampled(off, n_off).chain(resampled(on, n_on)).collect()
    })
}

fn resampled(cells: &[Cell], count: usize) -> impl Iterator<Item = f64> {
    let stride = (cells.len() - 1) as f64 / (count - 1) as f64;
    (0..count).map(move |i| {
        let position = i as f64 * stride;
        let index = (position as usize).min(cells.len() - 2);
        let (low, high) = (cells[index].threshold.at, cells[index + 1].threshold.at);
        low + (position - index as f64) * (high - low)
    })
}

/// Threshold density p^(1/3) (Eq 8), which for each kind is the stimulus stretched about zero.
fn limited_by_resolution(problem: &Problem) -> Vec<f64> {
    let cells = problem.polarities.len();
    let stretch = problem.stimulus.cube_root_stretch();
    let margin = match problem.stimulus.kind {
        StimulusKind::Laplace => 1.25,
        StimulusKind::Gaussian => 1.1,
        StimulusKind::Uniform => 1.0,
    };
    let share = |i: usize| (i as f64 + margin) / ((cells - 1) as f64 + 2.0 * margin);
    (0..cells)
        .map(|i| stretch * problem.stimulus.quantile(share(i)))
        .collect()
}

/// Threshold density √c on either side of a border, where c is the chance of being active.
fn limited_by_noise(problem: &Problem) -> Vec<f64> {
    let (stimulus, polarities) = (problem.stimulus, problem.polarities);
    let cells = polarities.len() as f64;
    let n_off = polarities.partition_point(|&polarity| polarity == Polarity::Off);
    let n_on = polarities.len() - n_off;

    let rare = 0.01 / (cells * cells);
    let (low, high) = (stimulus.quantile(rare), stimulus.quantile(1.0 - rare));
    let width = (high - low) / GRID_STEPS as f64;
    let below: [f64; GRID_STEPS] =
        std::array::from_fn(|step| stimulus.cumulative(low + (step as f64 + 0.5) * width));

    // A side with n cells and A = ∫ √c has error A² / n, so the border balances A √c / n.
    let (mut off_area, mut on_area) = (0.0, below.iter().map(|p| (1.0 - p).sqrt()).sum::<f64>());
    let balanced = below.iter().position(|p| {
        let (off_density, on_density) = (p.sqrt(), (1.0 - p).sqrt());
        off_area += off_density;
        on_area -= on_density;
        off_area * off_density * n_on as f64 >= on_area * on_density * n_off as f64
    });
    let balanced = low + (balanced.unwrap_or(GRID_STEPS) as f64 + 0.5) * width;

    // As in Eq 95, a cell that is nearly always active costs more in noise than it resolves.
    let unresolved = |cells: usize| 0.5 / (1.0 + 0.25 * cells as f64 / problem.noise).sqrt();
    let off_end = balanced.min(stimulus.quantile(1.0 - unresolved(n_off)));
    let on_end = balanced.max(stimulus.quantile(unresolved(n_on)));

    let off_depths = spread(below.iter().copied(), (off_end - low) / width, n_off);
    let on_depths = spread(
        below.iter().rev().map(|p| 1.0 - p),
        (high - on_end) / width,
        n_on,
    );
    let off = off_depths.iter().map(|depth| low + depth * width);
    let on = on_depths.iter().rev().map(|depth| high - depth * width);
    off.chain(on).collect()
}

/// Places `cells` with density √active, as depths in grid steps from the outer end up to `depth`.
fn spread(active: impl Iterator<Item = f64> + Clone, depth: f64, cells: usize) -> Vec<f64> {
    let steps = active.enumerate().map(|(step, active)| {
        let start = step as f64;
        (start, active.sqrt(), (depth - start).clamp(0.0, 1.0))
    });
    let area: f64 = steps.clone().map(|(_, density, used)| density * used).sum();
    let area_a_cell = area / (cells as f64 + 0.5);

    let mut depths = Vec::with_capacity(cells);
    let mut to_next = area_a_cell;
    for (start, density, used) in steps {
        while depths.len() < cells && to_next <= density * used {
            depths.push(start + to_next / density);
            to_next += area_a_cell;
        }
        to_next -= density * used;
    }
    depths
}
