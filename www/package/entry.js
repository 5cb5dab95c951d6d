// The npm package. Its types are in index.d.ts.

import * as wasm from "#wasm";
import { startWasm } from "../engine/module.js";

let started = false;

/** @returns {Promise<void>} */
export async function init() {
  await startWasm();
  started = true;
}

export default init;

/**
 * @param {(params: unknown) => unknown} call
 * @returns {(params?: unknown) => unknown}
 */
function afterInit(call) {
  return (params) => {
    if (!started) throw new Error("Call `await init()` before any other function.");
    return call(params);
  };
}

export const figures = afterInit(wasm.figures);
export const exercises = afterInit(wasm.exercises);

export const circuitEntropy = afterInit(wasm.circuitEntropy);
export const stimulusEntropy = afterInit(wasm.stimulusEntropy);

export const infomaxPopulation = afterInit(wasm.infomaxPopulation);
export const populationInformation = afterInit(wasm.populationInformation);
export const bestLayout = afterInit(wasm.bestLayout);
export const linearDecoderPopulation = afterInit(wasm.linearDecoderPopulation);
export const linearDecoderMixtures = afterInit(wasm.linearDecoderMixtures);
export const stimulusFromThresholds = afterInit(wasm.stimulusFromThresholds);

export const modulatedInformation = afterInit(wasm.modulatedInformation);
export const optimalThresholds = afterInit(wasm.optimalThresholds);
export const criticalNoise = afterInit(wasm.criticalNoise);
export const fitModulation = afterInit(wasm.fitModulation);
export const fitSigmoid = afterInit(wasm.fitSigmoid);

export const fitMaxEnt = afterInit(wasm.fitMaxEnt);
export const thresholdCircuit = afterInit(wasm.thresholdCircuit);

export const retinaCircuit = afterInit(wasm.retinaCircuit);
export const retinaResponse = afterInit(wasm.retinaResponse);
export const feedbackCircuit = afterInit(wasm.feedbackCircuit);
export const feedbackExact = afterInit(wasm.feedbackExact);
export const noisyPrediction = afterInit(wasm.noisyPrediction);
export const poissonTransmission = afterInit(wasm.poissonTransmission);
export const dctDictionary = afterInit(wasm.dctDictionary);

export const readSpikes = afterInit(wasm.readSpikes);
export const fitSpikes = afterInit(wasm.fitSpikes);
