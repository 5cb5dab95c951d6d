//! The convergence model.
use bits_per_spike::models::convergence::*;
#[test]
fn reference() {
    crate::support::check_reference("convergence", "circuitEntropy", circuit_entropy);
}
