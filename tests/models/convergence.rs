//! The convergence model.
