// The models at build time, so that the numbers in a lesson are computed, not typed.

import { readFileSync } from "node:fs";
import * as wasm from "#wasm";
import { WASM_FILE } from "./bundle.js";
import { cached, isDraft } from "./cache.js";

wasm.initSync({ module: readFileSync(WASM_FILE) });

export { wasm };

const finalScene = remembered(
  (figure, params) =>
    wasm.compute(figure, params, undefined, new Uint8Array(), new Uint32Array(), Infinity).scene,
);

/**
 * @param {string} figure
 * @param {Params} [params]
 * @returns {Record<string, number | null>} the readouts of the figure's final scene
 */
function readouts(figure, params = {}) {
  /** @type {Outline} */
  const outline = wasm.outline(finalScene(figure, wasm.withValues(figure, {}, params)), false);
  return Object.fromEntries(outline.readouts.map(({ name, value }) => [name, value]));
}

/**
 * A figure's final scene, as it would be downloaded. A draft may get that of an older module.
 * @param {FigureInfo} figure
 * @param {Params} params all of them
 * @returns {{light: string, dark: string, outline: Outline}} the SVG in each theme, and the scene's words
 */
export function exported({ name, title }, params) {
  const compute = () => {
    const scene = finalScene(name, params);
    const [light, dark] = [false, true].map((isDark) => wasm.exportSvg(scene, title, isDark));
    return { light, dark, outline: wasm.outline(scene, false) };
  };
  return cached(["still", name, title, params], compute, { mayBeStale: isDraft });
}

/**
 * @param {(...inputs: any[]) => unknown} call
 * @returns {(...inputs: unknown[]) => any}
 */
function remembered(call) {
  const results = new Map();
  return (...inputs) => {
    const key = JSON.stringify(inputs);
    if (!results.has(key)) results.set(key, call(...inputs));
    return results.get(key);
  };
}

const scope = Object.entries({ ...wasm, readouts }).filter(([name]) => name !== "default");
const functions = scope.map(([, call]) => remembered(call));

/**
 * @param {string} expression JavaScript from our own lessons, over the package's functions and `readouts`
 * @returns {number}
 */
export function evaluate(expression) {
  return cached(["number", expression], () => {
    const value = new Function(...scope.map(([name]) => name), `return (${expression});`)(...functions);
    if (!Number.isFinite(value)) throw new Error(`${expression} gives ${value}, not a number.`);
    return value;
  });
}

/**
 * @param {number} value
 * @param {number} decimals
 * @returns {string} with a true minus sign, and none on zero
 */
export function formatted(value, decimals) {
  const digits = Math.abs(value).toFixed(decimals);
  return value < 0 && Number(digits) > 0 ? `−${digits}` : digits;
}
