// The models' speed in WebAssembly, on one core. Run by ./build.sh bench.

import { cpus } from "node:os";
import { wasm } from "../scripts/site/models.js";

/**
 * Independent cells, mixed over three states of activity.
 * @param {number} cells
 * @returns {Float64Array}
 */
function mixture(cells) {
  return Float64Array.from({ length: 2 ** cells }, (_, pattern) => {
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

/** @param {number} cells */
const drifting = (cells) => ({ noise: Array(cells).fill(0.2), modulation: Array(cells).fill(0.35) });

const probabilities = mixture(15);
const events = Array.from({ length: 1e6 }, (_, event) => `c${event % 50},${(event / 997).toFixed(4)}`);
const files = [{ name: "events.csv", bytes: new TextEncoder().encode(events.join("\n")) }];
const flicker = { stimulus: "binary", contrast: 0.5, gapConductance: 1.1, durationS: 500 };

const patch = {
  ...wasm.dctDictionary({ size: 8, frequencies: 11 }),
  stimulus: Array.from({ length: 64 }, (_, pixel) => (pixel % 8 > pixel / 8 ? 0.125 : -0.125)),
};

/** @type {Record<string, () => unknown>} */
const WORKLOADS = {
  "circuitEntropy, n = 36": () => wasm.circuitEntropy({ n: 36 }),
  "linearDecoderMixtures, n = 100": () => wasm.linearDecoderMixtures({ n: 100, rate: 1 }),
  "modulatedInformation, 6 cells": () =>
    wasm.modulatedInformation({ ...drifting(6), thresholds: [1.8, 1.38, 0.96, 0.54, 0.12, -0.3] }),
  "optimalThresholds, 3 cells": () => wasm.optimalThresholds({ ...drifting(3), spikeBudget: 0.75 }),
  "fitMaxEnt, 15 cells": () => wasm.fitMaxEnt({ probabilities }),
  "retinaCircuit, 500 s of binary flicker": () => wasm.retinaCircuit(flicker),
  "retinaCircuit, 500 s of 30 µm stixels": () => wasm.retinaCircuit({ ...flicker, stixelUm: 30 }),
  "feedbackCircuit, 64 × 121, 300 steps": () => wasm.feedbackCircuit(patch),
  "feedbackExact, the same to t = 30": () => wasm.feedbackExact({ ...patch, times: [30] }),
  "poissonTransmission, the same, 100 trials": () =>
    wasm.poissonTransmission({ ...patch, scheme: "nonlinear" }),
  "readSpikes, a million events": () => wasm.readSpikes({ files }),
};

console.log(`Median of 9 runs, Node ${process.version}, ${cpus()[0].model}`);
for (const [name, run] of Object.entries(WORKLOADS)) {
  const times = Array.from({ length: 12 }, () => {
    const start = performance.now();
    run();
    return performance.now() - start;
  });
  // The first runs are for the engine's optimiser.
  const median = times.slice(3).sort((a, b) => a - b)[4];
  const pace = name.startsWith("retinaCircuit")
    ? `, ${Math.round((1000 * flicker.durationS) / median)} simulated seconds a second`
    : "";
  console.log(`${name.padEnd(44)}${median.toFixed(1).padStart(8)} ms${pace}`);
}
