//! The pairwise model.

use bits_per_spike::models::pairwise::{fit_max_ent, threshold_circuit};

use crate::support::check_reference;

#[test]
fn fits_match_the_reference() {
    check_reference("pairwise", "fitMaxEnt", fit_max_ent);
}

#[test]
fn circuits_match_the_reference() {
    check_reference("pairwise", "thresholdCircuit", threshold_circuit);
}
