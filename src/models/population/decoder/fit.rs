//! The least-squares decoder at fixed thresholds, in O(N).
//!
//! Let y_k be the mean estimate in interval k, d_i = y_(i+1) - y_i its jump at threshold i, and c_i
//! the chance that cell i is active. Then
//!
//! mse = Σ_k ∫_k (s - y_k)² p(s) ds + Σ_i c_i d_i² / R.
//!
//! This is a chain of springs: each y_k is pulled to its interval's centroid by the interval's
//! mass, and to its neighbours with stiffness c_i / R.

use crate::models::population::{
    cells::Polarity,
    stimulus::{Cut, Stimulus},
};

/// A population and its stimulus, without the thresholds.
#[derive(Debug, Clone, Copy)]
pub(super) struct Problem<'a> {
    pub polarities: &'a [Polarity],
    /// 1 / R, the variance of an active cell's count / R; 0 for noiseless cells.
    pub noise: f64,
    pub stimulus: Stimulus,
}

impl Problem<'_> {
    pub fn mean_square(&self) -> f64 {
        self.stimulus.variance() + self.stimulus.mean() * self.stimulus.mean()
    }
}

/// One interval of the stimulus.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Interval {
    pub mass: f64,
    moment: f64,
    /// The mean estimate, y.
    pub level: f64,
    /// The mass and moment with the pull of all lower intervals folded in.
    folded_mass: f64,
    folded_moment: f64,
}

/// One cell, between the interval of the same index and the next.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Cell {
    pub threshold: Cut,
    /// c / R.
    pub stiffness: f64,
    /// The jump d in the mean estimate.
    pub jump: f64,
    /// 1 / (folded mass below + stiffness), or 0 where both vanish.
    compliance: f64,
}

/// The best decoder for some thresholds. Refitting reuses the storage.
#[derive(Debug, Clone)]
pub(super) struct Fit {
    pub cells: Vec<Cell>,
    pub intervals: Vec<Interval>,
    pub mse: f64,
}

impl Fit {
    pub fn new(problem: &Problem, thresholds: &[f64]) -> Self {
        let mut fit = Self {
            cells: vec![Cell::default(); thresholds.len()],
            intervals: vec![Interval::default(); thresholds.len() + 1],
            mse: 0.0,
        };
        fit.refit(problem, thresholds.iter().copied());
        fit
    }

    pub fn refit(&mut self, problem: &Problem, thresholds: impl Iterator<Item = f64>) {
        self.measure(problem, thresholds);
        self.solve_levels();

        // Evaluated in full, so that an error in the levels enters only at second order.
        let explained: f64 = (self.intervals.iter())
            .map(|each| each.level * (2.0 * each.moment - each.level * each.mass))
            .sum();
        let spike_noise: f64 = (self.cells.iter())
            .map(|cell| cell.stiffness * cell.jump * cell.jump)
            .sum();
        self.mse = problem.mean_square() - explained + spike_noise;
    }

    fn measure(&mut self, problem: &Problem, thresholds: impl Iterator<Item = f64>) {
        let stimulus = problem.stimulus;
        let mut low = stimulus.cut(f64::NEG_INFINITY);
        for (i, threshold) in thresholds.enumerate() {
            let high = stimulus.cut(threshold);
            let active = match problem.polarities[i] {
                Polarity::On => high.above,
                Polarity::Off => high.below,
            };
            self.cells[i].threshold = high;
            self.cells[i].stiffness = problem.noise * active;
            let interval = &mut self.intervals[i];
            (interval.mass, interval.moment) = stimulus.mass_and_moment(&low, &high);
            low = high;
        }
        let top = &mut self.intervals[self.cells.len()];
        (top.mass, top.moment) = stimulus.mass_and_moment(&low, &stimulus.cut(f64::INFINITY));
    }

    /// Tridiagonal elimination, arranged so that no pivot comes from a subtraction.
    /// A level that nothing determines (an empty interval) repeats its neighbour's.
    fn solve_levels(&mut self) {
        let (mut mass, mut moment) = (0.0, 0.0);
        let mut last_determined = 0;
        for (k, interval) in self.intervals.iter_mut().enumerate() {
            mass += interval.mass;
            moment += interval.moment;
            (interval.folded_mass, interval.folded_moment) = (mass, moment);
            if mass >= f64::MIN_POSITIVE {
                last_determined = k;
            }
            if let Some(cell) = self.cells.get_mut(k) {
                let pivot = mass + cell.stiffness;
                cell.compliance = if pivot >= f64::MIN_POSITIVE {
                    1.0 / pivot
                } else {
                    0.0
                };
                let passed_on = cell.stiffness * cell.compliance;
                mass *= passed_on;
                moment *= passed_on;
            }
        }

        let top = self.intervals[last_determined];
        let mut level = top.folded_moment / top.folded_mass;
        self.intervals[self.cells.len()].level = level;
        for (cell, below) in self.cells.iter_mut().zip(&mut self.intervals).rev() {
            cell.jump = (below.folded_mass * level - below.folded_moment) * cell.compliance;
            level -= cell.jump;
            below.level = level;
        }
    }
}
