//! The public Rust interface, against reference values and theorems.

mod convergence;
mod pairwise;
mod population;
mod spikes;
mod support;
