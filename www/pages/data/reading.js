// Files to a worker that holds their recording.

import { engine } from "../../engine/bridge.js";

/** @import {Caller, Source, Understanding} from "./types.js" */

/** The readers' own limit, applied here before the bytes are loaded. */
const LARGEST_MB = 200;
/** Copying this much to the worker takes a few milliseconds. */
const PART_BYTES = 4_000_000;
/** The share of the progress bar that loading the bytes gets. */
const LOADING = 0.15;

/**
 * @param {Caller} caller a new one, so that neither a refusal nor a stop harms the open recording
 * @param {Source} source
 * @param {AbortSignal} signal
 * @param {(share: number) => void} report
 * @returns {Promise<Understanding>}
 */
export async function read(caller, { files, options }, signal, report) {
  if (!files.length) throw new Error("That folder holds no files.");
  const total = files.reduce((sum, { size }) => sum + size, 0);
  if (total > LARGEST_MB * 1e6) {
    const what = files.length === 1 ? files[0].name : `these ${files.length} files`;
    throw new Error(
      `Cannot read ${what}: ${Math.ceil(total / 1e6)} MB is over the limit of ${LARGEST_MB} MB; export fewer units or a shorter stretch.`,
    );
  }
  let loaded = 0;
  for (const [index, file] of files.entries()) {
    for (let offset = 0; offset === 0 || offset < file.size; offset += PART_BYTES) {
      const part = await partOf(file, offset);
      signal.throwIfAborted();
      await caller.call({ name: "stageBytes", inputs: [index, file.name, file.size, offset, part] });
      report((LOADING * (loaded += part.length)) / (total || 1));
    }
  }
  signal.throwIfAborted();
  const { layout, variable, timeUnit, sampleRate, header } = options;
  const inputs = [layout, variable, timeUnit, sampleRate && Number(sampleRate), header && header === "true"];
  return caller.call({ name: "openRecording", inputs }, (share) => report(LOADING + (1 - LOADING) * share));
}

/**
 * @param {File} file
 * @param {number} offset
 * @returns {Promise<Uint8Array>}
 */
async function partOf(file, offset) {
  try {
    return new Uint8Array(await file.slice(offset, offset + PART_BYTES).arrayBuffer());
  } catch (error) {
    const advice = "It may have been changed or moved since you chose it; choose it again.";
    throw new Error(`Cannot open ${file.name}. ${advice}`, { cause: error });
  }
}

/** @returns {Promise<Source>} */
export async function example() {
  const caller = new (engine().Caller)();
  try {
    const text = await caller.call({ name: "exampleRecording", inputs: [] });
    return { files: [new File([text], "simulated-example.csv")], options: {}, simulated: true };
  } finally {
    caller.stop();
  }
}
