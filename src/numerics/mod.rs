//! Numerical tools that know nothing of neurons.
//!
//! Transcendental functions come from `libm`, whose results are the same on every platform.

pub mod normal;
pub mod quadrature;
pub mod random;
