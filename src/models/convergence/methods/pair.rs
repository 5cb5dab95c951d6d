//! One or two inputs: quadrature over the stimulus plane.
//!
//! The inner input is ρ × outer + √(1 - ρ²) z, so that `outer` and z are independent.

use super::{normal_nodes, pair_bins};
use crate::{
    Result,
    models::convergence::{
        axis::Axis,
        blur::{self, Grid},
        circuit::{Circuit, Pathway, REACH},
        noise_entropy::NoiseEntropy,
        nonlinearity::Nonlinearity,
        response::{Resolution, Response, Side},
    },
};

/// The most grid steps along a noisy sum.
const MOST_STEPS: f64 = 2500.0;

pub fn applies(circuit: &Circuit) -> bool {
    let fits = |pathway| Grid::steps_across(pathway) <= MOST_STEPS;
    circuit.n <= 2 && (!circuit.is_noisy() || circuit.pathways.iter().all(fits))
}

/// One pathway's sum over the plane. With one input, the outer weight is zero.
#[derive(Clone, Copy, Default)]
pub struct Surface {
    pub outer: f64,
    pub inner: f64,
    pub sign: f64,
    pub floor: f64,
}

impl Surface {
    pub fn at(&self, outer: f64, inner: f64) -> f64 {
        self.outer * (self.sign * outer).max(self.floor)
            + self.inner * (self.sign * inner).max(self.floor)
    }

    /// The input at which a subunit leaves its floor.
    pub fn kink(&self) -> f64 {
        self.sign * self.floor
    }

    /// The outer inputs at which the sum may equal `level`: first with the inner subunit at its
    /// floor, then two candidates on the line z = 0. Not finite where there is none.
    pub fn crossings(&self, level: f64, correlation: f64) -> [f64; 3] {
        [
            (level - self.inner * self.floor) / self.outer,
            level / (self.outer + correlation * self.inner),
            (level - self.outer * self.floor) / (correlation * self.inner),
        ]
        .map(|input| self.sign * input)
    }
}

pub struct Plane {
    /// An absent pathway is flat.
    pub surfaces: [Surface; 2],
    pub correlation: f64,
    /// √(1 - ρ²).
    pub scatter: f64,
}

impl Plane {
    pub fn new<'a>(circuit: &Circuit, pathways: impl Iterator<Item = &'a Pathway>) -> Self {
        let mut surfaces = [Surface::default(); 2];
        for (surface, p) in surfaces.iter_mut().zip(pathways) {
            let outer = p.weights.get(1).copied().unwrap_or(0.0);
            *surface = Surface {
                outer,
                inner: p.weights[0],
                sign: p.sign,
                floor: p.floor,
            };
        }
        // The inner integral is the more exact, so it takes the input that matters more.
        if surfaces
            .iter()
            .map(|s| s.outer.abs() - s.inner.abs())
            .sum::<f64>()
            > 0.0
        {
            surfaces
                .iter_mut()
                .for_each(|s| (s.outer, s.inner) = (s.inner, s.outer));
        }
        let correlation = circuit.correlation;
        Self {
            surfaces,
            correlation,
            scatter: ((1.0 - correlation) * (1.0 + correlation)).sqrt(),
        }
    }

    /// The outer inputs at which a subunit leaves its floor on the line z = 0.
    pub fn kinks(&self) -> Vec<f64> {
        self.surfaces
            .iter()
            .flat_map(|s| [s.kink(), s.kink() / self.correlation])
            .collect()
    }

    /// Visits quadrature nodes as (sums, probability). Panels are at most `longest` (outer, z)
    /// long, and end at the floors and wherever a sum crosses one of its `levels`.
    fn integrate(
        &self,
        reach: f64,
        longest: [f64; 2],
        levels: [&[f64]; 2],
        mut visit: impl FnMut([f64; 2], f64),
    ) {
        let crossings = || {
            self.surfaces
                .iter()
                .zip(levels)
                .flat_map(|(s, levels)| levels.iter().map(move |&level| (s, level)))
        };
        let mut outer_cuts = self.kinks();
        outer_cuts.extend(crossings().flat_map(|(s, level)| s.crossings(level, self.correlation)));
        let mut cuts = Vec::new();
        normal_nodes(-reach, reach, &mut outer_cuts, longest[0], |outer, p| {
            let centre = self.correlation * outer;
            cuts.clear();
            cuts.extend(self.surfaces.iter().map(Surface::kink));
            cuts.extend(crossings().map(|(s, level)| {
                s.sign * (level - s.outer * (s.sign * outer).max(s.floor)) / s.inner
            }));
            cuts.iter_mut()
                .for_each(|cut| *cut = (*cut - centre) / self.scatter);
            let reach = (reach * reach - outer * outer).sqrt();
            normal_nodes(-reach, reach, &mut cuts, longest[1], |z, q| {
                let inner = centre + self.scatter * z;
                visit(
                    [
                        self.surfaces[0].at(outer, inner),
                        self.surfaces[1].at(outer, inner),
                    ],
                    p * q,
                );
            });
        });
    }
}

