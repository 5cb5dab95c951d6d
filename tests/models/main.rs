//! The public Rust interface, against reference values and theorems.

mod convergence;
mod pairwise;
mod population;
mod retina;
mod predictive;
mod spikes;
mod support;
