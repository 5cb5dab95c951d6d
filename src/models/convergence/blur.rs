//! Noise as a blur of masses on a grid whose step is a fraction of the noise.
//!
//! Masses reach the grid already a little blurred, by a known variance; the rest of the noise
//! then carries each node into the bins.

use super::{
    axis::{Axis, spread_normal},
    circuit::Pathway,
    joint::{Band, Joint},
    response::{Resolution, Response, Side},
};
use crate::Result;

/// The grid step, in units of the noise.
pub const STEP: f64 = 0.6;

#[derive(Debug, Clone, Copy)]
pub struct Grid {
    pub start: f64,
    pub step: f64,
    pub nodes: usize,
    /// The part of the noise not yet in the masses.
    pub remaining_noise: f64,
}

impl Grid {
    /// A grid for [`Self::spline`], whose weights add a variance of step² / 3 and no skew.
    pub fn for_splines(low: f64, high: f64, step: f64, noise: f64) -> Self {
        Self {
            start: low - step,
            step,
            nodes: ((high - low) / step) as usize + 5,
            remaining_noise: (noise * noise - step * step / 3.0).sqrt(),
        }
    }

    /// How many steps span a pathway's noise-free sum.
    pub fn steps_across(pathway: &Pathway) -> f64 {
        if pathway.noise > 0.0 {
            (pathway.high - pathway.low) / (STEP * pathway.noise)
        } else {
            f64::INFINITY
        }
    }

    pub fn node(&self, index: usize) -> f64 {
        self.start + index as f64 * self.step
    }

    /// The first of the four nodes around x, and their cubic B-spline weights.
    #[inline]
    pub fn spline(&self, x: f64) -> (usize, [f64; 4]) {
        let position = ((x - self.start) / self.step - 1.0).clamp(0.0, (self.nodes - 4) as f64);
        let index = position as usize;
        let t = position - index as f64;
        let u = 1.0 - t;
        let inner = |t: f64| 2.0 / 3.0 - t * t * (1.0 - 0.5 * t);
        (
            index,
            [u * u * u / 6.0, inner(t), inner(u), t * t * t / 6.0],
        )
    }

    pub fn points(&self, masses: &[f64]) -> impl Iterator<Item = (f64, f64)> {
        masses
            .iter()
            .enumerate()
            .map(|(index, &p)| (self.node(index), p))
    }

    /// The probability of each interval once the remaining noise is added.
    pub fn binned(&self, masses: &[f64], edges: &[f64]) -> Vec<f64> {
        let mut binned = vec![0.0; edges.len() + 1];
        for (x, p) in self.points(masses).filter(|(_, p)| p.abs() > 1e-15) {
            spread_normal(edges, x, self.remaining_noise, |bin, mass| {
                binned[bin] += p * mass
            });
        }
        binned
    }
}

/// The response to sums whose joint masses lie on one grid a pathway, ON index first.
pub fn respond(
    axes: &[Axis],
    grids: &[Grid],
    masses: &[f64],
    noise_entropies: &[f64],
    resolution: Resolution,
) -> Result<Response> {
    let columns = masses.len() / grids[0].nodes;
    let on = masses.chunks(columns).map(|row| row.iter().sum()).collect();
    let off = (0..columns)
        .map(|column| masses[column..].iter().step_by(columns).sum())
        .collect();
    let marginals: [Vec<f64>; 2] = [on, off];
    let side = |index: usize| {
        let (axis, grid, masses) = (&axes[index], &grids[index], &marginals[index]);
        let moments =
            axis.output
                .moments(grid.points(masses), axis.pathway.mean, grid.remaining_noise);
        Side::new(
            axis,
            grid.binned(masses, &axis.edges),
            moments,
            noise_entropies[index],
        )
    };
    let mut response = Response::new((0..axes.len()).map(side).collect());
    if axes.len() == 2 {
        let cells = [0, 1].map(|i| axes[i].cells(resolution.widest(axes[i].pathway.noise / 12.0)));
        let nodes = |i: usize| {
            (0..grids[i].nodes).map(move |k| (grids[i].node(k), grids[i].remaining_noise))
        };
        let [on, off]: [Vec<_>; 2] = [0, 1].map(|i| {
            nodes(i)
                .map(|(x, noise)| Band::of_normal(&cells[i].edges, x, noise))
                .collect()
        });
        let means = [0, 1].map(|i| {
            nodes(i)
                .map(|(x, noise)| axes[i].output.mean(x, noise))
                .collect()
        });
        response.set_mixture_covariance(masses, &means);
        response.set_joint(Joint::mixture(masses, &on, &off, cells)?);
    }
    Ok(response)
}