pub fn respond(circuit: &Circuit, axes: &[Axis], resolution: Resolution) -> Result<Response> {
    let plane = Plane::new(circuit, circuit.pathways.iter());
    if circuit.is_noisy() {
        with_noise(&plane, axes, resolution)
    } else {
        without_noise(&plane, axes)
    }
}

fn without_noise(plane: &Plane, axes: &[Axis]) -> Result<Response> {
    let edges = [0, 1].map(|i| axes.get(i).map_or(&[][..], |axis| &axis.edges));
    let joint = pair_bins::tabulate(plane, edges)?;

    let outputs = [0, 1].map(|i| axes.get(i).map_or(Nonlinearity::Linear, |axis| axis.output));
    let origins = [0, 1].map(|i| {
        axes.get(i)
            .map_or(0.0, |axis| axis.output.apply(axis.pathway.mean))
    });
    let bends = outputs.map(|output| match output {
        Nonlinearity::Linear => vec![],
        Nonlinearity::Rectified => vec![0.0],
        Nonlinearity::Sigmoid { centre, width, .. } => {
            vec![centre - 4.0 * width, centre + 4.0 * width]
        }
    });
    let (mut first, mut second, mut cross) = ([0.0; 2], [0.0; 2], 0.0);
    plane.integrate(8.0, [3.0, 5.0], [&bends[0], &bends[1]], |sums, p| {
        let offsets = [0, 1].map(|i| outputs[i].apply(sums[i]) - origins[i]);
        for i in 0..2 {
            first[i] += p * offsets[i];
            second[i] += p * offsets[i] * offsets[i];
        }
        cross += p * offsets[0] * offsets[1];
    });
    let side = |(i, (axis, probabilities)): (usize, (&Axis, Vec<f64>))| {
        let variance: f64 = second[i] - first[i] * first[i];
        Side::new(
            axis,
            probabilities,
            (origins[i] + first[i], variance.max(0.0)),
            0.0,
        )
    };
    let mut response = Response::new(
        axes.iter()
            .zip(joint.marginals())
            .enumerate()
            .map(side)
            .collect(),
    );
    if axes.len() == 2 {
        response.covariance = cross - first[0] * first[1];
        response.set_joint(joint);
    }
    Ok(response)
}

fn with_noise(plane: &Plane, axes: &[Axis], resolution: Resolution) -> Result<Response> {
    let grid = |axis: &Axis| {
        let p = axis.pathway;
        Grid::for_splines(p.low, p.high, blur::STEP * p.noise, p.noise)
    };
    let grids: Vec<Grid> = axes.iter().map(grid).collect();
    // A panel of 16 nodes may move a sum by ten deviations of its noise.
    let longest = |slope: &dyn Fn(&Surface) -> f64| {
        let limits = plane
            .surfaces
            .iter()
            .zip(axes)
            .map(|(s, axis)| 10.0 * axis.pathway.noise / slope(s));
        limits.fold(3.0, f64::min)
    };
    let longest = [
        longest(&|s| s.outer.abs() + (plane.correlation * s.inner).abs()),
        longest(&|s| plane.scatter * s.inner.abs()),
    ];
    let given_sum: Vec<_> = axes.iter().map(NoiseEntropy::new).collect();
    let mut noise_entropies = [0.0; 2];
    let columns = grids.get(1).map_or(1, |grid| grid.nodes);
    let mut masses = vec![0.0; grids[0].nodes * columns];
    plane.integrate(REACH, longest, [&[], &[]], |sums, p| {
        for (i, given_sum) in given_sum.iter().enumerate() {
            noise_entropies[i] += p * given_sum.at(sums[i]);
        }
        let (row, down) = grids[0].spline(sums[0]);
        let Some((column, across)) = grids.get(1).map(|grid| grid.spline(sums[1])) else {
            return masses[row..]
                .iter_mut()
                .zip(down)
                .for_each(|(mass, share)| *mass += p * share);
        };
        for (row, down) in (row..).zip(down) {
            let run = &mut masses[row * columns + column..][..4];
            run.iter_mut()
                .zip(across)
                .for_each(|(mass, across)| *mass += p * down * across);
        }
    });
    blur::respond(axes, &grids, &masses, &noise_entropies, resolution)
}
