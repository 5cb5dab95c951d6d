//! Times one model natively, for `benches/models.js`.
//!
//! Reads `{call, params, runs}` as JSON, and prints `{times, result}`.

use std::time::Instant;

use bits_per_spike::models::{convergence, modulation, pairwise, population, predictive, retina};
use serde::{Serialize, de::DeserializeOwned};
use serde_json::{Value, json};

type Outcome<T> = Result<T, Box<dyn std::error::Error>>;

fn time<P: DeserializeOwned, R: Serialize>(
    job: &Value,
    model: fn(&P) -> bits_per_spike::Result<R>,
) -> Outcome<Value> {
    let params = P::deserialize(&job["params"])?;
    let (mut times, mut result) = (Vec::new(), None);
    for _ in 0..job["runs"].as_u64().ok_or("runs must be a count")? {
        let start = Instant::now();
        result = Some(model(std::hint::black_box(&params))?);
        times.push(1000.0 * start.elapsed().as_secs_f64());
    }
    Ok(json!({ "times": times, "result": result }))
}

fn main() -> Outcome<()> {
    let job: Value = serde_json::from_reader(std::io::stdin().lock())?;
    let timing = match job["call"].as_str().unwrap_or_default() {
        "circuitEntropy" => time(&job, convergence::circuit_entropy),
        "linearDecoderMixtures" => time(&job, population::linear_decoder_mixtures),
        "optimalThresholds" => time(&job, modulation::optimal_thresholds),
        "fitMaxEnt" => time(&job, pairwise::fit_max_ent),
        "retinaCircuit" => time(&job, retina::retina_circuit),
        "feedbackCircuit" => time(&job, predictive::feedback_circuit),
        other => Err(format!("no workload calls {other:?}").into()),
    }?;
    println!("{timing}");
    Ok(())
}
