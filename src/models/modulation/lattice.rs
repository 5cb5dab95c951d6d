//! Korobov lattices: fixed, evenly spread samples of up to six normal variables.

use std::sync::LazyLock;

use super::cells::MOST_CELLS;
use crate::numerics::normal;

pub(super) static SMALL: LazyLock<Lattice> = LazyLock::new(|| Lattice::new(251, 33, 1.0));
pub(super) static MEDIUM: LazyLock<Lattice> = LazyLock::new(|| Lattice::new(4096, 1067, 1.0));
pub(super) static LARGE: LazyLock<Lattice> = LazyLock::new(|| Lattice::new(32749, 9404, 1.0));
/// Its weights fade at the edges, which makes a smooth integrand nearly periodic. That gains two
/// digits in three dimensions, but wastes too many points in six.
pub(super) static TAPERED: LazyLock<Lattice> = LazyLock::new(|| Lattice::new(65521, 17364, 1.6));

pub(super) struct Lattice {
    /// Evenly spaced quantiles and their weights, scaled to a variance of exactly 1.
    nodes: Vec<(f64, f64)>,
    generator: usize,
}

impl Lattice {
    /// The points follow a normal density `breadth` times too wide, and the weights make up for it.
    fn new(size: usize, generator: usize, breadth: f64) -> Self {
        let node = |index: usize| {
            let z = normal::quantile((index as f64 + 0.5) / size as f64);
            (
                breadth * z,
                normal::density(breadth * z) / normal::density(z),
            )
        };
        let mut nodes: Vec<(f64, f64)> = (0..size).map(node).collect();
        let moment = |power| {
            nodes
                .iter()
                .map(|(z, weight)| weight * z.powi(power))
                .sum::<f64>()
        };
        let deviation = (moment(2) / moment(0)).sqrt();
        nodes.iter_mut().for_each(|node| node.0 /= deviation);
        Self { nodes, generator }
    }

    /// Coordinate j of point k is node number k generator^j, modulo the size.
    pub fn points(&self) -> impl Iterator<Item = [(f64, f64); MOST_CELLS]> {
        (0..self.nodes.len()).map(|mut index| {
            [(); MOST_CELLS].map(|()| {
                let node = self.nodes[index];
                index = index * self.generator % self.nodes.len();
                node
            })
        })
    }
}
