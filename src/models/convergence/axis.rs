//! Response bins, pulled back through the output nonlinearity to intervals of the sum.
//!
//! A list of `edges` holds inner edges only: the first and last intervals are unbounded.

use super::{
    circuit::{Pathway, REACH, too_many_bins},
    nonlinearity::Nonlinearity,
};
use crate::{Result, numerics::normal_table};

const MOST_BINS: f64 = 1e6;
/// Puts an atom that falls on an edge into the upper bin, whatever the rounding.
const NUDGE: f64 = 1e-9;

/// One pathway with its output nonlinearity and bins.
pub struct Axis<'a> {
    pub pathway: &'a Pathway,
    pub output: Nonlinearity,
    /// The lowest bin is `first_bin..first_bin + 1` bin widths.
    pub first_bin: i64,
    pub edges: Vec<f64>,
}

/// Runs of neighbouring bins, over which the joint law is tabulated.
pub struct Cells {
    pub edges: Vec<f64>,
    /// Bins in each cell.
    pub sizes: Vec<f64>,
}

impl<'a> Axis<'a> {
    pub fn new(pathway: &'a Pathway, output: Nonlinearity) -> Result<Self> {
        let bin = |x: f64| (output.apply(x) / pathway.bin_width + NUDGE).floor();
        let (low, high) = (
            pathway.low - REACH * pathway.noise,
            pathway.high + REACH * pathway.noise,
        );
        let (first, last) = (bin(low), bin(high));
        if !(0.0..MOST_BINS).contains(&(last - first)) {
            return Err(too_many_bins());
        }
        let edge = |k: usize| {
            output
                .invert((first + k as f64 - NUDGE) * pathway.bin_width)
                .clamp(low, high)
        };
        let edges = (1..=(last - first) as usize).map(edge).collect();
        Ok(Self {
            pathway,
            output,
            first_bin: first as i64,
            edges,
        })
    }

    pub fn bins(&self) -> usize {
        self.edges.len() + 1
    }

    /// The position among this axis's bins of an unbinned output.
    pub fn bin_of_response(&self, response: f64) -> usize {
        let position = response / self.pathway.bin_width + NUDGE - self.first_bin as f64;
        (position as usize).min(self.edges.len())
    }

    /// Merges bins into cells no wider than `widest`, and narrower towards the atom.
    ///
    /// The outputs' mutual information barely changes if the law is smooth at that width, so the
    /// joint table need not grow with the square of the number of bins.
    pub fn cells(&self, widest: f64) -> Cells {
        let (pathway, rest) = (self.pathway, self.pathway.rest());
        let mut cells = Cells {
            edges: Vec::new(),
            sizes: vec![1.0],
        };
        let mut start = f64::NEG_INFINITY;
        for (index, &edge) in self.edges.iter().enumerate() {
            let end = self.edges.get(index + 1).copied().unwrap_or(f64::INFINITY);
            let from_atom = (start - rest).max(rest - end).max(pathway.noise);
            let limit = if pathway.is_linear() {
                widest
            } else {
                widest.min(from_atom / 8.0)
            };
            if end - start <= limit {
                cells.sizes[cells.edges.len()] += 1.0;
            } else {
                cells.edges.push(edge);
                cells.sizes.push(1.0);
                start = edge;
            }
        }
        cells
    }
}

/// The interval that holds x.
pub fn locate(edges: &[f64], x: f64) -> usize {
    edges.partition_point(|&edge| edge <= x)
}

/// Visits, in order, the intervals that a Gaussian reaches, each with its mass.
#[inline]
pub fn spread_normal(edges: &[f64], mean: f64, deviation: f64, mut visit: impl FnMut(usize, f64)) {
    let first = locate(edges, mean - REACH * deviation);
    let last = locate(edges, mean + REACH * deviation);
    let (mut before, precision) = (0.0, 1.0 / deviation);
    for (index, edge) in (first..).zip(&edges[first..last]) {
        let below = normal_table::below((edge - mean) * precision);
        visit(index, below - before);
        before = below;
    }
    visit(last, 1.0 - before);
}
