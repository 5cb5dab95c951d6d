//! Seeded results, to the last bit. The package's tests hold WebAssembly to the same file.

use bits_per_spike::models::{convergence, predictive, retina};

use crate::support::check_reference;

#[test]
fn a_seed_gives_its_pinned_result() {
    check_reference("seeded", "circuitEntropy", convergence::circuit_entropy);
    check_reference("seeded", "retinaCircuit", retina::retina_circuit);
    check_reference("seeded", "noisyPrediction", predictive::noisy_prediction);
    check_reference(
        "seeded",
        "poissonTransmission",
        predictive::poisson_transmission,
    );
}
