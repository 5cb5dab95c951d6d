// The models' speed in WebAssembly, beside native Rust and Python, each on one thread.
// Run by ./build.sh bench. usage: node benches/models.js PYTHON [PART OF A LABEL]

import { execFileSync } from "node:child_process";
import { cpus } from "node:os";
import { wasm } from "../scripts/site/models.js";
import { WORKLOADS } from "./workloads.js";

const [python, wanted = ""] = process.argv.slice(2);
const RUNS = 20;
/** A shared machine's speed drifts, so the three take turns, and each one's best run counts. */
const ROUNDS = 12;
/** V8 optimises a function only once it has run for a while. */
const WARM_UP_MS = 300;

/**
 * @param {string[]} command
 * @param {object} job
 * @returns {{times: number[], result?: unknown, value?: number}}
 */
function ask([program, ...options], job) {
  const input = JSON.stringify(job);
  return JSON.parse(execFileSync(program, options, { input, encoding: "utf8", maxBuffer: 1e8 }));
}

/**
 * Throws if the three disagree.
 * @param {import("./workloads.js").Workload} workload
 * @returns {number[][]} the times in WebAssembly, natively and in Python
 */
function round({ label, call, params, baseline, rival, value, tolerance }) {
  const ours = value(wasm[call](params));
  for (const end = performance.now() + WARM_UP_MS; performance.now() < end;) wasm[call](params);
  const inWasm = Array.from({ length: RUNS }, () => {
    const start = performance.now();
    wasm[call](params);
    return performance.now() - start;
  });
  const native = ask(["cargo", "bench", "-q", "--locked", "--bench", "native"], { call, params, runs: RUNS });
  const runs = rival === "dit" ? 1 : RUNS;
  const theirs = ask([python, "-B", "benches/baselines/run.py"], { baseline, params, runs });
  const [inRust, inPython] = [value(native.result), Number(theirs.value)];
  if (!(Math.abs(inRust - ours) <= 1e-12 && Math.abs(inPython - ours) <= tolerance))
    throw new Error(`${label}: wasm gives ${ours}, native ${inRust}, ${rival} ${inPython}.`);
  return [inWasm, native.times, theirs.times];
}

/** @param {string[]} cells */
function printRow([label, ...cells]) {
  console.log(label.padEnd(38) + cells.map((cell) => cell.padStart(15)).join(""));
}

console.log(`Best times in ms. Node ${process.version}, ${cpus()[0].model}`);
printRow(["", "wasm", "native", "Python", "", "wasm / native", "Python / wasm"]);
const gains = [];
for (const workload of WORKLOADS.filter(({ label }) => label.includes(wanted))) {
  const { label, rival } = workload;
  const rounds = Array.from({ length: ROUNDS }, () => round(workload));
  const [a, b, c] = [0, 1, 2].map((who) => Math.min(...rounds.flatMap((times) => times[who])));
  printRow([label, ...[a, b, c].map((ms) => ms.toFixed(2)), rival, (a / b).toFixed(2), (c / a).toFixed(1)]);
  if (rival === "NumPy") gains.push(Math.log(c / a));
}
const mean = Math.exp(gains.reduce((sum, gain) => sum + gain, 0) / gains.length);
if (gains.length) console.log(`NumPy / wasm, geometric mean: ${mean.toFixed(1)}`);
