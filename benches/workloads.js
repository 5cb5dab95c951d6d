// What benches/models.js times in WebAssembly, natively and in Python.

import { wasm } from "../scripts/site/models.js";

/**
 * @typedef {object} Workload
 * @property {string} label
 * @property {"circuitEntropy" | "fitMaxEnt" | "linearDecoderMixtures" | "optimalThresholds" | "feedbackCircuit" | "retinaCircuit"} call
 * @property {object} params
 * @property {string} baseline a function of benches/baselines/
 * @property {"NumPy" | "numba" | "dit"} rival
 * @property {(result: any) => number} value the number that the baseline returns
 * @property {number} tolerance how far the baseline may be from it
 */

/**
 * Independent cells, mixed over three states of activity.
 * @param {number} cells
 * @returns {number[]}
 */
function mixture(cells) {
  return Array.from({ length: 2 ** cells }, (_, pattern) => {
    let total = 0;
    for (const [weight, level] of [
      [0.7, 0.03],
      [0.25, 0.2],
      [0.05, 0.6],
    ]) {
      let chance = weight;
      for (let cell = 0; cell < cells; cell++) {
        const rate = level * (0.5 + cell / (cells - 1));
        chance *= (pattern >> cell) & 1 ? rate : 1 - rate;
      }
      total += chance;
    }
    return total;
  });
}

/** @type {Workload[]} */
export const WORKLOADS = [
  {
    label: "circuitEntropy, n = 36",
    call: "circuitEntropy",
    params: { n: 36 },
    baseline: "convergence.circuit_entropy",
    rival: "NumPy",
    value: (result) => result.entropy,
    tolerance: 0.002,
  },
  {
    label: "fitMaxEnt, 15 cells",
    call: "fitMaxEnt",
    params: { probabilities: mixture(15) },
    baseline: "pairwise.fit_max_ent",
    rival: "NumPy",
    value: (result) => result.dPair,
    tolerance: 1e-8,
  },
  {
    label: "linearDecoderMixtures, n = 100",
    call: "linearDecoderMixtures",
    params: { n: 100, rate: 1 },
    baseline: "population.linear_decoder_mixtures",
    rival: "NumPy",
    value: (/** @type {{mse: number[]}} */ { mse }) => mse.reduce((a, b) => a + b) / mse.length,
    tolerance: 1e-8,
  },
  {
    label: "optimalThresholds, 3 cells",
    call: "optimalThresholds",
    params: { noise: [0.2, 0.2, 0.2], modulation: [0.35, 0.35, 0.35], spikeBudget: 0.75 },
    baseline: "modulation.optimal_thresholds",
    rival: "NumPy",
    value: (result) => result.information,
    tolerance: 1e-5,
  },
  {
    label: "feedbackCircuit, 64 × 121, 300 steps",
    call: "feedbackCircuit",
    params: {
      dictionary: wasm.dctDictionary({ size: 8, frequencies: 11 }).dictionary,
      stimulus: Array.from({ length: 64 }, (_, pixel) => (pixel % 8 > pixel / 8 ? 0.125 : -0.125)),
    },
    baseline: "predictive.feedback_circuit",
    rival: "NumPy",
    value: (result) => result.finalError,
    tolerance: 1e-9,
  },
  {
    label: "retinaCircuit, 100 s",
    call: "retinaCircuit",
    params: { stimulus: "binary", contrast: 0.5, gapConductance: 1.1, durationS: 100 },
    baseline: "retina.retina_circuit",
    rival: "numba",
    value: (result) => result.rateHz,
    // The two draw different random numbers.
    tolerance: 2,
  },
  {
    label: "fitMaxEnt, 10 cells",
    call: "fitMaxEnt",
    params: { probabilities: mixture(10) },
    baseline: "pairwise.fit_with_dit",
    rival: "dit",
    value: (result) => result.dPair,
    tolerance: 1e-3,
  },
];
