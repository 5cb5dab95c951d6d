// The models' speed in WebAssembly, beside native Rust and Python, each on one thread.
// Run by ./build.sh bench. usage: node benches/models.js PYTHON [PART OF A LABEL]

import { execFileSync } from "node:child_process";
import { cpus } from "node:os";
import { wasm } from "../scripts/site/models.js";
import { WORKLOADS } from "./workloads.js";

const [python, wanted = ""] = process.argv.slice(2);
const RUNS = 60;
/** V8 optimises a function only once it has run for a while. */
const WARM_UP_MS = 1000;

/**
 * The first third of the runs are for caches, and for numba's compiler.
 * @param {number[]} times
 * @returns {number}
 */
function median(times) {
  const warm = times.slice(Math.floor(times.length / 3)).sort((a, b) => a - b);
  return warm[warm.length >> 1];
}

/**
 * @param {string[]} command
 * @param {object} job
 * @returns {{times: number[], result?: unknown, value?: number}}
 */
function ask([program, ...options], job) {
  const input = JSON.stringify(job);
  return JSON.parse(execFileSync(program, options, { input, encoding: "utf8", maxBuffer: 1e8 }));
}

/** @param {string[]} cells */
function printRow([label, ...cells]) {
  console.log(label.padEnd(38) + cells.map((cell) => cell.padStart(15)).join(""));
}

console.log(`Medians in ms. Node ${process.version}, ${cpus()[0].model}`);
printRow(["", "wasm", "native", "Python", "", "wasm / native", "Python / wasm"]);
const gains = [];
for (const { label, call, params, baseline, rival, value, tolerance } of WORKLOADS) {
  if (!label.includes(wanted)) continue;
  const ours = value(wasm[call](params));
  for (const end = performance.now() + WARM_UP_MS; performance.now() < end;) wasm[call](params);
  const inWasm = Array.from({ length: RUNS }, () => {
    const start = performance.now();
    wasm[call](params);
    return performance.now() - start;
  });
  const native = ask(["cargo", "bench", "-q", "--locked", "--bench", "native"], { call, params, runs: RUNS });
  const runs = rival === "dit" ? 3 : RUNS;
  const theirs = ask([python, "-B", "benches/baselines/run.py"], { baseline, params, runs });
  if (
    !(Math.abs(value(native.result) - ours) <= 1e-12) ||
    !(Math.abs(Number(theirs.value) - ours) <= tolerance)
  ) {
    throw new Error(
      `${label}: wasm gives ${ours}, native ${value(native.result)}, ${rival} ${theirs.value}.`,
    );
  }
  const [a, b, c] = [inWasm, native.times, theirs.times].map(median);
  printRow([label, ...[a, b, c].map((ms) => ms.toFixed(2)), rival, (a / b).toFixed(2), (c / a).toFixed(1)]);
  if (rival === "NumPy") gains.push(Math.log(c / a));
}
const mean = Math.exp(gains.reduce((sum, gain) => sum + gain, 0) / gains.length);
console.log(`NumPy / wasm, geometric mean: ${mean.toFixed(1)}`);
